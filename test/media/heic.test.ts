import { chmodSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { readerOf } from '../../lambda/media/containers/bytes.ts';
import { deriveMedia } from '../../lambda/media/index.ts';
import { tiledPicture } from '../../lambda/media/picture/heic/tiles.ts';
import { decodeHeic, decodeTile } from '../../lambda/media/picture/heic/workers.ts';
import { openPicture } from '../../lambda/media/picture/open.ts';
import { FFMPEG } from '../support/films.ts';
import { scratch } from '../support/scratch.ts';
import { box, bytes, u16, u32 } from './containers.ts';
import { fileOf, RECIPE, workspace } from './derive.ts';
import { codedTiles, tiledHeic } from './tiled-heic.ts';

vi.mock('../../lambda/media/picture/heic/workers.ts', { spy: true });

const NO_FFMPEG = '/no/such/ffmpeg';
const PLAIN = await codedTiles();
const nclx = (matrix, isFull) => box('colr', 'nclx', u16(1, 13, matrix), [isFull ? 0x80 : 0]);
const turn = (quarters) => box('irot', [quarters]);
const mirror = (axis) => box('imir', [axis]);

/** Stands in for ffmpeg. `decode` and `version` are the shell commands for its two jobs. */
function watchedFfmpeg({ decode = `"${FFMPEG}" "$@"`, version = `"${FFMPEG}" "$@"` } = {}) {
  const folder = scratch();
  const ffmpeg = join(folder, 'ffmpeg');
  const script = [
    '#!/bin/sh',
    'PATH=/usr/bin:/bin',
    `if [ "$1" = -version ]; then ${version}; exit; fi`,
    `touch "${folder}/started"`,
    'for output; do :; done',
    'output=$(echo "$output" | cut -d: -f2-)',
    `{ ${decode}; } && touch "${folder}/decoded"`,
  ];
  writeFileSync(ffmpeg, script.join('\n'));
  chmodSync(ffmpeg, 0o755);
  const has = (name) => existsSync(join(folder, name));
  return { ffmpeg, wasStarted: () => has('started'), hasDecoded: () => has('decoded') };
}

const derive = (source, more) => deriveMedia(fileOf(source), RECIPE, { ...workspace(), ...more });

async function expectAsLibheif(source, variant = 'planes') {
  const file = fileOf(source);
  const decode = async (ffmpeg) => {
    const picture = await openPicture(file, 'Heic', { ...workspace(), ffmpeg });
    expect(picture.variant).toBe(variant || undefined);
    return picture.decode(picture.size);
  };
  const watched = watchedFfmpeg();
  decodeTile.mockClear();
  const { data, ...size } = await decode(watched.ffmpeg);
  expect([watched.hasDecoded(), decodeTile.mock.calls.length]).toEqual([Boolean(variant), 0]);
  expect(data.equals((await decode(NO_FFMPEG)).data)).toBe(true);

  const { data: expected, ...expectedSize } = await decodeHeic(file.path);
  expect(size).toEqual(expectedSize);
  const error = data.reduce((sum, value, at) => sum + Math.abs(value - expected[at]), 0);
  expect(error / data.length).toBeLessThan(1.2);
}

describe("ffmpeg and WebAssembly give the same pixels, which are libheif's but for rounding", () => {
  test.each([
    ['upright', {}],
    ['of an odd size', { width: 171, height: 101 }],
    ['turned left', { ofGrid: [turn(1)] }],
    ['upside down', { ofGrid: [turn(2)] }],
    ['turned right', { ofGrid: [turn(3)] }],
    ['mirrored top to bottom', { ofGrid: [mirror(0)] }],
    ['mirrored left to right', { ofGrid: [mirror(1)] }],
    ['turned, then mirrored', { ofGrid: [turn(1), mirror(1)] }],
    ['mirrored, then turned', { ofGrid: [mirror(1), turn(1)] }],
    ['with a matrix that its grid states', { ofGrid: [nclx(1, false)] }],
    ['with a matrix that its tiles state', { ofTiles: [nclx(9, true)] }],
  ])('%s', (_, layout) => expectAsLibheif(tiledHeic(PLAIN, layout)));

  test.each([
    ['that says nothing of its colours', '-pix_fmt yuv420p', ''],
    ['in BT.709', '-pix_fmt yuv420p', ':colormatrix=bt709:scaling-list=default:sar=7\\:5'],
    ['of 10 bits', '-pix_fmt yuv420p10le', ':colormatrix=bt2020nc:range=full'],
  ])('a stream %s', async (_, options, x265) => {
    await expectAsLibheif(tiledHeic(await codedTiles(options, x265)));
  });

  test('other kinds are left to libheif', async () => {
    const crop = box('clap', u32(100, 1, 80, 1, 0, 1, 0, 1));
    await expectAsLibheif(tiledHeic(PLAIN, { ofGrid: [crop] }), '');
    await expectAsLibheif(tiledHeic(await codedTiles('-pix_fmt yuv444p')), '');
  });
});

describe('the renditions are the same', async () => {
  const source = tiledHeic(PLAIN, { ofGrid: [turn(3)] });
  const real = `"${FFMPEG}" "$@"`;

  test.each([
    ['works', real],
    ['refuses the file', 'false'],
    ['stops early', `${real}; printf x > "$output"`],
    ['writes too much', `${real}; echo x >> "$output"`],
    [
      'complains, and patches the picture',
      `${real}; echo damaged >&2; printf xxxxxxxx 1<> "$output"`,
    ],
    ['takes its launcher down with it', 'kill -9 $PPID'],
  ])('where ffmpeg %s', async (_, decode) => {
    const { ffmpeg, wasStarted } = watchedFfmpeg({ decode });
    expect(await derive(source, { ffmpeg })).toEqual(await derive(source, { ffmpeg: NO_FFMPEG }));
    expect(wasStarted()).toBe(true);
  });

  test('where no temporary file can be written', async () => {
    const temporaryFile = async () => '/no/such/folder/file';
    expect(await derive(source, { temporaryFile })).toEqual(await derive(source));
  });

  test('for many pictures at once, which take turns with the same memory', async () => {
    const sources = [0, 1, 2].map((shift) =>
      tiledHeic({ ...PLAIN, slices: PLAIN.slices.map((_, at, all) => all[(at + shift) % 6]) }),
    );
    const alone = [];
    for (const one of sources) alone.push(await derive(one, { ffmpeg: NO_FFMPEG }));
    const together = [...sources, ...sources, ...sources].map((one) => derive(one));
    expect(await Promise.all(together)).toEqual([...alone, ...alone, ...alone]);
  });
});

test('renditions that a slower release made are kept, unless the sizes have changed', async () => {
  const file = fileOf(tiledHeic(PLAIN));
  const released = 'webp-q90-180x120-32x21 webp-q90-180x120';
  const converted = {
    facts: { color: '#123456' },
    hasRenditions: (planned) => planned.map(({ variant }) => variant).join(' ') === released,
  };
  const { ffmpeg, wasStarted } = watchedFfmpeg();
  const again = (recipe) => deriveMedia(file, recipe, { ...workspace(), ffmpeg }, converted);
  expect(await again(RECIPE)).toMatchObject({
    keepsRenditions: true,
    facts: { color: '#123456', width: 180 },
  });
  expect(wasStarted()).toBe(false);
  const { renditions } = await again({ ...RECIPE, sizes: [256] });
  expect(renditions.map(({ variant }) => variant)).toEqual(['webp-q90-180x120-planes']);
});

describe("a stranger's HEIC", () => {
  const source = tiledHeic(PLAIN);

  test("does not reach npm's ffmpeg, nor any as old", async () => {
    const { ffmpeg, wasStarted } = watchedFfmpeg();
    expect(await derive(source, { ffmpeg, strangersUpload: true })).toEqual(await derive(source));
    expect(wasStarted()).toBe(false);
  });

  test('goes to a current one', async () => {
    const { ffmpeg, wasStarted } = watchedFfmpeg({ version: 'echo "libavfilter 10. 4.100"' });
    await derive(source, { ffmpeg, strangersUpload: true });
    expect(wasStarted()).toBe(true);
  });
});

describe('a damaged HEIC', () => {
  test('with a tile that cannot be decoded is reported alike by both decoders', async () => {
    const slices = PLAIN.slices.with(2, bytes([0x28, 1, 0x80, 0, 0, 0]));
    for (const ffmpeg of [FFMPEG, NO_FFMPEG]) {
      await expect(derive(tiledHeic({ ...PLAIN, slices }), { ffmpeg })).rejects.toMatchObject({
        name: 'MediaError',
        message: expect.stringContaining('the HEIC is damaged'),
      });
    }
  });

  test('is taken apart into tiles that cover it, or not at all, whichever byte is wrong', () => {
    const source = tiledHeic(PLAIN);
    const outcomes = { tiled: 0, left: 0 };
    for (let at = 0; at < source.indexOf('mdat') + 12; at++) {
      for (const value of [0, 0xff, source[at] ^ 1]) {
        const damaged = Buffer.from(source).fill(value, at, at + 1);
        const picture = tiledPicture(readerOf(damaged), damaged.length);
        outcomes[picture ? 'tiled' : 'left']++;
        if (!picture) continue;
        const { width, height, tile, tiles } = picture;
        expect(tiles.length).toBe(Math.ceil(width / tile.width) * Math.ceil(height / tile.height));
      }
    }
    expect(Math.min(outcomes.tiled, outcomes.left)).toBeGreaterThan(100);
  });
});
