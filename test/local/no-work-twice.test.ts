import { cpSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { film } from '../support/films.ts';
import { jpeg } from '../support/pictures.ts';
import { gallery, photo } from '../support/sites.ts';

const PAGES = {
  'ASB__Item__Dir.index.html': '{{#item.children}}{{page}} {{/item.children}}',
  'ASB__Item__File.html':
    '{{item.taken}} {{item.thumb.path}} {{item.big.path}} {{item.video.path}}',
};

const clip = (tags) => readFileSync(film('clip.mp4', { tags }));

test('renaming, moving and copying decode nothing', async () => {
  const site = gallery(
    {
      'asb.yaml': 'big: true',
      'Trip/a.jpg': await photo(1),
      'Trip/b.jpg': await photo(2),
      'Trip/Day/IMG_20200102_030405.jpg': await jpeg(),
      'Trip/Day/live.jpg': await photo(0),
      'Trip/Day/live.mp4': clip({ creation_time: '2024-05-01T00:00:01Z' }),
      'Trip/Day/rejected.jpg': await photo(3, { rating: -1 }),
    },
    PAGES,
  );
  await site.build();
  const at = (name) => join(site.source, name);
  const move = (from, to) => renameSync(at(from), at(to));
  const changes = {
    'a file': () => move('Trip/a.jpg', 'Trip/z.jpg'),
    'two files swapped': () => {
      for (const [from, to] of ['zt', 'bz', 'tb']) move(`Trip/${from}.jpg`, `Trip/${to}.jpg`);
    },
    'a name that held the date': () => move('Trip/Day/IMG_20200102_030405.jpg', 'Trip/Day/c.jpg'),
    'a file to another album': () => move('Trip/z.jpg', 'Trip/Day/z.jpg'),
    'an album, to a name that is reached later': () => move('Trip', 'Voyage'),
    'a copy of an album': () => cpSync(at('Voyage/Day'), at('Copy'), { recursive: true }),
  };
  for (const [name, change] of Object.entries(changes)) {
    change();
    expect(await site.build(), name).toMatchObject({ decoded: 0, failures: [] });
  }
  expect(site.text('Copy/live.jpg.html')).toMatch(/\.mp4/);
  await site.expectClean();
  expect(readdirSync(`${site.target}.state`).sort()).toEqual(['albums', 'facts', 'recipe.json']);
});

test('in place, a renamed album takes its renditions along', async () => {
  const site = gallery({ 'Trip/a.jpg': await photo() }, PAGES);
  const inPlace = { inPlace: true, target: undefined };
  await site.build(inPlace);
  renameSync(join(site.source, 'Trip'), join(site.source, 'Voyage'));
  expect(await site.build(inPlace)).toMatchObject({ files: 1, decoded: 0, failures: [] });
});

test("a new recipe makes a film's posters again, and never its MP4", async () => {
  const site = gallery({ 'a.mp4': clip() }, PAGES);
  const outputs = () =>
    Object.keys(site.files())
      .filter((key) => key.startsWith('_asb/'))
      .map((key) => `${key} ${statSync(join(site.target, key)).ctimeMs}`);
  const isVideo = (output) => output.includes('.mp4 ');
  let options = {};
  await site.build();
  for (const change of [{ sizes: [32] }, { format: 'jpeg' }, { quality: 40 }]) {
    const before = outputs();
    options = { ...options, ...change };
    await site.build(options);
    expect(outputs().filter((output) => before.includes(output))).toEqual(before.filter(isVideo));
    expect(outputs().map(isVideo).sort()).toEqual([false, true]);
  }
  await site.expectClean(options);
});
