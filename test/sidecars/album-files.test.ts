import { describe, expect, test } from 'vitest';
import { albumFilesOf, assignSidecars, readAlbumFiles } from '../../lambda/items/index.ts';
import { DENIED, front } from '../items/folder.ts';
import { SAVED_AS } from '../options/saved-as.ts';

function read(folder, album = 'A/') {
  const bytesOf = (name) => (folder[name] === DENIED ? undefined : Buffer.from(folder[name]));
  const names = albumFilesOf(album, Object.keys(folder));
  return readAlbumFiles(
    album,
    names.map((name) => ({ name, bytes: bytesOf(name) })),
  );
}

const SHOWN = { skip: false, unlisted: false };
const MISNAMED = `index.md.txt,INDEX.TXT,_index.md,index.yaml,index.yml,index.markdown,index.md.md,
index (1).md,index copy.md,asb.yaml,asb.yml.txt`.split(/,\s*/);

describe('a misnamed album file', () => {
  test.each([
    ...MISNAMED.map((name) => [name, front('skip: true')]),
    ['index.txt', 'unlisted: true'],
    ['index.txt', front('unlisted: ja')],
    ['index.yaml', 'title: A\nskip: maybe'],
    ['index.toml', 'draft = true'],
    ['index.rtf', '{\\rtf1\\cf0 ---\\\nskip: true\\\n---}'],
    ['index.md.docx', 'PK\x03\x04\x14\0\x06\0\x08'],
    ['index.json', '{"skip": true}'],
    ['index', front('skip: true')],
    ['indx.md', front('skip: true')],
    ['README.md', front('unlisted: true')],
    ['album.yaml', 'private: true'],
    ['index.md.txt', DENIED],
    ...Object.values(SAVED_AS).map((save) => ['index.md.txt', save(front('title: É\nskip: true'))]),
  ])(
    'withholds the album, whatever index.md says, and is reported: %s (%#)',
    async (name, text) => {
      expect(await read({ 'a.jpg': '', 'index.md': front('skip: false'), [name]: text })).toEqual({
        settings: { ...SHOWN, skip: true },
        problems: [{ name, kind: 'file', message: expect.stringMatching(/published/) }],
      });
    },
  );

  test.each(MISNAMED)('%s is no item or sidecar, and otherwise gets a note', async (name) => {
    const { claimed, byItem } = assignSidecars(['a.jpg', name]);
    expect([[...claimed], byItem.size]).toEqual([[name], 0]);
    expect(await read({ [name]: front('title: A\nskip: false') })).toEqual({
      settings: SHOWN,
      problems: [{ name, kind: 'note', message: expect.stringMatching(/not read.*index\.md/) }],
    });
  });

  test.each([
    [{ 'README.md': 'To hide an album, write:\n\nskip: true\n' }],
    [{ 'album.md': front('skip: true'), 'album.jpg': '' }],
    [{ 'index.js': 'hidden: true', 'index.html': '' }],
    [{ 'gone.jpg.md': front('skip: true') }],
    [{ 'README.md': DENIED }],
  ])('is not among %j', async (folder) => {
    expect(await read(folder)).toEqual({ settings: SHOWN, problems: [] });
  });

  test('is not a picture named index', async () => {
    expect(assignSidecars(['index']).claimed.size).toBe(0);
    expect(await read({ index: '\xff\xd8\0\x10JFIF' })).toEqual({ settings: SHOWN, problems: [] });
  });

  test('is not the options file at the top', async () => {
    expect(await read({ 'asb.yaml': 'skip: true', 'asb.yaml.txt': 'skip: true' }, '')).toEqual({
      settings: SHOWN,
      problems: [{ name: 'asb.yaml.txt', kind: 'note', message: expect.stringMatching(/rename/) }],
    });
  });
});

describe("Takeout's album file", () => {
  const album = { title: 'Norway: day 1', description: 'By *train*', access: 'protected' };
  const json = JSON.stringify(album);
  const settings = { ...SHOWN, title: album.title, caption: album.description };

  test.each([
    'metadata.json',
    'Metadaten(1).json',
    'métadonnées.json'.normalize('NFD'),
    'メタデータ.json',
  ])('%s gives a title and a plain description', async (name) => {
    expect(await read({ [name]: json })).toEqual({ settings, problems: [] });
    expect([...assignSidecars([name]).claimed]).toEqual([name]);
  });

  test('is read in its older form', async () => {
    const folder = { 'metadata.json': JSON.stringify({ albumData: album }) };
    expect((await read(folder)).settings).toEqual(settings);
  });

  test('gives what index.md does not', async () => {
    const folder = { 'metadata.json': json, 'index.md': `${front('unlisted: true')}Ours` };
    const own = { unlisted: true, caption: 'Ours', html: '<p>Ours</p>' };
    expect((await read(folder)).settings).toEqual({ ...settings, ...own });
    folder['index.md'] = front('title: Ours');
    expect((await read(folder)).settings).toEqual({ ...settings, title: 'Ours' });
  });

  test("does not replace the site's title", async () => {
    expect((await read({ 'metadata.json': json }, '')).settings.title).toBeUndefined();
  });

  test.each([
    ['{"title": "", "description": ""}', 0],
    ['[1]', 0],
    ['{"title": "A', 1],
    ['{"title": {"en": "A"}}', 1],
    [DENIED, 1],
  ])('stops nothing when it is %j', async (text, notes) => {
    expect(await read({ 'metadata.json': text })).toEqual({
      settings: SHOWN,
      problems: Array(notes).fill(expect.objectContaining({ kind: 'note' })),
    });
  });
});
