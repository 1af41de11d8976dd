// `asb serve --uploads` in this process, and a guest's phone.
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { serveCommand } from '../../cli/commands/serve.ts';
import { DEFAULT_CAPS } from '../../lambda/access/link.ts';
import { createLink, revokeLink } from '../../lambda/access/link-store.ts';
import { StateLinks } from '../../lambda/access/state-links.ts';
import { openStore } from '../../lambda/store/location.ts';
import { readTree, scratch } from '../support/scratch.ts';

export const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

/** Waits for a condition, however busy the machine is. */
export const eventually = (read) => expect.poll(read, { timeout: 180_000, interval: 200 });

export async function serveParty(photos = {}, flags = {}) {
  const source = scratch({ 'asb.yaml': 'title: The Okafors', ...photos });
  const quiet = ['log', 'error'].map((name) => vi.spyOn(console, name).mockReturnValue());
  const [target, userDir] = [join(scratch(), 'site'), scratch()];
  const served = await serveCommand([source], {
    target,
    userDir,
    port: '0',
    private: ['/'],
    uploads: true,
    ...flags,
  });
  onTestFinished(async () => {
    await served.close();
    for (const spy of quiet) spy.mockRestore();
  });
  const links = new StateLinks(await openStore(served.state));
  return {
    photos: () => readTree(source),
    async share(caps = {}) {
      const add = { ...DEFAULT_CAPS, ...caps };
      const { id, path } = await createLink(links, { folder: 'Party/', add });
      return { url: new URL(path, served.url).href, revoke: () => revokeLink(links, id) };
    },
  };
}

/** Opens an add link. The test fails if the page's script throws. */
export async function openAsGuest(browser, url, device = PHONE) {
  const context = await browser.newContext(device);
  context.setDefaultTimeout(120_000);
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  await page.goto(url);
  return {
    page,
    context,
    choose(files) {
      const folder = scratch(files);
      const paths = Object.keys(files).map((name) => join(folder, name));
      return page.setInputFiles('input[type="file"]', paths);
    },
    sees: (text) => eventually(() => page.locator('body').innerText()).toContain(text),
  };
}
