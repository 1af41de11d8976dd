import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { edgeCode, MAX_CODE_BYTES } from '../../lambda/access/edge/index.ts';
import { hashOfSecret, parseUploader } from '../../lambda/access/link.ts';
import { storedLink } from '../../lambda/access/link-store.ts';
import { loadEdgeCode } from '../../lambda/access/local-gate.ts';
import { albumKeyOf, linkOpens, privateFolderOf } from '../../lambda/access/private-folders.ts';
import { encodePath, siteFolder } from '../../lambda/pages/addresses.ts';
import {
  CAPS,
  CASES,
  cookieName,
  idOf,
  outcomeOf,
  requestFor,
  SITES,
  STORE,
} from './gate-cases.ts';

const read = async (hash) => STORE[hash];
const gates = Object.fromEntries(
  Object.entries(SITES).map(([name, code]) => [name, loadEdgeCode(code, read)]),
);
const ask = (site, ...request) => gates[site]({ request: requestFor(...request) });

test.each(CASES)('%s: %s with [%s] gives %s', async (site, address, holds, outcome) => {
  expect(outcomeOf(await ask(site, address, holds))).toBe(outcome);
});

test('a store that fails closes what is private, and nothing else', async () => {
  const gate = loadEdgeCode(SITES.portfolio, () => Promise.reject(new Error('unavailable')));
  const outcome = async (address) =>
    outcomeOf(await gate({ request: requestFor(address, 'autumn') }));
  expect(await outcome('/Clients/Autumn/')).toBe(403);
  expect(await outcome('/_asb/link/autumn')).toBe(403);
  expect(await outcome('/Trip/')).toBe('/Trip/index.html');
});

test("a cookie under another link's name opens only its own folder", async () => {
  const request = requestFor('/Clients/Spring/');
  request.cookies[cookieName('spring')] = { value: 'autumn' };
  expect(outcomeOf(await gates.portfolio({ request }))).toBe(403);
});

test('a browser with many links costs one read of the store', async () => {
  const reads = [];
  const gate = loadEdgeCode(SITES.family, (hash) => reads.push(hash) && read(hash));
  for (const address of ['/Trip/', '/style.css'])
    await gate({ request: requestFor(address, 'trip autumn spring family us') });
  expect(reads).toHaveLength(2);
});

test('a refusal is the same for every address, and is not kept', async () => {
  const refusal = await ask('portfolio', '/Clients/Spring/');
  expect(refusal.body.data).toContain('This page is private');
  expect(refusal.headers['cache-control'].value).toBe('private, no-store');
  for (const address of ['/Clients/Nobody/', '/Clients/Spring/_asb/a.webp', '/_asb/link/ended'])
    expect(await ask('portfolio', address, 'autumn')).toEqual(refusal);
});

test('a link becomes a cookie that scripts cannot read, and that ends with the link', async () => {
  const { cookies, headers } = await ask('portfolio', '/_asb/link/autumn');
  expect(cookies).toEqual({
    [cookieName('autumn')]: {
      value: 'autumn',
      attributes: 'Path=/; HttpOnly; Secure; SameSite=Lax; Max-Age=34560000',
    },
  });
  expect(headers['cache-control'].value).toBe('private, no-store');

  const brief = storedLink({ folder: '', expires: Date.now() + 3_600_000 });
  const gate = loadEdgeCode(SITES.family, async () => brief);
  const response = await gate({ request: requestFor('/_asb/link/brief') });
  expect(Object.values(response.cookies)[0].attributes).toMatch(/Max-Age=3[56]\d\d$/);
});

test.each([
  ['/Clients/Autumn/index.html', 'public, max-age=30', 'private, max-age=30'],
  ['/Clients/Autumn/', undefined, 'private'],
  [
    '/Clients/Autumn/_asb/a.mp4',
    'public, max-age=31536000, s-maxage=3000, immutable',
    'private, max-age=31536000, immutable',
  ],
  ['/Trip/index.html', 'public, max-age=30', 'public, max-age=30'],
])('the response for %s, stored as "%s", is "%s"', async (address, value, wanted) => {
  const response = { statusCode: 200, headers: value ? { 'cache-control': { value } } : {} };
  const { headers } = await gates.portfolio({ request: requestFor(address), response });
  expect(headers['cache-control'].value).toBe(wanted);
});

describe('the upload service', () => {
  const address = `/_asb/api/sign?link=${idOf('party')}`;

  test('hears of the link from the gate alone, and never sees a secret', async () => {
    const forged = { 'x-asb-link': 'forged' };
    const request = await ask('family', address, 'party root', forged);
    expect(parseUploader(request.headers['x-asb-link'].value)).toEqual({
      id: idOf('party'),
      folder: 'Fête/',
      ...CAPS,
    });
    expect(request.cookies).toEqual({});
    expect((await ask('portfolio', '/a.html', '', forged)).headers['x-asb-link']).toBeUndefined();
  });

  test.each([
    [{ origin: 'https://site.test', 'sec-fetch-site': 'same-origin' }, '/_asb/api/sign'],
    [{ origin: 'https://other.test' }, 403],
    [{ origin: 'null' }, 403],
    [{ 'sec-fetch-site': 'same-site' }, 403],
    [{ 'sec-fetch-site': 'cross-site' }, 403],
  ])('with %j: %s', async (headers, outcome) => {
    expect(outcomeOf(await ask('family', address, 'party', headers))).toBe(outcome);
  });

  test('where it is off, an add link only shows its album', async () => {
    const code = edgeCode({ gate: { privateFolders: [''], uploads: false, https: true } });
    const gate = (...request) => loadEdgeCode(code, read)({ request: requestFor(...request) });
    expect(outcomeOf(await gate('/_asb/link/party'))).toBe('> /F%C3%AAte/');
    expect(outcomeOf(await gate(address, 'party'))).toBe(403);
  });
});

