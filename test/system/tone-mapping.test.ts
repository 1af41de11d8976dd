import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { colorDifferences } from '../../bench/color-difference.ts';
import { frameFilters } from '../../lambda/media/film/filters.ts';
import { deriveFilm } from '../../lambda/media/film/index.ts';
import { writeToneTables } from '../../lambda/media/film/tone-tables.ts';
import { toneMapOf } from '../../lambda/media/film/tonemap.ts';
import { RECIPE, workspace } from '../media/derive.ts';
import { derive, FFMPEG, film, H264 } from '../support/films.ts';
import { scratch } from '../support/scratch.ts';

const SIDE = 128;
const HDR = `${H264} -pix_fmt yuv420p10le -color_trc arib-std-b67`;

/** A frame of 10-bit planes, with fine detail in its brightness, and its exact tone mapping. */
function picture(toneMap) {
  const planes = new Uint16Array(SIDE * SIDE * 1.5);
  const expected = new Uint8ClampedArray(SIDE * SIDE * 3);
  for (let at = 0; at < SIDE * SIDE; at++) {
    const [x, y] = [at % SIDE, Math.floor(at / SIDE)];
    const luma = 160 + 4 * y + ((x + y) % 2) * 40;
    const wave = (phase) => 512 + Math.round((luma / 12) * Math.sin((x >> 1) / 10 + phase));
    const shared = SIDE * SIDE + (y >> 1) * (SIDE / 2) + (x >> 1);
    planes[at] = luma;
    if (x % 2 === 0 && y % 2 === 0)
      [planes[shared], planes[shared + SIDE ** 2 / 4]] = [wave(0), wave(2)];
    const light = (luma - 64) / 876;
    const blue = light + (1.8814 * (planes[shared] - 512)) / 896;
    const red = light + (1.4746 * (planes[shared + SIDE ** 2 / 4] - 512)) / 896;
    const green = (light - 0.2627 * red - 0.0593 * blue) / 0.678;
    expected.set(
      toneMap.toSdr([red, green, blue]).map((value) => value * 255),
      at * 3,
    );
  }
  return { input: Buffer.from(planes.buffer), expected };
}

describe.each([
  ["npm's ffmpeg", FFMPEG],
  ['the ffmpeg on PATH', 'ffmpeg'],
])('with %s', (_, ffmpeg) => {
  test.each([
    ['arib-std-b67', 1.2],
    ['smpte2084', 2],
  ])('%s is near the exact tone mapping of every pixel', async (transfer, most) => {
    const video = { transfer, matrix: 'bt2020nc' };
    const toneMap = toneMapOf(video);
    const tones = await writeToneTables(toneMap, video.matrix, join(scratch(), 'table.cube'));
    const filters = frameFilters({ video, tones }, { width: SIDE, height: SIDE }, 'rgb24');
    const { input, expected } = picture(toneMap);
    const options = `-v error -f rawvideo -s ${SIDE}x${SIDE} -pix_fmt yuv420p10le -i - -f rawvideo`;
    const actual = execFileSync(ffmpeg, [...options.split(' '), '-vf', filters.join(','), '-'], {
      input,
    });
    expect(colorDifferences(actual, expected).mean).toBeLessThan(most);
  });

  test('an HDR film of an odd size and a varying rate keeps each frame and its time', async () => {
    const picture = "testsrc=d=1:r=20:s=97x65,select='mod(n,7)*mod(n,5)'";
    const framesOf = async (options) => {
      const { video } = await derive(film('a.mkv', { picture, options }), { ffmpeg });
      const list = '-vsync passthrough -f framecrc -'.split(' ');
      const lines = execFileSync(FFMPEG, ['-v', 'error', '-i', video.content.path, ...list]);
      return lines.toString().replace(/0x\w+/g, '').split('\n');
    };
    const lossless = '-vsync vfr -c:v ffv1 -pix_fmt yuv444p10le';
    const plain = await framesOf(lossless);
    expect(plain.length).toBeGreaterThan(13);
    expect(await framesOf(`${lossless} -color_trc arib-std-b67`)).toEqual(plain);
  });
});

test('an MP4 that was tone-mapped the slower way is kept', async () => {
  const path = film('a.mov', { options: HDR });
  const file = { path, name: 'a.mov', size: statSync(path).size };
  const { facts, video } = await deriveFilm(file, RECIPE, workspace());
  const released = video.variant.replace(/-tones$/, '');
  expect(released).toMatch(/^convert-1-\w+-silent$/);
  const converted = { facts, hasVideo: (variant) => variant === released };
  expect(await deriveFilm(file, RECIPE, workspace(), converted)).toMatchObject({
    keepsVideo: true,
  });
});
