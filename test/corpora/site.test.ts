import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { corpus } from '../support/corpora.ts';
import { readTree, writeTree } from '../support/scratch.ts';
import { asb, checkLinks, digest } from '../support/sites.ts';
import { EXPECTED } from './expected-media.ts';

const REFUSED = 'Raw/colorchart.dng';
const FIELDS = ['class', 'width', 'height', 'taken', 'title', 'caption', 'camera', 'thumb.path'];
const home = mkdtempSync(join(tmpdir(), 'asb-test-'));

async function buildIn(name, TZ, ...flags) {
  const words = [corpus('photos/albums'), '--target', name, '--big', '--json', ...flags];
  const { status, stdout } = await asb(words, { cwd: home, env: { TZ } });
  expect([status, JSON.parse(stdout).failures.map(({ path }) => path)]).toEqual([1, [REFUSED]]);
  return readTree(join(home, name));
}

let east;
let west;
beforeAll(async () => {
  east = await buildIn('east', 'Pacific/Kiritimati');
  west = await buildIn('west', 'America/Los_Angeles');
}, 900_000);
afterAll(() => rmSync(home, { recursive: true }));

test('the time zone changes no byte', () => {
  expect(digest(west)).toEqual(digest(east));
});

test('every link resolves', () => {
  const { broken, links } = checkLinks(east);
  expect(broken).toEqual([]);
  expect(links).toBeGreaterThan(1000);
});

test('exiftool finds no GPS, serial number or owner in the site', () => {
  const tagsIn = (folder) =>
    execFileSync(
      'exiftool',
      [
        '-r',
        '-ee',
        '-a',
        '-q',
        '-q',
        '-s',
        '-*GPS*',
        '-*Location*',
        '-*Serial*',
        '-*Owner*',
        '-Artist',
        '--ext',
        'html',
        '--ext',
        'json',
        folder,
      ],
      { encoding: 'utf8' },
    )
      .split('\n')
      .filter((line) => line.includes(':') && !line.startsWith('=') && !line.startsWith('Chroma'));
  expect(tagsIn(corpus('photos/albums')).length).toBeGreaterThan(100);
  expect(tagsIn(join(home, 'east'))).toEqual([]);
});

test('no page or index holds GPS coordinates', () => {
  const texts = Object.entries(east).filter(([key]) => /\.(html|json|xml)$/.test(key));
  const latitudes = Object.values(EXPECTED).flatMap(({ lat }) =>
    lat === null ? [] : [String(lat).replace(/(\.\d{3}).*/, '$1')],
  );
  expect(
    texts.filter(([, bytes]) => latitudes.some((lat) => bytes.includes(lat))).map(([key]) => key),
  ).toEqual([]);
});

test('every file is published with its size, date and words', async () => {
  writeTree(home, {
    'template/fields/ASB__Item__File.txt': FIELDS.map((field) => `{{{item.${field}}}}`).join('\f'),
  });
  const site = await buildIn('west', 'America/Los_Angeles', '--out-template', 'fields');
  for (const [key, want] of Object.entries(EXPECTED).filter(([name]) => name !== REFUSED)) {
    const [itemClass, width, height, taken, title, caption, camera, thumb] = site[`${key}.txt`]
      .toString()
      .split('\f');
    expect({ width: Number(width), height: Number(height), taken, title, caption }, key).toEqual({
      width: want.width,
      height: want.height,
      taken: (want.taken ?? '') + (want.offset ?? (want.takenIsUtc ? 'Z' : '')),
      title: want.title ?? key.split('/').at(-1),
      // A user comment may stand in for a caption, and need not.
      caption: want.caption ?? (want.userComment ? expect.toBeOneOf(['', want.userComment]) : ''),
    });
    expect(itemClass.toLowerCase(), key).toContain(`::${want.kind}`);
    expect(camera, key).toContain(want.model ?? '');
    const shown = await sharp(site[thumb]).metadata();
    expect(shown.width / shown.height / (want.width / want.height), key).toBeCloseTo(1, 1);
  }
});
