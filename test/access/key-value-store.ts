// CloudFront's KeyValueStore on loopback, as its API reference describes it.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';

export const STORE_ARN = 'arn:aws:cloudfront::123456789012:key-value-store/abc';

/** `refuse` may answer a request with an error, as `[status, name, message]`. */
export async function startKeyValueStore() {
  const store = { values: new Map(), requests: [], refuse: undefined };
  let version = 0;

  function answer(request, body) {
    const { pathname, searchParams } = new URL(request.url, 'http://store');
    const [, , arn, keys, key] = pathname.split('/').map(decodeURIComponent);
    if (arn !== STORE_ARN) return [404, 'ResourceNotFoundException', 'No such store'];
    if (!keys) return { KvsARN: arn };
    if (request.method === 'GET') {
      const start = Number(searchParams.get('NextToken'));
      const end = start + Number(searchParams.get('MaxResults') ?? 10);
      const Items = [...store.values].slice(start, end).map(([Key, Value]) => ({ Key, Value }));
      return { Items, NextToken: end < store.values.size ? String(end) : undefined };
    }
    if (request.headers['if-match'] !== `v${version}`)
      return [400, 'ValidationException', 'Pre-Condition failed during update of Key-Value-Store'];
    if (request.method === 'PUT') store.values.set(key, JSON.parse(body).Value);
    else store.values.delete(key);
    version++;
    return { ItemCount: store.values.size };
  }

  const server = createServer(async (request, response) => {
    const body = await text(request);
    store.requests.push({ method: request.method, url: request.url, ...request.headers, body });
    const result = store.refuse?.(request) ?? answer(request, body);
    const [status, name, message] = Array.isArray(result) ? result : [200];
    response.writeHead(status, name ? { 'x-amzn-errortype': name } : { etag: `v${version}` });
    response.end(JSON.stringify(name ? { Message: message } : result));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  vi.stubEnv('AWS_ENDPOINT_URL', `http://127.0.0.1:${server.address().port}`);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    server.close().closeAllConnections();
  });
  return store;
}
