import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { lookup } from 'mrmime';
import { contentSecurityPolicy } from '../../infra/security-policy.ts';

const COMPRESSED = /\.(html|css|js|json|xml|svg)$/;

const asBytes = (body) => (Buffer.isBuffer(body) ? body : Buffer.from(body));

/** Serves `read(path)` on loopback as the stack would: with its policy, gzip, ranges and 404 page. */
export async function serveSite(read, { tileOrigins = [], prefix = '/' } = {}) {
  const requests = [];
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

    const [, from] = /^bytes=(\d+)-$/.exec(request.headers.range ?? '') ?? [];
    if (found && from) {
      response.statusCode = 206;
      response.setHeader('Content-Range', `bytes ${from}-${body.length - 1}/${body.length}`);
      body = body.subarray(Number(from));
    } else if (COMPRESSED.test(served)) {
      response.setHeader('Content-Encoding', 'gzip');
      body = gzipSync(body);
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
