import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { MAX_RUN, runsOf } from '../../lambda/pages/library/runs.ts';
import { Pager } from '../../lambda/pages/pager.ts';
import { scratch } from '../support/scratch.ts';
import { generateLibrary } from './generate.ts';
import { photo, render } from './render.ts';

const EVERYTHING = { url: 'https://photos.example/a&b/', location: true };

const changedBetween = (before, after) =>
  [...new Set([...before.keys(), ...after.keys()])].filter(
    (key) => before.get(key) !== after.get(key),
  );

function textsOf(xml, tag) {
  const texts = [];
  let open;
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => {
    open = name;
  });
  parser.on('text', (text) => open === tag && text.trim() && texts.push(text));
  parser.write(xml).close();
  return texts;
}

describe('an upload', () => {
  test('seldom changes more than its own run of an album', () => {
    const files = Array.from({ length: 3000 }, (_, index) => ({ name: `IMG_${index}.jpg` }));
    const keysOf = (list) => runsOf(list).map((run) => `${run[0].name} ${run.length}`);
    const before = new Set(keysOf(files));
    const rewrites = Array.from({ length: 300 }, (_, index) => {
      const after = keysOf(files.toSpliced(index * 10, 0, { name: `new ${index}.jpg` }));
      return after.filter((key) => !before.has(key)).length;
    });
    expect(runsOf(files).flat()).toEqual(files);
    expect(Math.max(...runsOf(files).map((run) => run.length))).toBeLessThanOrEqual(MAX_RUN);
    expect(rewrites.filter((count) => count > 1).length).toBeLessThan(12);
    expect(Math.max(...rewrites)).toBeLessThanOrEqual(4);
  });

  test('rewrites three item pages, one more at each later page’s start, two indexes and at most five views', async () => {
    const photos = generateLibrary(2, 600);
    const { path, taken } = photos[610];
    const upload = photo(path.replace('.jpg', 'b.jpg'), {
      taken,
      keywords: ['new'],
      gps: { lat: 1, lon: 2 },
    });
    const before = await render(photos, { options: EVERYTHING });
    const changed = changedBetween(
      before,
      await render([...photos, upload], { options: EVERYTHING }),
    );

    // The file that moves on to the next page of the album leads back to that one.
    expect(changed.filter((key) => key.endsWith('.jpg.html'))).toHaveLength(3 + 3);
    expect(changed.filter((key) => /\/(items|sitemap)-/.test(key))).toHaveLength(2);
    expect(changed.filter((key) => !key.includes('/')).sort()).toEqual([
      'catalog.json',
      'feed.xml',
      'index.html',
      'terms.json',
      'timeline.html',
    ]);
  });
});

test('without url and location there is no feed, sitemap or map, and no link to one', async () => {
  const pages = await render([photo('Trip/a.jpg')]);
  expect([...pages.keys()].sort()).toEqual([
    '404.html',
    'Trip/a.jpg.html',
    'Trip/index.html',
    'Trip/items-0.json',
    'catalog.json',
    'index.html',
    'keywords.html',
    'search.html',
    'terms.json',
    'timeline.html',
  ]);
  expect([...pages.values(), ...pages.requiredAssets].join()).not.toMatch(
    /map\.|feed\.xml|canonical|og:|https?:/,
  );
});

test('the sitemaps name every listed page once, each within its own folder', async () => {
  const photos = ['A & B/Day 1/é.jpg', 'A & B/Day 1/b.jpg', 'Secret/c.jpg'].map((path) =>
    photo(path),
  );
  const pages = await render(photos, {
    options: EVERYTHING,
    albums: { 'Secret/': { unlisted: true } },
  });
  const pathOf = (url) => decodeURIComponent(url.slice(EVERYTHING.url.length));
  const named = textsOf(pages.get('sitemap.xml'), 'loc').flatMap((sitemap) => {
    const urls = textsOf(pages.get(pathOf(sitemap)), 'loc');
    for (const url of urls) expect(url).toContain(sitemap.replace(/[^/]*$/, ''));
    return urls.map(pathOf);
  });
  expect(named.sort()).toEqual([
    'A & B/Day 1/b.jpg.html',
    'A & B/Day 1/index.html',
    'A & B/Day 1/é.jpg.html',
    'A & B/index.html',
    'index.html',
  ]);
});

