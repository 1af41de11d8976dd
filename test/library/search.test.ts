import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { splitDates } from '../../browser/library/dates.ts';
import { FilterFile } from '../../browser/library/filters.ts';
import { partsOf } from '../../browser/library/indexes.ts';
import { Query } from '../../browser/library/query.ts';
import { Places, touches } from '../../browser/map/places.ts';
import { cellsOf } from '../../lambda/pages/library/cells.ts';
import { filterOf, mayHold, probesOf } from '../../lambda/pages/library/filter.ts';
import { finds, keysOf, termsOf } from '../../lambda/pages/library/terms.ts';
import { generateLibrary, word } from './generate.ts';
import { photo, render } from './render.ts';

/** What the search page does, on published files. */
async function search(pages, wish, lang = 'en') {
  const read = (url) => JSON.parse(pages.get(decodeURIComponent(url)));
  const query = new Query(wish, lang);
  const matchesIn = ({ album, part }) =>
    read(part.url).filter((entry) => query.matches({ album, entry }));
  const all = partsOf(read('catalog.json'));
  const filters = new FilterFile(`data:,${encodeURIComponent(pages.get('terms.json'))}`, 0);
  const mayFind = await filters.load(query.terms, read('catalog.json'));
  const fetched = all.filter((source) => query.mayMatch(source, mayFind));
  const names = (sources) =>
    sources
      .flatMap(matchesIn)
      .map(({ name }) => name)
      .sort();
  return { found: names(fetched), inAllParts: names(all), fetched: fetched.length };
}

describe('a search', () => {
  let pages;
  beforeAll(async () => {
    const photos = [
      photo('Trips/Danmark/a.jpg', { title: 'Ærøskøbing', taken: '2008-10-22T10:00:00' }),
      photo('Trips/Danmark/DSCN0025.jpg', { caption: 'Crème brûlée, Straße', taken: '2008-10-23' }),
      photo('Asia/b.jpg', {
        caption: '東京タワーの夜景 🌃',
        keywords: ['New York'],
        camera: 'NIKON D5000',
      }),
      photo('Asia/c.jpg', {
        caption: 'İSTANBUL ΟΔΟΣ 서울에서 दिल्ली',
        keywords: ['York'],
        taken: '2019-03-22',
      }),
      photo('Old/e.jpg', { taken: '1978' }),
      photo('Old/scan 3-12.jpg', { taken: '1978-07' }),
      photo('Old/g.mov', { kind: 'film', type: 'H264', duration: 3 }),
      photo('Secret/d.jpg', { title: 'Ærøskøbing' }),
    ];
    const albums = {
      'Trips/': { title: 'Journeys' },
      'Asia/': { caption: `${'Far away. '.repeat(30)}With Grandmother.` },
      'Secret/': { unlisted: true },
    };
    pages = await render(photos, { albums, options: { title: 'Everything' } });
  });

  test.each([
    ['aeroskobing', ['a.jpg']],
    ['ÆRØ', ['a.jpg']],
    ['creme BRULEE strasse', ['DSCN0025.jpg']],
    ['cre\u0300me', ['DSCN0025.jpg']],
    ['dscn0025', ['DSCN0025.jpg']],
    ['25', ['DSCN0025.jpg']],
    ['タワー', ['b.jpg']],
    ['夜', ['b.jpg']],
    ['京東', []],
    ['🌃', ['b.jpg']],
    ['istanbul οδός', ['c.jpg']],
    ['서울', ['c.jpg']],
    ['दिल्ली', ['c.jpg']],
    ['nikon d5000', ['b.jpg']],
    ['york', ['b.jpg', 'c.jpg']],
    ['journeys', ['DSCN0025.jpg', 'a.jpg']],
    ['trips creme', ['DSCN0025.jpg']],
    ['2008', ['DSCN0025.jpg', 'a.jpg']],
    ['2008-10-23', ['DSCN0025.jpg']],
    ['22 oct 2008', ['a.jpg']],
    ['march', ['c.jpg']],
    ['22', []],
    ['nikon 2008', []],
    ['everything', []],
    ['secret', []],
    ['grandmother', ['b.jpg', 'c.jpg']],
    ['video', ['g.mov']],
    ['1978', ['e.jpg', 'scan 3-12.jpg']],
    ['july 1978', ['scan 3-12.jpg']],
    ['january 1978', []],
    ['1978-07-01', []],
    ['scan 3-12', ['scan 3-12.jpg']],
    ['October 22nd, 2008', ['a.jpg']],
    ['10/22/08', ['a.jpg']],
    ['22/10/2008', ['a.jpg']],
    ['10/2008', ['DSCN0025.jpg', 'a.jpg']],
  ])('for %s finds %j', async (text, names) => {
    expect((await search(pages, { text })).found).toEqual(names);
  });

  test('knows the months of the site’s language, declined too', async () => {
    expect((await search(pages, { text: 'März' }, 'de')).found).toEqual(['c.jpg']);
    expect((await search(pages, { text: '22 октября' }, 'ru')).found).toEqual(['a.jpg']);
    expect((await search(pages, { text: '2008年10月22日' }, 'ja')).found).toEqual(['a.jpg']);
  });

  test.each([
    'en',
    'en-GB',
    'ar',
    'ar-EG',
    'de',
    'es',
    'fa',
    'fi',
    'fr',
    'he',
    'hu',
    'it',
    'ja',
    'ko',
    'nl',
    'pl',
    'pt',
    'ru',
    'sv',
    'tr',
    'zh',
    'zh-TW',
  ])('finds a day in each way that %s writes it', async (lang) => {
    for (const dateStyle of [undefined, 'short', 'medium', 'long']) {
      const style = { dateStyle, timeZone: 'UTC', calendar: 'gregory' };
      const text = new Date('2008-10-22').toLocaleDateString(lang, style);
      expect((await search(pages, { text }, lang)).found, text).toEqual(['a.jpg']);
    }
  });

  test('reads 3/4 in the order of the site’s language', () => {
    const read = (lang) => splitDates('3/4/2020', lang).dates[0];
    expect([read('en'), read('fr')]).toMatchObject([{ month: '03' }, { month: '04' }]);
  });

  test('keeps the files of which only the year is known apart from its months', async () => {
    expect((await search(pages, { month: '1978' })).found).toEqual(['e.jpg']);
  });

  test('takes a keyword whole, and narrows a month by words', async () => {
    expect((await search(pages, { keyword: 'york' })).found).toEqual(['c.jpg']);
    expect((await search(pages, { month: '2008-10', text: 'creme' })).found).toEqual([
      'DSCN0025.jpg',
    ]);
  });
});

