import { describe, expect, test } from 'vitest';
import { SAVED_AS } from '../options/saved-as.ts';
import {
  BROKEN,
  DENIED,
  film,
  front,
  outcomeOf,
  PLAIN,
  raw,
  rowsOf,
  still,
  takeout,
  UNREAD,
  verdictsOf,
  xmp,
} from './folder.ts';

const LONG = 'Screenshot_20240501-172703_Some_Application_Name_Here';
const cut = (length) => LONG.slice(0, length);

describe('a sidecar', () => {
  test.each([
    ['a.jpg.json', takeout({ trashed: true }), /trash of Google Photos/],
    ['a.jpg.supplemental-metadata.json', takeout({ inLockedFolder: true }), /Locked Folder/],
    ['a.jpg.suppl.json', takeout({ archived: 'true' }), /archive/],
    ['a.json', '{"hidden": true}', /"hidden: true"/],
    ['a.json', '{"privacy": "private"}', /privacy/],
    ['a.jpg.md', front('skip: true'), /a\.jpg\.md says "skip: true"/],
    ['a.md', front('title: A\nPrivate: Yes'), /Private/],
    ['a.md', front('draft: true\nskip: false'), /draft/],
    ['a.md', front('unlisted: true'), /unlisted/],
    ['a.md', front('published: false'), /published/],
    ['a.md', front('visibility: hidden'), /visibility/],
    ['a.md', front('password: hunter2'), /says "password"$/],
    ['a.md', front('rating: -1'), /rejected/],
    ['a.md', 'skip: true\n', /skip/],
    ['a.md', front('params:\n  hidden: true'), /hidden/],
    ['a.jpg.txt', 'Our day\nskip: true', /skip/],
    ['a.jpg.xmp', xmp('xmp:Rating="-1"'), /rejected/],
    // Those that may ask for it, and cannot be understood.
    ['a.md', front('skip: ja'), /cannot be understood/],
    ['a.md', front('skip:'), /cannot be understood/],
    ['a.md', front('skp: true'), /cannot be understood/],
    ['a.md', front('title: A: B\nprivate: true'), /cannot be understood/],
    ['a.md', '+++\ndraft = true\n+++', /cannot be understood/],
    ['a.md', '{\\rtf1 ---\\par skip: true}', /cannot be understood/],
    ['a.jpg.txt', '{\\rtf1\\cf0 skip: true}', /cannot be understood/],
    ['a.jpg.json', takeout({ trashed: true }).slice(0, -2), /cannot be understood/],
    ['a.xmp', xmp('xmp:Rating="-1"').slice(0, -20), /cannot be understood/],
    ['a.md', DENIED, /cannot be read/],
    ['a.xmp', DENIED, /cannot be read/],
    ['a.jpg.json', DENIED, /cannot be read/],
  ])('%s hides its file before it is read: %j', async (name, text, reason) => {
    expect(await verdictsOf({ 'a.jpg': UNREAD, 'b.jpg': still(), [name]: text })).toMatchObject({
      'a.jpg': {
        is: 'left-out',
        needsFacts: false,
        reason: expect.stringMatching(reason),
        remedy: expect.stringMatching(/a\./),
      },
      'b.jpg': { is: 'shown' },
    });
  });

  test.each([
    ['a.jpg.md.txt', front('skip: true')],
    ['a.md.rtf', '{\\rtf1 skip: true}'],
    ['a.txt', 'skip: true'],
    ['a.yml', 'Type: image\nPrivate: true'],
    ['a.jpg.yaml', 'DeletedAt: 2024-05-01T10:00:00Z'],
  ])('under the wrong name %s hides its file, and itself', async (name, text) => {
    expect(await outcomeOf({ 'a.jpg': still(), [name]: text })).toEqual({
      'a.jpg': 'out',
      [name]: 'out',
    });
  });

  test.each(Object.keys(SAVED_AS))('hides its file when saved as %s', async (form) => {
    const folder = { 'a.jpg': still(), 'a.md': SAVED_AS[form](front('title: Été\nskip: true')) };
    expect(await outcomeOf(folder)).toEqual({ 'a.jpg': 'out' });
  });

  test.each([
    ['a.jpg.json', takeout({ trashed: false, archived: 'false', description: 'trashed: true' })],
    ['a.jpg.json', '{"secret": "9f3a", "private": null}'],
    ['a.jpg.json', '{"description": "cut sh'],
    ['a.md', front('skip: false\ndraft: no\npublished: 2024-05-01\nshow: Hamlet\nship: Fram')],
    ['a.md', front('title: Paris: day one')],
    ['a.md', 'Skip: the queue. Private: the beach.'],
    ['a.jpg.txt', DENIED],
    ['a.xmp', xmp('xmp:Rating="3"').slice(0, -20)],
    ['a.yml', 'Type: image\nPrivate: false'],
    ['b.jpg.md', front('skip: true')],
  ])('%s hides nothing: %j', async (name, text) => {
    expect(await outcomeOf({ 'a.jpg': still(), [name]: text })).toMatchObject({ 'a.jpg': 'shown' });
  });
});

