import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { AlbumMessage, Queue, Upload } from '../jobs/queue.ts';
import { foldersAbove } from '../store/store.ts';

export interface Jobs {
  derive(upload: Upload): Promise<void>;
  publish(album: string, messages: AlbumMessage[]): Promise<void>;
  /** A job threw. It is not tried again: the next run is the retry. */
  failed(path: string, error: unknown): void;
  queued?(uploads: number): void;
}

/** A file that is still being copied would otherwise go round for as long as that takes. */
const MAX_DERIVES = 4;

/** Runs the two jobs in this process. An album waits until all work in and below it is done. */
export class LocalQueue implements Queue {
  readonly durable = false;
  readonly #jobs: Jobs;
  // More than the cores, so that reading and writing overlap with decoding.
  readonly #derivers = pLimit(availableParallelism() * 2 + 2);
  readonly #publishers = pLimit(2);
  readonly #waiting = new Map<string, AlbumMessage[]>();
  readonly #running = new Set<string>();
  /** How many jobs each album has to wait for. */
  readonly #blockers = new Map<string, number>();
  readonly #derives = new Map<string, number>();
  #open = 0;
  #onDrained: (() => void) | undefined;

  constructor(jobs: Jobs) {
    this.#jobs = jobs;
  }

  async derive(uploads: Upload[]): Promise<void> {
    for (const upload of uploads) {
      const count = (this.#derives.get(upload.key) ?? 0) + 1;
      this.#derives.set(upload.key, count);
      if (count > MAX_DERIVES) {
        this.#jobs.failed(
          upload.key,
          new Error('it keeps changing: build again when it is complete'),
        );
        continue;
      }
      this.#jobs.queued?.(1);
      this.#begin(upload.key);
      void this.#derivers(async () => {
        await this.#attempt(upload.key, () => this.#jobs.derive(upload));
        this.#end(upload.key);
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

  /** Resolves when no work is left. */
  drained(): Promise<void> {
    return new Promise((resolve) => {
      this.#onDrained = resolve;
      if (this.#open === 0) resolve();
    });
  }

  #start(album: string): void {
    const messages = this.#waiting.get(album);
    if (!messages || this.#running.has(album) || this.#blockers.has(album)) return;
    this.#waiting.delete(album);
    this.#running.add(album);
    void this.#publishers(async () => {
      await this.#attempt(album, () => this.#jobs.publish(album, messages));
      this.#running.delete(album);
      this.#start(album);
      this.#end(album);
    });
  }

  async #attempt(path: string, job: () => Promise<void>): Promise<void> {
    // A folder's calls never wait, so without this a server in the same process would starve.
    await setImmediate();
    await job().catch((error) => this.#jobs.failed(path, error));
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
