import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readRecord } from '../../lambda/jobs/state/record.ts';
import { refuseOtherSource } from '../../lambda/local/other-source.ts';
import { openStore } from '../../lambda/store/location.ts';
import { snapshotOf, unpack } from '../release/snapshot.ts';
import { scratch } from '../support/scratch.ts';
import { digest, gallery, photo } from '../support/sites.ts';

const TEMPLATES = { 'ASB__Item__Dir.index.html': 'Album', 'ASB__Item__File.html': 'File' };
const NAMES = ['T/a.jpg', 'T/b.jpg', 'T/c.jpg', 'U/d.jpg'];

/** Each name holds the photo of that number. */
const library = async (names, numbers) =>
  Object.fromEntries(await Promise.all(numbers.map(async (n, at) => [names[at], await photo(n)])));

async function builtSite() {
  const site = gallery(await library(NAMES, [1, 2, 3, 4]), TEMPLATES);
  await site.build({ sizes: [16] });
  return { ...site, buildFrom: (source, more) => site.build({ source, sizes: [16], ...more }) };
}

test('a source without most of the site is refused, whatever its names, unless by force', async () => {
  const site = await builtSite();
  const before = digest(site.files());
  const other = scratch(await library(NAMES, [1, 6, 7, 8]));
  for (const source of [other, join(site.source, 'U')]) {
    await expect(site.buildFrom(source)).rejects.toMatchObject({
      name: 'SetupError',
      message: expect.stringContaining(`was built from ${site.source}, and most of its pictures`),
    });
  }
  expect(digest(site.files())).toEqual(before);
  await site.buildFrom(other, { force: true });
  expect((await site.buildFrom(other)).files).toBe(4);
});

test('a library may move, be renamed and lose half its files', async () => {
  const site = await builtSite();
  const copy = scratch();
  cpSync(site.source, copy, { recursive: true });
  expect(await site.buildFrom(copy)).toMatchObject({ files: 4, decoded: 0 });
  const renamed = scratch(await library(['2024/x.jpg', 'y.jpg'], [3, 4]));
  expect((await site.buildFrom(renamed)).files).toBe(2);
});

test('the same source may lose most of its files', async () => {
  const site = await builtSite();
  rmSync(join(site.source, 'T'), { recursive: true });
  expect((await site.buildFrom(site.source)).files).toBe(1);
});

test('a site that was deleted is not protected by its state', async () => {
  const site = await builtSite();
  rmSync(site.target, { recursive: true });
  expect((await site.buildFrom(scratch(await library(NAMES, [5])))).files).toBe(1);
});

test("the release's site is protected too, and its library may move", async () => {
  const { photos, sets } = snapshotOf('445a635');
  const target = unpack(sets.default.site, join(scratch(), 'site'));
  unpack(sets.default.state, `${target}.state`);
  const guard = async (folder) => {
    const [source, state] = await Promise.all([openStore(folder), openStore(`${target}.state`)]);
    const { data: root } = await readRecord(state, '');
    await refuseOtherSource({ source, state, target: { location: target } }, root);
  };
  const names = photos.map(({ name }) => name);
  const other = scratch(
    await library(
      names,
      names.map((_, at) => 100 + at),
    ),
  );
  await expect(guard(other)).rejects.toThrow('was built from another source');
  const renamed = photos.map((file, at) => ({ ...file, name: `Elsewhere/${at}.jpg` }));
  await expect(guard(unpack(renamed, scratch()))).resolves.toBeUndefined();
});

test('without its state, a site is known by the names of its pictures', async () => {
  const site = await builtSite();
  rmSync(`${site.target}.state`, { recursive: true });
  const other = scratch(await library(['T/a.jpg', 'x.jpg'], [5, 6]));
  await expect(site.buildFrom(other)).rejects.toThrow('was built from another source');
  const moved = scratch(await library(['V/a.jpg', 'V/b.jpg'], [1, 2]));
  expect((await site.buildFrom(moved)).files).toBe(2);
});
