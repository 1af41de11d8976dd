import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { HtmlValidate } from 'html-validate';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { build } from '../../lambda/index.ts';
import { serveSite } from '../library/serve.ts';
import {
  counterOf,
  DESKTOP,
  focusedOf,
  layoutShiftOf,
  newVisitor,
  PHONE,
  resultsOf,
  until,
  viewerOpen,
  violationsOf,
} from '../library/visitor.ts';
import { launchChromium } from '../support/chromium.ts';
import { corpus } from '../support/corpora.ts';
import { flag, makeFilm } from '../support/films.ts';
import { jpeg, png } from '../support/pictures.ts';
import { writeTree } from '../support/scratch.ts';

const SITE_URL = 'https://photos.example/';
const TUSCANY = 'Trips/2008%20Tuscany/';
const AWKWARD = '"<img src=x onerror=alert(1)>" & #1, 50% + {{more}}';

let folder, target, site, tiles, browser;

const filesOf = (pattern) =>
  readdirSync(target, { recursive: true }).filter((name) => pattern.test(name));

/** The corpus, and what it lacks: a Live Photo, an album of several pages and awkward text. */
async function makeSource(source) {
  cpSync(corpus('photos/albums'), source, { recursive: true });
  const long = Array.from({ length: 45 }, async (_, index) => [
    `Long/${index + 1}.jpg`,
    await jpeg({ width: 400 + (index % 4) * 130, height: 500, color: `#${100 + index * 19}` }),
  ]);
  writeTree(source, {
    ...Object.fromEntries(await Promise.all(long)),
    'Live/wave.jpg': await jpeg({ width: 960, height: 640, taken: '2022-06-01T10:00:00+00:00' }),
    [`Live/${AWKWARD}.jpg`]: await jpeg({ title: AWKWARD, caption: AWKWARD, keywords: [AWKWARD] }),
    'Live/index.md': `A [link](https://photos.example/) and a long word: ${'wave'.repeat(40)}`,
  });
  const tags = { creation_time: '2022-06-01T10:00:00Z' };
  makeFilm(join(source, 'Live/wave.mov'), { picture: flag(3), tags });
}

beforeAll(async () => {
  execFileSync(process.execPath, ['scripts/build-browser.mjs']);
  folder = mkdtempSync(join(tmpdir(), 'asb-site-'));
  target = join(folder, 'site');
  const tile = await png({ width: 256, height: 256, color: '#e8e4dc' });
  tiles = await serveSite(() => tile);
  await makeSource(join(folder, 'photos'));
  await build({
    source: join(folder, 'photos'),
    target,
    url: SITE_URL,
    author: 'A. Photographer',
    big: true,
    location: true,
    page_size: 20,
    map_tiles: `${tiles.url}{z}/{x}/{y}.png`,
  });
  const read = (path) =>
    statSync(join(target, path), { throwIfNoEntry: false })?.isFile()
      ? readFileSync(join(target, path))
      : undefined;
  site = await serveSite(read, { tileOrigins: [tiles.origin], prefix: '/any/prefix/' });
  browser = await launchChromium();
}, 900_000);

afterAll(async () => {
  await browser?.close();
  site?.close();
  tiles?.close();
  rmSync(folder, { recursive: true, force: true });
});

const visit = (address, options) =>
  newVisitor(browser, new URL(address, site.url).href, options, [site.url, tiles.url]);
const addressOf = (page) => page.url().replace(site.url, '');
const secondsPlayed = (video) => video.evaluate((player) => player.currentTime);

