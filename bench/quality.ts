// npm run bench:quality -- FOLDER: renditions against a plain Lanczos resize, and a film against the
// release's tone mapping. It leaves a contact sheet to look at.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { toSrgb } from '../lambda/media/color/convert.ts';
import * as today from '../lambda/media/index.ts';
import { decodeHeic } from '../lambda/media/picture/heic/workers.ts';
import { openPicture } from '../lambda/media/picture/open.ts';
import { fromPixels, type Pixels, sharp, toPixels } from '../lambda/media/pixels.ts';
import { encode } from '../lambda/media/renditions.ts';
import type { Media, Recipe } from '../lambda/media/types.ts';
import { FFMPEG } from '../test/support/films.ts';
import { BASELINE, baselineCheckout } from './baseline.ts';
import { cameraPhotos } from './camera-photos.ts';
import { colorDifferences } from './color-difference.ts';
import { hlgFilm } from './hlg-film.ts';
import { printTable } from './measure.ts';
import { DEFAULT_RECIPE, fileAt, MATCHED_RECIPE, workspace } from './media.ts';

const CELL = { width: 400, height: 300 };
const release: typeof today = await import(join(baselineCheckout(), 'lambda/media/index.ts'));
const { jpegs, heics } = await cameraPhotos();
/** For each picture: the release's and today's, whole and then pixel for pixel. */
const sheet: Buffer[] = [];

async function addToSheet(pictures: Buffer[]): Promise<void> {
  for (const picture of pictures) sheet.push(await sharp(picture).resize(CELL).png().toBuffer());
  for (const picture of pictures) {
    const detail = sharp(picture).extract({ left: 500, top: 400, ...CELL });
    sheet.push(await detail.png().toBuffer());
  }
}

async function both(path: string, recipe: Recipe): Promise<[Media, Media]> {
  const old = await release.deriveMedia(fileAt(path), recipe, workspace);
  const now = await today.deriveMedia(fileAt(path), recipe, workspace);
  if (!old || !now) throw new Error(`${path} is no picture or film`);
  return [old, now];
}

/** Every pixel, by libheif or libjpeg, in sRGB by libvips. */
async function whole(path: string): Promise<Pixels> {
  const picture = await openPicture(
    fileAt(path),
    heics.includes(path) ? 'Heic' : 'Jpeg',
    workspace,
  );
  const pixels = await (picture.type === 'Heic' ? decodeHeic(path) : picture.decode(picture.size));
  return toSrgb(pixels, picture.profile);
}

async function decibels(picture: Buffer, reference: Pixels): Promise<number> {
  const data = await sharp(picture).raw().toBuffer();
  const error = data.reduce((sum, value, at) => sum + (value - (reference.data[at] ?? 0)) ** 2, 0);
  return 10 * Math.log10((255 ** 2 * data.length) / error);
}

async function comparePictures(work: string, paths: string[], recipe: Recipe) {
  let worst = { loss: -Infinity, name: '' };
  const growths: number[] = [];
  const bytesOf = ({ renditions }: Media) =>
    renditions.reduce((sum, { content }) => sum + (content as Buffer).length, 0);
  for (const path of paths) {
    const [old, now] = await both(path, recipe);
    const source = await whole(path);
    for (const { width, height, content } of now.renditions) {
      const plain = await toPixels(fromPixels(source).resize(width, height, { fit: 'fill' }));
      const best = await encode(fromPixels(plain), plain, [], recipe);
      const loss =
        (await decibels(best.content as Buffer, plain)) -
        (await decibels(content as Buffer, plain));
      if (loss > worst.loss) worst = { loss, name: `${basename(path)} at ${width} × ${height}` };
    }
    growths.push(bytesOf(now) / bytesOf(old));
    const largest = [old, now].map(({ renditions }) => renditions.at(-1)?.content as Buffer);
    if (recipe === DEFAULT_RECIPE) await addToSheet(largest);
  }
  return {
    Work: work,
    Difference: `at most ${worst.loss.toFixed(2)} dB below Lanczos (${worst.name})`,
    [`Bytes / ${BASELINE}, at most`]: Math.max(...growths).toFixed(3),
  };
}

async function compareFilms(path: string) {
  const films = (await both(path, DEFAULT_RECIPE)).map(({ video }) => {
    if (!video || Buffer.isBuffer(video.content)) throw new Error(`${path} gave no MP4`);
    return video.content.path;
  });
  const options =
    '-frames:v 1 -vf scale=flags=accurate_rnd+full_chroma_int -c:v png -f image2pipe -';
  const frames = films.map((film) =>
    execFileSync(FFMPEG, ['-v', 'error', '-i', film, ...options.split(' ')], {
      maxBuffer: 2 ** 28,
    }),
  );
  await addToSheet(frames);
  const [old = [], now = []] = await Promise.all(frames.map((png) => sharp(png).raw().toBuffer()));
  const { mean, percentile99 } = colorDifferences(old, now);
  const [oldSize = 0, size = 0] = films.map((film) => statSync(film).size);
  return {
    Work: 'HLG film',
    Difference: `ΔE ${mean.toFixed(2)} on average, and ${percentile99.toFixed(1)} at the 99th percentile`,
    [`Bytes / ${BASELINE}, at most`]: (size / oldSize).toFixed(3),
  };
}

printTable([
  ...(heics.length > 0
    ? [await comparePictures('HEICs, default settings', heics, DEFAULT_RECIPE)]
    : []),
  await comparePictures('JPEGs, default settings', jpegs, DEFAULT_RECIPE),
  await comparePictures('JPEGs, matched settings', jpegs, MATCHED_RECIPE),
  await compareFilms(await hlgFilm(jpegs, 3)),
]);
const path = join(mkdtempSync(join(tmpdir(), 'asb-sheet-')), 'sheet.png');
await sharp(sheet, { join: { across: 4, shim: 4 } }).toFile(path);
console.log(`\n${path} shows the release's and today's, whole and in detail.`);
