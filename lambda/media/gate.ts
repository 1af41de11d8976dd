import { availableParallelism, totalmem } from 'node:os';

const MB = 2 ** 20;
/** What Node, the libraries and the rest of the build use. */
const RESERVED = 300 * MB;
/** The same, measured where one picture is all the work, as in Lambda. */
const RESERVED_ALONE = 200 * MB;
/** Of the rest, since freed pixels wait for the garbage collector. */
const SHARE = 0.6;
const MOST_SHARED = 2048 * MB;

/** A picture that needs less is quick, and leaves its core idle between one step and the next. */
const LIGHT_WORK = 64 * MB;

/** No fault of the file's: with more memory, it would be published. */
export class TooLittleMemoryError extends Error {
  override name = 'TooLittleMemoryError';
}

/** Admits work in order of arrival, while there is a free core and its memory fits. */
export class Gate {
  readonly #cores: number;
  readonly #memory: number;
  readonly #light: number;
  readonly #waiting: { bytes: number; admit: () => void }[] = [];
  #running = 0;
  #used = 0;

  /** Work of fewer than `light` bytes may also run as one more than there are cores. */
  constructor(cores: number, memory: number, light = 0) {
    this.#light = light;
    this.#cores = cores;
    this.#memory = memory;
  }

  /** Work too large to share the memory runs alone. `work` must not wait for this gate itself. */
  async run<Result>(bytes: number, work: () => Promise<Result>): Promise<Result> {
    // A very small machine may still try small files.
    const reserved = Math.min(RESERVED_ALONE, this.#memory * 0.75);
    if (bytes + reserved > this.#memory) {
      throw new TooLittleMemoryError(
        `decoding needs about ${Math.ceil((bytes + reserved) / MB)} MB of memory, ` +
          `and there are ${Math.floor(this.#memory / MB)} MB: export a smaller copy, ` +
          'or allow more (on AWS, with the setting "memory")',
      );
    }
    await new Promise<void>((admit) => {
      this.#waiting.push({ bytes, admit });
      this.#admit();
    });
    try {
      return await work();
    } finally {
      this.#running--;
      this.#used -= bytes;
      this.#admit();
    }
  }

  #admit(): void {
    const shared = Math.min((this.#memory - RESERVED) * SHARE, MOST_SHARED);
    for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
      const places = this.#cores + (next.bytes < this.#light ? 1 : 0);
      const fits = this.#running < places && this.#used + next.bytes <= shared;
      if (!fits && this.#running > 0) return;
      this.#waiting.shift();
      this.#running++;
      this.#used += next.bytes;
      next.admit();
    }
  }
}

function memoryOfHost(): number {
  const lambda = Number(process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE) * MB;
  return lambda || Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
}

export const HOST_MEMORY = memoryOfHost();

/** All pixel work in this process passes here. */
export const decoding = new Gate(availableParallelism(), HOST_MEMORY, LIGHT_WORK);
