import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { hash } from '../../text/hash.ts';
import { renditionsOf } from '../renditions.ts';
import {
  type Converted,
  type Media,
  MediaError,
  type MediaFile,
  type Recipe,
  type Rendition,
  type Workspace,
} from '../types.ts';
import { findFfmpeg, NoFfmpegError } from './ffmpeg.ts';
import { type Footage, matrixOf } from './filters.ts';
import { posterOf } from './poster.ts';
import { playingTime, probe } from './probe.ts';
import { playsAsItIs } from './routes.ts';
import { describeFilm } from './tags/index.ts';
import { writeToneTables } from './tone-tables.ts';
import { toneMapOf } from './tonemap.ts';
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
  const film = await inspections(() => footageOf(file.path, workspace));
  if (!film) return undefined;

  // Side by side, since the poster alone would leave cores idle.
  const inspecting = inspections(() => inspect(film, recipe, workspace));
  const converting = keptConversion(film, converted) ?? convertInTurn(film, workspace);
  // Neither may still be running when the other's failure ends the job.
  await Promise.allSettled([inspecting, converting]);
  const { description, color, posters } = await inspecting;
  const conversion = await converting;
  const { note, duration = playingTime(film), ...outputs } = conversion;
  // A kept conversion's note may hold the tags' note already.
  const notes = [
    ...new Set([note, description.note].flatMap((text) => text?.split('; ') ?? [])),
  ].join('; ');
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
      ...(film.slowdown && { slowdown: film.slowdown }),
      ...(notes && { note: notes }),
    },
    ...posters,
    ...outputs,
  };
}

/** The MP4 of a motion photo's film. Where there can be none the still is enough, with a note. */
export async function deriveMotion(
  path: string,
  workspace: Workspace,
  converted?: Converted,
): Promise<Omit<Conversion, 'duration'>> {
  try {
    const probed = await inspections(() => footageOf(path, workspace));
    if (!probed) throw new MediaError('it holds no moving picture');
    const film = { ...probed, slowdown: undefined };
    if (keptConversion(film, converted)) return { keepsVideo: true };
    const { video, hurried } = await convertInTurn(film, workspace);
    const note = 'there was too little time to convert its motion in full';
    return { ...(video && { video }), ...(hurried && { hurried, note }) };
  } catch (error) {
    if (error instanceof NoFfmpegError)
      return { note: 'it is shown still, as no ffmpeg was found' };
    if (!(error instanceof MediaError)) throw error;
    return { note: `it is shown still, as its motion cannot be read: ${error.message}` };
  }
}

async function footageOf(path: string, workspace: Workspace): Promise<Footage | undefined> {
  const film = await probe(await findFfmpeg(workspace), path);
  const toneMap = film && toneMapOf(film.video);
  if (!toneMap) return film;
  const table = await workspace.temporaryFile('cube');
  return { ...film, tones: await writeToneTables(toneMap, matrixOf(film), table) };
}

async function inspect(film: Footage, recipe: Recipe, workspace: Workspace) {
  const poster = await posterOf(film, Math.max(...recipe.sizes), workspace.deadline);
  const { renditions, preview, color } = await renditionsOf(poster, recipe);
  // Which frame it is, and which ffmpeg drew it, are no part of the recipe.
  const frame = hash(poster, 8);
  const named = (output: Rendition) => ({ ...output, variant: `${output.variant}-${frame}` });
  return {
    description: await describeFilm(film),
    color,
    posters: { renditions: renditions.map(named), ...(preview && { preview: named(preview) }) },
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
