import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { lookup } from 'mrmime';
import { contentSecurityPolicy } from '../../infra/security-policy.ts';

const COMPRESSED = /\.(html|css|js|json|xml|svg)$/;

const asBytes = (body) => (Buffer.isBuffer(body) ? body : Buffer.from(body));

/**
 * Serves `read(path)` on loopback as the stack would: with its policy, gzip, ranges and 404 page.
 * Other hosts have `ranges` that are `'ignored'`, or that are taken `'of gzip'`.
 */
export async function serveSite(read, { tileOrigins = [], prefix = '/', ranges = 'kept' } = {}) {
  const requests = [];
  // A CDN keeps what it has compressed, so compressing is no part of a visitor's wait.
  const compressed = new Map();
  const gzip = (path, body) => {
    if (!compressed.get(path)?.body.equals(body))
      compressed.set(path, { body, as: gzipSync(body) });
    return compressed.get(path).as;
  };
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://site');
    const path = decodeURIComponent(pathname)
      .slice(prefix.length)
      .replace(/(^|\/)$/, '$1index.html');
    const found = pathname.startsWith(prefix) ? read(path) : undefined;
    const served = found ? path : '404.html';
    let body = asBytes(found ?? read(served) ?? '');
    response.statusCode = found ? 200 : 404;
    response.setHeader('Content-Security-Policy', contentSecurityPolicy(tileOrigins));
    response.setHeader('Content-Type', lookup(served) ?? 'application/octet-stream');

    const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '') ?? [];
    const isRange = found && from && ranges !== 'ignored';
    if (COMPRESSED.test(served) && (!isRange || ranges === 'of gzip')) {
      response.setHeader('Content-Encoding', 'gzip');
      body = gzip(served, body);
    }
    if (isRange) {
      const last = Math.min(Number(to || Infinity), body.length - 1);
      const span = Number(from) <= last ? `${from}-${last}` : '*';
      response.statusCode = span === '*' ? 416 : 206;
      response.setHeader('Content-Range', `bytes ${span}/${body.length}`);
      body = body.subarray(Number(from), last + 1);
    }
    response.setHeader('Content-Length', body.length);
    requests.push({ path, bytes: body.length });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    url: origin + prefix,
    requests,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
