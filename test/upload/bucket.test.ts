import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { SIGNED_HEADERS } from '../../lambda/access/upload/signed-headers.ts';
import { startAws } from '../support/aws.ts';
import { film, uploadContract } from './contract.ts';
import { md5, overBucket } from './guest.ts';

let aws;
beforeAll(async () => {
  aws = await startAws();
  vi.stubEnv('AWS_ENDPOINT_URL', aws.endpoint);
});
afterAll(async () => {
  await aws.close();
  vi.unstubAllEnvs();
});

const start = (privateFolders) => overBucket(`s3://photos/${randomUUID()}`, privateFolders);

uploadContract(start);

test('each signature covers the size and the conditions, and no checksum of an empty body', async () => {
  const guest = start().guest();
  const [small, large] = [await guest.begin('a.jpg', 'one'), await guest.begin('a.mp4', film())];
  const requests = [
    await guest.sign(small, 'put'),
    await guest.sign(large, 'part', { number: 2, md5: md5('') }),
    await guest.sign(large, 'list'),
    await guest.sign(large, 'complete'),
  ];
  const queries = requests.map(({ url }) => new URL(url).searchParams);
  expect(queries.map((query) => query.get('X-Amz-SignedHeaders'))).toEqual([
    'content-length;content-md5;content-type;host;if-none-match;x-amz-meta-asb-link',
    'content-length;content-md5;host',
    'host',
    'host;if-none-match',
  ]);
  expect(queries.join()).not.toMatch(/checksum/i);
  expect(requests.map(({ headers }) => Object.keys(headers))).toEqual([
    SIGNED_HEADERS,
    ['content-md5'],
    [],
    ['if-none-match'],
  ]);
});

test('a repeat is known where the ETag is no MD5, as under a KMS key', async () => {
  const site = start();
  await site.guest().begin('a.jpg', 'one');
  await site.ownerAdds({ 'Party/a.jpg': 'eno' });
  const repeat = await site.guest().begin('b.jpg', 'one');
  expect([repeat.name, repeat.upload]).toEqual(['a.jpg', undefined]);
});
