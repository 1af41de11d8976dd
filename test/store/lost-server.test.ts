import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openStore } from '../../lambda/store/location.ts';
import { UnreachableError } from '../../lambda/store/store.ts';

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
