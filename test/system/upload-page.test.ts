// The upload page in Chromium, against `asb serve --uploads`.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { PART_BYTES } from '../../lambda/access/upload/protocol.ts';
import { launchChromium } from '../support/chromium.ts';
import { appendBox, film } from '../support/films.ts';
import { scratch } from '../support/scratch.ts';
import { digest, photo } from '../support/sites.ts';
import { eventually, openAsGuest, PHONE, serveParty } from '../upload/party.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core'), 'utf8');
const STORAGE = '**/_asb/api/file?*';

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** A film that plays, padded to three parts. */
function longFilm() {
  const path = film('dance.mp4');
  appendBox(path, 'free', randomBytes(2 * PART_BYTES));
  return readFileSync(path);
}

async function violations(page) {
  await page.evaluate(AXE);
  const found = await page.evaluate(() => globalThis.axe.run());
  return found.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

const warnsOnLeaving = (page) =>
  page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

const inParty = (photos) => Object.keys(photos).filter((key) => key.startsWith('Party/'));

test('a guest chooses 40 pictures and a film, watches them go up, and sees them in the album', async () => {
  const party = await serveParty({ 'Us/secret.jpg': await photo(99) });
  const { url } = await party.share();
  const { page, choose, sees } = await openAsGuest(browser, url);
  await sees('Room for 5,000 more files · 50 GB');
  expect(await page.innerText('h1')).toBe('Party');
  expect(page.url()).not.toContain(url.split('/').at(-1));
  expect(await violations(page)).toEqual([]);

  const files = { 'dance.mp4': longFilm() };
  for (let n = 0; n < 40; n++) files[`IMG_${n}.jpg`] = await photo(n);
  const { promise: released, resolve: release } = Promise.withResolvers();
  let requests = 0;
  await page.route(STORAGE, async (route) => {
    if (++requests > 20) await released;
    await route.continue();
  });
  await choose(files);
  await eventually(() => page.innerText('.upload-count')).toMatch(/^1\d \/ 41$/);
  await sees('Keep this page open');
  expect(await page.locator('.upload-files progress').count()).toBe(41);
  expect(await page.$eval('.upload-status progress', (bar) => bar.position)).toBeGreaterThan(0);
  expect(await warnsOnLeaving(page)).toBe(true);
  expect(await violations(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  release();

  await sees('41 files are in the album');
  expect(await warnsOnLeaving(page)).toBe(false);
  const sent = Object.entries(files).map(([name, bytes]) => [`Party/${name}`, bytes]);
  expect(digest(party.photos())).toMatchObject(digest(Object.fromEntries(sent)));
  await page.getByRole('link', { name: 'See the album' }).tap();
  await sees('41 items');
  await eventually(() => page.$eval('main img', (img) => img.naturalWidth)).toBeGreaterThan(0);
});

test('a lost connection and a lost answer cost neither a part nor a place under the cap', async () => {
  const party = await serveParty();
  const link = await party.share({ files: 2 });
  const { page, context, choose, sees } = await openAsGuest(browser, link.url);
  const parts = [];
  let hasLostAnswer = false;
  await page.route(STORAGE, async (route) => {
    const grant = new URL(route.request().url()).searchParams.get('grant');
    const { step, number } = JSON.parse(Buffer.from(grant, 'base64url').toString()).step;
    if (step === 'part') parts.push(number);
    if (parts.join() === '1,2' && number === 2) {
      await context.setOffline(true);
      await route.abort('internetdisconnected');
    } else if (step === 'put' && !hasLostAnswer) {
      hasLostAnswer = true;
      await route.fetch({ postData: picture });
      await route.abort('connectionreset');
    } else await route.continue();
  });
  const picture = await photo(1);
  await choose({ 'dance.mp4': longFilm() });
  await sees('No connection');
  await choose({ 'a.jpg': picture });
  await context.setOffline(false);

  await sees('2 files are in the album');
  expect([parts, hasLostAnswer]).toEqual([[1, 2, 2, 3], true]);
  expect(inParty(party.photos())).toEqual(['Party/a.jpg', 'Party/dance.mp4']);
});

test('each refusal is explained, and a repeat is recognised', async () => {
  const own = await photo(0);
  const party = await serveParty({
    'Party/image.jpg': own,
    'Party/index.md': '---\ntitle: Ada turns 40\n---',
  });
  const link = await party.share({ files: 1 });
  const { page, choose, sees } = await openAsGuest(browser, link.url);
  await sees('Ada turns 40');
  await choose({ 'copy.jpg': own });
  await sees('Already in the album');

  await choose({
    'image.jpg': await photo(1),
    '<b>notes.txt': Buffer.from('hello'),
    'empty.jpg': Buffer.alloc(0),
  });
  await sees('2 files are in the album');
  await choose({ 'more.jpg': await photo(2) });
  await sees('3 files were not added');
  expect(await page.locator('dd').allInnerTexts()).toEqual([
    '<b>notes.txt',
    'empty.jpg',
    'more.jpg',
  ]);
  expect(await page.locator('dt').last().innerText()).toContain('reached its limit');
  expect(inParty(party.photos())).toHaveLength(3);
  expect(await violations(page)).toEqual([]);

  await link.revoke();
  await choose({ 'late.jpg': await photo(3) });
  await sees('This link no longer works');
  expect(await page.getByText('Choose photos').isVisible()).toBe(false);
});

test('a dropped folder becomes albums inside the one that the guest names', async () => {
  const party = await serveParty();
  const desktop = { viewport: { width: 1200, height: 800 } };
  const { page, context, sees } = await openAsGuest(browser, (await party.share()).url, desktop);
  const folder = scratch({
    'Trip/a.jpg': await photo(1),
    'Trip/.DS_Store': 'x',
    'Trip/Day 2/b.jpg': await photo(2),
  });
  await page.getByText('Put them in a new album').click();
  await page.getByLabel('Name of the new album').fill('Zoë & Co');
  const devtools = await context.newCDPSession(page);
  const data = { items: [], files: [join(folder, 'Trip')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 20, y: 700, data });
  }
  await sees('2 files are in the album');
  expect(await page.locator('.upload-failures').isVisible()).toBe(false);
  expect(inParty(party.photos())).toEqual([
    'Party/Zoë & Co/Trip/Day 2/b.jpg',
    'Party/Zoë & Co/Trip/a.jpg',
  ]);
  await page.getByRole('link', { name: 'See the album' }).click();
  await eventually(() => page.innerText('h1')).toBe('Trip');
});

test("a site with the classic set borrows the page, in the site's language", async () => {
  const party = await serveParty({ 'asb.yaml': 'lang: de' }, { outTemplate: 'classic' });
  const dark = { ...PHONE, colorScheme: 'dark' };
  const { page, choose, sees } = await openAsGuest(browser, (await party.share()).url, dark);
  await choose({ 'a.jpg': await photo(1) });
  await sees('1 Datei ist im Album');
  expect(await page.$eval('body', (body) => getComputedStyle(body).display)).toBe('flex');
  expect(await violations(page)).toEqual([]);
});
