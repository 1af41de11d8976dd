import { LIMIT, TemplateError } from './errors.ts';

export const LIMITS = {
  /** Loop turns, template calls and the work of methods and filters, in one render. */
  steps: 5_000_000,
  /** Items in a range, or in a list that a template builds. */
  items: 1_000_000,
  /** Templates, blocks and macros running inside one another. */
  depth: 200,
  /** Directives, sections and brackets written inside one another. */
  nesting: 100,
  /** Characters in the output, or in any text that a template builds. */
  characters: 50_000_000,
  /** Characters that one use of a regular expression may try, its backtracking included. */
  matching: 20_000_000,
} as const;

export function checkLength(characters: number): void {
  if (characters <= LIMITS.characters) return;
  throw new TemplateError(LIMIT, `text or output is longer than ${LIMITS.characters} characters`);
}

export function checkItems(items: number): void {
  if (items <= LIMITS.items) return;
  throw new TemplateError(LIMIT, `a list or range has more than ${LIMITS.items} items`);
}

/** The steps for running so many directives or tags in a row, beyond the turn or call itself. */
export function costOfRun(directives: number): number {
  return directives >> 4;
}

/** What one render may still use. */
export class Budget {
  #steps: number = LIMITS.steps;
  #depth = 0;

  spend(steps: number): void {
    this.#steps -= steps;
    if (this.#steps >= 0) return;
    throw new TemplateError(LIMIT, `loops and calls took more than ${LIMITS.steps} steps`);
  }

  /** Charges for the work of reading or making a value. */
  weigh(value: unknown): void {
    if (typeof value === 'string') {
      checkLength(value.length);
      this.spend(value.length >> 6);
    } else if (Array.isArray(value)) {
      checkItems(value.length);
      this.spend(value.length >> 2);
    }
  }

  descend(): void {
    this.spend(1);
    if (this.#depth >= LIMITS.depth) {
      throw new TemplateError(LIMIT, `recursion is more than ${LIMITS.depth} calls deep`);
    }
    this.#depth++;
  }

  ascend(): void {
    this.#depth--;
  }
}
