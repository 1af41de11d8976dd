import { expect, test, vi } from 'vitest';
import { deployment, tally } from '../handler/deployment.ts';
import { preloadLibrary } from '../handler/library.ts';
import { readBucket } from '../support/aws.ts';
import { scratch, writeTree } from '../support/scratch.ts';
import { gallery, photo } from '../support/sites.ts';

/** The requests that the first upload to a function causes, and those of a later one. */
async function costOfUploads(albumCount) {
  const aws = await deployment();
  const albums = Array.from({ length: albumCount }, (_, number) => `album${number}/`);
  expect(await preloadLibrary(aws, albums, scratch())).toMatchObject({
    files: albumCount * 100,
    failures: [],
  });
  const queues = await aws.useQueues();
  // Modules loaded afresh have no templates at hand, like a new Lambda process.
  vi.resetModules();
  const { handler } = await import('../../lambda/handler.ts');
  const costs = [];
  // Both are in the feed whatever the library's size, so it is rewritten too.
  for (const album of ['album0/', 'album1/']) {
    const more = {
      width: 2400,
      height: 1600,
      keywords: [album],
      gps: { lat: -30, lon: costs.length * 50 },
    };
    await aws.put('photos', `${album}50a.jpg`, await photo(720, more));
    aws.requests.length = 0;
    await queues.drain(handler);
    costs.push(tally(aws.requests));
    expect(await readBucket(`s3://site/${album.slice(0, -1)}`)).toHaveProperty(['50a.jpg.html']);
  }
  return costs;
}

test('one upload rewrites one page of a root that has several', async () => {
  const picture = await photo();
  const site = gallery({ 'A/a.jpg': picture, 'B/a.jpg': picture, 'C/a.jpg': picture });
  await site.build({ page_size: 1 });
  const pages = ['index.html', 'index-2.html', 'index-3.html'];
  const before = pages.map(site.text);
  writeTree(site.source, { 'B/b.jpg': picture });
  await site.build({ page_size: 1 });
  expect(pages.filter((page, index) => site.text(page) !== before[index])).toEqual([
    'index-2.html',
  ]);
});

test('one upload costs at most 28 requests, however large the library', async () => {
  const [cold, warm] = await costOfUploads(100);
  console.log('one upload to 10,000 photos', { cold, warm });
  expect(warm.requests).toBeLessThanOrEqual(28);
  // A new process has yet to read asb.yaml.
  expect(cold.requests).toBeLessThanOrEqual(28 + 1);
  expect((await costOfUploads(10))[1]).toEqual(warm);
});
