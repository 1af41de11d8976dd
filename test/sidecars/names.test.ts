import fc from 'fast-check';
import { expect, test } from 'vitest';
import { albumSidecarOf, assignSidecars, isIgnored } from '../../lambda/items/sidecars/index.ts';

const owners = (names) => Object.fromEntries(assignSidecars(names).byItem);
const LONG = 'Screenshot_20240501-172703_Some_Application_Name_Here';

test.each(
  `.DS_Store ._a.jpg Thumbs.db THUMBS.DB @eaDir #recycle IMG_1.AAE desktop.ini __MACOSX $RECYCLE.BIN
  a.jpg_original a.jpg~ a.jpg.crdownload a.mov.part MVI_1.THM Photos.photoslibrary`.split(/\s+/),
)('%s is litter', (name) => {
  expect(isIgnored(name)).toBe(true);
});

test.each([
  'a.jpg',
  '#1',
  '@home',
  '_asb',
  'Summer~',
  'my_original',
  'Thumbs',
  'recycle',
  'nav.part',
])('%s is not litter', (name) => {
  expect(isIgnored(name)).toBe(false);
});

test('index.md is found in any case, and the exact spelling wins', () => {
  expect(albumSidecarOf(['a.md', 'INDEX.MD'])).toBe('INDEX.MD');
  expect(albumSidecarOf(['Index.md', 'index.md', 'index.MD'])).toBe('index.md');
  expect(albumSidecarOf(['index.jpg.md'])).toBeUndefined();
});

test('sidecars come strongest first', () => {
  const sidecars = ['a.jpg.md', 'a.jpg.txt', 'a.md', 'a.jpg.xmp', 'a.xmp', 'a.jpg.json'];
  expect(owners(['a.jpg', ...sidecars])).toEqual({ 'a.jpg': sidecars });
});

test.each([
  ['IMG_1.JPG', 'img_1.jpg.TXT'],
  ['caf\u00e9.jpg', 'cafe\u0301.jpg.txt'],
  ['cafe\u0301.jpg', 'CAF\u00c9.XMP'],
  ['ΟΔΟΣ.jpg', 'οδος.jpg.txt'],
  ['v1.2.jpg', 'v1.2.md'],
  ['scan', 'scan.txt'],
  ['a.jpg', 'a.jpg.supplemental-metadata.json'],
  ['a.jpg', 'a.JPG.SUPPLEMENTAL-ME.JSON'],
  ['a.jpg', 'a.jpg..json'],
  ['a.jpg', 'a.supplemental-metadata.json'],
  ['a.jpg', 'a.json'],
  ['a(1).jpg', 'a.jpg(1).json'],
  ['a(1).jpg', 'a.jpg.supplemental-metadata(1).json'],
  ['a (1).jpg', 'a (1).jpg.supplemental-metadata.json'],
  ['a-edited.jpg', 'a.jpg.json'],
  ['a-modifie\u0301(2).jpg', 'a.jpg.suppl(2).json'],
  [`${LONG}.jpg`, `${LONG.slice(0, 46)}.json`],
  [`${LONG.slice(0, 47)}(1).jpg`, `${LONG.slice(0, 46)}(1).json`],
  [`${LONG.slice(0, 43)}.jpg`, `${LONG.slice(0, 43)}.jp.json`],
])('%s owns %s', (item, sidecar) => {
  const { byItem, claimed } = assignSidecars([item, sidecar, 'other.jpg']);
  expect([...byItem]).toEqual([[item, [sidecar]]]);
  expect([...claimed]).toEqual([sidecar]);
});

test('an exact match keeps a sidecar from a namesake', () => {
  expect(owners(['a.jpg', 'A.jpg', 'a.jpg.txt'])).toEqual({ 'a.jpg': ['a.jpg.txt'] });
  expect(owners(['a.JPG', 'A.JPG', 'a.jpg.txt'])).toEqual({ 'a.JPG': ['a.jpg.txt'] });
  expect(owners(['a.jpg', 'a.jpg.html', 'a.jpg.md'])).toEqual({ 'a.jpg': ['a.jpg.md'] });
});

test('a short name serves every file of that stem', () => {
  expect(owners(['a.jpg', 'a.cr2', 'a.xmp'])).toEqual({ 'a.jpg': ['a.xmp'], 'a.cr2': ['a.xmp'] });
});

test("Takeout's numbered copies keep their own JSON, and edits share their original's", () => {
  expect(owners(['a.jpg', 'a(1).jpg', 'a-edited.jpg', 'a.jpg.json', 'a.jpg(1).json'])).toEqual({
    'a.jpg': ['a.jpg.json'],
    'a-edited.jpg': ['a.jpg.json'],
    'a(1).jpg': ['a.jpg(1).json'],
  });
  const cut = LONG.slice(0, 46);
  expect(owners([`${cut}x.jpg`, `${cut}x(1).jpg`, `${cut}.json`, `${cut}(1).json`])).toEqual({
    [`${cut}x.jpg`]: [`${cut}.json`],
    [`${cut}x(1).jpg`]: [`${cut}(1).json`],
  });
});

test('a cut name that fits two photos goes to neither', () => {
  expect(owners([`${LONG}1.jpg`, `${LONG}2.jpg`, `${LONG.slice(0, 46)}.json`])).toEqual({});
});

test('text without an owner stays a plain file', () => {
  const plain = ['index.jpg', 'a.jpg', 'a.txt', 'README.md', 'data.json', 'gone.jpg.txt'];
  const others = ['INDEX.MD', 'index.md', 'gone.xmp', 'metadata.json', '._a.jpg.txt'];
  const { byItem, claimed } = assignSidecars([...plain, ...others]);
  expect(byItem.size).toBe(0);
  expect(claimed).toEqual(new Set(others));
});

test('the order of the names does not matter', () => {
  const names = ['a', 'A', 'a(1)', 'a-edited'].flatMap((stem) =>
    ['jpg', 'JPG', 'mp4', 'md', 'MD', 'jpg.txt', 'Jpg.txt', 'xmp', 'jpg.json', 'jpg(1).json'].map(
      (ending) => `${stem}.${ending}`,
    ),
  );
  const isOrderless = (some) => {
    expect(assignSidecars(some)).toEqual(assignSidecars(some.toReversed()));
  };
  fc.assert(fc.property(fc.shuffledSubarray(names), isOrderless), { seed: 1 });
});

test('ten thousand photos with long, like names each find their own', () => {
  const photos = Array.from({ length: 10_000 }, (_, index) => `${LONG}(${index + 1}).jpg`);
  const jsons = photos.map((_, index) => `${LONG.slice(0, 46)}(${index + 1}).json`);
  const { byItem } = assignSidecars([...photos, ...jsons]);
  expect(photos.flatMap((photo) => byItem.get(photo))).toEqual(jsons);
});
