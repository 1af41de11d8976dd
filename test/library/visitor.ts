// Drives a page in Chromium as a visitor would.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, onTestFinished } from 'vitest';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export const PHONE = { viewport: { width: 320, height: 640 }, hasTouch: true, isMobile: true };
export const DESKTOP = { viewport: { width: 1440, height: 900 } };

export const until = (read) => expect.poll(read, { timeout: 30_000 });

/** The test fails on any console error, and on any request that does not go to one of `sites`. */
export async function newVisitor(browser, url, { prepare, ...options } = DESKTOP, sites = []) {
  const page = await browser.newPage(options);
  const problems = [];
  const own = [...sites, 'file:', 'data:', 'blob:'];
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('request', (request) => {
    if (!own.some((start) => request.url().startsWith(start))) problems.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await prepare?.(page);
  await page.goto(url);
  return Object.assign(page, { problems });
}

export const counterOf = (page) => page.locator('.pswp__counter').textContent();

export const resultsOf = (page) =>
  page.locator('.tile').evaluateAll((links) => links.map((link) => link.getAttribute('href')));

export const focusedOf = (page) => page.evaluate(() => document.activeElement.getAttribute('href'));

/** Waits for the opening to end: only then is the viewer's own picture in place of the thumbnail. */
export async function viewerOpen(page) {
  await page.locator('.pswp--ui-visible').waitFor();
  await page.evaluate(() =>
    Promise.allSettled(document.getAnimations().map((each) => each.finished)),
  );
}

export async function violationsOf(page) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => axe.run());
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

export const layoutShiftOf = (page) =>
  page.evaluate(() => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: 'layout-shift', buffered: true });
    return observer.takeRecords().reduce((sum, { value }) => sum + value, 0);
  });
