import type { MediaFacts } from '../media/types.ts';
import { type Explanation, underRated } from './left-out.ts';
import type { Companion } from './pairs.ts';
import type { SidecarDescription } from './sidecars/merge.ts';
import type { Readings } from './sidecars/readings.ts';

export interface LeftOut extends Explanation {
  is: 'left-out';
  /** False where names and sidecars decide, so that the file need not be decoded. */
  needsFacts: boolean;
}

export type Verdict =
  | { is: 'shown'; description: SidecarDescription; motion?: string; notes: string[] }
  | ({ is: 'companion' } & Companion)
  | LeftOut
  /** It, or a still that it may belong to, has not been read yet. */
  | { is: 'waiting' }
  | { is: 'unreadable' };

/** A file while its verdict is worked out. */
export interface Subject {
  name: string;
  media?: MediaFacts;
  isUnread: boolean;
  isBroken: boolean;
  verdict?: Verdict;
  raws: Subject[];
  motion?: Subject;
}

export const isOpen = ({ verdict }: Subject): boolean => verdict === undefined;
export const isLeftOut = ({ verdict }: Subject): boolean => verdict?.is === 'left-out';
export const isLeftOutByName = ({ verdict }: Subject): boolean =>
  verdict?.is === 'left-out' && !verdict.needsFacts;

export function leaveOut(file: Subject, why: Explanation | undefined): void {
  if (why) file.verdict ??= { is: 'left-out', ...why, needsFacts: true };
}

export function leaveOutByName(file: Subject, why: Explanation | undefined): void {
  if (!why || isLeftOutByName(file)) return;
  file.verdict = { is: 'left-out', ...why, needsFacts: false };
  // A clean build never reads the file, so facts from an earlier build must count for nothing.
  file.media = undefined;
}

/** A camera writes 0 for "not rated", which must not overrule what an editor wrote in the RAW. */
export function leaveOutByRating(file: Subject, sidecars: Readings, least: number): void {
  const shot = [file, ...file.raws];
  const rating =
    sidecars.rating(shot.map(({ name }) => name)) ??
    shot.map(({ media }) => media?.rating).find(Boolean) ??
    0;
  leaveOut(file, underRated(file.name, rating, least));
}