test('an unlisted album is in no index, and asks not to be indexed', async () => {
  const photos = [
    photo('a.jpg'),
    photo('Secret/Deep/c.jpg', { keywords: ['secret'], taken: '1987-01-01' }),
  ];
  const pages = await render(photos, {
    options: EVERYTHING,
    albums: { 'Secret/': { unlisted: true } },
  });
  for (const [key, text] of pages) {
    if (key.startsWith('Secret/')) expect(text).toContain('<meta name="robots" content="noindex">');
    else expect(text).not.toMatch(/secret|1987/i);
  }
  expect(pages.get('a.jpg.html')).not.toContain('noindex');
});

test('the feed has the newest albums first, with Atom’s dates and only XML’s characters', async () => {
  const photos = [
    photo('Day/a.jpg', { taken: '2001-02-03' }),
    photo('Naive/a.jpg', { taken: '2010-01-01T10:00:00' }),
    photo('Offset/a.jpg', { taken: '2020-01-01T01:00:00+02:00' }),
    photo('Undated/a.jpg'),
  ];
  const albums = { 'Day/': { title: '<b>\u0007&', caption: ']]>\u0000' } };
  const feed = (await render(photos, { options: EVERYTHING, albums })).get('feed.xml');
  expect(textsOf(feed, 'title').slice(1)).toEqual(['Offset', 'Naive', '<b> &', 'Undated']);
  expect(textsOf(feed, 'updated')).toEqual([
    '2019-12-31T23:00:00Z',
    '2019-12-31T23:00:00Z',
    '2010-01-01T10:00:00Z',
    '2001-02-03T00:00:00Z',
    '1970-01-01T00:00:00Z',
  ]);
});

test('the timeline and the keywords add up across albums', async () => {
  const pages = await render([
    photo('A/a.jpg', { taken: '2020-05-01', keywords: ['Café', 'cafe'] }),
    photo('B/b.jpg', { taken: '2020-05-31T23:59:59-11:00', keywords: ['cafe'] }),
    photo('B/c.jpg', { taken: '2021-01-01', keywords: ['CAFÉ', '__proto__'] }),
  ]);
  const months = pages.get('timeline.html').matchAll(/month=([\d-]+).*?(\d+ items?)/gs);
  expect([...months].map((match) => match.slice(1))).toEqual([
    ['2021-01', '1 item'],
    ['2020-05', '2 items'],
  ]);
  const { keywords } = JSON.parse(pages.get('catalog.json'));
  expect(keywords.map(([, count]) => count)).toEqual([1, 3]);
});

test('no text of a user becomes markup on any page', async () => {
  const text = '"><x-y onload=a>{{item}}';
  const facts = {
    title: text,
    caption: text,
    keywords: [text],
    extras: { [text]: text, Model: text },
  };
  const pages = await render([photo(`${text}/${text}.jpg`, facts)], {
    options: { ...EVERYTHING, title: text, author: text, email: text, map_attribution: text },
    albums: { [`${text}/`]: { caption: text } },
  });
  for (const [key, page] of pages) {
    if (!key.endsWith('.json')) expect(page).not.toContain('<x-y');
  }
  expect(pages.get(`${text}/index.html`)).toContain('&lt;x-y onload=a&gt;{{item}}');
});

test('a picture’s page shows extra_always under the set’s labels, and folds the rest', async () => {
  const extras = { Flash: 'Off', ISO: '200', Model: 'Z 6' };
  const page = (await render([photo('a.jpg', { extras })])).get('a.jpg.html');
  const rows = (html) =>
    [...html.matchAll(/<dt>(.*?)<\/dt><dd><bdi>(.*?)</g)].map((row) => row.slice(1).join());
  expect(page.split('<details>').map(rows)).toEqual([
    ['File,a.jpg', 'Camera,Z 6', 'ISO,200'],
    ['Flash,Off'],
  ]);
});

test('a user’s layer changes one word and one partial, and lang changes the dates', async () => {
  const layer = scratch({
    'default/words.yaml': 'items: "one: # Bild | other: # Bilder"',
    'default/partials/footer.html': '<footer>Impressum</footer>',
  });
  const photos = [photo('a.jpg', { taken: '2020-03-01' })];
  const page = (await render(photos, { options: { lang: 'de' }, overrides: [layer] })).get(
    'index.html',
  );
  for (const text of ['lang="de"', '1 Bild<', '1. März 2020', 'Impressum', 'Zeitleiste']) {
    expect(page).toContain(text);
  }
});

