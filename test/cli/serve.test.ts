import { mkdirSync, renameSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Gate } from '../../cli/serve/gate.ts';
import { serve } from '../../cli/serve/index.ts';
import { QUIET_MS, Rebuilds } from '../../cli/serve/rebuilds.ts';
import { watchProblem } from '../../cli/serve/watched-folder.ts';
import { scratch, writeTree } from '../support/scratch.ts';
import { gallery, photo } from '../support/sites.ts';

const UNCHANGED = { written: 0, removed: 0, failures: [] };
const CHANGED = { ...UNCHANGED, written: 1 };

async function start(site, options = {}) {
  const defaults = { watch: [], ignore: () => false, port: 0, build: async () => UNCHANGED };
  const preview = await serve({ site, ...defaults, ...options });
  onTestFinished(() => preview.close());
  return preview.url;
}

/** Sends the path as it is, where `fetch` would tidy it first. */
function get(url, path, options = {}) {
  return new Promise((resolve, reject) => {
    request(url, { path, ...options }, async (response) => {
      const body = String(await buffer(response));
      resolve({ status: response.statusCode, headers: response.headers, body });
    })
      .on('error', reject)
      .end();
  });
}

const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 25 });

describe('serving', () => {
  test('behind a gate, a page tells neither counts nor failures', async () => {
    const site = scratch({ 'index.html': '<body></body>' });
    const watched = scratch();
    const failures = [{ kind: 'page', path: 'Us/index.html', message: 'a secret' }];
    const pages = [];
    let url;
    const build = async (onProgress) => {
      onProgress({ done: 71, total: 93, albums: 1 });
      if (url) pages.push((await get(url, '/')).body);
      return { ...UNCHANGED, failures };
    };
    url = await start(site, { gate: new Gate(['Us/'], new Map()), watch: [watched], build });
    pages.push((await get(url, '/')).body);
    writeTree(watched, { 'a.jpg': '' });
    await eventually(() => expect(pages).toHaveLength(2));
    expect(pages[1]).toContain('asb-status');
    expect(pages.join().replace(/<script.*?>/g, '')).not.toMatch(/secret|71|93/);
  });

  test('pages get the reload script, and other files stay as they are', async () => {
    const url = await start(scratch({ 'index.html': '<body>é</BODY>', 'a.css': '/*</body>*/' }));
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect((await get(url, '/')).body).toMatch(/^<body>é<script src=.*<\/script><\/BODY>$/);
    expect(await get(url, '/a.css?v=1')).toMatchObject({
      body: '/*</body>*/',
      headers: { 'content-type': 'text/css; charset=utf-8', 'cache-control': 'no-cache' },
    });
  });

  test.each(['a #1?', '100% + more', '%28', 'v1.2', '東京'])('the name %j works', async (name) => {
    const files = { [`.site/${name}/index.html`]: 'page', [`.site/${name}/${name}.webp`]: 'pic' };
    const url = await start(join(scratch(files), '.site'));
    const part = `/${encodeURIComponent(name)}`;
    expect((await get(url, `${part}?q=1`)).headers.location).toBe(`${part}/?q=1`);
    expect((await get(url, `${part}/`)).body).toMatch(/^page/);
    expect((await get(url, `${part}${part}.webp`)).body).toBe('pic');
  });

  test('a redirect stays on this host', async () => {
    const url = await start(scratch({ 'album/index.html': '' }));
    expect((await get(url, '//album')).headers.location).toBe('/album/');
  });

  test('films are served in ranges', async () => {
    const url = await start(scratch({ 'a.mp4': '0123456789' }));
    expect(await get(url, '/a.mp4', { headers: { range: 'bytes=2-4' } })).toMatchObject({
      status: 206,
      body: '234',
      headers: { 'content-type': 'video/mp4', 'content-range': 'bytes 2-4/10' },
    });
  });

  test("a missing page gets the site's 404.html", async () => {
    const { status, body } = await get(await start(scratch({ '404.html': 'Lost' })), '/a/b');
    expect([status, body]).toEqual([404, expect.stringMatching(/^Lost<script/)]);
  });

  test('nothing outside the site, hidden or disallowed is served', async () => {
    const folder = scratch({
      'secret.txt': 'secret',
      'site-2/index.html': 'secret',
      'site/.state': 'secret',
      'site/album/a.jpg': 'secret',
      'site/shown.txt': 'shown',
    });
    const links = { out: '../secret.txt', up: '../site-2', dot: '.state', alias: 'album/a.jpg' };
    for (const [name, to] of Object.entries(links)) symlinkSync(to, join(folder, 'site', name));
    const url = await start(join(folder, 'site'), { allow: (path) => path !== 'album/a.jpg' });
    const paths = `/../secret.txt /%2e%2e/secret.txt /album%2F..%2F..%2Fsecret.txt /..%5Csecret.txt
      /out /up /up/ /dot /alias /.state /album/ /album/a.jpg /shown.txt%00 /shown.txt/ /%E0%A4%A`;
    for (const path of paths.split(/\s+/)) {
      expect([path, (await get(url, path)).status]).toEqual([path, 404]);
    }
    expect((await get(url, '/shown.txt')).body).toBe('shown');
  });

  test('only reading, and only under a local name, is answered', async () => {
    const url = await start(scratch({ 'index.html': '' }));
    const status = async (options) => (await get(url, '/', options)).status;
    expect(await status({ headers: { host: 'localhost:8080' } })).toBe(200);
    expect(await status({ headers: { host: 'localhost.example' } })).toBe(403);
    expect(await status({ method: 'HEAD' })).toBe(200);
    expect(await status({ method: 'PUT' })).toBe(405);
  });

  test('a busy port gives way to a later one', async () => {
    const port = Number(new URL(await start(scratch())).port);
    const url = await start(scratch({ 'a.txt': 'second' }), { port });
    expect(Number(new URL(url).port)).toBeGreaterThan(port);
    expect((await get(url, '/a.txt')).body).toBe('second');
  });
});

