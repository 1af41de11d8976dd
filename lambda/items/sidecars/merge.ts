import type { Description } from '../../media/types.ts';
import { HOUR } from '../times.ts';

export interface SidecarDescription extends Description {
  /** The caption as safe HTML, where it was written in Markdown. */
  html?: string;
}

// A film's UTC time is often that of its end, some minutes after its wall clock.
const SLACK = HOUR / 2;
const ZONES = { west: -12 * HOUR - SLACK, east: 14 * HOUR + SLACK };

/** Field by field, the first sidecar that gives it wins, and the file's own tags come last. */
export function mergeDescriptions(
  sidecars: SidecarDescription[],
  embedded: Description,
): SidecarDescription {
  const all: SidecarDescription[] = [...sidecars, embedded].map(withoutBlanks);
  const first = <Field extends keyof Description>(field: Field) =>
    all.find((description) => description[field] !== undefined)?.[field];
  const words = all.find(({ caption, html }) => caption ?? html);
  const taken = bestTime(all);
  return withoutBlanks({
    title: first('title'),
    caption: words?.caption,
    html: words?.html,
    keywords: first('keywords'),
    rating: first('rating'),
    taken,
    subseconds: all.find((one) => one.subseconds !== undefined && isSameSecond(one.taken, taken))
      ?.subseconds,
    gps: first('gps'),
  });
}

/** An object without the fields that say nothing. */
export function withoutBlanks<T extends object>(fields: T): Partial<T> {
  const isBlank = (value: unknown) =>
    value === undefined || value === '' || (Array.isArray(value) && value.length === 0);
  const given = Object.entries(fields).filter(([, value]) => !isBlank(value));
  return Object.fromEntries(given) as Partial<T>;
}

/** The first strong date or else the first weak one, unless another tells the same more exactly. */
function bestTime(descriptions: Description[]): string | undefined {
  const timesOf = (some: Description[]) => some.flatMap(({ taken }) => taken ?? []);
  const strong = timesOf(descriptions.filter(({ takenIsWeak }) => !takenIsWeak));
  const times = [...strong, ...timesOf(descriptions)];
  const [best] = times;
  if (!best) return undefined;
  if (best.length < 'YYYY-MM-DD'.length) {
    // The day of scanning may well lie in the same year, so only a strong date can say more.
    return strong.reduce((known, time) => (time.startsWith(known) ? time : known), best);
  }
  const wallClocks = times.filter((time) => time.includes('T') && !time.endsWith('Z'));
  const isSameMoment = (wallClock: string) => {
    if (!best.endsWith('Z')) return wallClock.startsWith(best);
    const shift = Date.parse(`${wallClock.slice(0, 19)}Z`) - Date.parse(best);
    return shift >= ZONES.west && shift <= ZONES.east;
  };
  return wallClocks.find(isSameMoment) ?? best;
}

/** A sidecar often drops the fraction, and may move the time by whole hours to mend its zone. */
function isSameSecond(one = '', other = ''): boolean {
  return one.includes('T') && one.slice(14, 19) === other.slice(14, 19);
}
