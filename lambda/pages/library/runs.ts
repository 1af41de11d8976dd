import { hash32 } from './filter.ts';

export const MAX_RUN = 256;

/**
 * Cuts a list before the name with the lowest hash, and each half again while it is too long.
 * The cuts depend on the names and not on their positions, so a new file changes only its own run,
 * or now and then the few around it.
 */
export function runsOf<T extends { name: string }>(files: T[]): T[][] {
  const hashes = files.map(({ name }) => hash32(name));

  function split(start: number, end: number): T[][] {
    if (end - start <= MAX_RUN) return [files.slice(start, end)];
    let cut = start + 1;
    for (let index = cut; index < end; index++) {
      if ((hashes[index] ?? 0) < (hashes[cut] ?? 0)) cut = index;
    }
    return [...split(start, cut), ...split(cut, end)];
  }

  return split(0, files.length);
}
