import { Refusal } from '../../lambda/access/upload/protocol.ts';
import { Busy, begin, Unreachable } from './api.ts';
import { checksumsOf } from './checksums.ts';
import type { Chosen } from './chosen.ts';
import { transfer } from './transfer.ts';

/** Enough to fill a phone's connection, and few enough that the first pictures arrive early. */
const AT_ONCE = 3;
/** Failures in a row, with the service in reach and no progress, after which a file is given up. */
const ATTEMPTS = 8;
const LONGEST_PAUSE_MS = 10_000;

/** Waits longer after each failure, but no longer than until the connection is back. */
export function pauseAfter(failures: number): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      removeEventListener('online', end);
      resolve();
    };
    // Guests who failed together must not all come back together.
    const longest = Math.min(500 * 2 ** failures, LONGEST_PAUSE_MS);
    const timer = setTimeout(end, longest * (0.5 + Math.random() / 2));
    addEventListener('online', end);
  });
}

/** Sends files a few at a time, and keeps trying for as long as the connection is lost. */
export class Sender {
  /** Whether the last request to the service failed to reach it. */
  isCutOff = false;
  readonly #waiting: Chosen[] = [];
  readonly #onChange: (chosen: Chosen) => void;
  #running = 0;

  constructor(onChange: (chosen: Chosen) => void) {
    this.#onChange = onChange;
  }

  add(chosen: Chosen): void {
    this.#update(chosen, { state: 'waiting', sentBytes: 0, problem: undefined });
    this.#waiting.push(chosen);
    if (this.#running < AT_ONCE) void this.#work();
  }

  async #work(): Promise<void> {
    this.#running++;
    for (let chosen = this.#waiting.shift(); chosen; chosen = this.#waiting.shift()) {
      this.#update(chosen, { state: 'sending' });
      try {
        await this.#send(chosen);
        this.#update(chosen, { state: 'sent', sentBytes: chosen.file.size });
      } catch (error) {
        const reason = error instanceof Refusal ? error.reason : 'request';
        this.#update(chosen, { state: 'failed', problem: reason === 'request' ? 'other' : reason });
      }
    }
    this.#running--;
  }

  /** Each attempt begins anew, so the service can say that a file whose answer was lost is there. */
  async #send(chosen: Chosen): Promise<void> {
    const { file, folders } = chosen;
    const checksums = await checksumsOf(file);
    const request = { folders, name: file.name, size: file.size, etag: checksums.etag };
    let failures = 0;
    let furthest = 0;
    const onProgress = (sentBytes: number) => {
      if (sentBytes > furthest) [furthest, failures] = [sentBytes, 0];
      this.#update(chosen, { sentBytes });
    };
    for (let attempt = 1; ; attempt++) {
      try {
        const { upload, ...stored } = await begin(request);
        this.isCutOff = false;
        this.#update(chosen, { stored, isRepeat: !upload && furthest === 0 });
        if (upload) await transfer(file, checksums, upload, onProgress);
        return;
      } catch (error) {
        this.isCutOff = error instanceof Unreachable || !navigator.onLine;
        const willPass = this.isCutOff || error instanceof Busy;
        if (error instanceof Refusal || (!willPass && ++failures === ATTEMPTS)) throw error;
        this.#onChange(chosen);
        await pauseAfter(willPass ? attempt : failures);
      }
    }
  }

  #update(chosen: Chosen, change: Partial<Chosen>): void {
    this.#onChange(Object.assign(chosen, change));
  }
}
