import { wallClockFromName } from './film/tags/clock.ts';
import { dateInName } from './tags/name-dates.ts';
import type { MediaFacts } from './types.ts';

/** Adds what a file's name says to the facts of its content. Doing so twice changes nothing. */
export function withName(facts: MediaFacts, name: string): MediaFacts {
  const named = dateInName(name);
  if (!named) return facts;
  if (!facts.taken) return { ...facts, ...named, takenIsWeak: true };
  if (facts.kind !== 'film' || !facts.taken.endsWith('Z')) return facts;
  const recorded = (facts.duration ?? 0) / (facts.slowdown ?? 1);
  const taken = wallClockFromName(named.taken, facts.taken, recorded);
  return taken ? { ...facts, taken } : facts;
}
