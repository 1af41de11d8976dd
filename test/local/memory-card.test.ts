import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { build } from '../../lambda/index.ts';
import { readTree, scratch, writeTree } from '../support/scratch.ts';
import { digest, photo } from '../support/sites.ts';

vi.mock('node:fs', async (original) =>
  (await import('./memory-card.ts')).withMemoryCard(await original()),
);
vi.mock('node:fs/promises', async (original) =>
  (await import('./memory-card.ts')).withMemoryCard(
    await original(),
    await vi.importActual('node:fs'),
  ),
);

const TEMPLATES = {
  'default/ASB__Item__Dir.index.html': '[% FOR child IN item.children %][% child.name %];[% END %]',
  'default/ASB__Item__File.html': '[% item.path %]',
};

async function siteOnCard(names, places = {}) {
  const { source = 'photos', target = 'card/site' } = places;
  const home = scratch({ 'card/.keep': '' });
  const add = async (name) => writeTree(join(home, source), { [name]: await photo(name.length) });
  for (const name of names) await add(name);
  const common = { source: join(home, source), outTemplateDir: scratch(TEMPLATES), sizes: [16] };
  const where = target === source ? { inPlace: true } : { target: join(home, target) };
  return {
    add,
    target: join(home, target),
    build: () => build({ ...common, ...where }),
    files: () => readTree(join(home, target)),
    rename(from, to) {
      renameSync(join(home, source, from), join(home, 'aside'));
      renameSync(join(home, 'aside'), join(home, source, to));
    },
  };
}

test.each([
  ['the site', {}],
  ['the photos', { source: 'card/photos', target: 'site' }],
  ['both, in place', { source: 'card/photos', target: 'card/photos' }],
])('a change of case takes one run, with %s on the card', async (_, places) => {
  const site = await siteOnCard(['a.JPG', 'Trip/b.jpg', 'Trip/Day/c.jpg'], places);
  const renamed = await siteOnCard(['a.jpg', 'trip/b.jpg', 'trip/day/c.jpg'], places);
  await Promise.all([site.build(), renamed.build()]);
  site.rename('a.JPG', 'a.jpg');
  site.rename('Trip/Day', 'Trip/day');
  site.rename('Trip', 'trip');
  expect((await site.build()).failures).toEqual([]);
  expect(digest(site.files())).toEqual(digest(renamed.files()));
  expect(await site.build()).toMatchObject({ written: 0, removed: 0 });
});

test('of two names that collide, the one in the site stays and the other is reported', async () => {
  const site = await siteOnCard(['a.jpg', 'trip/b.jpg']);
  await site.build();
  const before = digest(site.files());
  await site.add('A.jpg');
  await site.add('Trip/c.jpg');
  expect((await site.build()).failures).toMatchObject([
    { path: 'A.jpg', message: expect.stringContaining('cannot tell its name from "a.jpg"') },
    { path: 'Trip', message: expect.stringContaining('cannot tell its name from "trip"') },
  ]);
  expect(digest(site.files())).toEqual(before);
});

test('names that differ in case are both published on another disk', async () => {
  const site = await siteOnCard(['a.jpg', 'A.jpg'], { target: 'site' });
  expect(await site.build()).toMatchObject({ files: 2, failures: [] });
});

test("the user's own files are neither replaced nor renamed", async () => {
  const site = await siteOnCard(['a.jpg', 'docs/b.jpg']);
  const own = { 'A.JPG.html': 'mine', 'Docs/notes.txt': 'mine' };
  writeTree(site.target, own);
  const { failures } = await site.build();
  expect(failures.map(({ path }) => path)).toEqual(['a.jpg.html', 'docs/b.jpg']);
  expect(digest(site.files())).toMatchObject(digest(own));
});

test('a name that the disk refuses fails alone', async () => {
  const site = await siteOnCard(['a.jpg', 'why?.jpg', 'Where next?/Day/b.jpg']);
  expect((await site.build()).failures).toMatchObject([
    {
      path: 'Where next?',
      message: expect.stringContaining('rename it without ?'),
    },
    { path: 'why?.jpg.html', message: expect.stringContaining('refuses the name "why?.jpg.html"') },
  ]);
  expect(Object.keys(site.files())).toEqual(expect.arrayContaining(['index.html', 'a.jpg.html']));
});
