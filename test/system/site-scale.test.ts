import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { shippedTemplates } from '../../lambda/pages/shipped.ts';
import { generateLibrary } from '../library/generate.ts';
import { render } from '../library/render.ts';
import { serveSite } from '../library/serve.ts';
import { launchChromium } from '../support/chromium.ts';
import { png } from '../support/pictures.ts';

const ALBUMS = 120;

let site;
let browser;

beforeAll(async () => {
  const options = { location: true, map_tiles: 'tiles/{z}/{x}/{y}.png' };
  const pages = await render(generateLibrary(ALBUMS, 20), { options });
  for (const name of pages.requiredAssets) {
    pages.set(name, readFileSync(join(shippedTemplates(), 'default', name)));
  }
  const picture = await png();
  site = await serveSite((path) => (/\.(webp|png)$/.test(path) ? picture : pages.get(path)));
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  site?.close();
});

async function open(address) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  site.requests.length = 0;
  await page.goto(site.url + address);
  await page.waitForLoadState('networkidle');
  return page;
}

const partsFetched = () => site.requests.filter(({ path }) => path.includes('/items-')).length;

test('a search that matches everything fetches a few parts, and more on scrolling', async () => {
  const page = await open('search.html?q=img');
  expect(await page.getByRole('status').textContent()).toBe('120 results so far');
  expect(await page.locator('.tile').count()).toBe(100);
  expect(partsFetched()).toBe(6);

  await page.locator('.tile').last().scrollIntoViewIfNeeded();
  await expect.poll(() => page.locator('.tile').count(), { timeout: 20_000 }).toBe(200);
  expect(partsFetched()).toBe(12);
});

test('the map counts every place from the catalog, and fetches a few parts', async () => {
  const page = await open('map.html');
  const counts = await page.locator('.pin').allTextContents();
  const placed = generateLibrary(ALBUMS, 20).filter(({ gps }) => gps).length;
  expect(counts.reduce((sum, count) => sum + Number(count || 1), 0)).toBe(placed);
  expect(partsFetched()).toBeLessThan(ALBUMS / 4);
});

test.each(['timeline.html', 'keywords.html', 'search.html'])(
  '%s opens without any part',
  async (address) => {
    await open(address);
    expect(site.requests.map(({ path }) => path)).toContain(address);
    expect(partsFetched()).toBe(0);
  },
);
