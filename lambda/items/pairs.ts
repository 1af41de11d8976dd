import { kindOf } from '../media/kinds.ts';
import type { MediaFacts } from '../media/types.ts';
import { splitCounter, stemKey } from './edit-names.ts';
import { append } from './sidecars/name-index.ts';
import { foldName } from './sidecars/names.ts';
import { HOUR, timeOf } from './times.ts';

/** A file that belongs to another item: a RAW behind its JPEG, or the motion of a Live Photo. */
export interface Companion {
  role: 'raw' | 'motion';
  of: string;
}

export interface Candidate {
  name: string;
  /** Absent for a file that has not been read, or could not be. */
  media?: MediaFacts;
}

const MOTION_SECONDS = 4;
/** Phones join Live Photos that follow closely, so some are longer than the rest. */
const LONGEST_MOTION_SECONDS = 10;
const SAME_SHOT = 5000;
const QUARTER_HOUR = HOUR / 4;
const WIDEST_ZONE = 14 * HOUR;

// A Pixel names all files of one shot after its millisecond, as in `.RAW-01.MP.COVER.jpg`.
const PIXEL_SHOT = /^.*pxl_\d{8}_\d{9}/;
const MOTION_NAME = /\.m[pv](?![a-z\d])|(?<![a-z])mvimg_/i;

export const isRaw = ({ name, media }: Candidate): boolean =>
  media ? media.type === 'Raw' : kindOf(name) === 'raw';

/** Finds the stills that a RAW or a film is named after. */
export class Namesakes<Still extends Candidate> {
  readonly #byStem = new Map<string, Still[]>();
  readonly #byShot = new Map<string, Still[]>();

  constructor(stills: Still[]) {
    for (const still of stills) {
      append(this.#byStem, stemKey(still.name), still);
      const shot = pixelShotOf(still.name);
      if (shot) append(this.#byShot, shot, still);
    }
  }

  of(name: string): Still[] {
    return (
      // Takeout names the film of `NAME.MP.jpg` just `NAME.MP`.
      this.#byStem.get(foldName(name)) ??
      this.#byStem.get(stemKey(name)) ??
      this.#byShot.get(pixelShotOf(name)) ??
      []
    );
  }

  /** Takeout numbers each extension by itself, so `a(1).mp4` may be the motion of `a.jpg`. */
  ofUnnumbered(name: string): Still[] {
    const [base, counter] = splitCounter(stemKey(name));
    return (counter && this.#byStem.get(base)) || [];
  }
}

function pixelShotOf(name: string): string {
  const shot = PIXEL_SHOT.exec(foldName(name))?.[0];
  return shot ? shot + (/\(\d+\)/.exec(name.slice(shot.length))?.[0] ?? '') : '';
}

/** Undefined where the dates cannot tell. */
function takenTogether(a?: MediaFacts, b?: MediaFacts): boolean | undefined {
  const [one = '', other = ''] = [a?.taken, b?.taken];
  const [first, second] = [timeOf(one), timeOf(other)];
  if (!first || !second) return undefined;
  if (!one.includes('T') || !other.includes('T')) {
    return one.startsWith(other) || other.startsWith(one) ? undefined : false;
  }
  const gap = Math.abs(first.reading - second.reading);
  if (first.utc === second.utc) return gap <= SAME_SHOT;
  return gap <= WIDEST_ZONE && (gap + SAME_SHOT) % QUARTER_HOUR <= 2 * SAME_SHOT;
}

/** Whether a RAW holds the same shot as its namesake, as far as is known. */
export const isRawOf = (still: Candidate, raw: Candidate): boolean =>
  takenTogether(still.media, raw.media) !== false;

/** Whether nothing speaks against a film being the motion of its namesake. */
export function mayBeMotionOf(still: Candidate, { media }: Candidate): boolean {
  if (media?.liveId) return media.liveId === (still.media?.liveId ?? media.liveId);
  return !media?.slowdown && (media?.duration ?? Infinity) <= LONGEST_MOTION_SECONDS;
}

/** Whether identifiers, Android's names or a short film's time show it to be its namesake's motion. */
export function isMotionOf(still: Candidate, film: Candidate): boolean {
  if (!mayBeMotionOf(still, film)) return false;
  if (still.media?.liveId && film.media?.liveId) return true;
  if (still.media?.moves || MOTION_NAME.test(still.name) || MOTION_NAME.test(film.name))
    return true;
  const isShort = (film.media?.duration ?? Infinity) <= MOTION_SECONDS;
  return isShort && takenTogether(still.media, film.media) === true;
}

/** The first of the stills that has each of Apple's identifiers. */
export function byLiveId<Still extends Candidate>(stills: Still[]): Map<string | undefined, Still> {
  const identified = stills.filter(({ media }) => media?.liveId);
  return new Map(identified.toReversed().map((still) => [still.media?.liveId, still]));
}
