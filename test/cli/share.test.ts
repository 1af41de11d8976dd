import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import jsQR from 'jsqr';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { runCommand } from '../../cli/program.ts';
import { terminalCode } from '../../cli/share/qr-code.ts';
import { STORE_ARN, startKeyValueStore } from '../access/key-value-store.ts';
import { readTree, scratch, writeTree } from '../support/scratch.ts';
import { photo } from '../support/sites.ts';

const DAY = 24 * 60 * 60 * 1000;
const AUTUMN = 'Clients/Automne\u0301';

/** Runs the command in this process. */
async function asb(words, onServing) {
  const spies = ['log', 'error'].map((name) => vi.spyOn(console, name).mockReturnValue());
  await runCommand(words, onServing);
  const [stdout, stderr] = spies.map(({ mock }) => mock.calls.join('\n'));
  const status = process.exitCode ?? 0;
  process.exitCode = undefined;
  vi.restoreAllMocks();
  return { status, stdout, stderr };
}

const home = mkdtempSync(join(tmpdir(), 'asb-test-'));
const target = join(home, 'site');
const state = ['--state', `${target}.state`];
let site;
let started;

beforeAll(async () => {
  writeTree(join(home, 'photos'), {
    'Open/a.jpg': await photo(1),
    [`${AUTUMN}/b.jpg`]: await photo(2),
    'Clients/Spring/c.jpg': await photo(3),
  });
  const places = ['--target', target, '--user-dir', join(home, 'user'), '--port', '0'];
  const access = ['--private', 'Clients', '--private', 'Cleints', '--uploads'];
  started = await asb(['serve', join(home, 'photos'), ...places, ...access], async (serving) => {
    site = serving;
  });
});

afterAll(async () => {
  await site?.close();
  rmSync(home, { recursive: true, force: true });
});

const share = async (...words) =>
  JSON.parse((await asb(['share', ...words, ...state, '--json'])).stdout);

/** Opens a link, and gives a `fetch` that holds its cookie. */
async function visit(link) {
  const { headers } = await fetch(link, { redirect: 'manual' });
  const cookie = headers.get('set-cookie')?.split(';')[0] ?? '';
  const get = (path, more) => fetch(new URL(path, site.url), { headers: { cookie, ...more } });
  return Object.assign(get, { landing: headers.get('location') });
}

