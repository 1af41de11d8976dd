import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTree, writeTree } from '../support/scratch.ts';
import { checkLinks, digest, gallery, photo } from '../support/sites.ts';

const front = (lines) => `---\n${lines}\n---\n`;
const LISTING = {
  'ASB__Item__Dir.index.txt':
    '{{#item.children}}{{name}} {{/item.children}}| {{item.count}} {{item.cover.path}}',
};

test('an unlisted album has its pages, and is named nowhere outside it', async () => {
  const site = gallery({
    'a.jpg': await photo(1),
    'Only/Secret/index.md': front('unlisted: true'),
    'Only/Secret/Deeper/hush.jpg': await photo(2, { keywords: ['hush'] }),
  });
  await site.build({ url: 'https://photos.example/' });
  const files = site.files();
  expect(files).toHaveProperty(['Only/Secret/Deeper/hush.jpg.html']);
  const outside = Object.entries(files).filter(([key]) => !key.startsWith('Only/Secret/'));
  expect(
    outside.filter(([, bytes]) => /Secret|hush/.test(bytes.toString())).map(([key]) => key),
  ).toEqual([]);
  expect(checkLinks(files).broken).toEqual([]);
});

test.each([
  ['skip: true', 0],
  ['skip: perhaps', 1],
])('"%s" takes an album and all below it off the site, renditions too', async (line, failures) => {
  const site = gallery({
    'a.jpg': await photo(1),
    'Trip/b.jpg': await photo(2),
    'Trip/Day/c.jpg': await photo(3),
  });
  await site.build();
  const before = site.files();
  writeTree(site.source, { 'Trip/INDEX.MD': front(line) });
  expect((await site.build()).failures).toHaveLength(failures);
  expect(Object.keys(site.files()).filter((key) => key.startsWith('Trip'))).toEqual([]);
  rmSync(join(site.source, 'Trip/INDEX.MD'));
  await site.build();
  expect(digest(site.files())).toEqual(digest(before));
});

test('an index.md that is a link to nothing keeps its album unpublished', async () => {
  const site = gallery({ 'Trip/Day/a.jpg': await photo() });
  symlinkSync('nowhere', join(site.source, 'Trip/index.md'));
  expect(await site.build()).toMatchObject({ files: 0, failures: [{ path: 'Trip/index.md' }] });
});

test('index.md chooses the order and the cover, also from below', async () => {
  const site = gallery(
    {
      'index.md': front('cover: b/deep/2.JPG\norder: [z.jpg]'),
      'y.jpg': await photo(1),
      'z.jpg': await photo(2),
      'A/1.jpg': await photo(3),
      'B/index.md': front('order: 1'),
      'B/Deep/1.jpg': await photo(4),
      'B/Deep/2.jpg': await photo(5),
      'Empty/notes.txt.xmp': '',
    },
    LISTING,
  );
  await site.build();
  expect(site.text('index.txt')).toBe('B A z.jpg y.jpg | 5 B/Deep/2.jpg');
  expect(site.text('B/index.txt')).toBe('Deep | 2 B/Deep/1.jpg');
});

test('a position is published only with location, and leaves with it', async () => {
  const site = gallery({ 'a.jpg': await photo(1, { gps: { lat: 48.8584, lon: 2.2945 } }) });
  const naming = () =>
    Object.values(site.files()).filter((bytes) => bytes.includes('48.858')).length;
  await site.build({ big: true, location: true });
  expect(naming()).toBeGreaterThan(0);
  expect(await site.build({ big: true })).toMatchObject({ decoded: 0 });
  expect(naming()).toBe(0);
  await site.expectClean({ big: true });
});

test('in place, the pages lie beside the photos and are never taken for photos', async () => {
  const own = {
    'Trip/a.jpg': await photo(1),
    'b.jpg': await photo(2),
    'logo.jpg': await photo(3),
    'Trip/index.html': 'mine',
  };
  const copy = (name) => `{{#out.copy_to_target}}${name}{{/out.copy_to_target}}`;
  const site = gallery(own, {
    'ASB__Item__Dir.index.html': `{{item.count}} ${copy('icons/up.jpg')} ${copy('logo.jpg')}`,
    'ASB__Item__File.html': '{{item.name}}',
    'icons/up.jpg': await photo(4),
    'logo.jpg': await photo(5),
  });
  const inPlace = { inPlace: true, target: undefined };
  const { failures } = await site.build({ ...inPlace, force: true });
  expect(failures.map(({ path }) => path)).toEqual(['Trip/index.html', 'logo.jpg']);
  expect(await site.build(inPlace)).toMatchObject({ files: 3, decoded: 0, written: 0 });
  expect(digest(readTree(site.source))).toMatchObject(digest(own));
  expect(readTree(site.source)).toHaveProperty(['Trip/a.jpg.html']);

  rmSync(join(site.source, 'Trip/a.jpg'));
  await site.build(inPlace);
  expect(Object.keys(readTree(join(site.source, 'Trip')))).toEqual([
    'index.html',
    'index.html.html',
  ]);
});