describe('an original beside its edit', () => {
  test.each([
    ['a.JPG', 'a-edited.JPG'],
    ['a.HEIC', 'A_edited.jpeg'],
    ['a.cr2', 'a-Edit-2.tif'],
    ['a.jpg', 'a-Edit-Edit.jpg'],
    ['a.jpg', 'a (edited).png'],
    ['a.jpg', 'a-bearbeitet.jpg'],
    ['a.jpg', 'a-modifie\u0301.jpg'],
    ['a.jpg', 'a-ha editado.jpg'],
    ['a.jpg', 'a-編集済み.jpg'.normalize('NFD')],
    ['a.jpg', 'a-수정됨.jpg'.normalize('NFD')],
    ['a.jpg', 'a-ИЗМЕНЕНО.jpg'],
    ['a(1).jpg', 'a-edited(1).jpg'],
    ['a(1).jpg', 'a(1)-edited.jpg'],
    ['a (1).jpg', 'a_edited (1).jpg'],
    ['a.jpg', 'a-edited(1).jpg'],
    ['a.mp4', 'a-edited.mp4'],
    ['PXL_20240501_120000123.MP.jpg', 'PXL_20240501_120000123.MP~2.jpg'],
    [`${cut(43)}.jpg`, `${cut(43)}-edi.jpg`],
    [`${cut(46)}.jpg`, `${cut(46)}-.jpg`],
  ])('%s gives way to %s', async (original, edit) => {
    const facts = edit.endsWith('mp4') ? film() : still();
    const folder = { [original]: facts, [edit]: facts };
    expect(await outcomeOf(folder)).toEqual({ [original]: 'out', [edit]: 'shown' });
    expect(await outcomeOf({ [edit]: facts })).toEqual({ [edit]: 'shown' });
    expect(Object.values(await outcomeOf(folder, { show_originals: true }))).toEqual([
      'shown',
      'shown',
    ]);
  });

  test.each([
    ['IMG_0001.HEIC', 'IMG_E0001.JPG'],
    ['img_0001.png', 'img_e0001.jpg'],
    ['IMG_0001 (1).JPG', 'IMG_E0001.JPG'],
    ['IMG_O0001.HEIC', 'IMG_0001.JPG'],
    ['QWRT0001.JPG', 'QWRTE0001.JPG'],
    ['Rome IMG_0001.JPG', 'Rome IMG_E0001.JPG'],
  ])("%s gives way to Apple's %s, unless they are years apart", async (original, edit) => {
    const outcome = async (first, second) =>
      (await outcomeOf({ [original]: still(first), [edit]: still(second) }))[original];
    const [then, now] = [{ taken: '2019-05-01T10:00:00' }, { taken: '2024-05-01T10:00:00' }];
    expect(await outcome(now, now)).toBe('out once read');
    expect(await outcome({}, now)).toBe('out once read');
    expect(await outcome(then, { ...now, takenIsWeak: true })).toBe('out once read');
    expect(await outcome(then, now)).toBe('shown');
  });

  test.each([
    ['cr.jpg', 'credit.jpg'],
    ['a.jpg', 'a-e.jpg'],
    ['a.jpg', 'a(1).jpg'],
    ['a.jpg', 'a~2.jpg'],
    ['a.jpg', 'a-edition.jpg'],
    ['a.jpg', 'a-edited.mp4'],
    ['a.jpg', 'a-edited.pdf'],
    ['IMG_0001.JPG', 'IMG_E0002.JPG'],
    ['IMAG0001.JPG', 'IMAGE0001.JPG'],
  ])('is not %s beside %s', async (name, other) => {
    expect(await outcomeOf({ [name]: still(), [other]: PLAIN })).toMatchObject({ [name]: 'shown' });
  });
});