describe('on a served site', () => {
  test('a private folder that is not there is pointed out', () => {
    expect(started.stderr).toContain('--private Cleints names no album');
    expect(started.stderr).not.toContain('--private Clients');
  });

  test('a link opens its album and no other, until it is revoked', async () => {
    const { id, url } = await share(AUTUMN.normalize('NFC'), '--days', '30');
    const get = await visit(url);
    const page = await get(get.landing);
    expect([page.status, page.headers.get('cache-control')]).toEqual([200, 'private, no-cache']);
    expect((await get('/Open/')).headers.get('cache-control')).toBe('no-cache');

    const keys = Object.keys(readTree(target)).filter((key) => key.startsWith('Clients/'));
    expect(keys.filter((key) => key.startsWith('Clients/Spring/_asb/'))).not.toEqual([]);
    for (const key of keys) {
      const wanted = key.startsWith(AUTUMN) ? [200, 206] : [403];
      expect(wanted, key).toContain((await get(key, { range: 'bytes=0-1' })).status);
    }
    expect(Object.values(readTree(state[1])).join()).not.toContain(url.split('/').at(-1));

    expect((await asb(['unshare', id, ...state])).stdout).toContain(id);
    expect((await get(get.landing)).status).toBe(403);
    expect(await asb(['unshare', id, ...state])).toMatchObject({ status: 2 });
  });

  test('a link on the disk does not lead from a public address to a private file', async () => {
    symlinkSync(join(target, 'Clients/Spring'), join(target, 'Shortcut'));
    expect((await fetch(`${site.url}Shortcut/`)).status).toBe(404);
    rmSync(join(target, 'Shortcut'));
  });

  test('the list tells folder, right, end and label, and a link revokes itself', async () => {
    const before = Date.now();
    const view = await share('/', '--label', 'Oma\u001b[2J');
    const add = await share('Party', '--add', '--max-gb', '0.5');
    const brief = await share('Open', '--days', '0.5');
    const listed = await share('--list');
    const find = ({ id }) => listed.find((link) => link.id === id);
    const daysOf = (link) => (Date.parse(find(link).expires) - before) / DAY;

    expect(find(view)).toMatchObject({ folder: '/', add: false, expires: null });
    expect(find(add).add).toEqual({ files: 5000, bytes: 5e8 });
    expect([daysOf(add), daysOf(brief)]).toEqual([expect.closeTo(14), expect.closeTo(0.5)]);
    expect((await asb(['share', '--list', ...state])).stdout).toMatch(
      new RegExp(`^${view.id} +/ +view +no end +Oma\\\\x1b`, 'm'),
    );
    expect((await asb(['unshare', view.url, ...state])).stdout).toContain(view.id);
  });

  test.each([
    [['Open'], /^note: Open is public anyway/],
    [['Clients/Winter'], /^note: Clients\/Winter does not exist: the link shows nothing/],
    [['Clients/Winter', '--add'], /^note: Clients\/Winter does not exist: the first upload/],
    [['clients/spring'], /^note: the link is for Clients\/Spring/],
    [['/'], /does not open the private Cleints, Clients$/],
    [['Clients/Spring'], /^$/],
  ])('share %j notes %s', async (words, note) => {
    expect(await asb(['share', ...words, ...state])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(note),
    });
  });

  test.each([
    [[], /name a folder/],
    [['Open', '--list'], /name a folder/],
    [['../Open'], /is not a folder of the site/],
    [['Open', '--days', '0'], /--days must be a number above 0/],
    [['Open', '--days', 'soon'], /--days must be/],
    [['Open', '--max-files', '3'], /need --add/],
    [['Open', '--add', '--max-files', '1.5'], /whole number/],
    [['Open', '--url', 'photos.example.org'], /--url must be/],
    [['Open', '--label', 'é'.repeat(500)], /too long/],
    [['Open', '--qr', 'code.pdf'], /must end in .svg or .png/],
    [['Open', '--qr', join(home, 'missing/code.svg')], /cannot save the QR code/],
  ])('share is refused, and leaves no link: %#', async (words, message) => {
    const before = await share('--list');
    const { status, stderr } = await asb(['share', ...words, ...state]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(await share('--list')).toEqual(before);
  });

  test.each(['svg', 'png'])('the QR code saved as %s reads as the link', async (ending) => {
    const file = join(scratch(), `code.${ending}`);
    const { url } = await share('Clients/Spring', '--qr', file);
    const image = sharp(readFileSync(file)).resize(250).ensureAlpha().raw();
    expect(jsQR(new Uint8ClampedArray(await image.toBuffer()), 250, 250).data).toBe(url);
  });

  test('a state that has not been served yet is not called public outright', async () => {
    const { stderr } = await asb(['share', 'Trip', '--state', scratch(), '--url', site.url]);
    expect(stderr).toMatch(/so far nothing has been served from .* with --private/);
  });

  test('asb build takes no --private, since nothing would enforce it', async () => {
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    const built = asb(['build', join(home, 'photos'), '--private', 'Clients']);
    expect(write.mock.calls.join()).toContain("unknown option '--private'");
    expect((await built).status).toBe(2);
  });
});

test.each([true, false])('the QR code in a terminal reads as the link; colour: %s', (colour) => {
  const url = `https://photos.example.org/_asb/link/${'0123456789abcdef'.repeat(2)}`;
  const lines = terminalCode(url, colour)
    .replace(/\p{Cc}\[[\d;]+m/gu, '')
    .split('\n');
  const [width, height] = [lines[0].length * 4, lines.length * 8];
  const pixels = Uint8ClampedArray.from({ length: width * height * 4 }, (_, index) => {
    const [x, y] = [(index >> 2) % width, Math.floor((index >> 2) / width)];
    const isInk = (y & 4 ? '▄█' : '▀█').includes(lines[y >> 3][x >> 2]);
    return isInk === colour ? 0 : 255;
  });
  expect(jsQR(pixels, width, height, { inversionAttempts: 'dontInvert' }).data).toBe(url);
});

describe('on a deployed stack', () => {
  function outputs(more) {
    const file = join(scratch(), 'cdk-outputs.json');
    const always = { SiteUrl: 'https://photos.example.org/', StateLocation: state[1] };
    writeFileSync(file, JSON.stringify({ Asb: { ...always, ...more } }));
    return ['--outputs', file];
  }

  test("links go to the stack's store, and lead to its site", async () => {
    const store = await startKeyValueStore();
    const LinkSettings = JSON.stringify({ privateFolders: ['Clients/'], uploads: false });
    const stack = outputs({ LinkStoreArn: STORE_ARN, LinkSettings });
    const { stdout, stderr } = await asb(['share', 'Clients/Spring', '--add', '--json', ...stack]);
    const { id, url } = JSON.parse(stdout);
    expect(url).toMatch(/^https:\/\/photos\.example\.org\/_asb\/link\/[0-9a-f]{32}$/);
    expect(stderr).toMatch(/^note: uploads are off.*cdk\.json/);
    expect(store.values.size).toBe(1);
    await asb(['unshare', id, ...stack]);
    expect(store.values.size).toBe(0);
  });

  test('a stack without links says what to set', async () => {
    expect((await asb(['share', '/', ...outputs()])).stderr).toMatch(/has no links: set "private"/);
  });
});
