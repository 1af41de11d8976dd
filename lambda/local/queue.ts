import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { AlbumMessage, Queue, Upload, Work } from '../jobs/queue.ts';
import type { FailedJob } from '../jobs/state/unfinished.ts';
import { folderOf, foldersAbove, UnreachableError } from '../store/store.ts';

export interface Jobs {
  derive(upload: Upload): Promise<void>;
  publish(album: string, messages: AlbumMessage[]): Promise<void>;
  queued?(uploads: number): void;
}

/** A file that is still being copied would otherwise go round for as long as that takes. */
const MAX_DERIVES = 6;

/** An album that is published early then rests this many times as long as that took. */
const REST = 5;

/**
 * Runs the two jobs in this process. An album waits until all work in and below it is done, which
 * only saves rendering: the jobs are right in any order. With `early`, it does not wait.
 */
export class LocalQueue implements Queue {
  /** Jobs that threw, by path. The next run tries them again. */
  readonly failed = new Map<string, FailedJob>();
  /** Set once a server is lost, which drops all remaining work. */
  stoppedBy: UnreachableError | undefined;
  readonly #jobs: Jobs;
  readonly #early: boolean;
  // More than the cores, so that reading and writing overlap with decoding.
  readonly #derivers = pLimit(availableParallelism() * 2 + 2);
  readonly #publishers = pLimit(2);
  readonly #waiting = new Map<string, AlbumMessage[]>();
  readonly #running = new Set<string>();
  readonly #resting = new Map<string, NodeJS.Timeout>();
  /** How many jobs each album has to wait for. */
  readonly #blockers = new Map<string, number>();
  readonly #derives = new Map<string, number>();
  #open = 0;
  #onDrained: (() => void) | undefined;

  constructor(jobs: Jobs, { early = false } = {}) {
    this.#jobs = jobs;
    this.#early = early;
  }

  /** Resolves when the work and all that follows from it is done. */
  async run({ uploads, messages }: Work): Promise<void> {
    await this.derive(uploads);
    await this.publish(messages);
    await new Promise<void>((resolve) => {
      this.#onDrained = resolve;
      if (this.#open === 0) resolve();
    });
    for (const timer of this.#resting.values()) clearTimeout(timer);
    this.#resting.clear();
  }

  hasDerived(key: string): boolean {
    return this.#derives.has(key);
  }

  async derive(uploads: Upload[]): Promise<void> {
    // They come largest first, and the smallest give the first picture soonest.
    for (const upload of this.#early ? uploads.toReversed() : uploads) {
      const { key } = upload;
      const count = (this.#derives.get(key) ?? 0) + 1;
      this.#derives.set(key, count);
      if (count > MAX_DERIVES) {
        const cause = 'it keeps changing: build again when it is complete';
        this.failed.set(key, { path: key, cause, uploads: [{ key }], messages: [] });
        continue;
      }
      this.#jobs.queued?.(1);
      this.#begin(key);
      void this.#derivers(async () => {
        const retry = { uploads: [{ key }], messages: [] };
        if (!(await this.#attempt(key, retry, () => this.#jobs.derive(upload))))
          await this.publish([{ album: folderOf(key), reason: 'failed' }]);
        this.#end(key);
      });
    }
  }

  async publish(messages: AlbumMessage[]): Promise<void> {
    for (const message of messages) {
      const { album } = message;
      if (!this.#waiting.has(album)) {
        this.#waiting.set(album, []);
        this.#begin(album);
      }
      this.#waiting.get(album)?.push(message);
    }
    for (const { album } of messages) this.#start(album);
  }

  #start(album: string): void {
    const waiting = this.#waiting.get(album);
    if (!waiting || this.#running.has(album)) return;
    if (this.#blockers.has(album) && (!this.#early || this.#resting.has(album))) return;
    this.#waiting.delete(album);
    this.#running.add(album);
    void this.#publishers(async () => {
      const began = performance.now();
      await this.#publish(album, waiting);
      if (this.#early) this.#rest(album, (performance.now() - began) * REST);
      this.#running.delete(album);
      this.#start(album);
      this.#end(album);
    });
  }

  /** As in a FIFO queue, messages wait behind one that failed. Here they wait for the next run. */
  async #publish(album: string, messages: AlbumMessage[]): Promise<void> {
    const failed = this.failed.get(album);
    if (failed) failed.messages = distinct([...failed.messages, ...messages]);
    else {
      const retry = { uploads: [], messages };
      await this.#attempt(album, retry, () => this.#jobs.publish(album, messages));
    }
  }

  /** Keeps a large album from being rendered once for every picture. */
  #rest(album: string, milliseconds: number): void {
    clearTimeout(this.#resting.get(album));
    const wake = () => {
      this.#resting.delete(album);
      this.#start(album);
    };
    this.#resting.set(album, setTimeout(wake, milliseconds));
  }

  async #attempt(path: string, retry: Work, job: () => Promise<void>): Promise<boolean> {
    // A folder's calls never wait, so without this a server in the same process would starve.
    await setImmediate();
    if (this.stoppedBy) return true;
    try {
      await job();
      this.failed.delete(path);
      return true;
    } catch (error) {
      if (error instanceof UnreachableError) this.stoppedBy ??= error;
      const cause = error instanceof Error ? error.message : String(error);
      this.failed.set(path, { path, cause, ...retry });
      return false;
    }
  }

  #begin(key: string): void {
    this.#open++;
    for (const album of foldersAbove(key))
      this.#blockers.set(album, (this.#blockers.get(album) ?? 0) + 1);
  }

  #end(key: string): void {
    for (const album of foldersAbove(key)) {
      const left = (this.#blockers.get(album) ?? 0) - 1;
      if (left > 0) this.#blockers.set(album, left);
      else this.#blockers.delete(album);
      this.#start(album);
    }
    if (--this.#open === 0) this.#onDrained?.();
  }
}

/** An album that fails in every run would otherwise gather the same messages for ever. */
function distinct(messages: AlbumMessage[]): AlbumMessage[] {
  return [...new Map(messages.map((message) => [JSON.stringify(message), message])).values()];
}
