import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { CAPTION, expectEvenRows, measureRows, serveLongSite } from '../library/long-site.ts';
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
import { RELEASES, snapshotOf, unpack } from '../release/snapshot.ts';
import { launchChromium } from '../support/chromium.ts';
import { scratch } from '../support/scratch.ts';

const CALM = { ...DESKTOP, reducedMotion: 'reduce' };
const WITH_CLIPBOARD = { ...CALM, permissions: ['clipboard-read', 'clipboard-write'] };

let site, browser;

beforeAll(async () => {
  execFileSync(process.execPath, ['scripts/build-browser.mjs']);
  [site, browser] = await Promise.all([serveLongSite(), launchChromium()]);
});

afterAll(async () => {
  await browser?.close();
  site?.close();
});

const visit = (address, options = CALM, { url } = site) =>
  newVisitor(browser, url + address, options, [url]);
const addressOf = (page) => page.url().replace(site.url, '');
const button = (page, name) => page.getByRole('button', { name, exact: true });
const tile = (page, name) => page.locator(`.tile[href$="${name}.html"]`);
const shownOf = (page) => page.locator('.pswp__item[aria-hidden=false] img.pswp__img').last();
const clipboardOf = (page) => page.evaluate(() => navigator.clipboard.readText());
const zipped = async (download) =>
  execFileSync('unzip', ['-Z1', await download.path()], {
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  })
    .toString()
    .trim()
    .split('\n');

async function press(page, key, times = 1) {
  for (let count = 0; count < times; count++) await page.keyboard.press(key);
}

async function view(page, name) {
  await tile(page, name).click();
  await viewerOpen(page);
}

async function isInSight(page, locator) {
  const { y, height } = await locator.boundingBox();
  return y > -1 && y + height < page.viewportSize().height + 1;
}

async function scrollToEnd(page, count) {
  await until(async () => {
    await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
    return page.locator('.tile').count();
  }).toBe(count);
}

describe('a long album', () => {
  test.each([PHONE, DESKTOP])(
    'loads on scrolling, in even rows that hold still, at $viewport.width',
    async (screen) => {
      // The script comes after the page could have been painted.
      const prepare = (page) =>
        page.route('**/album.js', (route) => setTimeout(() => route.continue(), 500));
      const page = await visit('Long/index.html', { ...screen, prepare });
      expect(await page.locator('.tile').count()).toBe(200);
      await scrollToEnd(page, 450);
      expectEvenRows(await page.evaluate(measureRows));
      expect(await page.locator('h2').allInnerTexts()).toEqual(
        Array.from({ length: 10 }, (_, index) => `May ${index + 1}, 2024`),
      );
      expect(await layoutShiftOf(page)).toBe(0);
      await page.setViewportSize({ width: 700, height: 400 });
      await page.evaluate(
        () => new Promise((done) => requestAnimationFrame(() => setTimeout(done))),
      );
      expectEvenRows(await page.evaluate(measureRows));
    },
  );

  test('has even rows and its pages without scripts', async () => {
    const page = await visit('Long/index.html', { ...DESKTOP, javaScriptEnabled: false });
    expectEvenRows(await page.evaluate(measureRows));
    expect(await button(page, 'Download').isVisible()).toBe(false);
    await page.getByRole('link', { name: 'Next page' }).click();
    await page.waitForURL('**/index-2.html');
  });

  test('is where the visitor left it after Back', async () => {
    const page = await visit('Long/index.html');
    await scrollToEnd(page, 450);
    await tile(page, '420.jpg').scrollIntoViewIfNeeded();
    const { y } = await tile(page, '420.jpg').boundingBox();
    await page.goto(`${site.url}timeline.html`);
    await page.goBack();
    await until(async () =>
      Math.abs((await tile(page, '420.jpg').boundingBox()).y - y),
    ).toBeLessThan(2);
  });

  test('offers its next page as a link where that fails to load', async () => {
    const page = await visit('Long/index.html');
    await page.route('**/index-2.html', (route) => route.fulfill({ status: 500 }), { times: 1 });
    await page.locator('.tile').last().scrollIntoViewIfNeeded();
    await page.getByRole('link', { name: 'Next page' }).waitFor();
    expect(page.problems.splice(0).join()).toContain('500');
  });
});

