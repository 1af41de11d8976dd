import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { front, takeout } from '../items/folder.ts';
import { writeTree } from '../support/scratch.ts';
import { digest, gallery, photo } from '../support/sites.ts';

const OPTIONS = { big: true, location: true, url: 'https://photos.example/', sizes: [32] };
const hush = (number, more) =>
  photo(number, { caption: 'hush', keywords: ['hush'], gps: { lat: 59.9, lon: 10.7 }, ...more });

test('a file that is left out leaves the site as it would be without the file', async () => {
  // The earliest picture is the cover, and index.md names another.
  const kept = {
    'Trip/index.md': front('cover: skipped.jpg'),
    'Trip/kept.jpg': await photo(9),
  };
  const edits = {
    'Trip/cropped-edited.jpg': await photo(7),
    'Trip/IMG_E0001.JPG': await photo(8),
  };
  const hidden = {
    'Trip/trashed.jpg': await hush(1),
    'Trip/skipped.jpg': await hush(2),
    'Trip/cropped.jpg': await hush(3),
    'Trip/IMG_0001.JPG': await hush(4),
    'Trip/rejected.jpg': await hush(5),
    'Only/archived.jpg': await hush(6),
  };
  const hiding = {
    ...edits,
    'Trip/trashed.jpg.json': takeout({ trashed: true }),
    'Trip/skipped.md': front('skip: true'),
    'Trip/rejected.jpg': await hush(5, { rating: -1 }),
    'Only/archived.jpg.json': takeout({ archived: true }),
  };
  const without = gallery({ ...kept, ...edits });
  await without.build(OPTIONS);

  const site = gallery({ ...kept, ...hidden });
  await site.build(OPTIONS);
  expect(site.pages()).toEqual(
    expect.arrayContaining(Object.keys(hidden).map((key) => `${key}.html`)),
  );

  writeTree(site.source, hiding);
  const report = await site.build(OPTIONS);
  expect(report.failures).toEqual([]);
  expect(report.leftOut.map(({ path }) => path).sort()).toEqual(Object.keys(hidden).sort());
  expect(digest(site.files())).toEqual(digest(without.files()));
  expect(await site.build(OPTIONS)).toMatchObject({ decoded: 0, written: 0, removed: 0 });

  rmSync(join(site.source, 'Trip/skipped.md'));
  const lenient = { ...OPTIONS, min_rating: -1, show_originals: true };
  await site.build(lenient);
  expect(
    site
      .pages()
      .filter((page) => page.slice(0, -'.html'.length) in hidden)
      .sort(),
  ).toEqual([
    'Trip/IMG_0001.JPG.html',
    'Trip/cropped.jpg.html',
    'Trip/rejected.jpg.html',
    'Trip/skipped.jpg.html',
  ]);
  await site.expectClean(lenient);
});
