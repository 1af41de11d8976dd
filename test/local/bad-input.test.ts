import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SetupError } from '../../lambda/index.ts';
import { readTree, scratch, writeTree } from '../support/scratch.ts';
import { checkLinks, gallery, photo } from '../support/sites.ts';

test('an unreadable file is named and left out, on every run, and the rest is published', async () => {
  const site = gallery({ 'a.jpg': await photo(), 'Trip/bad.jpg': 'text', 'notes.pdf': '%PDF' });
  symlinkSync('nowhere', join(site.source, 'link.jpg'));
  for (const decoded of [1, 0]) {
    const report = await site.build();
    expect(report).toMatchObject({ decoded, files: 1 });
    expect(report.failures.map(({ path }) => path)).toEqual(['Trip/bad.jpg', 'link.jpg']);
  }
  expect(site.pages().filter((page) => /jpg|pdf|Trip/.test(page))).toEqual(['a.jpg.html']);
});

test.runIf(process.platform === 'linux')('a name that is not UTF-8 is reported', async () => {
  const site = gallery({ 'a.jpg': await photo() });
  writeFileSync(
    Buffer.concat([Buffer.from(site.source), Buffer.from('/caf\xE9.jpg', 'latin1')]),
    await photo(),
  );
  expect((await site.build()).failures).toMatchObject([
    { message: expect.stringContaining('not UTF-8') },
  ]);
});

test('a failing template names its file and line, and the last good page and its assets stay', async () => {
  const site = gallery(
    { 'Trip/a.jpg': await photo() },
    { 'ASB__Item__File.html': '{{#out.copy_to_target}}a.css{{/out.copy_to_target}}', 'a.css': 'a' },
  );
  await site.build();
  const good = site.files();
  writeTree(site.userDir, { 'template/default/ASB__Item__File.html': 'one\n{{#open}}' });
  const { failures } = await site.build();
  expect(failures).toMatchObject([{ path: 'Trip/a.jpg.html', kind: 'page' }]);
  expect(failures[0].message).toContain(
    join(site.userDir, 'template/default/ASB__Item__File.html'),
  );
  expect(failures[0].message).toMatch(/line 2|:2:/);
  expect(site.files()).toEqual(good);
});

test('a page made by an ERROR template is written, and counts as a failure', async () => {
  const templates = {
    'set.yaml': 'ERROR: sorry',
    sorry: 'Sorry',
    'ASB__Item__File.html': '[% THROW oops "no" %]',
  };
  const site = gallery({ 'a.jpg': await photo() }, templates);
  expect((await site.build()).failures).toMatchObject([{ path: 'a.jpg.html' }]);
  expect(site.text('a.jpg.html')).toBe('Sorry');
});

test.each([
  ['a missing source', { source: '/no/such/folder' }, {}, /\/no\/such\/folder does not exist/],
  [
    'an unknown set',
    { outTemplate: 'fancy' },
    {},
    /"fancy". Known sets: .*default.*user\/template\/fancy/s,
  ],
  ['a mistyped option', { qualty: 3 }, {}, /qualty.*quality/],
  ['a bad value', { sizes: 'big' }, {}, /sizes/],
  ['another output', { output: 'ASB::Out::XML' }, {}, /unknown output/],
  ['a bucket without state', { target: 's3://site' }, {}, /--state/],
  ['a target that is a file', { target: '/dev/null', force: true }, {}, /is a file/],
  ['a URL', { target: 'https://example.org' }, {}, /neither a folder nor/],
  [
    'a broken asb.yaml',
    {},
    { 'photos/asb.yaml': 'title: a\nsizes: [1' },
    /photos\/asb.yaml: line \d/,
  ],
  [
    'a broken set.yaml',
    {},
    { 'user/template/default/set.yaml': 'WRAPER: x' },
    /set.yaml: .*WRAPER/,
  ],
])('%s stops the run before any write', async (_name, options, files, message) => {
  const site = gallery({ 'a.jpg': await photo() });
  writeTree(site.home, files);
  const before = readdirSync(site.home, { recursive: true });
  const error = await site.build(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SetupError);
  expect(error.message).toMatch(message);
  expect(readdirSync(site.home, { recursive: true })).toEqual(before);
});

test('locations that would mix photos, site and state are refused', async () => {
  const site = gallery({ 'a.jpg': await photo() });
  await expect(site.build({ target: site.source })).rejects.toThrow('--in-place');
  await expect(site.build({ target: site.home })).rejects.toThrow('lies inside the site');
  await expect(site.build({ state: join(site.target, 'state') })).rejects.toThrow('private');
});

test('an empty source wipes a site only by force', async () => {
  const site = gallery({ 'Trip/a.jpg': await photo() });
  await site.build();
  rmSync(join(site.source, 'Trip/a.jpg'));
  await expect(site.build()).rejects.toThrow(/is empty.*--force/);
  expect(site.pages()).toContain('Trip/a.jpg.html');
  await site.build({ force: true });
  await site.expectClean();
  expect(existsSync(join(site.target, 'Trip'))).toBe(false);
  expect(await site.build()).toMatchObject({ written: 0 });
});