describe('building', () => {
  test('pages are served, with the progress, before the first build ends', async () => {
    const site = join(scratch(), 'site');
    const seen = [];
    let url = '';
    const look = async (path) => {
      const { status, body } = await get(url, path);
      seen.push([status, /<h1>(.*)<\/h1>/.exec(body)?.[1], /<label>(.*?)</.exec(body)?.[1]]);
    };
    await start(site, {
      onListening(address) {
        url = address;
      },
      async build(onProgress) {
        await look('/');
        onProgress({ done: 3, total: 1200, albums: 1 });
        writeTree(site, { 'index.html': '<h1>Ours</h1>' });
        await look('/');
        await look('/Trip/');
        return CHANGED;
      },
    });
    await look('/');
    await look('/Trip/');
    expect(seen).toEqual([
      [200, 'The site is being built', 'Building pages'],
      [200, 'Ours', 'Building: 3 of 1,200 files'],
      [404, 'The site is being built', 'Building: 3 of 1,200 files'],
      [200, 'Ours', undefined],
      [404, undefined, undefined],
    ]);
  });

  test("a failing template's file, line and excerpt are shown, as text", async () => {
    const site = gallery(
      { 'a.jpg': await photo(1), 'b.jpg': await photo(2) },
      { 'ASB__Item__Dir.index.html': 'Front', 'ASB__Item__File.html': 'one\n<b>[% IF %]' },
    );
    const url = await start(site.target, { build: () => site.build() });
    for (const path of ['/', '/a.jpg.html']) {
      expect((await get(url, path)).body).toMatch(
        /2 pages failed.*ASB__Item__File\.html:2:.*<pre>&lt;b&gt;\[% IF %\]\n +\^<\/pre>/,
      );
    }
  });

  test('a first build that cannot start stops the server', async () => {
    const onListening = vi.fn();
    const build = () => Promise.reject(new Error('no such set'));
    await expect(start(scratch(), { build, onListening })).rejects.toThrow('no such set');
    await expect(get(onListening.mock.lastCall[0], '/')).rejects.toThrow('ECONNREFUSED');
  });
});