describe('over random folders and spellings', () => {
  const NAMES = [
    ['Family', 'family', 'FAMILY'],
    ['Family2'],
    ['Vi\u1ec7t', 'Vie\u0323\u0302t', 'VI\u1ec6T', 'Vi\u00ea\u0323t', 'vie\u0302\u0323t'],
    ['Viet'],
    ['ΟΔΟΣ', 'οδος'],
    ['\u212Bk', 'å\u212a', 'A\u030aK'],
    ['İz', 'i\u0307z'],
    ['한글', '한글'.normalize('NFD')],
    ['a+b'],
    ['a b'],
    ['a.b'],
    ['a-b'],
    ['50%'],
    ['%2e%2e'],
    ['[x]*$'],
    ['📷'],
    ['old.html', 'Old.HTML'],
    ['_asb'],
    ['back\\slash'],
  ];

  /** Few names in a case, so that its folders meet. */
  const cases = fc
    .uniqueArray(fc.constantFrom(...NAMES), { minLength: 1, maxLength: 2 })
    .chain((groups) => {
      const folder = (maxLength) =>
        fc
          .array(fc.constantFrom(...groups.flat()), { maxLength })
          .map((names) => names.map((name) => `${name}/`).join(''));
      return fc.record({
        privateFolders: fc.array(folder(2), { minLength: 1, maxLength: 3 }),
        linked: folder(2),
        album: folder(3),
        choices: fc.array(fc.nat(2), { minLength: 7, maxLength: 7 }),
      });
    });

  /** Each character as it is, or escaped in capitals or in small letters. */
  function spell(key, choices) {
    return [...key]
      .map((character, index) => {
        const escaped = Buffer.from(character).toString('hex').replace(/../g, '%$&');
        const plain = /[% ]/.test(character) ? escaped : character;
        return [plain, escaped, escaped.toUpperCase()][choices[index % choices.length]];
      })
      .join('');
  }

  test('the gate serves a key exactly where the rule allows, however it is spelt', async () => {
    const seen = { public: 0, opened: 0, refused: 0 };
    const agrees = fc.asyncProperty(cases, async ({ privateFolders, linked, album, choices }) => {
      const code = edgeCode({ gate: { privateFolders, uploads: false, https: true } });
      const store = { [hashOfSecret('held')]: storedLink({ folder: linked }) };
      const key = `${siteFolder(album)}a.jpg.html`;
      const request = requestFor(`/${spell(key, choices)}`);
      request.cookies[cookieName('held', linked)] = { value: 'held' };
      const result = await loadEdgeCode(code, async (hash) => store[hash])({ request });

      const isPublic = privateFolderOf(privateFolders, album) === undefined;
      const isOpened = linkOpens(privateFolders, linked, album);
      seen[isPublic ? 'public' : isOpened ? 'opened' : 'refused']++;
      expect(outcomeOf(result)).toBe(isPublic || isOpened ? `/${encodePath(key)}` : 403);
    });
    await fc.assert(agrees, { seed: 12, numRuns: 400 });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(30);
  });

  test('no mix of dots and slashes leads from one client to another', async () => {
    const pieces = '/ / . .. %2e %2F %5C \\ %25 ; + Spring Proofs Clients Autumn'.split(' ');
    const stays = fc.asyncProperty(fc.array(fc.constantFrom(...pieces)), async (middle) => {
      const { uri } = await ask('portfolio', `/Clients/Autumn${middle.join('')}/a.html`, 'autumn');
      if (uri === undefined) return;
      // Whether the origin resolves the address or takes it literally.
      expect(new URL(uri, 'https://site.test').pathname).toBe(uri);
      expect(decodeURIComponent(uri)).toMatch(/^\/Clients\/Autumn\/(?!Proofs\/|\/)/);
    });
    await fc.assert(stays, { seed: 12, numRuns: 1000 });
  });
});

test.each([
  ['/', ''],
  ['.', ''],
  ['Clients', 'Clients/'],
  ['/Clients//Autumn/', 'Clients/Autumn/'],
  ['./2024', '2024/'],
])('the folder %s is the album "%s"', (folder, album) => {
  expect(albumKeyOf(folder)).toBe(album);
});

test.each(['', '../a', 'a/../b', 'Clients/*', 's3://photos/a'])('"%s" is no folder', (folder) => {
  expect(() => albumKeyOf(folder)).toThrow(/is not a folder of the site/);
});

test("with every feature and 30 private folders, the code fits CloudFront's runtime", () => {
  const privateFolders = Array.from({ length: 30 }, (_, index) => `Our album ${index}/`);
  const code = edgeCode({
    password: { text: 'a', site: 'Asb' },
    gate: { privateFolders, uploads: true, https: true },
  });
  expect(Buffer.byteLength(code)).toBeLessThan(MAX_CODE_BYTES);
  expect(code).toMatch(/^[\n -~]+$/);
  // Beyond ES5 it has one import, and async functions at the top level.
  const plain = code.replace(/^import .*|^async /gm, '').replaceAll('await ', '');
  expect(transformSync(plain, { target: 'es5' }).code).toBe(transformSync(plain).code);
});