describe('the viewer', () => {
  test('runs on into the next page of an unlisted album, asks for nothing outside it, and closes there', async () => {
    const from = site.requests.length;
    const page = await visit('Long/index.html#view=199.jpg.html');
    await viewerOpen(page);
    await press(page, 'ArrowRight', 3);
    await until(() => addressOf(page)).toBe('Long/202.jpg.html');
    expect(await counterOf(page)).toBe('202 / 450');
    await press(page, 'Escape');
    await until(() => addressOf(page)).toBe('Long/index.html');
    expect(await focusedOf(page)).toBe('202.jpg.html');
    expect(await isInSight(page, tile(page, '202.jpg'))).toBe(true);
    const outside = site.requests.slice(from).filter(({ path }) => !path.startsWith('Long/'));
    expect(outside.filter(({ path }) => !/\.(css|js|svg)$/.test(path))).toEqual([]);
  });

  test('runs back into the page before, also when that comes late or fails once', async () => {
    const page = await visit('Long/index-3.html');
    await page.route('**/index-2.html', (route) => route.fulfill({ status: 500 }));
    await view(page, '401.jpg');
    await press(page, 'ArrowLeft', 2);
    await button(page, 'Try again').waitFor();
    await page.unrouteAll();
    await button(page, 'Try again').click();
    await until(() => shownOf(page).getAttribute('alt')).toBe('399.jpg');
    expect(await counterOf(page)).toBe('399 / 450');
    await page.goBack();
    await until(() => focusedOf(page)).toBe('399.jpg.html');
    expect(await isInSight(page, tile(page, '399.jpg'))).toBe(true);
    expectEvenRows(await page.evaluate(measureRows));
    expect(page.problems.splice(0).join()).toContain('500');
  });

  test('keeps the focus and its controls at the last picture', async () => {
    const page = await visit('Long/index-3.html#view=449.jpg.html');
    await viewerOpen(page);
    await button(page, 'Next').focus();
    await press(page, 'Enter', 2);
    expect(await counterOf(page)).toBe('450 / 450');
    expect(await page.locator(':focus').getAttribute('title')).toBe('Next');
    const box = await button(page, 'Close').boundingBox();
    for (let count = 0; count < 14; count++) {
      await press(page, 'Tab');
      expect(await page.locator('.pswp :focus').count()).toBe(1);
    }
    expect(await button(page, 'Close').boundingBox()).toEqual(box);
  });

  test('runs through all results, and Back from a picture’s page returns to that picture', async () => {
    const page = await visit('search.html?month=2024-08');
    // A click by script does not scroll, so the results after the 100th are not drawn yet.
    await tile(page, '/90.jpg').dispatchEvent('click');
    await viewerOpen(page);
    expect(await counterOf(page)).toBe('90 / 125');
    await press(page, 'ArrowRight', 23);
    await until(() => addressOf(page)).toBe('Trips/Lake/113.jpg.html');
    await until(() => shownOf(page).evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
    await button(page, 'Details').click();
    await page.getByRole('link', { name: 'More details' }).click();
    await page.locator('.stage').waitFor();
    await page.evaluate(() => history.back());
    await page.locator('.tile:focus').waitFor();
    expect(await focusedOf(page)).toBe('Trips/Lake/113.jpg.html');
    expect(await isInSight(page, tile(page, '/113.jpg'))).toBe(true);
  });

  test('reloads as the picture’s own page, from which Back leads to the album', async () => {
    const page = await visit('Long/index.html');
    await view(page, '150.jpg');
    await page.reload();
    expect(await page.locator('h1').innerText()).toBe('May 4, 2024');
    await page.evaluate(() => history.back());
    await page.locator('.tile:focus').waitFor();
    expect(await focusedOf(page)).toBe('150.jpg.html');
  });

  test.each([PHONE, DESKTOP])(
    'shows the details without leaving, at $viewport.width',
    async (screen) => {
      const page = await visit('Party/index.html#view=tall.jpg.html', screen);
      await viewerOpen(page);
      await button(page, 'Details').click();
      const text = await page.getByRole('region', { name: 'Details' }).innerText();
      for (const part of [CAPTION, 'tall.jpg', 'Z 6']) expect(text).toContain(part);
      expect(await violationsOf(page)).toEqual([]);
      await press(page, 'Escape');
      expect(await page.locator('.viewer-info').isVisible()).toBe(false);
      expect(await counterOf(page)).toBe('2 / 3');
    },
  );

  test('shares the picture’s page, fills the screen, and plays a slideshow to the end', async () => {
    const page = await visit('Party/index.html#view=tall.jpg.html', WITH_CLIPBOARD);
    await button(page, 'Share').click();
    await until(() => clipboardOf(page)).toBe(`${site.url}Party/tall.jpg.html`);
    await button(page, 'Full screen').click();
    await page.locator('.pswp:fullscreen').waitFor();
    await button(page, 'Slideshow').click();
    await until(() => counterOf(page)).toBe('3 / 3');
    await until(() => button(page, 'Slideshow').getAttribute('aria-pressed')).toBe('false');
  });

  test('fetches the full-size file only on zooming in', async () => {
    const from = site.requests.length;
    const page = await visit('Party/index.html');
    await view(page, 'co.heic');
    await page.waitForLoadState('networkidle');
    expect(site.requests.slice(from).filter(({ path }) => path.includes('.4000.'))).toEqual([]);
    await button(page, 'Zoom').click();
    await until(() => shownOf(page).evaluate((image) => image.currentSrc)).toMatch(/4000\.jpg$/);
  });
});

describe('taking pictures home', () => {
  test('one press saves an album under its files’ own names', async () => {
    const page = await visit('Party/index.html', PHONE);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Download').tap(),
    ]);
    expect(download.suggestedFilename()).toBe('Party.zip');
    expect(await zipped(download)).toEqual([
      'é & co.jpg',
      'tall.webp',
      'tall (2).webp',
      'Day 2/late.webp',
    ]);
    expect(execFileSync('unzip', ['-p', await download.path(), '*co.jpg'])).toEqual(
      site.files.get('Party/_asb/é & co.heic.4000.jpg'),
    );
    expect(await violationsOf(page)).toEqual([]);
  });

  test('a later page saves the whole album', async () => {
    const page = await visit('Long/index-3.html');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Download').click(),
    ]);
    expect(await zipped(download)).toHaveLength(450);
  });

  test('a large album comes in parts', async () => {
    const page = await visit('Heavy/index.html', PHONE);
    const downloads = [];
    page.on('download', (download) => downloads.push(download));
    await button(page, 'Download').tap();
    await until(() => downloads.length).toBe(2);
    expect(await Promise.all(downloads.map(zipped))).toEqual([['1.jpg', '2.jpg'], ['3.jpg']]);
    expect(statSync(await downloads[0].path()).size).toBeLessThan(150e6);
  });

  test('in Safari each further part waits for a press, and the one before is let go', async () => {
    const prepare = (page) =>
      page.addInitScript(() => {
        Object.defineProperty(navigator, 'vendor', { value: 'Apple Computer, Inc.' });
        const { createObjectURL, revokeObjectURL } = URL;
        window.held = new Set();
        URL.createObjectURL = (blob) => [...held.add(createObjectURL(blob))].at(-1);
        URL.revokeObjectURL = (url) => held.delete(url) && revokeObjectURL(url);
      });
    const page = await visit('Heavy/index.html', { ...PHONE, prepare });
    const names = [];
    page.on('download', (download) => names.push(download.suggestedFilename()));
    await button(page, 'Download').tap();
    await button(page, 'Next part').waitFor();
    await until(() => names).toEqual(['Heavy 1-2.zip']);
    await button(page, 'Next part').tap();
    await until(() => names).toEqual(['Heavy 1-2.zip', 'Heavy 2-2.zip']);
    expect(await page.evaluate(() => held.size)).toBe(1);
  });

  test('a download can be cancelled, tried again, and says what is gone', async () => {
    const page = await visit('Party/index.html');
    const downloads = [];
    page.on('download', (download) => downloads.push(download));
    let answer = () => {};
    await page.route('**/late.jpg.2048.webp', (route) => answer(route));
    await button(page, 'Download').click();
    await until(() => page.getByRole('progressbar').evaluate(({ value }) => value)).toBeGreaterThan(
      0,
    );
    await Promise.all([page.waitForEvent('requestfailed'), button(page, 'Cancel').click()]);

    answer = (route) => route.fulfill({ status: 500 });
    await button(page, 'Download').click();
    await button(page, 'Try again').waitFor();
    expect(downloads).toEqual([]);
    answer = (route) => route.fulfill({ status: 404 });
    await button(page, 'Try again').click();
    await page.getByText('1 file is no longer there.').waitFor();
    await until(() => downloads.length).toBe(1);
    expect(await zipped(downloads[0])).toHaveLength(3);
    expect(page.problems.splice(0)).toHaveLength(2);
  });

  test('a selection spans pages, survives a reload, and is copied, saved and shared', async () => {
    // Chromium on Linux has no share sheet.
    const prepare = (page) =>
      page.addInitScript(() => {
        navigator.canShare = () => true;
        navigator.share = async ({ files }) => {
          window.shared = files.map(({ name, type }) => `${name} ${type}`);
        };
      });
    const page = await visit('Long/index-3.html', { ...WITH_CLIPBOARD, prepare });
    await view(page, '402.jpg');
    await page.locator('.pswp').getByRole('button', { name: 'Select' }).click();
    await page.locator('.tile.selected').waitFor();
    await page.goto(`${site.url}Long/index.html`);
    await button(page, 'Select').click();
    await page.getByRole('checkbox', { name: '9.jpg', exact: true }).press('Space');
    await page.getByRole('checkbox', { name: '10.jpg', exact: true }).click();
    await page.reload();
    await page.getByText('3 selected').waitFor();
    expect(await page.locator('.tile.selected').count()).toBe(2);
    expect(await violationsOf(page)).toEqual([]);

    await button(page, 'Copy names').click();
    await until(() => clipboardOf(page)).toBe('9.jpg\n10.jpg\n402.jpg');
    const saving = page.waitForEvent('download');
    await page.locator('.selection').getByRole('button', { name: 'Download' }).click();
    expect(await zipped(await saving)).toEqual(['9.webp', '10.webp', '402.webp']);
    await button(page, 'Close').click();
    await button(page, 'Save to Photos').click();
    await until(() => page.evaluate(() => window.shared?.[2])).toBe('402.webp image/webp');
    await button(page, 'Close').click();
    await button(page, 'Clear').click();
    await page.reload();
    expect(await page.locator('.selected').count()).toBe(0);
  });
});

