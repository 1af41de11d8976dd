import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../../cli/serve/index.ts';
import { launchChromium } from '../support/chromium.ts';
import { scratch, writeTree } from '../support/scratch.ts';

const pageOf = (words) => `<!doctype html><html lang="en"><head><title>Test</title>
<meta http-equiv="Content-Security-Policy" content="default-src 'self'">
</head><body><h1>${words}</h1></body></html>`;

test('an open page follows rebuilds, and a restart of the server', async () => {
  const source = scratch({ words: 'first' });
  const site = scratch();
  const build = async () => {
    writeTree(site, { 'a #1/index.html': pageOf(readFileSync(join(source, 'words'))) });
    return { written: 1, removed: 0, failures: [] };
  };
  const start = (port) => serve({ site, watch: [source], ignore: () => false, port, build });
  let preview = await start(0);
  onTestFinished(() => preview.close());
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  let loads = 0;
  page.on('load', () => loads++);
  const shows = async (name) => {
    await page.getByRole('heading', { name }).waitFor({ timeout: 60_000 });
    await page.waitForLoadState('load');
  };

  await page.goto(`${preview.url}a%20%231`);
  await shows('first');
  writeTree(source, { words: 'second' });
  await shows('second');

  await preview.close();
  writeTree(source, { words: 'third' });
  preview = await start(Number(new URL(preview.url).port));
  await shows('third');
  expect(loads).toBe(3);
});

test('an open page follows the first build, and shows a failing template until it is mended', async () => {
  const [source, site] = [scratch(), scratch()];
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const shows = (text) => page.getByText(text).waitFor({ timeout: 60_000 });
  const failures = [{ path: 'a.html', kind: 'page', message: 'page.html:2:4: no\n<b>[% IF %]' }];

  const onListening = vi.fn();
  const build = vi.fn(async () => ({ written: 0, removed: 0, failures: [] }));
  build.mockImplementationOnce(async (onProgress) => {
    await page.goto(onListening.mock.lastCall[0]);
    await shows('The site is being built');
    onProgress({ done: 1, total: 9, albums: 0 });
    await shows('1 of 9 files');
    writeTree(site, { 'index.html': pageOf('One picture') });
    await shows('One picture');
    onProgress({ done: 2, total: 9, albums: 1 });
    await shows('2 of 9 files');
    return { written: 1, removed: 0, failures };
  });
  const options = { site, watch: [source], ignore: () => false, port: 0, onListening, build };
  const preview = await serve(options);
  onTestFinished(() => preview.close());

  await shows('<b>[% IF %]');
  const panel = page.locator('#asb-status');
  await expect.poll(() => panel.evaluate((box) => getComputedStyle(box).position)).toBe('fixed');
  writeTree(source, { 'page.html': 'mended' });
  await panel.waitFor({ state: 'detached', timeout: 60_000 });
});
