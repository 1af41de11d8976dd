// Bytes and time to a first search result in Chromium, on a generated library, beside the release.
// Usage: [RUNS=5] [ONLY=pattern] node bench/search.ts [ALBUMS] [PHOTOS_EACH]
import { word } from '../test/library/generate.ts';
import { libraryToSearch, siteToSearch } from '../test/library/search-site.ts';
import { serveSite } from '../test/library/serve.ts';
import { launchChromium } from '../test/support/chromium.ts';
import { baselineCheckout } from './baseline.ts';

const RUNS = Number(process.env.RUNS ?? 5);
const ONLY = new RegExp(process.env.ONLY ?? '', 'i');
const NETWORK = { latency: 50, downloadThroughput: 10e6 / 8, uploadThroughput: -1, offline: false };
const SEARCHES = Object.entries({
  'A word in one caption': 'q=zurich',
  'The start of that word': 'q=zur',
  'A common word': `q=${word(2)}`,
  'A camera and a year': 'q=nikon+2005',
  'Three words of one caption': 'q=zurich+at+dusk',
  'Two words that are seldom together': `q=${word(300)}+${word(301)}`,
  'Japanese, in one caption': 'q=東京タワー',
  'A word that is nowhere': 'q=xylophone',
  'A month of the timeline': 'month=2005-01',
}).filter(([name]) => ONLY.test(name));

const [albums = 1000, photosEach = 100] = process.argv.slice(2).map(Number);
const photos = libraryToSearch(albums, photosEach);
const today = await siteToSearch(photos);
const released = await siteToSearch(photos, baselineCheckout());
const sites = [
  await serveSite((path) => today.get(path)),
  await serveSite((path) => today.get(path), { ranges: 'ignored' }),
  await serveSite((path) => released.get(path)),
];
const browser = await launchChromium();

/** With an empty cache, from the start of navigation to a tile, or to the word that there is none. */
async function firstResult(url: string) {
  const page = await browser.newPage();
  const session = await page.context().newCDPSession(page);
  await session.send('Network.enable');
  await session.send('Network.emulateNetworkConditions', NETWORK);
  await page.addInitScript(() => {
    window.answered = new Promise((resolve) => {
      const look = () => {
        const { dataset } = document.querySelector('#results') ?? {};
        const isNone =
          dataset && document.querySelector('.status')?.textContent === dataset.noResults;
        if (isNone || document.querySelector('.tile, .more:not([hidden])'))
          resolve(performance.now());
      };
      new MutationObserver(look).observe(document, {
        childList: true,
        subtree: true,
        attributeFilter: ['hidden'],
      });
    });
  });
  await page.goto(url);
  const measured = await page.evaluate(async () => {
    const ms = await window.answered;
    const loads = ['navigation', 'resource']
      .flatMap((type) => performance.getEntriesByType(type))
      .filter((load) => load.responseEnd <= ms)
      .map((load) => load.toJSON());
    return { ms, loads };
  });
  await page.close();
  return measured;
}

const kilobytes = (loads) =>
  `${Math.round(loads.reduce((sum, load) => sum + load.transferSize, 0) / 1000)} KB`;
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
function printHead(...cells) {
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

/** Between the requests the browser parses, lays out and runs scripts. */
function printWaterfall({ ms, loads }) {
  const steps = {
    'The page': /search\.html/,
    'Styles and scripts': /\.(css|js)$/,
    'The catalog': /catalog\.json$/,
    'The filters': /terms\.json$/,
    'The parts that may match': /items-\w+\.json$/,
  };
  printHead('Step', 'Requests', 'Sent', 'From, ms', 'To, ms');
  for (const [step, pattern] of Object.entries(steps)) {
    const own = loads.filter(({ name }) => pattern.test(name));
    if (own.length === 0) continue;
    const from = Math.min(...own.map((load) => load.startTime));
    const to = Math.max(...own.map((load) => load.responseEnd));
    printRow(step, own.length, kilobytes(own), Math.round(from), Math.round(to));
  }
  printRow('The first result', '', '', '', Math.round(ms));
}

const indexBytes = [...today]
  .filter(([path]) => /items-\w+\.json$/.test(path))
  .reduce((sum, [, text]) => sum + Buffer.byteLength(text), 0);
console.log(
  `${photos.length} items in ${albums} albums; their indexes hold ${(indexBytes / 1e6).toFixed(1)} MB.`,
);
console.log(
  `Median of ${RUNS} runs at 10 Mbit/s and 50 ms, gzip, Chromium ${browser.version()}.\n`,
);
printHead('Search', 'Requests', 'Sent', 'Time', 'Without ranges', 'Release: sent', 'Release: time');
const medians = [];
for (const [name, query] of SEARCHES) {
  const runs = sites.map(() => []);
  // In turns, so that a drift in the machine's speed meets all alike.
  for (let run = 0; run < RUNS; run++) {
    for (const [index, { url }] of sites.entries()) {
      runs[index].push(await firstResult(`${url}search.html?${query}`));
    }
  }
  const [now, whole, was] = runs.map((all) => all.sort((a, b) => a.ms - b.ms)[RUNS >> 1]);
  const time = ({ ms }) => `${Math.round(ms)} ms`;
  printRow(
    name,
    now.loads.length,
    kilobytes(now.loads),
    time(now),
    time(whole),
    kilobytes(was.loads),
    time(was),
  );
  medians.push({ name, now, was });
}
for (const { name, now, was } of medians.slice(0, 1)) {
  console.log(`\n${name}, today:\n`);
  printWaterfall(now);
  console.log(`\n${name}, in the release:\n`);
  printWaterfall(was);
}
await browser.close();
for (const site of sites) site.close();