test('a picture’s page shows its caption and Download on a phone’s first screen', async () => {
  const page = await visit('Party/tall.jpg.html', PHONE);
  expect(await isInSight(page, page.locator('.caption'))).toBe(true);
  expect(await isInSight(page, page.getByRole('link', { name: 'Download' }))).toBe(true);
});

test('a right-to-left description stays under its title', async () => {
  const page = await visit('Party/index.html');
  const { x, width } = await page.locator('.caption').boundingBox();
  expect(x).toBe((await page.locator('h1').boundingBox()).x);
  expect(width).toBeLessThan(300);
});

test('a month leads to the next that has pictures, and an empty search to what can be found', async () => {
  const page = await visit('search.html?month=2024-01');
  await page.getByRole('link', { name: 'December 2023' }).waitFor();
  await page.getByRole('link', { name: 'August 2024' }).click();
  await page.getByText('125 results').waitFor();
  expect(await layoutShiftOf(page)).toBe(0);
  await page.goto(`${site.url}search.html?q=xylophone`);
  await page.getByText('Check the spelling').waitFor();
  expect(await violationsOf(page)).toEqual([]);
  await page.getByRole('link', { name: 'water' }).click();
  await until(() => resultsOf(page)).toHaveLength(100);
});

describe.each(RELEASES)('an override made from %s', (release) => {
  const { templates } = snapshotOf(release).sets.default;
  test.each([
    ['its partials', /^partials\//],
    ['its pages and styles', /^(ASB|style)/],
  ])('of %s still works', async (_, pattern) => {
    const layer = scratch();
    unpack(
      templates.filter(({ name }) => pattern.test(name)),
      join(layer, 'default'),
    );
    const own = await serveLongSite({ overrides: [layer] });
    onTestFinished(() => own.close());
    const page = await visit('Long/index-2.html', CALM, own);
    expectEvenRows(await page.evaluate(measureRows));
    await view(page, '201.jpg');
    await until(() => counterOf(page)).toBe('201 / 450');
    await press(page, 'ArrowLeft');
    await until(() => shownOf(page).getAttribute('alt')).toBe('200.jpg');

    await page.goto(`${own.url}Party/index.html#view=tall.jpg.html`);
    await button(page, 'Details').click();
    expect(await page.locator('.viewer-info').innerText()).toContain('tall.jpg');
    expect(await violationsOf(page)).toEqual([]);
  });
});
