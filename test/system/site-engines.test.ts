// What may differ between engines. With $SCREENSHOTS set to a folder, each step is pictured there.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ENGINES } from '../library/engines.ts';
import { expectEvenRows, measureRows, serveLongSite } from '../library/long-site.ts';
import { until } from '../library/visitor.ts';

let site, folder;

beforeAll(async () => {
  execFileSync(process.execPath, ['scripts/build-browser.mjs']);
  folder = mkdtempSync(join(tmpdir(), 'asb-engines-'));
  site = await serveLongSite();
});

afterAll(() => {
  site?.close();
  rmSync(folder, { recursive: true, force: true });
});

describe.each(Object.entries(ENGINES))('in %s', (name, launch) => {
  let browser;
  beforeAll(async () => {
    browser = await launch(folder);
  });
  afterAll(() => browser?.close());

  const open = (address) => browser.goto(site.url + address);
  const count = (selector) => browser.run((one) => document.querySelectorAll(one).length, selector);
  const textOf = (selector) =>
    browser.run((one) => document.querySelector(one)?.textContent, selector);
  const address = async () => (await browser.run(() => location.href)).replace(site.url, '');
  const appears = (selector) => until(() => count(selector)).toBeGreaterThan(0);

  async function look(step) {
    const { SCREENSHOTS } = process.env;
    if (SCREENSHOTS)
      writeFileSync(join(SCREENSHOTS, `${name}-${step}.png`), await browser.screenshot());
  }

  async function viewerOpen() {
    await appears('.pswp--ui-visible');
    await until(() => browser.run(() => document.getAnimations().length)).toBe(0);
  }

  test.each(['index.html', 'Long/index.html', 'search.html?q=water', 'Party/tall.jpg.html'])(
    '%s loads no larger files than it shows',
    async (page) => {
      await open(page);
      const chosen = () =>
        browser.run(() => [...document.images].map((image) => image.currentSrc).filter(Boolean));
      await until(async () => (await chosen()).length).toBeGreaterThan(0);
      const wanted = page.startsWith('Party') ? /\.(512|1024)\.webp$/ : /\.512\.webp$/;
      expect((await chosen()).filter((url) => !wanted.test(url))).toEqual([]);
      await look(page.replace(/\W/g, '-'));
    },
  );

  test('a long album loads on scrolling, in even rows', async () => {
    await open('Long/index.html');
    await until(async () => {
      await browser.run(() => scrollTo(0, document.body.scrollHeight));
      return count('.tile');
    }).toBe(450);
    expectEvenRows(await browser.run(measureRows));
  });

  test('the viewer crosses pages, closes at the picture last seen, and survives a reload', async () => {
    await open('Long/index-2.html');
    await browser.click('.tile');
    await viewerOpen();
    await browser.click('.pswp .icon-previous');
    await until(address).toBe('Long/200.jpg.html');
    expect(await textOf('.pswp__counter')).toBe('200 / 450');
    await browser.click('.pswp .icon-details');
    await look('viewer');
    await browser.click('.pswp__button--close');
    await until(address).toBe('Long/index-2.html');
    const focused = () => browser.run(() => document.activeElement.getAttribute('href'));
    expect(await focused()).toBe('200.jpg.html');

    await browser.click('.tile[href="199.jpg.html"]');
    await viewerOpen();
    // A driver's call fails where the page goes away during it.
    await browser.run(() => void setTimeout(() => location.reload(), 100));
    await appears('.stage');
    await until(() => browser.run(() => document.readyState)).toBe('complete');
    await browser.run(() => void setTimeout(() => history.back(), 100));
    await until(focused).toBe('199.jpg.html');
  });

  test('a selection survives a reload, and is made into a zip', async () => {
    await open('Party/index.html');
    await browser.click('[data-action=select]');
    await appears('.tile[role=checkbox]');
    for (const tile of ['tall.jpg', 'tall.png']) await browser.click(`.tile[href="${tile}.html"]`);
    await open('Party/index.html');
    await until(() => count('.tile.selected')).toBe(2);
    await look('selection');

    // WebKit's test browser would wait at a dialog, so the zip is read as the page hands it over.
    await browser.run(() => {
      const create = URL.createObjectURL;
      URL.createObjectURL = (blob) => {
        blob.arrayBuffer().then((bytes) => {
          window.zip = [...new Uint8Array(bytes)];
        });
        return create(blob);
      };
      if (navigator.vendor.startsWith('Apple')) HTMLAnchorElement.prototype.click = () => {};
    });
    await browser.click('[data-action=download-selection]');
    await until(() => browser.run(() => Boolean(window.zip))).toBe(true);
    await look('download');
    // Firefox has saved its own by now, or soon will.
    const path = join(folder, name === 'firefox' ? 'Party.zip' : `${name}.zip`);
    if (name !== 'firefox') writeFileSync(path, Buffer.from(await browser.run(() => window.zip)));
    await until(() =>
      execFileSync('unzip', ['-p', path, 'tall (2).webp'], { stdio: 'pipe' }),
    ).toEqual(site.files.get('Party/_asb/tall.png.2048.webp'));
  });
});
