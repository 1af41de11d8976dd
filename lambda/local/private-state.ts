import { chmodSync, lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Locations } from '../jobs/site/locations.ts';
import { isBucket, keyWithin } from '../store/location.ts';

/** What release 445a635 wrote into the state, with the usual permissions. */
const WRITTEN_OPEN = ['albums', 'facts', 'recipe.json'];
const OTHERS = 0o077;

/**
 * Keeps other users out of a state folder that an earlier release or the user made. A folder that
 * also holds something else, such as the site, stays open itself.
 */
export function makeStatePrivate({ state: folder, target }: Locations): void {
  if (isBucket(folder)) return;
  const open = readdirSync(folder).filter((name) => isOpen(join(folder, name)));
  for (const name of open) if (WRITTEN_OPEN.includes(name)) closeTree(join(folder, name));
  const holdsSite = keyWithin(folder, target) !== undefined;
  if (!holdsSite && open.every((name) => WRITTEN_OPEN.includes(name))) close(folder);
}

function isOpen(path: string): boolean {
  return ((lstatSync(path, { throwIfNoEntry: false })?.mode ?? 0) & OTHERS) !== 0;
}

function closeTree(path: string): void {
  // Where the disk has no permissions, every run would otherwise go through the whole state.
  if (!close(path) || !lstatSync(path).isDirectory()) return;
  for (const name of readdirSync(path)) closeTree(join(path, name));
}

/** Gives whether it worked. It cannot on exFAT, for a link, or for another user's file. */
function close(path: string): boolean {
  try {
    const stats = lstatSync(path);
    if (stats.isSymbolicLink()) return false;
    if (stats.mode & OTHERS) chmodSync(path, stats.mode & 0o700);
    return !isOpen(path);
  } catch {
    return false;
  }
}
