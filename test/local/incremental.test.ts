import { readdirSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTree, writeTree } from '../support/scratch.ts';
import { checkLinks, gallery, photo } from '../support/sites.ts';

const changeTimes = (folder) =>
  Object.keys(readTree(folder)).map((name) => [name, statSync(join(folder, name)).ctimeMs]);

async function trip() {
  const site = gallery({
    'a.jpg': await photo(1),
    'Trip/b.jpg': await photo(2),
    'Trip/Day/c.jpg': await photo(3),
  });
  expect(await site.build()).toMatchObject({ files: 3, decoded: 3, failures: [], warnings: [] });
  return site;
}

test('a second run writes nothing, in the site or in the state', async () => {
  const site = await trip();
  const before = changeTimes(site.home);
  expect(await site.build()).toMatchObject({ files: 3, decoded: 0, written: 0, removed: 0 });
  expect(changeTimes(site.home)).toEqual(before);
});

test("one upload rewrites its neighbours' pages and no other photo's", async () => {
  const photos = await Promise.all(
    [10, 20, 30, 40].map(async (n) => [`Trip/${n}.jpg`, await photo(n)]),
  );
  const site = gallery({ ...Object.fromEntries(photos), 'Other/x.jpg': await photo(1) });
  await site.build();
  const before = new Map(changeTimes(site.target));
  writeTree(site.source, { 'Trip/25.jpg': await photo(25) });
  expect(await site.build()).toMatchObject({ decoded: 1 });
  const changed = changeTimes(site.target).filter(
    ([name, time]) => before.get(name) !== time && name.includes('/'),
  );
  expect(changed.map(([name]) => name).filter((name) => name.endsWith('.html'))).toEqual([
    'Trip/20.jpg.html',
    'Trip/25.jpg.html',
    'Trip/30.jpg.html',
    'Trip/index.html',
  ]);
});

test.each([
  [
    'a template',
    (site) =>
      writeTree(site.userDir, { 'template/ASB__Item__File__Image__Jpeg.txt': '{{item.name}}' }),
  ],
  [
    'an asset',
    (site) => writeTree(site.systemDir, { 'template/default/custom.css': 'a { color: red }' }),
  ],
  ['the title', (site) => writeTree(site.source, { 'asb.yaml': 'title: New' })],
  ['big', (site) => writeTree(site.source, { 'asb.yaml': 'big: true' })],
  ['a caption', (site) => writeTree(site.source, { 'Trip/b.jpg.txt': 'Words' })],
  [
    "an ancestor's title",
    (site) => writeTree(site.source, { 'Trip/index.md': '---\ntitle: New\n---' }),
  ],
])('a change to %s reaches the site and decodes nothing', async (_name, change) => {
  const site = await trip();
  change(site);
  const report = await site.build();
  expect(report.decoded).toBe(0);
  expect(report.written).toBeGreaterThan(0);
  await site.expectClean();
});

test('a touched file is not decoded, and one replaced under its old size and time is', async () => {
  const padded = async (number) => Buffer.concat([await photo(number)], 4000);
  const site = gallery({ 'a.jpg': await padded(1) });
  const path = join(site.source, 'a.jpg');
  await site.build();
  utimesSync(path, 1000, 1000);
  expect(await site.build()).toMatchObject({ decoded: 0, written: 0 });
  writeFileSync(path, await padded(2));
  utimesSync(path, 1000, 1000);
  expect(await site.build()).toMatchObject({ decoded: 1 });
  await site.expectClean();
});

test('output that was deleted or cut short comes back', async () => {
  const site = await trip();
  rmSync(join(site.target, 'Trip/_asb'), { recursive: true });
  rmSync(join(site.target, 'custom.css'));
  writeFileSync(join(site.target, 'a.jpg.html'), '');
  expect(await site.build()).toMatchObject({ decoded: 1, failures: [] });
  await site.expectClean();
});

test.each([
  ['lost', (state) => rmSync(state, { recursive: true })],
  [
    'damaged',
    (state) =>
      Object.keys(readTree(state)).forEach(
        (name, n) => void writeFileSync(join(state, name), n % 2 ? '{"format":1,"data":5}' : '{'),
      ),
  ],
])('%s state is rebuilt, with a warning', async (_name, spoil) => {
  const site = await trip();
  spoil(`${site.target}.state`);
  writeTree(site.source, { 'a.jpg': await photo(9), 'asb.yaml': 'title: New' });
  const { failures, warnings } = await site.build();
  expect(failures).toEqual([]);
  expect(warnings[0].message).toContain('pages of files deleted meanwhile may remain');
  await site.expectClean();
  expect(await site.build()).toMatchObject({ written: 0, warnings: [] });
});

test('force makes everything again', async () => {
  const site = await trip();
  expect(await site.build({ force: true })).toMatchObject({
    decoded: 3,
    written: Object.keys(site.files()).length,
  });
});

const album = fc.constantFrom('', 'A', 'A/B', 'C é');
const file = fc
  .tuple(album, fc.constantFrom('1.jpg', '2.JPG', 'x#y.jpg', 'index'))
  .map((parts) => join(...parts));
const text = (name, ...values) => fc.tuple(fc.constant('write'), name, fc.constantFrom(...values));
const edit = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constant('photo'), file, fc.nat(5)) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('delete'), fc.nat()) },
  {
    weight: 2,
    arbitrary: fc.tuple(fc.constant('rename'), fc.nat(), fc.constantFrom('A', 'moved', '3.jpg')),
  },
  text(
    file.map((name) => `photos/${name}.txt`),
    'one',
    'two',
  ),
  text(
    album.map((name) => `photos/${name || 'Keep'}/index.md`),
    ...['title: T', 'skip: true', 'unlisted: true', 'sort: name'].map(
      (line) => `---\n${line}\n---`,
    ),
  ),
  text(
    fc.constant('photos/asb.yaml'),
    'sizes: 16,32',
    'format: jpeg',
    'big: true',
    'page_size: 1',
    'url: https://x.example',
  ),
  text(
    fc.constantFrom(
      'user/template/default/custom.css',
      'user/template/ASB__Item__File__Image__Jpeg.htm',
    ),
    'one',
    'two',
  ),
);

test('after any edits, the site equals a clean build and every link resolves', async () => {
  const property = fc.asyncProperty(
    fc.array(fc.array(edit, { minLength: 1, maxLength: 4 }), { minLength: 3, maxLength: 6 }),
    async (rounds) => {
      const site = gallery({ 'Keep/k.jpg': await photo(7) });
      const existing = (choice) => {
        const names = readdirSync(site.home, { recursive: true }).filter((name) =>
          /^(photos|user)\/(?!Keep)/.test(name),
        );
        return names.length > 0 ? join(site.home, names.sort()[choice % names.length]) : undefined;
      };
      for (const edits of rounds) {
        for (const [kind, what, value] of edits) {
          const path = typeof what === 'number' ? existing(what) : undefined;
          if (kind === 'photo') writeTree(site.source, { [what]: await photo(value) });
          if (kind === 'write') writeTree(site.home, { [what]: value });
          if (kind === 'delete' && path) rmSync(path, { recursive: true });
          if (kind === 'rename' && path)
            renameSync(
              path,
              join(
                path,
                '..',
                `${readdirSync(join(path, '..')).length}${rounds.indexOf(edits)}${value}`,
              ),
            );
        }
        await site.build();
      }
      await site.expectClean();
      expect(checkLinks(site.files()).broken).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 20240501, numRuns: 15 });
});