describe('watching', () => {
  async function watching(folder, options = {}) {
    const rebuild = vi.fn(async () => CHANGED);
    const url = await start(scratch(), { watch: [folder], build: rebuild, ...options });
    const rebuildsAfter = async (change) => {
      rebuild.mockClear();
      change();
      await eventually(() => expect(rebuild).toHaveBeenCalled());
    };
    return { url, rebuild, rebuildsAfter };
  }

  test('adding, changing, renaming and deleting each rebuild', async () => {
    const folder = scratch({ 'a/1.txt': '' });
    symlinkSync('..', join(folder, 'a/loop'));
    const { rebuildsAfter } = await watching(folder);
    await rebuildsAfter(() => writeTree(folder, { 'b/c/2.txt': '' }));
    await rebuildsAfter(() => writeTree(folder, { 'b/c/2.txt': 'new' }));
    await rebuildsAfter(() => renameSync(join(folder, 'b'), join(folder, 'd')));
    await rebuildsAfter(() => rmSync(join(folder, 'a/1.txt')));
  });

  test('a folder may come later, and be replaced', async () => {
    const folder = join(scratch(), 'not/there/yet');
    const { rebuildsAfter } = await watching(folder);
    await rebuildsAfter(() => mkdirSync(folder, { recursive: true }));
    await rebuildsAfter(() => writeFileSync(join(folder, 'a'), ''));
    await rebuildsAfter(() => {
      rmSync(folder, { recursive: true });
      writeTree(folder, { b: '' });
    });
    await rebuildsAfter(() => writeFileSync(join(folder, 'c'), ''));
  });

  test('an ignored folder is not entered', async () => {
    const folder = scratch({ 'site/deep/a': '', 'album/b': '' });
    const ignore = vi.fn((path) => path === join(folder, 'site'));
    await watching(folder, { ignore });
    expect(ignore).toHaveBeenCalledWith(join(folder, 'album/b'));
    expect(ignore).not.toHaveBeenCalledWith(join(folder, 'site/deep'));
  });

  test('a change during the first build is caught up', async () => {
    const folder = scratch();
    const build = vi.fn(async () => UNCHANGED);
    build.mockImplementationOnce(async () => {
      const startedAt = Date.now();
      // A file's times come from a coarser clock.
      await vi.waitUntil(() => {
        writeTree(folder, { late: '' });
        return statSync(join(folder, 'late')).ctimeMs > startedAt;
      }, 60_000);
      return UNCHANGED;
    });
    await watching(folder, { build });
    await eventually(() => expect(build).toHaveBeenCalledTimes(2));
  });

  test('only a rebuild that changed the site makes pages old, and a failure is survived', async () => {
    const folder = scratch();
    const warn = vi.fn();
    const { url, rebuild, rebuildsAfter } = await watching(folder, { warn });
    const page = async () => (await get(url, '/')).body;
    const before = await page();

    rebuild.mockRejectedValue(new Error('asb.yaml: line 1'));
    await rebuildsAfter(() => writeTree(folder, { a: '' }));
    expect(warn).toHaveBeenCalledWith('The rebuild failed: asb.yaml: line 1');
    expect(await page()).toContain('<p>asb.yaml: line 1</p>');
    rebuild.mockResolvedValue(UNCHANGED);
    await rebuildsAfter(() => writeTree(folder, { b: '' }));
    expect(await page()).toBe(before);
    rebuild.mockResolvedValue(CHANGED);
    await rebuildsAfter(() => writeTree(folder, { c: '' }));
    expect(await page()).not.toBe(before);
  });

  test("the system's limit is explained", () => {
    expect(watchProblem('photos', { code: 'ENOSPC' })).toMatch(/photos.*max_user_watches/);
  });
});

test('a burst is one rebuild, and changes during it are one more, after it', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const finishers = [];
  const rebuilds = new Rebuilds(() => new Promise((finish) => finishers.push(finish)));
  const burst = async () => {
    rebuilds.request();
    rebuilds.request();
    await vi.advanceTimersByTimeAsync(QUIET_MS);
  };

  for (let round = 0; round < 3; round++) await burst();
  expect(finishers).toHaveLength(1);
  finishers[0]();
  await vi.runAllTimersAsync();
  expect(finishers).toHaveLength(2);
  finishers[1]();
  await vi.runAllTimersAsync();
  expect(finishers).toHaveLength(2);
});
