import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openStore } from '../../lambda/store/location.ts';
import { DeniedError, UnreachableError } from '../../lambda/store/store.ts';

async function bucketServedBy(answer) {
  const server = createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `127.0.0.1:${server.address().port}`;
  const stop = () => server.close().closeAllConnections();
  onTestFinished(() => {
    stop();
    vi.unstubAllEnvs();
    vi.useRealTimers();
  });
  vi.stubEnv('AWS_ENDPOINT_URL', `http://${address}`);
  vi.stubEnv('AWS_REGION', 'us-east-1');
  vi.stubEnv('AWS_ACCESS_KEY_ID', 'test');
  vi.stubEnv('AWS_SECRET_ACCESS_KEY', 'test');
  vi.stubEnv('AWS_EC2_METADATA_DISABLED', 'true');
  return { store: await openStore('s3://site'), address, stop };
}

test('a server lost in the middle of a download is named', async () => {
  const { store, address, stop } = await bucketServedBy((_request, response) => {
    response.writeHead(200, { 'Content-Length': 10 }).write('half', () => setImmediate(stop));
  });
  const error = await store.read('a').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UnreachableError);
  expect(error.message).toBe(
    `the server ${address} cannot be reached (ECONNREFUSED): run again when it is back`,
  );
});

test('a connection that breaks once, before or in the body, is no lost server', async () => {
  const answers = [
    (response) => response.destroy(),
    (response) =>
      response.writeHead(200, { 'Content-Length': 10 }).write('half', () => response.destroy()),
    (response) => response.end('whole'),
  ];
  const { store } = await bucketServedBy((_request, response) => answers.shift()(response));
  expect(String((await store.read('a')).bytes)).toBe('whole');
});

test('a silent server gets two timeouts, not one for each attempt', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  let requests = 0;
  const { store } = await bucketServedBy((_request, response) => {
    requests++;
    vi.advanceTimersByTime(30_000);
    response.destroy();
  });
  await expect(store.list('')).rejects.toThrow(UnreachableError);
  expect(requests).toBe(2);
});

test.each([
  [403, 'InvalidObjectState', '', 'archived'],
  [403, 'AccessDenied', 'not authorized to perform: kms:Decrypt', 'allow kms:Decrypt'],
  [400, 'KMS.DisabledException', '', 'enable the key'],
  [403, 'AccessDenied', 'Access Denied', "bucket's policy"],
  [400, 'ExpiredToken', '', undefined],
  [403, 'InvalidAccessKeyId', '', undefined],
  [400, 'KMS.KMSInternalException', '', undefined],
])('%i %s %j is lasting only if it has a remedy: %s', async (status, code, message, remedy) => {
  const { store } = await bucketServedBy((_request, response) =>
    response
      .writeHead(status)
      .end(`<Error><Code>${code}</Code><Message>${message}</Message></Error>`),
  );
  const error = await store.read('a.jpg').catch((thrown) => thrown);
  expect(error instanceof DeniedError).toBe(remedy !== undefined);
  expect(error.message).toMatch(new RegExp(`s3://site/a.jpg: .*${remedy ?? code}`));
});

test('an object that may not be read can still be found', async () => {
  const { store } = await bucketServedBy(({ method }, response) => {
    if (method === 'HEAD') response.writeHead(403).end();
    else
      response.end(
        '<ListBucketResult><Contents><Key>a.jpg</Key><Size>3</Size></Contents></ListBucketResult>',
      );
  });
  expect(await store.stat('a.jpg')).toMatchObject({ key: 'a.jpg', size: 3 });
  await expect(store.stat('a')).rejects.toThrow('cannot read s3://site/a');
});
