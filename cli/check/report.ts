/** One line of `asb check`. */
export interface Result {
  check: string;
  status: 'passed' | 'failed' | 'not tried';
  /** What was found. */
  cause?: string;
  remedy?: string;
}

/** A failure that knows a better remedy than its check's usual one. */
export class Finding extends Error {
  readonly remedy: string;

  constructor(cause: string, remedy: string) {
    super(cause);
    this.remedy = remedy;
  }
}

export function demand(isSo: unknown, otherwise: string): asserts isSo {
  if (!isSo) throw new Error(otherwise);
}

export class Report {
  readonly results: Result[] = [];
  readonly #onResult: (result: Result) => void;

  constructor(onResult: (result: Result) => void) {
    this.#onResult = onResult;
  }

  /** Gives what `run` gave, or undefined where it failed. */
  async check<T>(check: string, remedy: string, run: () => Promise<T>): Promise<T | undefined> {
    try {
      const value = await run();
      this.#add({ check, status: 'passed' });
      return value;
    } catch (error) {
      const cause = (error as Error).message;
      const best = error instanceof Finding ? error.remedy : remedy;
      this.#add({ check, status: 'failed', cause, remedy: best });
      return undefined;
    }
  }

  /** For a check of something that an earlier one had to find. */
  async checkWith<Found, T>(
    found: Found | undefined,
    check: string,
    remedy: string,
    run: (found: Found) => Promise<T>,
  ): Promise<T | undefined> {
    if (found !== undefined) return this.check(check, remedy, () => run(found));
    this.#add({ check, status: 'not tried' });
    return undefined;
  }

  #add(result: Result): void {
    this.results.push(result);
    this.#onResult(result);
  }
}
