import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { FilterFile } from '../../browser/library/filters.ts';
import { digestOf } from '../../lambda/pages/library/digest.ts';
import { filterName } from '../../lambda/pages/library/filter.ts';
import {
  parseRow,
  ROWS,
  rowFiltersOf,
  rowOf,
  rowTestFor,
} from '../../lambda/pages/library/filter-rows.ts';
import { termsOf } from '../../lambda/pages/library/terms.ts';
import { termsFileOf } from '../../lambda/pages/library/terms-file.ts';
import { word } from './generate.ts';
import { serveSite } from './serve.ts';

const partOf = (url, caption) => ({
  url,
  caption,
  digest: digestOf([{ name: '', caption, renditions: [] }]),
});
const VOCABULARY = Array.from({ length: 5000 }, (_, rank) => word(rank));
const PARTS = Array.from({ length: 130 }, (_, index) => {
  const words = VOCABULARY.slice(index * 35, index * 35 + 280).join(' ');
  const rare = index === 7 ? 'Zürich 東京タワー 𠮷野家 🌃 20240501 ox' : '';
  return partOf(`${index}/items-0.json`, `${words} ${rare}`);
});
const FILE = termsFileOf(PARTS);

afterEach(() => vi.restoreAllMocks());

async function host({ text = FILE.text, rowBytes = FILE.rowBytes, ...options } = {}) {
  const site = await serveSite((path) => (path === 'terms.json' && text) || undefined, options);
  onTestFinished(() => site.close());
  const file = new FilterFile(`${site.url}terms.json`, rowBytes);
  return { ...site, find: (typed, parts) => find(file, typed, parts) };
}

/** The albums whose part a search would fetch. */
async function find(file, typed, parts = PARTS) {
  const terms = termsOf(typed);
  const mayFind = await file.load(terms, Promise.resolve({ albums: [{ parts }] }));
  return parts
    .filter((part) => terms.every((term) => mayFind(part, term)))
    .map(({ url }) => url.split('/')[0]);
}

describe('a search in a large library', () => {
  test.each([
    ['zurich', 1],
    ['zur', 1],
    ['ox', 1],
    ['20240501', 1],
    ['🌃', 1],
    ['𠮷野', 2],
    ['タワー', 3],
    ['zurich 20240501', 2],
  ])('for %s fetches %i of the rows', async (typed, rows) => {
    const site = await host();
    const found = await site.find(typed);
    expect(found).toContain('7');
    expect(found.length).toBeLessThan(5);
    expect(site.requests.map(({ bytes }) => bytes)).toEqual(Array(rows).fill(FILE.rowBytes));
    expect(FILE.rowBytes).toBeLessThan(FILE.text.length / ROWS);
  });

  test('misses no word of a part, and fetches no row twice', async () => {
    const site = await host();
    for (const index of [0, 7, 129]) {
      expect(await site.find(PARTS[index].caption)).toEqual([`${index}`]);
    }
    expect(site.requests.length).toBeLessThanOrEqual(ROWS);
  });

  test('is sent to a part in vain less than once in a hundred', async () => {
    const site = await host();
    let inVain = 0;
    for (let number = 0; number < 100; number++) inVain += (await site.find(`${number}`)).length;
    expect(inVain).toBeLessThan(PARTS.length);
  });

  test.each([
    ['the host ignores ranges', { ranges: 'ignored' }, 2],
    ['the host sends ranges of the compressed file', { ranges: 'of gzip' }, 3],
    ['the page knows of no rows', { rowBytes: 0 }, 1],
    ['the page knows of shorter rows', { rowBytes: FILE.rowBytes - 1 }, 3],
    ['the page knows of rows twice as long', { rowBytes: FILE.rowBytes * 2 }, 3],
    ['the page knows of rows past the end', { rowBytes: FILE.text.length }, 3],
    ['the host minifies JSON', { text: JSON.stringify(JSON.parse(FILE.text)) }, 3],
    ['the file has lost its rows', { text: `{${FILE.text.slice(ROWS * FILE.rowBytes)}` }, 3],
    ['lines have come to end in CRLF', { text: FILE.text.replaceAll('\n', '\r\n') }, 3],
  ])('finds the same where %s', async (_, options, requests) => {
    const site = await host(options);
    expect(await site.find('zurich 20240501')).toEqual(['7']);
    expect(await site.find('東京タワー')).toEqual(['7']);
    expect(site.requests).toHaveLength(requests);
  });

  test('takes a row from the whole file before the rest has come', async () => {
    const rows = new TextEncoder().encode(FILE.text.slice(0, ROWS * FILE.rowBytes));
    const unending = new ReadableStream({
      start(stream) {
        for (let at = 0; at < rows.length; at += 999) stream.enqueue(rows.slice(at, at + 999));
      },
    });
    vi.spyOn(globalThis, 'fetch').mockResolvedValueOnce(new Response(unending));
    expect(await find(new FilterFile('terms.json', 0), PARTS[7].caption)).toEqual(['7']);
  });

  test('finds the same with a catalog that is older or newer than the filters', async () => {
    const site = await host();
    expect(await site.find('zurich', PARTS.slice(1))).toEqual(['7']);
    // As many parts as before, each in another place.
    const renamed = [partOf('new/items-0.json', 'Zürich'), ...PARTS.slice(0, -1)];
    expect(await site.find('zurich', renamed)).toEqual(['new', '7']);
  });

  test('looks in every part where the file is gone', async () => {
    expect(await (await host({ text: '' })).find('zurich')).toHaveLength(PARTS.length);
  });

  test('fails while the network does, and then works again', async () => {
    const site = await host();
    const offline = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('offline'));
    await expect(site.find('zurich')).rejects.toThrow('offline');
    offline.mockRestore();
    expect(await site.find('zurich')).toEqual(['7']);
    expect(site.requests.map(({ bytes }) => bytes)).toEqual([FILE.rowBytes]);
  });
});

