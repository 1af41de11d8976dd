// npm run bench:profile -- FOLDER: the CPU time of each step of a picture, and of a second of film.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { hashFile } from '../lambda/jobs/derive/hash-file.ts';
import { free } from '../lambda/media/buffers.ts';
import { quickToSrgb } from '../lambda/media/color/convert.ts';
import { findFfmpeg } from '../lambda/media/film/ffmpeg.ts';
import { frameFilters, matrixOf } from '../lambda/media/film/filters.ts';
import { probe } from '../lambda/media/film/probe.ts';
import { routesFor } from '../lambda/media/film/routes.ts';
import { inputArguments } from '../lambda/media/film/source.ts';
import { writeToneTables } from '../lambda/media/film/tone-tables.ts';
import { toneMapOf } from '../lambda/media/film/tonemap.ts';
import { openPicture } from '../lambda/media/picture/open.ts';
import { fromPixels, rescale, sharp } from '../lambda/media/pixels.ts';
import { encode } from '../lambda/media/renditions.ts';
import { renditionSizes } from '../lambda/media/sizes.ts';
import type { Recipe } from '../lambda/media/types.ts';
import { cameraPhotos } from './camera-photos.ts';
import { hlgFilm } from './hlg-film.ts';
import { ASB, cpuSeconds, measure, printTable, WORK } from './measure.ts';
import { DEFAULT_RECIPE, fileAt, MATCHED_RECIPE, workspace } from './media.ts';

const ROUNDS = 3;
const { jpegs, heics } = await cameraPhotos();

async function profile(paths: string[], type: 'Jpeg' | 'Heic', recipe: Recipe, ffmpeg?: string) {
  const totals = new Map<string, number>();
  const add = (name: string, time: number) =>
    totals.set(name, (totals.get(name) ?? 0) + time / paths.length / ROUNDS);
  async function step<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const before = cpuSeconds();
    const result = await work();
    const after = cpuSeconds();
    add(name, (after.own - before.own) * 1000);
    add('Decoding in ffmpeg', (after.children - before.children) * 1000);
    return result;
  }

  for (const file of Array.from({ length: ROUNDS }, () => paths.map(fileAt)).flat()) {
    const picture = await step('Hash, header and tags', async () => {
      await hashFile(file.path);
      return openPicture(file, type, { ...workspace, ...(ffmpeg && { ffmpeg }) });
    });
    const sizes = renditionSizes(picture.size, recipe.sizes);
    let pixels = await step('To RGB of the largest size', () => picture.decode(sizes[0]));
    await step('To sRGB', async () => (await quickToSrgb(picture.profile))?.(pixels));
    for (const size of sizes) {
      pixels = await step('Scaling to the smaller sizes', () => rescale(pixels, size));
      await step('Encoding', () => encode(fromPixels(pixels), size, [], recipe));
    }
    free(pixels.data);
  }
  return totals;
}

const columns = Object.entries({
  'JPEG, matched': await profile(jpegs, 'Jpeg', MATCHED_RECIPE),
  'JPEG, default': await profile(jpegs, 'Jpeg', DEFAULT_RECIPE),
  HEIC: await profile(heics, 'Heic', DEFAULT_RECIPE),
  'HEIC, no ffmpeg': await profile(heics, 'Heic', DEFAULT_RECIPE, 'no-such-ffmpeg'),
});
printTable(
  [...(columns[0]?.[1].keys() ?? [])].map((step) => ({
    'Step, ms': step,
    ...Object.fromEntries(
      columns.map(([name, times]) => [name, (times.get(step) ?? 0).toFixed(0)]),
    ),
  })),
);

const probed = await probe(await findFfmpeg(workspace), await hlgFilm(jpegs, 5));
const toneMap = probed && toneMapOf(probed.video);
if (!toneMap) throw new Error('the film is not HDR');
const tones = await writeToneTables(toneMap, matrixOf(probed), join(WORK, 'table.cube'));
const film = { ...probed, tones };
const [decoded = 0, mapped = 0, encoded = 0] = [
  [],
  ['-vf', frameFilters(film, film, 'yuv420p').join(',')],
  routesFor(film)[0]?.output ?? [],
].map((output) => {
  const command = [
    film.ffmpeg.program,
    ...inputArguments(film),
    ...output,
    '-an',
    '-f',
    'null',
    '-',
  ];
  return (measure(command).cpu * 1000) / film.duration;
});

mkdirSync(join(WORK, 'one'));
await sharp(jpegs[0]).resize(64).toFile(join(WORK, 'one/small.jpg'));
const fixed = [1, 2, 3].map((run) => measure([...ASB, 'one', '--target', `out${run}`]).cpu * 1000);
printTable(
  Object.entries({
    'A second of film: decoding': decoded,
    'A second of film: tone mapping': mapped - decoded,
    'A second of film: x264': encoded - mapped,
    'A whole build of one tiny picture': Math.min(...fixed),
  }).map(([Step, time]) => ({ Step, ms: time.toFixed(0) })),
);