async function swipe(page, from, to) {
  const session = await page.context().newCDPSession(page);
  const at = (share) =>
    from.map(([x, y], id) => ({
      id,
      x: x + (to[id][0] - x) * share,
      y: y + (to[id][1] - y) * share,
    }));
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
  for (let step = 1; step <= 10; step++) {
    await session.send('Input.dispatchTouchEvent', {
      type: 'touchMove',
      touchPoints: at(step / 10),
    });
  }
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

describe.each([
  ['a phone, light', { ...PHONE, colorScheme: 'light' }],
  ['a desktop, dark', { ...DESKTOP, colorScheme: 'dark' }],
])('on %s', (_, screen) => {
  test.each([
    'index.html',
    'Made/index.html',
    'Films/index.html',
    'Live/index.html',
    'Long/index-2.html',
    'Live/wave.jpg.html',
    'Captions/BonTonARTSTORplusIPTC.jpg.html',
    'Made/panorama.jpg.html',
    'Films/with-gps.mov.html',
    'search.html?q=tuscany',
    'search.html?month=2008-10',
    'timeline.html',
    'keywords.html',
    'map.html',
    '404.html',
  ])('%s is accessible, holds still and fits', async (address) => {
    const page = await visit(address, screen);
    await page.waitForLoadState('networkidle');
    expect(await layoutShiftOf(page)).toBeLessThan(0.01);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(
      screen.viewport.width,
    );
    expect(await violationsOf(page)).toEqual([]);
  });

  test('the viewer is accessible', async () => {
    const page = await visit('Captions/index.html#view=mongolels.jpg.html', screen);
    await viewerOpen(page);
    expect(await violationsOf(page)).toEqual([]);
  });
});

describe('an album', () => {
  test('is reached by cards, and left by breadcrumbs', async () => {
    const page = await visit('');
    await page.getByRole('link', { name: 'Trips' }).click();
    const card = page.getByRole('link', { name: '2008 Tuscany' });
    expect(await card.textContent()).toMatch(/4 items\s+Oct 22, 2008/);
    await card.click();
    await page.waitForURL(`**/${TUSCANY}index.html`);
    expect(await page.locator('.crumbs a').allTextContents()).toEqual(['Photos', 'Trips']);
  });

  test('needs under 30 KB of styles and scripts, and no index', async () => {
    const from = site.requests.length;
    const page = await visit('Cameras/index.html');
    await page.waitForLoadState('networkidle');
    const loaded = site.requests.slice(from).filter(({ path }) => /\.(css|js|json)$/.test(path));
    expect(loaded.map(({ path }) => path).sort()).toEqual([
      'custom.css',
      'style.css',
      'vendor/album.js',
    ]);
    const sizes = loaded.map(({ path }) => statSync(join(target, path)).size);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(30_000);
  });
});

describe('the viewer', () => {
  test('has an address that can be shared, and that Back undoes', async () => {
    const page = await visit(`${TUSCANY}index.html`);
    await page.locator('.tile').first().click();
    await viewerOpen(page);
    await page.keyboard.press('ArrowRight');
    await until(() => addressOf(page)).toBe(`${TUSCANY}DSCN0012.jpg.html`);

    const friend = await visit(`${TUSCANY}index.html#view=DSCN0012.jpg.html`);
    expect(await counterOf(friend)).toBe('2 / 4');
    await friend.getByRole('button', { name: 'Close' }).waitFor();
    await friend.keyboard.press('Escape');
    await until(() => addressOf(friend)).toBe(`${TUSCANY}index.html`);

    await page.goBack();
    await page.locator('.pswp').waitFor({ state: 'detached' });
    expect(addressOf(page)).toBe(`${TUSCANY}index.html`);
    await page.goForward();
    expect(await counterOf(page)).toBe('2 / 4');
  });

  test('closes for a Back that comes while it opens, and opens again', async () => {
    const page = await visit(`${TUSCANY}index.html`);
    await page.locator('.tile').first().click();
    await page.locator('.pswp').waitFor();
    await page.goBack();
    await page.locator('.pswp').waitFor({ state: 'detached' });
    await page.locator('.tile').last().click();
    expect(await counterOf(page)).toBe('4 / 4');
  });

  test('leaves the album at the picture last seen', async () => {
    const page = await visit('Long/index.html', { viewport: { width: 700, height: 400 } });
    await page.locator('.tile').first().click();
    await viewerOpen(page);
    for (let step = 0; step < 18; step++) await page.keyboard.press('ArrowRight');
    await until(() => counterOf(page)).toBe('19 / 45');
    await page.keyboard.press('Escape');
    await until(() => addressOf(page)).toBe('Long/index.html');
    await until(() => focusedOf(page)).toBe('19.jpg.html');
    const { y } = await page.locator('.tile:focus').boundingBox();
    expect(y).toBeLessThan(400);
  });

  test('sends a shared address to the picture’s page once it has moved, and nowhere else', async () => {
    const page = await visit('Long/index-2.html#view=3.jpg.html');
    await page.locator('.stage').waitFor();
    expect(addressOf(page)).toBe('Long/3.jpg.html');
    for (const elsewhere of [tiles.url, tiles.url.slice('http:'.length), '../index.html']) {
      const other = await visit(`Long/index.html#view=${elsewhere}`);
      await other.waitForLoadState('networkidle');
      expect(addressOf(other)).toContain('Long/index.html');
    }
  });

  test('follows a swipe and a pinch', async () => {
    const page = await visit(`${TUSCANY}index.html`, PHONE);
    await page.locator('.tile').first().tap();
    await viewerOpen(page);
    await swipe(page, [[290, 320]], [[20, 320]]);
    await until(() => counterOf(page)).toBe('2 / 4');
    await until(
      async () => (await page.locator('.pswp__item[aria-hidden=false]').boundingBox()).x,
    ).toBe(0);
    await swipe(
      page,
      [
        [140, 320],
        [180, 320],
      ],
      [
        [40, 320],
        [280, 320],
      ],
    );
    await page.locator('.pswp--zoomed-in').waitFor();
  });

  test('shows text as text, and offers the download and the details', async () => {
    const page = await visit('Live/index.html');
    await page.getByRole('link', { name: AWKWARD }).click();
    await viewerOpen(page);
    expect(await page.locator('.viewer-caption').textContent()).toBe(AWKWARD);
    await page.getByRole('button', { name: 'Details' }).click();
    await page.getByRole('link', { name: 'More details' }).click();
    await page.locator('.chips').getByRole('link', { name: AWKWARD }).click();
    await until(() => resultsOf(page)).toHaveLength(1);
    expect(await page.locator('h1').textContent()).toBe(AWKWARD);

    await page.goto(`${site.url}${TUSCANY}index.html#view=DSCN0010.jpg.html`);
    const download = page.waitForEvent('download');
    await page.getByRole('link', { name: 'Download' }).click();
    expect((await download).suggestedFilename()).toBe('DSCN0010.jpg');
  });

  test('plays a film, and stops it on moving on', async () => {
    const page = await visit('Films/index.html');
    await page.locator('.tile').first().click();
    const video = await page.locator('.pswp video:not([inert])').elementHandle();
    await until(() => secondsPlayed(video)).toBeGreaterThan(0.2);
    await page.keyboard.press('ArrowRight');
    await until(() => counterOf(page)).toBe('2 / 6');
    expect(await video.evaluate((player) => player.paused && !player.ended)).toBe(true);
  });

  test('plays a Live Photo, as its own page does', async () => {
    const page = await visit('Live/index.html');
    await page.getByRole('link', { name: 'wave.jpg Live' }).click();
    await viewerOpen(page);
    await page.getByRole('button', { name: 'Play the Live Photo' }).click();
    await until(() => secondsPlayed(page.locator('video'))).toBeGreaterThan(0);
    expect(await page.locator('video').boundingBox()).toEqual(
      await page.locator('.pswp__item[aria-hidden=false] img').last().boundingBox(),
    );
    await page.goto(`${site.url}Live/wave.jpg.html`);
    await page.locator('.frame .badge').click();
    await until(() => secondsPlayed(page.locator('video'))).toBeGreaterThan(0);
  });
});

describe('a picture’s page', () => {
  test.each(['Orientation/Portrait_6.jpg.html', 'Made/panorama.jpg.html'])(
    'fits %s to the screen',
    async (address) => {
      for (const screen of [PHONE, DESKTOP, { viewport: { width: 740, height: 360 } }]) {
        const { x, y, width, height } = await (await visit(address, screen))
          .locator('.frame img')
          .boundingBox();
        expect(x + width).toBeLessThanOrEqual(screen.viewport.width);
        expect(y + height).toBeLessThanOrEqual(screen.viewport.height);
      }
    },
  );

  test('follows the arrow keys, and goes up to its own page of the album', async () => {
    const page = await visit('Long/30.jpg.html');
    for (const [key, address] of [
      ['ArrowRight', '31.jpg.html'],
      ['ArrowLeft', '30.jpg.html'],
      ['ArrowUp', 'index-2.html'],
    ]) {
      await page.keyboard.press(key);
      await page.waitForURL(`**/Long/${address}`);
    }
    expect(await focusedOf(page)).toBe('30.jpg.html');
  });

  test('follows a swipe', async () => {
    const page = await visit('Long/30.jpg.html', PHONE);
    await swipe(page, [[260, 260]], [[60, 260]]);
    await page.waitForURL('**/Long/31.jpg.html');
  });

  test('plays a film', async () => {
    const video = (await visit('Films/100_0306.AVI.html')).locator('video');
    await video.press('Space');
    await until(() => secondsPlayed(video)).toBeGreaterThan(0.2);
  });
});

describe('across the library', () => {
  test('search follows the typing, and its results open in the viewer', async () => {
    const page = await visit('search.html');
    await page.keyboard.type('AEROSKOBING');
    await until(() => resultsOf(page)).toEqual([
      `Made/${encodeURIComponent('Ærøskøbing 東京')}.jpg.html`,
    ]);
    await page.getByRole('searchbox').fill('tuscany 22 october');
    await until(() => page.getByRole('status').textContent()).toBe('4 results');
    await page.reload();
    await page.locator('.tile').first().click();
    await until(() => page.locator('.viewer-caption').textContent()).toBe(
      '2008 Tuscany · October 22, 2008',
    );
    await page.goBack();
    await page.locator('.pswp').waitFor({ state: 'detached' });
    await page.getByRole('searchbox').fill('xylophone');
    await until(() => page.getByRole('status').textContent()).toBe('Nothing found.');
  });

  test('search fetches few parts for a rare word', async () => {
    const from = site.requests.length;
    const page = await visit('search.html?q=jupiter');
    await until(() => resultsOf(page)).toHaveLength(1);
    expect(
      site.requests.slice(from).filter(({ path }) => path.includes('items-')).length,
    ).toBeLessThan(3);
  });

  test('search says so where an index fails, and recovers', async () => {
    const page = await visit('search.html');
    await page.route('**/items-*.json', (route) => route.fulfill({ status: 500 }));
    await page.keyboard.type('jupiter');
    await until(() => page.getByRole('status').textContent()).toContain('could not be loaded');
    await page.unrouteAll();
    await page.getByRole('button', { name: 'Show more' }).click();
    await until(() => resultsOf(page)).toHaveLength(1);
    expect(page.problems.splice(0).join()).toContain('500');
  });

  test('the timeline leads to a month, in order', async () => {
    const page = await visit('timeline.html');
    await page.getByRole('link', { name: 'October 2008' }).click();
    await until(() => resultsOf(page)).toEqual(
      [10, 12, 21, 25].map((number) => `${TUSCANY}DSCN00${number}.jpg.html`),
    );
    expect(await page.locator('h1').textContent()).toBe('October 2008');
  });

  test('a keyword leads to its pictures', async () => {
    const page = await visit('keywords.html');
    await page.getByRole('link', { name: 'Art Deco' }).click();
    await until(() => resultsOf(page)).toEqual(['Captions/BonTonARTSTORplusIPTC.jpg.html']);
  });

  test('the map alone fetches tiles, and its clusters open down to a picture', async () => {
    const from = tiles.requests.length;
    const page = await visit(`${TUSCANY}DSCN0010.jpg.html`);
    await page.waitForLoadState('networkidle');
    expect(tiles.requests).toHaveLength(from);

    await page.locator('.actions').getByRole('link', { name: 'Map' }).click();
    await until(() => resultsOf(page)).toHaveLength(4);
    await page.locator('.leaflet-tile-loaded').first().waitFor();
    expect(tiles.requests.length).toBeGreaterThan(from);

    await page.goto(`${site.url}map.html?at=43.467,11.885,9`);
    await page.waitForLoadState('networkidle');
    await page.getByRole('button', { name: '4', exact: true }).press('Enter');
    await until(() => page.locator('.pin').count()).toBeGreaterThan(1);

    await page.goto(`${site.url}map.html?at=43.4684,11.8816,18`);
    await page.getByTitle('DSCN0025.jpg').click();
    await viewerOpen(page);
    expect(addressOf(page)).toContain('DSCN0025.jpg.html');
  });
});

test('the keyboard alone browses and views, with the focus in sight', async () => {
  const page = await visit('Trips/index.html', { ...DESKTOP, reducedMotion: 'reduce' });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('Tab', 'Enter', 'Tab', 'Tab', 'Enter');
  await page.waitForURL(`**/${TUSCANY}index.html`);
  await press('Tab', 'Enter', 'Tab', 'Tab', 'Tab');
  expect(await focusedOf(page)).toBe('DSCN0010.jpg.html');
  expect(await page.evaluate(() => getComputedStyle(document.activeElement).outlineStyle)).toBe(
    'solid',
  );
  await press('Enter');
  await page.locator('.pswp').waitFor();
  expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
  await press('ArrowRight', 'Tab');
  expect(await page.locator('.pswp :focus').count()).toBe(1);
  await press('Escape');
  await until(() => focusedOf(page)).toBe('DSCN0012.jpg.html');
});

test('without scripts every picture is reached by links, and search says what it needs', async () => {
  const page = await visit('Long/index.html', { ...DESKTOP, javaScriptEnabled: false });
  await page.getByRole('link', { name: 'Next page' }).click();
  await page.getByRole('link', { name: '21.jpg' }).click();
  await page.getByRole('link', { name: 'Previous' }).click();
  await page.waitForURL('**/Long/20.jpg.html');
  await page.getByRole('link', { name: 'Back to the album' }).click();
  await page.getByRole('link', { name: 'Search' }).click();
  expect(await page.locator('.notice').innerText()).toContain('needs JavaScript');
  expect(await page.locator('input').isVisible()).toBe(false);
});

test('from files, albums, the viewer and pages work, and the other views say what they need', async () => {
  const page = await visit(pathToFileURL(join(target, 'Cameras/index.html')).href);
  await page.locator('.tile').first().click();
  await viewerOpen(page);
  await page.getByRole('button', { name: 'Details' }).click();
  await page.getByRole('link', { name: 'More details' }).click();
  await until(() =>
    page.locator('.frame img').evaluate((image) => image.naturalWidth),
  ).toBeGreaterThan(0);
  for (const view of ['search', 'keywords', 'map']) {
    await page.goto(pathToFileURL(join(target, `${view}.html`)).href);
    expect(await page.getByRole('status').textContent()).toContain('needs a web server');
  }
});

test('a missing page at any depth leads home', async () => {
  const page = await visit('no/such/album/');
  expect(await page.getByRole('link').getAttribute('href')).toBe(SITE_URL);
  expect(page.problems.splice(0)).toEqual([expect.stringContaining('404')]);
});

test('every page is valid HTML', async () => {
  const validator = new HtmlValidate({ extends: ['html-validate:standard', 'html-validate:a11y'] });
  const pages = filesOf(/\.html$/);
  expect(pages.length).toBeGreaterThan(100);
  for (const name of pages) {
    const { results } = await validator.validateString(readFileSync(join(target, name), 'utf8'));
    expect(
      results.flatMap(({ messages }) => messages.map(({ message }) => `${name}: ${message}`)),
    ).toEqual([]);
  }
});

test('the feed and the sitemaps are well formed, and name only files that exist', () => {
  const documents = filesOf(/\.xml$/);
  expect(documents).toEqual(expect.arrayContaining(['feed.xml', 'sitemap.xml']));
  execFileSync('xmllint', ['--noout', '--nonet', ...documents], { cwd: target });
  const named = documents
    .flatMap((name) => readFileSync(join(target, name), 'utf8').split(SITE_URL).slice(1))
    .map((rest) => decodeURIComponent(/^[^<"]*/.exec(rest)[0]));
  expect(named.length).toBeGreaterThan(100);
  expect(filesOf(/./)).toEqual(expect.arrayContaining(named));
});
