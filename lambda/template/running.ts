// Rendering is synchronous, so at most one context is running. Code that is not handed it asks here.
import type { Context } from './context.ts';

let running: Context | undefined;

export function runningContext(): Context | undefined {
  return running;
}

export function whileRunning<Result>(context: Context, render: () => Result): Result {
  const outer = running;
  running = context;
  try {
    return render();
  } finally {
    running = outer;
  }
}

/** Counts work against the limit of the render that is under way. */
export function spend(steps: number): void {
  if (steps > 0) running?.budget.spend(steps);
}

/** The keys of a hash. Listing them takes work, which is counted. */
export function keysOf(hash: object): string[] {
  const keys = Object.keys(hash);
  spend(keys.length >> 1);
  return keys;
}
