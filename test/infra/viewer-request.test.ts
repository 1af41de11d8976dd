import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { viewerCode } from '../../infra/links.ts';

function edge(password) {
  const globals = { require: createRequire(import.meta.url), Buffer };
  const handler = runInNewContext(`${viewerCode('Asb', { password })}; handler`, globals);
  return (uri, headers = {}, querystring = {}) => {
    const fields = Object.entries(headers).map(([name, value]) => [name, { value }]);
    return handler({ request: { uri, querystring, headers: Object.fromEntries(fields) } });
  };
}

const CLIENTS = {
  curl: { accept: '*/*' },
  'an old browser': { accept: 'text/html,*/*' },
  'the address bar': { 'sec-fetch-dest': 'document', 'sec-fetch-site': 'none' },
  'a link in a message': { 'sec-fetch-dest': 'document', 'sec-fetch-site': 'cross-site' },
  'a link in a page': { 'sec-fetch-dest': 'document', 'sec-fetch-site': 'same-origin' },
  'a script tag': { 'sec-fetch-dest': 'script', 'sec-fetch-site': 'same-origin' },
  'a fetch': { 'sec-fetch-dest': 'empty', 'sec-fetch-site': 'same-origin' },
};
const VISITORS = ['curl', 'an old browser', 'the address bar', 'a link in a message'];

describe('addresses', () => {
  const request = edge(undefined);

  test.each([
    ['/', '/index.html'],
    ['/Trip/', '/Trip/index.html'],
    ['/2024.05/', '/2024.05/index.html'],
    ['/Node.js/', '/Node.js/index.html'],
    ['/old.html/', '/old.html/index.html'],
    ['/Trip/a.jpg.html', '/Trip/a.jpg.html'],
    ['/feed.xml', '/feed.xml'],
    ['/Trip/route.GPX', '/Trip/route.GPX'],
    ['/Trip/_asb/a.1f2e.CR3', '/Trip/_asb/a.1f2e.CR3'],
    ['/C++/a+b.jpg.html', '/C%2B%2B/a%2Bb.jpg.html'],
    ['/C%2B%2B/100%25/', '/C%2B%2B/100%25/index.html'],
  ])('%s is the key %s for every client', (uri, key) => {
    for (const headers of Object.values(CLIENTS)) expect(request(uri, headers).uri).toBe(key);
  });

  test.each(['/Trip', '/Trip/Day%201', '/2024.05', '/St.%20Ives', '/St.Ives', '/v1.0', '/etc.'])(
    '%s gains its slash',
    (uri) => {
      for (const client of VISITORS) {
        const response = request(uri, CLIENTS[client]);
        expect(response).toMatchObject({ statusCode: 302 });
        expect(response.headers.location.value).toBe(`${uri}/`);
      }
    },
  );

  test.each([
    ['/Node.js', 'the address bar', 'folder'],
    ['/Node.js', 'a link in a message', 'folder'],
    ['/Node.js', 'an old browser', 'folder'],
    ['/Trip', 'a link in a page', 'folder'],
    ['/2024.05', 'a link in a page', 'folder'],
    ['/gallery.js', 'a script tag', 'file'],
    ['/gallery.js', 'curl', 'file'],
    ['/search.idx', 'a fetch', 'file'],
    ['/LICENSE', 'a fetch', 'file'],
    ['/Trip/route.fit', 'a link in a page', 'file'],
  ])('%s from %s is a %s', (uri, client, kind) => {
    const response = request(uri, CLIENTS[client]);
    expect(response.uri ?? response.headers.location.value).toBe(kind === 'file' ? uri : `${uri}/`);
  });

  test.each(['/.', '/Trip/..', '/Trip/%2e%2E', '/%2F'])('%s never reaches the bucket', (uri) => {
    for (const headers of Object.values(CLIENTS)) expect(request(uri, headers).uri).toBeUndefined();
  });

  test('the redirect keeps the query', () => {
    const query = { q: { value: 'a%20b' }, k: { multiValue: [{ value: '1' }, { value: '2' }] } };
    expect(request('/Trip', {}, query).headers.location.value).toBe('/Trip/?q=a%20b&k=1&k=2');
  });

  test('no redirect leaves the site', () => {
    const piece = fc.constantFrom('/', '\\', '\t', '\n', '%2F', '..', '@', ':', 'other.test');
    const staysHere = fc.property(fc.array(piece), (pieces) => {
      const { value } = request(`/${pieces.join('')}x`).headers.location;
      expect(new URL(value, 'https://site.test/').origin).toBe('https://site.test');
    });
    fc.assert(staysHere, { seed: 1, numRuns: 500 });
  });
});

describe('the password', () => {
  const password = "Größe: it's 東京";
  const request = edge(password);
  const basic = (login) => ({ authorization: `Basic ${Buffer.from(login).toString('base64')}` });

  test.each(['', 'grandma'])('opens the site with the user name "%s"', (user) => {
    expect(request('/Trip/', basic(`${user}:${password}`)).uri).toBe('/Trip/index.html');
  });

  test.each([
    ['nothing', {}],
    ['another password', basic('grandma:guess')],
    ['an empty password', basic('grandma:')],
    ['the password as the user name', basic(`${password}:`)],
    ['no colon', basic('grandma')],
    ['another scheme', { authorization: 'Bearer abc' }],
    ['bad base64', { authorization: 'Basic ???' }],
  ])('is asked for again after %s, on pages, folders and pictures', (_, headers) => {
    for (const uri of ['/', '/Trip', '/Trip/_asb/a.webp']) {
      const response = request(uri, headers);
      expect(response.statusCode).toBe(401);
      expect(response.headers['www-authenticate'].value).toMatch(/^Basic realm=/);
    }
  });

  test('may be configured with decomposed accents', () => {
    expect(edge('e\u0301te\u0301')('/', basic(':\u00e9t\u00e9')).uri).toBe('/index.html');
  });
});

test("the code fits CloudFront's runtime: ES5 syntax, under 10 KB", () => {
  const code = viewerCode('Asb', { password: 'secret' });
  expect(transformSync(code, { target: 'es5' }).code).toBe(transformSync(code).code);
  expect(Buffer.byteLength(code)).toBeLessThan(10_000);
});
