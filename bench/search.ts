// Bytes and time to a first search result in Chromium, on a generated library.
// Usage: node bench/search.ts [ALBUMS] [PHOTOS_EACH]
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shippedTemplates } from '../lambda/pages/shipped.ts';
import { generateLibrary, word } from '../test/library/generate.ts';
import { render } from '../test/library/render.ts';
import { serveSite } from '../test/library/serve.ts';
import { launchChromium } from '../test/support/chromium.ts';

const RUNS = 5;
const NETWORKS = {
  loopback: { latency: 0, downloadThroughput: -1 },
  '10 Mbit/s, 50 ms': { latency: 50, downloadThroughput: 10e6 / 8 },
};

const [albums = 1000, photosEach = 100] = process.argv.slice(2).map(Number);
const photos = generateLibrary(albums, photosEach);
// In the oldest album, which a search reaches last.
photos[0].caption = 'Zürich at dusk';

// No search opens an album's or a picture's page, so empty templates stand in for theirs.
const layer = mkdtempSync(join(tmpdir(), 'asb-bench-'));
mkdirSync(join(layer, 'default'));
for (const name of ['ASB__Item__Dir.index.html', 'ASB__Item__File__Image.html']) {
  writeFileSync(join(layer, 'default', name), '');
}
const pages = await render(photos, { options: { location: true }, overrides: [layer] });
rmSync(layer, { recursive: true });
for (const name of pages.requiredAssets) {
  pages.set(name, readFileSync(join(shippedTemplates(), 'default', name)));
}

const site = await serveSite((path) => pages.get(path));
const browser = await launchChromium();

/** With an empty cache, from the start of navigation. The pictures themselves are not counted. */
async function firstResult(address: string, network: object) {
  const page = await browser.newPage();
  const session = await page.context().newCDPSession(page);
  await session.send('Network.enable');
  await session.send('Network.emulateNetworkConditions', {
    offline: false,
    uploadThroughput: -1,
    ...network,
  });
  await page.addInitScript(() => {
    window.firstTile = new Promise((resolve) => {
      const look = () => document.querySelector('.tile') && resolve(performance.now());
      new MutationObserver(look).observe(document, { childList: true, subtree: true });
    });
  });
  await page.goto(site.url + address);
  const measured = await page.evaluate(async () => {
    const ms = await window.firstTile;
    const loads = [
      ...performance.getEntriesByType('navigation'),
      ...performance.getEntriesByType('resource'),
    ];
    const before = loads.filter((load) => load.responseEnd <= ms);
    return {
      ms,
      requests: before.length,
      bytes: before.reduce((sum, load) => sum + load.transferSize, 0),
    };
  });
  await page.close();
  return measured;
}

const searches = {
  'A word in one caption': 'q=zurich',
  'A common word': `q=${word(2)}`,
  'A camera and a year': 'q=nikon+2005',
  'A month of the timeline': 'month=2005-01',
};
const indexBytes = [...pages]
  .filter(([path]) => /items-\w+\.json$/.test(path))
  .reduce((sum, [, text]) => sum + Buffer.byteLength(text), 0);
console.log(
  `${photos.length} items in ${albums} albums; their indexes hold ${(indexBytes / 1e6).toFixed(1)} MB.`,
);
console.log(`Median of ${RUNS} runs, gzip, Chromium ${browser.version()}.\n`);
console.log(`| Search | Requests | Sent | ${Object.keys(NETWORKS).join(' | ')} |`);
console.log('|---|---|---|---|---|');
for (const [name, query] of Object.entries(searches)) {
  const medians = [];
  for (const network of Object.values(NETWORKS)) {
    const runs = [];
    while (runs.length < RUNS) runs.push(await firstResult(`search.html?${query}`, network));
    medians.push(runs.sort((a, b) => a.ms - b.ms)[Math.floor(RUNS / 2)]);
  }
  const { requests, bytes } = medians.at(-1);
  const times = medians.map(({ ms }) => `${Math.round(ms)} ms`).join(' | ');
  console.log(`| ${name} | ${requests} | ${Math.round(bytes / 1000)} KB | ${times} |`);
}
await browser.close();
site.close();
