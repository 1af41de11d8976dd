// Private albums and links, as their visitors meet them on a phone.
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { serveCommand } from '../../cli/commands/serve.ts';
import { createLink, revokeLink } from '../../lambda/access/link-store.ts';
import { StateLinks } from '../../lambda/access/state-links.ts';
import { openStore } from '../../lambda/store/location.ts';
import { launchChromium } from '../support/chromium.ts';
import { readTree } from '../support/scratch.ts';
import { gallery, photo } from '../support/sites.ts';

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

const sidecar = (title, keyword) => `---\ntitle: ${title}\nkeywords: [${keyword}]\n---\n`;

async function served(folders, flags = {}) {
  const { source, target, userDir, systemDir } = gallery({
    'asb.yaml': 'title: Studio\nurl: https://photos.example.org/\n',
    'Portfolio/dunes.jpg': await photo(1),
    'Portfolio/dunes.jpg.md': sidecar('Dunes', 'sand'),
    'Clients/Autumn/leaves.jpg': await photo(2),
    'Clients/Autumn/leaves.jpg.md': sidecar('Leaves', 'forest'),
    'Clients/Autumn/Day 2/path.jpg': await photo(3),
    'Clients/Zebedee/index.md': '---\ntitle: Zebedee and Co\n---\n',
    'Clients/Zebedee/zebra.jpg': await photo(4),
    'Clients/Zebedee/zebra.jpg.md': sidecar('Zebra', 'zebras'),
  });
  const places = { target, userDir, systemDir };
  const site = await serveCommand([source], { ...places, port: '0', private: folders, ...flags });
  onTestFinished(() => site.close());
  const links = new StateLinks(await openStore(site.state));
  const share = async (folder) => {
    const { id, path } = await createLink(links, { folder });
    return { url: new URL(path, site.url).href, revoke: () => revokeLink(links, id) };
  };
  return { url: site.url, keys: Object.keys(readTree(target)), share };
}

/** A page in a browser of its own, which notes every request that was not granted. */
async function phone() {
  const context = await browser.newContext({
    viewport: { width: 390, height: 844 },
    isMobile: true,
    hasTouch: true,
  });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const refused = [];
  page.on('response', (response) => response.status() >= 400 && refused.push(response.url()));
  return { page, refused };
}

/** Follows every link that a visitor can see, and gives the paths of the pages reached. */
async function wander(page) {
  const { origin } = new URL(page.url());
  const found = new Set([page.url()]);
  for (const address of found) {
    await page.goto(address);
    const links = await page
      .locator('a[href]:visible:not([download])')
      .evaluateAll((anchors) => anchors.map((anchor) => anchor.href.replace(/#.*/, '')));
    for (const link of links) {
      const isHere = link.startsWith(origin);
      if (isHere && /\.html(\?|$)/.test(link)) found.add(link);
      else if (isHere) expect((await page.request.get(link)).status(), link).toBe(200);
    }
  }
  return [...found].map((address) => new URL(address).pathname);
}

/** Asks for every file of the site, and gives the text of those that were granted, by key. */
async function reachable(page, site) {
  const files = {};
  for (const key of site.keys) {
    const response = await page.request.get(site.url + key);
    if (response.ok()) files[key] = await response.text();
  }
  return files;
}

const mentions = (files, pattern) =>
  Object.keys(files).filter((key) => pattern.test(key + files[key]));

test('a client sees their album beside the portfolio, and nothing of another client', async () => {
  const site = await served(['Clients']);
  const { page, refused } = await phone();
  expect(mentions(await reachable(page, site), /zeb|autumn|leaves|forest|Clients/i)).toEqual([]);

  await page.goto((await site.share('Clients/Autumn/')).url);
  expect(page.url()).toBe(`${site.url}Clients/Autumn/`);
  expect(await page.locator('h1').textContent()).toBe('Autumn');
  expect(await page.evaluate(() => document.cookie)).toBe('');
  await page.locator('.grid a').first().tap();
  await page.waitForFunction(() => document.querySelector('.pswp__img')?.naturalWidth > 0);

  await page.goto(`${site.url}Clients/Autumn/`);
  expect(await wander(page)).toEqual(
    expect.arrayContaining(['/Clients/Autumn/Day%202/path.jpg.html', '/Portfolio/index.html']),
  );
  expect(refused).toEqual([]);
  const files = await reachable(page, site);
  expect(mentions(files, /Leaves/)).not.toEqual([]);
  expect(mentions(files, /zebedee|zebra/i)).toEqual([]);

  await page.goto(`${site.url}Clients/Zebedee/`);
  expect(await page.locator('h1').textContent()).toBe('This page is private');
});

test('relatives have everything after one link, until one of them is shut out', async () => {
  const site = await served(['/']);
  const [aunt, uncle] = [await phone(), await phone()];
  const [hers, his] = [await site.share(''), await site.share('')];
  expect(await reachable(aunt.page, site)).toEqual({});
  await aunt.page.goto(hers.url);
  await uncle.page.goto(his.url);

  expect(Object.keys(await reachable(aunt.page, site))).toEqual(site.keys);
  await aunt.page.getByRole('link', { name: 'Search' }).tap();
  await aunt.page.getByRole('searchbox').fill('zebras');
  await aunt.page.locator('a[href*="zebra.jpg.html"]').waitFor();
  expect(aunt.refused).toEqual([]);

  await his.revoke();
  expect((await uncle.page.goto(site.url)).status()).toBe(403);
  expect((await aunt.page.goto(site.url)).status()).toBe(200);
});

test.each(['default', 'classic'])(
  "in the %s set, a private site's guest has one album, styled, and no way to a refusal",
  async (outTemplate) => {
    const site = await served(['/'], { outTemplate });
    const { page, refused } = await phone();
    await page.goto((await site.share('Clients/Autumn/')).url);
    const paths = await wander(page);
    expect(paths).toContain('/Clients/Autumn/leaves.jpg.html');
    expect(paths.filter((path) => !path.startsWith('/Clients/Autumn/'))).toEqual([]);
    expect(refused).toEqual([]);
    expect(mentions(await reachable(page, site), /zebedee|zebra|dunes|portfolio/i)).toEqual([]);

    // A second link adds to the first.
    await page.goto((await site.share('Portfolio/')).url);
    expect((await page.goto(`${site.url}Clients/Autumn/`)).status()).toBe(200);
  },
);