test('several sources become albums, and one that turns up empty is not wiped', async () => {
  const home = scratch({
    'one/a.jpg': await photo(1),
    'two/b.jpg': await photo(2),
    'x/one/c.jpg': await photo(3),
  });
  const site = gallery({});
  const source = [join(home, 'one'), join(home, 'two')];
  await site.build({ source });
  expect(site.pages()).toEqual(expect.arrayContaining(['one/a.jpg.html', 'two/b.jpg.html']));
  await expect(site.build({ source: [...source, join(home, 'x/one')] })).rejects.toThrow(
    'both be the album "one"',
  );
  rmSync(join(home, 'two/b.jpg'));
  await expect(site.build({ source })).rejects.toThrow('two is empty');
});

test('files that asb did not write stay, even at an address that it wants', async () => {
  const site = gallery({ 'Trip/a.jpg': await photo(1), 'b.jpg': await photo(2) });
  const theirs = {
    CNAME: 'x',
    '404.html': 'mine',
    'Trip/notes.html': 'x',
    'Trip/_asb/mine.webp': 'x',
  };
  writeTree(site.target, theirs);
  expect((await site.build()).failures).toMatchObject([
    { path: '404.html', message: expect.stringContaining('in the way') },
  ]);
  rmSync(join(site.source, 'Trip'), { recursive: true });
  await site.build();
  for (const [name, text] of Object.entries(theirs)) expect(site.text(name)).toBe(text);
  expect(site.pages()).not.toContain('Trip/a.jpg.html');
});

test("someone else's site is not built over", async () => {
  const site = gallery({ 'a.jpg': await photo() });
  writeTree(site.target, { 'index.html': 'mine' });
  await expect(site.build()).rejects.toThrow('index.html that asb did not write');
  expect(await site.build({ force: true })).toMatchObject({ failures: [] });
});

test('a target inside the source is not scanned, and link loops end', async () => {
  const site = gallery({ 'A/a.jpg': await photo() });
  mkdirSync(join(site.source, 'B'));
  symlinkSync('..', join(site.source, 'A/up'));
  symlinkSync('../B', join(site.source, 'A/toB'));
  symlinkSync('../A', join(site.source, 'B/toA'));
  symlinkSync('self', join(site.source, 'self'));
  const target = join(site.source, 'A/www');
  expect(await site.build({ target })).toMatchObject({ files: 2, failures: [] });
  expect(await site.build({ target })).toMatchObject({ files: 2, written: 0 });
});

test('state from a newer release is left alone', async () => {
  const site = gallery({ 'a.jpg': await photo() });
  await site.build();
  const [record] = Object.keys(readTree(`${site.target}.state`));
  writeTree(`${site.target}.state`, { [record]: '{"format":99}' });
  await expect(site.build()).rejects.toThrow('newer asb');
});

test('awkward names all get pages of their own, and stay text', async () => {
  const names = [
    `a #?%+&:,'".jpg`,
    '%28.jpg',
    '(.jpg',
    'é.jpg',
    'e\u0301.jpg',
    'A.jpg',
    'a.jpg',
    'a.JPG',
    'a.jpeg',
    '東京 🏜️.jpg',
    `${'ü'.repeat(118)}.jpg`,
    `${'x'.repeat(251)}.jpg`,
    'index',
    'search',
    'back\\slash.jpg',
    'line\nbreak.jpg',
    '<script>{{opts.title}}[% x %].jpg',
    '__proto__',
    'constructor/toString.jpg',
    '_asb/a.jpg',
    'index.html/a.jpg',
    'A.jpg.html/a.jpg',
    'style.css/a.jpg',
    'c:/javascript:alert(1).jpg',
  ];
  const site = gallery(
    Object.fromEntries(await Promise.all(names.map(async (name, n) => [name, await photo(n)]))),
  );
  expect(await site.build()).toMatchObject({ files: names.length, failures: [] });
  const files = site.files();
  const { broken, links } = checkLinks(files);
  expect(broken).toEqual([]);
  expect(links).toBeGreaterThan(names.length * 3);
  const shown = Object.keys(files).filter((key) => /_asb\/.*webp$/.test(key));
  const pages = Object.entries(files).filter(
    ([key]) => key.endsWith('.html') && !key.endsWith('index.html'),
  );
  const hasPage = (key) => pages.some(([, bytes]) => bytes.includes(key.split('/').at(-1)));
  expect(shown.filter(hasPage)).toHaveLength(names.length);
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining([`a #?%+&:,'".jpg.html`, `${'ü'.repeat(118)}.jpg.html`]),
  );
  expect(site.text('index.html')).not.toContain('<script>{{');
});
