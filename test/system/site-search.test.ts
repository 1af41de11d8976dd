// Search in a library large enough for terms.json to have rows.
import { execFileSync } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { partsOf } from '../../browser/library/indexes.ts';
import { Query } from '../../browser/library/query.ts';
import { ENGINES } from '../library/engines.ts';
import { word } from '../library/generate.ts';
import { libraryToSearch, siteToSearch } from '../library/search-site.ts';
import { serveSite } from '../library/serve.ts';
import { resultsOf, until } from '../library/visitor.ts';
import { snapshotOf } from '../release/snapshot.ts';
import { launchChromium } from '../support/chromium.ts';
import { png } from '../support/pictures.ts';
import { scratch } from '../support/scratch.ts';

let pages, picture, rowBytes, zurich;

beforeAll(async () => {
  execFileSync(process.execPath, ['scripts/build-browser.mjs']);
  pages = await siteToSearch(libraryToSearch(140, 100));
  picture = await png();
  rowBytes = Number(/data-row-bytes="(\d+)"/.exec(pages.get('search.html'))[1]);
  zurich = inEveryPart({ text: 'zurich' });
  expect(zurich).toHaveLength(1);
});

async function serve({ replaced = {}, ...options } = {}) {
  const read = (path) => (path.endsWith('.webp') ? picture : (replaced[path] ?? pages.get(path)));
  const site = await serveSite(read, options);
  onTestFinished(() => site.close());
  const sent = (name) => site.requests.filter(({ path }) => path.includes(name));
  return { ...site, sizesOf: (name) => sent(name).map(({ bytes }) => bytes) };
}

/** The pages that match, found without any filter. */
function inEveryPart(wish) {
  const query = new Query(wish, 'en');
  return partsOf(JSON.parse(pages.get('catalog.json'))).flatMap(({ album, part }) =>
    JSON.parse(pages.get(decodeURIComponent(part.url)))
      .filter((entry) => query.matches({ album, entry }))
      .map(({ page }) => page),
  );
}

describe('in Chromium', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function search(site, wish) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.goto(`${site.url}search.html?${new URLSearchParams(wish)}`);
    await until(() => page.getByRole('status').textContent()).toMatch(/result|Nothing/);
    return page;
  }

  test.each([
    ['a rare word', { q: 'zurich' }, { rows: 1, parts: 1, results: 1 }],
    ['the start of a word', { q: 'zuri' }, { rows: 1, parts: 3, results: 1 }],
    ['several words', { q: 'dusk at zurich' }, { rows: 3, parts: 1, results: 1 }],
    ['Japanese', { q: 'タワー' }, { rows: 3, parts: 1, results: 1 }],
    ['a number', { q: 'img 4711' }, { rows: 2, parts: 4, results: 1 }],
    ['a day', { q: '2005-01-02' }, { rows: 3, parts: 3, results: 24 }],
    ['a camera and a year', { q: 'nikon 2006' }, { rows: 2, parts: 4, results: 100 }],
    ['a common word', { q: word(2) }, { rows: 1, parts: 12, results: 100 }],
    ['a keyword', { keyword: word(1) }, { rows: 1, parts: 12, results: 100 }],
    ['a month', { month: '2005-01' }, { rows: 0, parts: 1, results: 100 }],
    ['a word that is nowhere', { q: 'xylophone' }, { rows: 1, parts: 0, results: 0 }],
  ])('a search for %s fetches only its rows', async (_, wish, { rows, parts, results }) => {
    const site = await serve();
    const found = await resultsOf(await search(site, wish));
    expect(found).toHaveLength(results);
    expect(inEveryPart({ ...wish, text: wish.q })).toEqual(expect.arrayContaining(found));
    expect(site.sizesOf('terms.json')).toEqual(Array(rows).fill(rowBytes));
    expect(rowBytes).toBeLessThan(5000);
    expect(site.sizesOf('catalog.json')).toHaveLength(1);
    expect(site.sizesOf('items-').length).toBeLessThanOrEqual(parts);
  });

  test('words that share parts but no picture fetch no more than 48 parts unasked', async () => {
    const site = await serve();
    const text = [20, 21, 22, 23, 24].map(word).join(' ');
    expect(inEveryPart({ text })).toEqual([]);
    const page = await search(site, { q: text });
    expect(await page.getByRole('status').textContent()).toBe('0 results so far');
    expect(site.sizesOf('items-')).toHaveLength(48);
  });

  test('typing on in a word fetches no further row', async () => {
    const site = await serve();
    const page = await search(site, { q: 'zur' });
    await page.getByRole('searchbox').fill('zurichsee');
    await until(() => resultsOf(page)).toEqual([]);
    await page.getByRole('searchbox').fill('zurich');
    await until(() => resultsOf(page)).toEqual(zurich);
    expect(site.sizesOf('terms.json')).toEqual([rowBytes]);
  });

  test.each(['ignored', 'of gzip'])('a host whose ranges are %s gives the same', async (ranges) => {
    const site = await serve({ ranges });
    expect(await resultsOf(await search(site, { q: 'zurich dusk' }))).toEqual(zurich);
    expect(site.sizesOf('items-')).toHaveLength(1);
  });

  test.each(['vendor/search.js', 'search.html'])(
    'the release’s %s gives the same',
    async (name) => {
      const { base64 } = snapshotOf('445a635').sets.default.site.find((file) => file.name === name);
      const site = await serve({ replaced: { [name]: Buffer.from(base64, 'base64') } });
      expect(await resultsOf(await search(site, { q: 'zurich' }))).toEqual(zurich);
      expect(site.sizesOf('terms.json')).toHaveLength(1);
      expect(site.sizesOf('items-')).toHaveLength(1);
    },
  );
});

test.each(['firefox', 'webkit'])('%s fetches rows too, or does without', async (engine) => {
  const browser = await ENGINES[engine](scratch());
  onTestFinished(() => browser.close());
  const found = () =>
    browser.run(() => [...document.querySelectorAll('.tile')].map((a) => a.getAttribute('href')));
  for (const ranges of ['kept', 'ignored', 'of gzip']) {
    const site = await serve({ ranges });
    await browser.goto(`${site.url}search.html?q=zurich+dusk`);
    await until(found).toEqual(zurich);
    expect(site.sizesOf('catalog.json')).toHaveLength(1);
    if (ranges === 'kept') expect(site.sizesOf('terms.json')).toEqual([rowBytes, rowBytes]);
  }
});
