import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { type Converted, type Media, MediaError } from '../types.ts';
import { type Allowance, attempt } from './attempt.ts';
import { movieDuration, readBoxes } from './boxes.ts';
import type { Footage } from './filters.ts';
import { eraseHevcNotes } from './hevc.ts';
import { playingTime } from './probe.ts';
import { type Route, routesFor } from './routes.ts';

export interface Conversion extends Pick<Media, 'video' | 'keepsVideo' | 'hurried'> {
  /** Seconds, where the film proved to be of another length than its header says. */
  duration?: number;
  note?: string;
}

type Step = [Route, Allowance['whenLate']];

/** Raise this when a change to the routes or filters changes their output. */
const EDITION = 1;
export const POSTER_ONLY: Conversion = {
  note: 'too long to convert in the time allowed, so only its poster is published',
  hurried: true,
};

/** A route that may be abandoned leaves the rest of the time to those after it. */
const ROUTE_SHARE = 0.8;

/** The earlier conversion, where its MP4 is one that would be made now with all the time needed. */
export function keptConversion(film: Footage, converted?: Converted): Conversion | undefined {
  // Without `tones` it is named as when every pixel went through RGB: slower, but as good.
  const films = [film, { ...film, tones: undefined }].flatMap((one) => [
    one,
    { ...one, audio: undefined },
  ]);
  const isKept = routesFor(film)
    .filter((route) => !route.shortfall)
    .flatMap((route) => films.map((one) => variantOf(one, route)))
    .some((variant) => converted?.hasVideo(variant));
  if (!converted || !isKept) return undefined;
  const { duration, note } = converted.facts;
  return { keepsVideo: true, duration, note };
}

function variantOf(film: Footage, route: Route): string {
  const changes = [
    film.slowdown && `slow${film.slowdown}`,
    !film.audio && 'silent',
    film.tones && 'tones',
  ];
  return [route.name, EDITION, film.ffmpeg.build, ...changes.filter(Boolean)].join('-');
}

/** The best MP4 that can be made by the deadline. */
export async function convert(
  film: Footage,
  target: string,
  deadline = Infinity,
): Promise<Conversion> {
  let cause: string | undefined;
  let hurried = false;

  for (const [route, whenLate] of stepsFor(film)) {
    // The lesser routes save time, and do not mend a film that cannot be read.
    if (route.shortfall && !hurried) break;

    const share = whenLate === 'cut' ? 1 : ROUTE_SHARE;
    const until = Date.now() + (deadline - Date.now()) * share;
    const result = await attempt(film, route, target, { until, whenLate });
    if (result.status === 'late') {
      hurried = true;
    } else if (result.status === 'failed') {
      cause = result.cause;
    } else {
      const length = movieDuration(readBoxes(target));
      if (length) return finish(film, route, target, length, result.status === 'cut');
      if (result.status === 'cut') hurried = true;
    }
  }

  if (hurried) return POSTER_ONLY;
  if (!film.audio) throw new MediaError(`the film cannot be converted (${cause ?? 'no frames'})`);

  const silent = await convert({ ...film, audio: undefined }, target, deadline);
  const note = 'its sound cannot be read, so it is published without';
  return { ...silent, note: silent.note ? `${note}; ${silent.note}` : note };
}

/** The last resort is the first part of the film, by the fastest route that plays everywhere. */
function stepsFor(film: Footage): Step[] {
  const routes = routesFor(film);
  const whole = routes.at(-1)?.name === 'quick' ? routes.slice(0, -1) : routes;
  return [
    // Nothing is faster than copying, so there is no use in abandoning it.
    ...whole.map((route): Step => [route, route.name === 'copy' ? 'cut' : 'abandon']),
    ...routes.filter((route) => route.name === 'quick').map((route): Step => [route, 'cut']),
  ];
}

async function finish(
  film: Footage,
  route: Route,
  path: string,
  length: number,
  wasCut: boolean,
): Promise<Conversion> {
  if (route.name === 'remux' && film.video.codec === 'hevc') await eraseHevcNotes(path);

  const parts = [variantOf(film, route)];
  // Where a film is cut depends on the clock, so only its bytes can name it.
  if (wasCut) parts.push(await digest(path));
  const video = { extension: 'mp4', content: { path }, variant: parts.join('-') };

  const whole = playingTime(film);
  const slack = wasCut ? 0.5 : Math.max(1, whole / 10);
  const isShort = length < whole - slack;
  const share = `only the first ${clock(length)} of ${clock(whole)} is published`;
  if (isShort && !wasCut) {
    return { video, duration: length, note: `the film ends early, so ${share}` };
  }

  const shortfall = isShort ? share : route.shortfall;
  return {
    video,
    // Recordings joined end to end state the length of the last alone.
    duration: length > whole + slack ? length : undefined,
    note: shortfall && `too long to convert in the time allowed, so ${shortfall}`,
    ...(shortfall && { hurried: true }),
  };
}

async function digest(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex').slice(0, 12);
}

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}
