import { randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { CreateBucketCommand, ListMultipartUploadsCommand } from '@aws-sdk/client-s3';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { s3Client } from '../../lambda/store/s3.ts';
import { readBucket } from '../support/aws.ts';
import { startCeph } from '../support/ceph.ts';
import { scratch, writeTree } from '../support/scratch.ts';
import { asb, digest, startAsb } from '../support/sites.ts';

// Not the usual port, since ceph.test.ts may be running.
const PORT = 17490;

beforeAll(() => {
  vi.stubEnv('AWS_ENDPOINT_URL', `http://127.0.0.1:${PORT}`);
  return startCeph(`http://127.0.0.1:${PORT}`);
});

/** A way to Ceph that notes the parts that have arrived, and lets none above `last` through. */
async function lineToCeph(last = Number.POSITIVE_INFINITY) {
  const parts = [];
  const server = createServer((incoming, answer) => {
    const { url: path, method, headers } = incoming;
    const part = Number(/partNumber=(\d+)/.exec(path)?.[1]);
    if (part > last) return;
    const onward = request({ host: '127.0.0.1', port: PORT, path, method, headers }, (response) => {
      if (part) parts.push(part);
      response.pipe(answer.writeHead(response.statusCode, response.headers));
    });
    incoming.pipe(onward);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { parts, env: { AWS_ENDPOINT_URL: `http://127.0.0.1:${server.address().port}` } };
}

test.each([
  ['goes on where it was', (film) => film, [3, 4]],
  ['starts again if the file has changed', (film) => film.fill(0, 0, 9), [1, 2, 3, 4]],
])('an upload that was killed %s', async (_, change, partsLeft) => {
  const Bucket = randomUUID();
  await s3Client().send(new CreateBucketCommand({ Bucket }));
  const name = 'Trip/a + é%20 film.mp4';
  const files = {
    [name]: randomBytes(25 * 1024 * 1024),
    'Trip/index.md': 'Words',
    'Trip/b.jpg': '',
  };
  const cwd = scratch(files);
  const words = ['upload', 'Trip', '--to', `s3://${Bucket}/my photos`, '--json'];

  const broken = await lineToCeph(2);
  const child = startAsb(words, { cwd, env: broken.env });
  onTestFinished(() => void child.kill());
  await vi.waitUntil(() => broken.parts.length === 2, 120_000);
  child.kill('SIGKILL');
  await once(child, 'exit');

  files[name] = change(files[name]);
  writeTree(cwd, files);
  const { parts, env } = await lineToCeph();
  expect(await asb(words, { cwd, env })).toMatchObject({ status: 0 });
  expect(JSON.parse((await asb(words, { cwd, env })).stdout).sent).toEqual([]);
  expect(parts.sort()).toEqual(partsLeft);
  expect(digest(await readBucket(`s3://${Bucket}/my photos`))).toEqual(digest(files));
  expect(
    (await s3Client().send(new ListMultipartUploadsCommand({ Bucket }))).Uploads,
  ).toBeUndefined();
});