test('a partial may be replaced by one in Template Toolkit', async () => {
  const layer = scratch({ 'default/partials/footer.html': '[% item.title | upper %]!' });
  const pages = await render([photo('a.jpg')], { overrides: [layer] });
  expect(pages.get('a.jpg.html')).toContain('A.JPG!');
});

test('an empty site says how to add photos', async () => {
  const pages = await render([], { options: EVERYTHING });
  expect(pages.get('index.html')).toContain('Put photos and films into the source folder');
  expect(pages.has('sitemap.xml')).toBe(false);
});

test('only the first screen of an album loads at once', async () => {
  const photos = Array.from({ length: 30 }, (_, index) => photo(`${index}.jpg`));
  const images = (await render(photos)).get('index.html').match(/<img [^>]*>/g);
  expect(images.map((image) => image.includes('loading="lazy"')).indexOf(true)).toBe(12);
  expect(images.at(-1)).toContain('loading="lazy"');
});

test.each([
  [1, '1 2 … 9'],
  [3, '1 2 3 4 … 9'],
  [5, '1 … 4 5 6 … 9'],
])('page %d of nine links to %s', (number, links) => {
  const { nearby } = new Pager(Array(9).fill({}), 'index.html', 1, number);
  expect(nearby.map((link) => (link.after_gap ? `… ${link.number}` : link.number)).join(' ')).toBe(
    links,
  );
});

test('a year or a month alone is never shown as a day', async () => {
  const photos = [photo('A/a.jpg', { taken: '1978' }), photo('B/b.jpg', { taken: '1978-07' })];
  const pages = await render(photos, { options: EVERYTHING });
  const titles = pages.get('timeline.html').matchAll(/month=([\d-]+).*?card-title">\s*(.*?)\n/gs);
  expect([...titles].map((match) => match.slice(1))).toEqual([
    ['1978', 'Month unknown'],
    ['1978-07', 'July'],
  ]);
  expect(pages.get('B/b.jpg.html')).toContain('<h1><time datetime="1978-07">July 1978</time></h1>');
  expect(textsOf(pages.get('feed.xml'), 'updated').slice(1)).toEqual([
    '1978-07-01T00:00:00Z',
    '1978-01-01T00:00:00Z',
  ]);
  expect([...pages.values()].join()).not.toMatch(/Jan|Jul(y)? 1\b/);
});

test('a picture leads back to its own page of the album', async () => {
  const photos = ['a', 'b', 'c'].map((name) => photo(`${name}.jpg`));
  const pages = await render(photos, { options: { page_size: 2 } });
  const upFrom = ({ name }) => /step up.*?href="(.*?)"/.exec(pages.get(`${name}.html`))[1];
  expect(photos.map(upFrom)).toEqual(['index.html', 'index.html', 'index-2.html']);
});

test('a link’s preview is the JPEG, for a picture and for its album', async () => {
  const preview = { path: 'A/_asb/a.jpg', width: 1024, height: 768, size: 1 };
  const pages = await render([photo('A/a.png', { preview })], { options: EVERYTHING });
  for (const key of ['A/a.png.html', 'A/index.html', 'index.html']) {
    expect(pages.get(key).match(/og:image" content=".*"/g)).toEqual([
      expect.stringContaining('/A/_asb/a.jpg"'),
    ]);
  }
});

test('with downloads off no page offers one', async () => {
  const offers = async (downloads) => {
    const pages = await render([photo('A/a.jpg')], { options: { downloads } });
    return [...pages.keys()].filter((key) => />Download<|"Download"/.test(pages.get(key))).sort();
  };
  expect(await offers(true)).toEqual(expect.arrayContaining(['A/a.jpg.html', 'A/index.html']));
  expect(await offers(false)).toEqual([]);
});

test('a private album shows its own sub-albums, and nothing to the rest of the site', async () => {
  const photos = [photo('a.jpg'), photo('Client/Day 2/b.jpg', { taken: '1987-01-01' })];
  const albums = { 'Client/': { private: true } };
  const pages = await render(photos, { options: EVERYTHING, albums });
  expect(pages.get('Client/index.html')).toContain('href="Day%202/index.html"');
  for (const [key, text] of pages) {
    if (key.startsWith('Client/')) expect(text).toContain('content="noindex"');
    else expect(text).not.toMatch(/client|1987/i);
  }
});
