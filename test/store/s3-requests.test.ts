import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { S3Store } from '../../lambda/store/s3.ts';
import { startAws } from '../support/aws.ts';
import { scratch } from '../support/scratch.ts';

let aws;
beforeAll(async () => {
  aws = await startAws();
  for (const [name, value] of Object.entries(aws.env)) vi.stubEnv(name, value);
});
afterAll(async () => {
  vi.unstubAllEnvs();
  await aws.close();
});

function together(locations, exclude) {
  const stores = locations.map((location) => new S3Store(`s3://${location}`, { exclude }));
  aws.requests.length = 0;
  return stores[0].walkTogether(stores);
}

test('one listing gives each of several folders its own files', async () => {
  await aws.putAll('templates', { 'a/1': 'x', 'a/b/2': 'x', 'a2/3': 'x', 'c/4': 'x' }, 'all/');
  const found = await together(['templates/all/a', 'templates/all/a/b', 'templates/all/c']);
  expect(found.map((files) => files.map(({ key }) => key))).toEqual([['1', 'b/2'], ['2'], ['4']]);
  expect(aws.requests).toHaveLength(1);
});

test.each([
  ['in two buckets', ['templates/a', 'photos/a'], []],
  ['beside the photos', ['photos/a', 'photos/b'], ['s3://photos/library']],
])('folders %s are not listed together', async (_name, locations, exclude) => {
  expect(await together(locations, exclude)).toBeUndefined();
  expect(aws.requests).toEqual([]);
});

test.each([
  ['refused', () => (aws.refuse = ({ url }) => url.includes('refused') && 403)],
  [
    'long',
    () =>
      aws.preload(
        'site',
        Array.from({ length: 1001 }, (_, n) => [`long/a/${n}`, 'x']),
      ),
  ],
])('a %s listing of the folder above is tried only once', async (top, prepare) => {
  await prepare();
  for (const requests of [1, 0]) {
    expect(await together([`site/${top}/a`, `site/${top}/b`])).toBeUndefined();
    expect(aws.requests).toHaveLength(requests);
  }
});

test('a write gives the version that a download finds, unless that is too large', async () => {
  const store = new S3Store('s3://state');
  const version = await store.write('a', Buffer.from('four'), { contentType: 'text/plain' });
  const temporaryFile = async () => join(scratch(), 'copy');
  expect(await store.fetch('a', temporaryFile, 4)).toMatchObject({ entry: { version } });
  expect(await store.fetch('a', temporaryFile, 3)).toBeUndefined();
});
