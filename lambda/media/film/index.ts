import { writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { hash } from '../../text/hash.ts';
import { renditionsOf } from '../renditions.ts';
import type { Converted, Media, MediaFile, Recipe, Workspace } from '../types.ts';
import { findFfmpeg } from './ffmpeg.ts';
import type { Footage } from './filters.ts';
import { posterOf } from './poster.ts';
import { probe } from './probe.ts';
import { playsAsItIs } from './routes.ts';
import { describeFilm } from './tags/index.ts';
import { toneTable } from './tonemap.ts';
import { type Conversion, convert, keptConversion, POSTER_ONLY } from './video.ts';

/** Item classes by ffmpeg's name for the codec. */
const TYPES: Record<string, string> = {
  mjpeg: 'Mjpg',
  mjpegb: 'Mjpg',
  h264: 'H264',
  hevc: 'Hevc',
  vp8: 'Vp8',
  vp9: 'Vp9',
  av1: 'Av1',
  mpeg2video: 'Mpeg2',
  mpeg4: 'Mpeg4',
  prores: 'Prores',
};

const LONGEST_TIMER = 2 ** 31 - 1;

// Separate queues, so that no quick job waits behind a conversion, which fills several cores.
const inspections = pLimit(2);
const copies = pLimit(2);
const conversions = pLimit(Math.min(4, Math.ceil(availableParallelism() / 4)));

/** A film's facts, poster and MP4. Undefined for a container that holds no moving picture. */
export async function deriveFilm(
  file: MediaFile,
  recipe: Recipe,
  workspace: Workspace,
  converted?: Converted,
): Promise<Media | undefined> {
  const inspection = await inspections(() => inspect(file, recipe, workspace));
  if (!inspection) return undefined;

  const { film, description, color, renditions } = inspection;
  const conversion = keptConversion(film, converted) ?? (await convertInTurn(film, workspace));
  const { note, duration = film.duration, ...outputs } = conversion;
  return {
    facts: {
      ...description,
      kind: 'film',
      type: TYPES[film.video.codec] ?? 'Other',
      width: film.width,
      height: film.height,
      color,
      extras: {},
      duration: Math.round(duration * 1000) / 1000,
      ...(note && { note }),
    },
    renditions,
    ...outputs,
  };
}

async function inspect(file: MediaFile, recipe: Recipe, workspace: Workspace) {
  const film: Footage | undefined = await probe(await findFfmpeg(workspace), file.path);
  if (!film) return undefined;

  const table = toneTable(film.video);
  if (table) {
    film.toneTable = await workspace.temporaryFile('cube');
    await writeFile(film.toneTable, table);
  }

  const poster = await posterOf(film, Math.max(...recipe.sizes), workspace.deadline);
  const { renditions, color } = await renditionsOf(poster, recipe);
  // Which frame it is, and which ffmpeg drew it, are no part of the recipe.
  const frame = hash(poster, 8);
  return {
    film,
    description: await describeFilm(film),
    color,
    renditions: renditions.map((each) => ({ ...each, variant: `${each.variant}-${frame}` })),
  };
}

/** Waits for a free place, but not beyond the deadline. */
async function convertInTurn(film: Footage, workspace: Workspace): Promise<Conversion> {
  const { deadline = Infinity } = workspace;
  const target = await workspace.temporaryFile('mp4');
  const queue = playsAsItIs(film) ? copies : conversions;
  return new Promise((resolve, reject) => {
    const wait = Math.min(Math.max(0, deadline - Date.now()), LONGEST_TIMER);
    const timer = setTimeout(resolve, wait, POSTER_ONLY);
    queue(() => {
      clearTimeout(timer);
      return convert(film, target, deadline);
    }).then(resolve, reject);
  });
}
