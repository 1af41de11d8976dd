import { expect, test } from 'vitest';
import { build } from '../../lambda/index.ts';
import { siteFolder } from '../../lambda/pages/addresses.ts';
import { deployment } from '../handler/deployment.ts';
import { readBucket } from '../support/aws.ts';
import { scratch } from '../support/scratch.ts';
import { checkLinks, photo } from '../support/sites.ts';

const STEM = `${'é'.repeat(110)}/`.repeat(4);
/** An album's key of that many bytes. */
const albumOf = (bytes) => `${STEM}${'d'.repeat(bytes - Buffer.byteLength(STEM) - 1)}/`;

test.each([
  ['', 991],
  ['s3://site', 991],
  ['s3://site/www', 987],
])('in %j an album of %i bytes keeps its address, and a longer one moves up', (target, bytes) => {
  expect(siteFolder(albumOf(bytes), target)).toBe(albumOf(bytes));
  expect(siteFolder(albumOf(bytes + 1), target).replace(STEM, '')).toMatch(/^d{40}~[0-9a-f]{8}\/$/);
});

test('every photo is published within 1,024 bytes, counting the prefix', async () => {
  const aws = await deployment();
  const keyOf = (album, bytes) => `${albumOf(album)}${'n'.repeat(bytes - album - 4)}.jpg`;
  const justFits = keyOf(900, 1015);
  const keys = [
    justFits,
    keyOf(900, 1016),
    keyOf(900, 1022),
    keyOf(987, 1022),
    keyOf(988, 1024),
    keyOf(1017, 1022),
  ];
  for (const [at, key] of keys.entries()) await aws.put('photos', key, await photo(at));
  aws.refuse = ({ url }) => {
    const key = decodeURIComponent(url.split('?')[0]).replace(/^\/\w+\//, '');
    return Buffer.byteLength(key) > 1024 && 400;
  };

  const options = {
    source: 's3://photos',
    target: 's3://site/www',
    state: scratch(),
    sizes: [16],
    big: true,
  };
  expect(await build(options)).toMatchObject({ files: keys.length, failures: [] });
  const files = await readBucket('s3://site/www');
  expect(Object.keys(files)).toContain(`${justFits}.html`);
  expect(checkLinks(files).broken).toEqual([]);
  expect(await build(options)).toMatchObject({ decoded: 0, written: 0, removed: 0 });
});
