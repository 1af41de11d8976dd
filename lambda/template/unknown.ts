// Under NOTE_UNKNOWN, a name that nothing defines gets a note.
import { nearMiss } from '../text/spelling.ts';
import type { Context } from './context.ts';
import { isInstance } from './json.ts';
import { isHash, namesOf } from './members.ts';

export interface Miss {
  /** The names as written, up to the one that gave nothing. */
  path: string[];
  /** What that name was sought in, unless it is the first. */
  holder?: unknown;
  /** The template only asks whether there is a value, as it does of an optional one. */
  isTest: boolean;
}

/** Shorter names are too often a slip away from each other by chance. */
const SHORTEST_SLIP = 5;

export function noteUnknown(context: Context, { path, holder, isTest }: Miss): void {
  const { stash, settings } = context;
  const name = path.at(-1) ?? '';
  const isRoot = path.length === 1;
  if (!isRoot && !isHash(holder) && !isInstance(holder)) return;
  const known = isRoot ? stash.names() : namesOf(holder);
  const holders = isRoot ? stash.subjects() : [holder];
  if (known.includes(name) || holders.some((one) => settings.MAY_LACK?.(one, name))) return;
  const meant = nearMiss(name, known);
  const isSlip = meant !== undefined && name.length >= SHORTEST_SLIP;
  if (isTest && !isSlip && !isInstance(holder)) return;
  const owner = isRoot && known.find((other) => namesOf(stash.get(other)).includes(name));
  const guess = owner ? `${owner}.${name}` : meant && [...path.slice(0, -1), meant].join('.');
  const remedy = guess ? `did you mean ${guess}?` : 'correct the name, or test it before use';
  context.note(`${path.join('.')} is not defined: ${remedy}`);
}