test('the filters lose no result, and spare a rare word nearly every part', async () => {
  const photos = generateLibrary(40, 20);
  photos[0].caption = 'Zürich';
  const pages = await render(photos);
  let hits = 0;
  for (let rank = 1; rank < 2000; rank += 97) {
    const { found, inAllParts } = await search(pages, {
      text: word(rank).slice(0, 3 + (rank % 6)),
    });
    expect(found).toEqual(inAllParts);
    hits += found.length;
  }
  expect(hits).toBeGreaterThan(100);
  const rare = await search(pages, { text: 'zurich' });
  expect(rare.found).toEqual(['IMG_0000.jpg']);
  expect(rare.fetched).toBeLessThan(3);
});

test('whatever finds a term has only keys of that term', () => {
  const text = fc.string({ unit: fc.constantFrom(...'abé0 1東京ー한ßก้𐐀'), maxLength: 14 });
  const property = fc.property(text, fc.nat(4), fc.nat(12), (whole, start, length) => {
    for (const term of termsOf(whole)) {
      const typed = termsOf([...term].slice(start, start + length).join(''));
      for (const sought of typed.filter((each) => finds(each, term))) {
        expect(keysOf(term)).toEqual(expect.arrayContaining(keysOf(sought)));
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('a filter holds its keys and few others', () => {
  const keys = Array.from({ length: 500 }, (_, index) => `${index}`);
  const filter = filterOf(new Set(keys));
  const holds = (key) => mayHold(filter, probesOf(key));
  expect(keys.every(holds)).toBe(true);
  const strangers = Array.from({ length: 5000 }, (_, index) => `${index + 500}`);
  expect(strangers.filter(holds).length).toBeLessThan(75);
});

test('a few cells cover every place', () => {
  const degrees = (limit) =>
    fc.integer({ min: -limit * 1e5, max: limit * 1e5 }).map((n) => n / 1e5);
  const property = fc.property(
    fc.array(fc.tuple(degrees(90), degrees(180)), { maxLength: 60 }),
    (places) => {
      const cells = cellsOf(places);
      expect(cells.length).toBeLessThanOrEqual(8);
      expect(cells.reduce((sum, cell) => sum + cell[3], 0)).toBe(places.length);
      const map = new Places([{ album: {}, part: { cells } }]);
      for (const [lat, lon] of places) {
        expect(map.partsIn([lon - 1e-6, lat - 1e-6, lon + 1e-6, lat + 1e-6])).toHaveLength(1);
      }
    },
  );
  fc.assert(property, { seed: 1 });
});

test('a view across the date line holds places on both sides', () => {
  const inView = (lon) => touches([170, -10, 190, 10], 0, lon);
  expect([175, -175, 0, -160].map(inView)).toEqual([true, true, false, false]);
});