const live = { liveId: '1' };
const JSON_FILE = [takeout()];
const TRASHED = [takeout({ trashed: true })];
const SKIP = [front('skip: true')];

test.each([
  [
    'an original stays out while its edit is unread or broken',
    {
      'a.jpg': [still(), 'out'],
      'a-edited.jpg': [UNREAD, 'waiting'],
      'IMG_0001.JPG': [still(), 'out once read'],
      'IMG_E0001.JPG': [BROKEN, 'unreadable'],
    },
  ],
  [
    'a numbered edit replaces only the original of that number',
    {
      'a.jpg': [still(), 'shown'],
      'a(1).jpg': [still(), 'out'],
      'a-edited(1).jpg': [still(), 'shown'],
    },
  ],
  [
    "an original's motion and RAW go with it, and the edit keeps its own motion",
    {
      'IMG_0001.HEIC': [still(live), 'out once read'],
      'IMG_0001.DNG': [raw(), 'out once read'],
      'IMG_0001.MOV': [film(live), 'out once read'],
      'IMG_E0001.HEIC': [still(live), 'shown'],
      'IMG_E0001.MOV': [film(live), 'motion of IMG_E0001.HEIC'],
    },
  ],
  [
    "an edit never moves by its original's film, whatever that is called",
    {
      'a.heic': [still(live), 'out'],
      'a-edited.heic': [still(live), 'shown'],
      'a.mp4': [film(live), 'out once read'],
      'other.mov': [film(live), 'out once read'],
    },
  ],
  [
    'an edit in an unknown language, or cut to a number, is known by its lack of JSON',
    {
      'IMG_1.jpg': [still(), 'out'],
      'IMG_1.jpg.json': JSON_FILE,
      'IMG_1-golygwyd.jpg': [still(), 'shown'],
      [`${cut(47)}.jpg`]: [still(), 'out'],
      [`${cut(47)}(1).jpg`]: [still(), 'shown'],
      [`${cut(46)}.json`]: JSON_FILE,
      'IMG_2.jpg': [still(), 'shown'],
      'IMG_2.jpg.json': JSON_FILE,
      'IMG_2-COLLAGE.jpg': [still(), 'shown'],
      'IMG_2-night.jpg': [still(), 'shown'],
      'IMG_2-night.jpg.json': JSON_FILE,
    },
  ],
  [
    'a trashed photo takes along its edit in any format, but not a copy with its own JSON',
    {
      'a.HEIC': [still(), 'out'],
      'a.HEIC.json': TRASHED,
      'a-edited.jpg': [still(), 'out'],
      'b.jpg': [still(), 'out'],
      'b.jpg.json': TRASHED,
      'b-edited(1).jpg': [still(), 'out'],
      'a-EDIT.jpg': [still(), 'shown'],
      'a-EDIT.jpg.json': JSON_FILE,
      [`${cut(43)}-edi.jpg`]: [still(), 'out'],
      [`${cut(43)}.jp.json`]: TRASHED,
    },
  ],
  [
    'a shortened JSON name hides every photo that it may be about',
    {
      [`${cut(46)}1.jpg`]: [still(), 'out'],
      [`${cut(46)}2.jpg`]: [still(), 'out'],
      [`${cut(46)}.json`]: [takeout(), 'shown'],
      [`${cut(46)}(1).json`]: [...TRASHED, 'out'],
    },
  ],
  [
    'a hidden still takes its RAW and short film, but not a long namesake',
    {
      'a.jpg': [UNREAD, 'out'],
      'a.jpg.md': SKIP,
      'a.nef': [UNREAD, 'out'],
      'a.mp4': [film(), 'out once read'],
      'a(1).mp4': [film(), 'out once read'],
      'a.mov': [film({ duration: 60 }), 'shown'],
    },
  ],
  [
    'motion under another name may be that of a hidden still',
    {
      'a.heic': [still(live), 'out'],
      'a.heic.md': SKIP,
      'b.mov': [film(live), 'out once read'],
      'c.mov': [film(), 'shown'],
    },
  ],
  [
    "a Pixel's hidden still takes its split motion and its RAW",
    {
      'PXL_20240501_120000123.MP.jpg': [still(), 'out'],
      'PXL_20240501_120000123.MP.md': SKIP,
      'PXL_20240501_120000123.MP': [film(), 'out once read'],
      'PXL_20240501_120000123.dng': [raw(), 'out'],
    },
  ],
  [
    'a reject takes its companions',
    {
      'a.jpg': [still({ ...live, rating: -1 }), 'out once read'],
      'a.dng': [raw(), 'out once read'],
      'b.mov': [film(live), 'out once read'],
    },
  ],
  [
    'a hidden or rejected RAW takes its still, unless that has stars',
    {
      'a.jpg': [still({ rating: 0 }), 'out once read'],
      'a.dng': [raw({ rating: -1 }), 'out once read'],
      'b.jpg': [still(), 'out once read'],
      'b.cr2': [UNREAD, 'out'],
      'b.cr2.md': SKIP,
      'c.jpg': [still({ rating: 4 }), 'shown'],
      'c.dng': [raw({ rating: -1 }), 'raw of c.jpg'],
    },
  ],
  [
    'hidden motion leaves its still',
    {
      'a.heic': [still(live), 'shown'],
      'a.mov': [film(live), 'out'],
      'a.mov.md': SKIP,
    },
  ],
  [
    "a sidecar's stars overrule the file's rejection",
    {
      'a.jpg': [still({ rating: -1 }), 'shown'],
      'a.xmp': [xmp('xmp:Rating="0"')],
    },
  ],
  [
    'possible companions wait for their still to be read',
    {
      'a.jpg': [UNREAD, 'waiting'],
      'a.dng': [raw(), 'waiting'],
      'a.mp4': [film(), 'waiting'],
      'b.mov': [film(live), 'waiting'],
      'c.mov': [film(), 'shown'],
    },
  ],
  [
    'a RAW stands in for a broken still',
    {
      'a.jpg': [BROKEN, 'unreadable'],
      'a.dng': [raw(), 'shown'],
    },
  ],
  [
    'min_rating counts the stars of an item, not of its parts or of plain files',
    {
      'a.jpg': [still({ ...live, rating: 3 }), 'shown'],
      'a.mov': [film(live), 'motion of a.jpg'],
      'b.jpg': [still({ rating: 2 }), 'out once read'],
      'c.jpg': [still(), 'shown'],
      'c.cr2': [raw(), 'raw of c.jpg'],
      'c.cr2.xmp': [xmp('xmp:Rating="4"')],
      'd.cr2': [UNREAD, 'out'],
      'd.xmp': [xmp('xmp:Rating="1"')],
      'e.mp4': [film(), 'out once read'],
      'f.pdf': [PLAIN, 'shown'],
    },
    { min_rating: 3 },
  ],
  [
    'min_rating -1 shows rejects, and nothing else that is hidden',
    {
      'a.jpg': [still({ rating: -1 }), 'shown'],
      'b.jpg': [still(), 'out'],
      'b.md': SKIP,
    },
    { min_rating: -1 },
  ],
  [
    'the watermark is no item, and takes nothing along',
    {
      'Logo.png': [UNREAD, 'out'],
      'Logo.mp4': [film(), 'shown'],
    },
    { watermark_image: 'a/logo.PNG' },
  ],
])('%s', async (_, table, options = {}) => {
  const { folder, outcome } = rowsOf(table);
  expect(await outcomeOf(folder, options)).toEqual(outcome);

  // A clean build decodes less than one that has facts from before, and must decide the same.
  const unneeded = Object.keys(outcome).filter((name) => outcome[name] === 'out');
  const media = unneeded.filter((name) => typeof folder[name] !== 'string');
  const undecoded = { ...folder, ...Object.fromEntries(media.map((name) => [name, UNREAD])) };
  const reversed = Object.fromEntries(Object.entries(undecoded).reverse());
  expect(await verdictsOf(reversed, options)).toEqual(await verdictsOf(folder, options));
});