test('parts that share their words in a row do not all take a stranger for one of them', () => {
  const inRow = Array.from({ length: 60_000 }, (_, n) => `${n}`).filter((key) => rowOf(key) === 0);
  const shared = inRow.splice(0, 7);
  const filters = Array.from(
    { length: 100 },
    (_, part) => rowFiltersOf(new Set([...shared, `a${part}`])).split(',')[0],
  );
  const yeses = (key) => filters.filter(rowTestFor(key)).length;
  expect(shared.map(yeses)).toEqual(Array(7).fill(100));
  expect(Math.max(...inRow.map(yeses))).toBeLessThan(25);
});

describe('terms.json', () => {
  const byName = (parts) =>
    Object.fromEntries(parts.map(({ url, digest }) => [filterName(url), digest.filter]));

  test('keeps each filter under its name, where older scripts look', () => {
    expect(JSON.parse(FILE.text)).toMatchObject(byName(PARTS));
  });

  test.each([
    ['of a small library', PARTS.slice(0, 50)],
    [
      'while a record of an earlier version is left',
      PARTS.with(3, { ...PARTS[3], digest: { filter: PARTS[3].digest.filter } }),
    ],
    [
      'while a record has another number of rows',
      PARTS.with(3, { ...PARTS[3], digest: { ...PARTS[3].digest, rowFilters: ',,,' } }),
    ],
  ])('has no rows %s', (_, parts) => {
    expect(termsFileOf(parts)).toEqual({ text: JSON.stringify(byName(parts)), rowBytes: 0 });
  });

  test('changes the length of its rows, and so the search page, in few of many uploads', () => {
    const grown = Array.from({ length: 30 }, (_, more) => [...PARTS, ...PARTS.slice(0, more)]);
    expect(new Set(grown.map((parts) => termsFileOf(parts).rowBytes)).size).toBeLessThan(3);
  });

  test('has no row that can be read when it is cut short', () => {
    const line = FILE.text.slice(0, FILE.rowBytes).trimEnd();
    expect(parseRow(line).filters).toHaveLength(PARTS.length);
    for (let end = 0; end < line.length; end++)
      expect(parseRow(line.slice(0, end))).toBeUndefined();
  });
});
