import type { DeriveResult } from '../jobs/derive/derive.ts';
import { type PublishResult, STATE_LOST } from '../jobs/publish/publish.ts';
import type { LeftOut, Problem } from '../jobs/state/record.ts';
import { byPath, sortProblems } from '../jobs/state/status.ts';

export interface Progress {
  /** Files read so far, and files known to need it. */
  done: number;
  total: number;
  /** Albums finished so far. */
  albums: number;
}

export interface RunReport {
  /** Pictures and films in the albums that the run looked at. */
  files: number;
  /** Those of the albums that hold any. */
  albums: number;
  decoded: number;
  /** Files written to and removed from the target. */
  written: number;
  removed: number;
  failures: Problem[];
  warnings: Problem[];
  /** Files that someone deleted, cropped or hid. */
  leftOut: LeftOut[];
  /** Jobs that broke off, which another run may finish. They are among the failures too. */
  unfinished: Problem[];
}

/** Adds up what the jobs of one run did. */
export class Totals {
  /** Whether some album's record was lost or damaged. */
  lost = false;
  readonly #counts = { decoded: 0, written: 0, removed: 0 };
  readonly #files = { done: 0, total: 0 };
  /** Only an album's last publish says how things stand. */
  readonly #albums = new Map<string, PublishResult>();
  readonly #onProgress: ((progress: Progress) => void) | undefined;

  constructor(onProgress?: (progress: Progress) => void) {
    this.#onProgress = onProgress;
  }

  queued(files: number): void {
    this.#files.total += files;
  }

  /** Without a result, the job threw. */
  derived(result?: DeriveResult): void {
    this.#counts.decoded += Number(result?.decoded ?? 0);
    this.#counts.written += result?.written ?? 0;
    this.#files.done++;
    this.#showProgress();
  }

  published(album: string, result: PublishResult): void {
    this.#counts.written += result.written;
    this.#counts.removed += result.removed;
    this.lost ||= result.lost;
    this.#albums.set(album, result);
    this.#showProgress();
  }

  report(state: string, unfinished: Problem[]): RunReport {
    const results = [...this.#albums.values()];
    const problems = [...unfinished, ...results.flatMap((result) => result.problems)];
    if (this.lost) problems.push({ path: state, kind: 'note', message: STATE_LOST });
    return {
      files: results.reduce((sum, { files }) => sum + files, 0),
      albums: results.filter(({ files }) => files > 0).length,
      ...this.#counts,
      ...sortProblems(problems),
      leftOut: results.flatMap(({ leftOut }) => leftOut).sort(byPath),
      unfinished,
    };
  }

  #showProgress(): void {
    this.#onProgress?.({ ...this.#files, albums: this.#albums.size });
  }
}
