export const HOUR = 3_600_000;
/** Files this close are from one stay in one place. */
export const SAME_TRIP = 36 * HOUR;
const LONGEST_GAP = 14 * 24 * HOUR;
const TAKEN = /^(\d{4})(?:-(\d\d))?(?:-(\d\d))?(?:T(\d\d):(\d\d)(?::(\d\d))?)?(Z|[+-]\d\d:\d\d)?/;

/** A `taken` in milliseconds. A day, a month or a year counts as its first moment. */
export interface Time {
  /** What the clock showed, read as if it were UTC. */
  reading: number;
  /** How far that clock is ahead of UTC, where known. */
  offset?: number;
  /** The reading is UTC, and the local time is unknown. */
  utc: boolean;
}

export function timeOf(taken = ''): Time | undefined {
  const [, year, month = 1, day = 1, hour = 0, minute = 0, second = 0, zone] =
    TAKEN.exec(taken) ?? [];
  if (!year) return undefined;
  const reading = Date.UTC(+year, +month - 1, +day, +hour, +minute, +second);
  if (!zone || zone === 'Z') return { reading, utc: zone === 'Z' };
  const minutes = Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4));
  return { reading, offset: (zone.startsWith('-') ? -minutes : minutes) * 60_000, utc: false };
}

/** The last member before `at` and the first one after it, the nearer first. */
export function around<T extends { at: number }>(sorted: T[], at: number): T[] {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as T).at < at) low = middle + 1;
    else high = middle;
  }
  return sorted
    .slice(Math.max(0, low - 1), low + 1)
    .sort((a, b) => Math.abs(a.at - at) - Math.abs(b.at - at));
}

/**
 * Returns a function that turns a `taken` in UTC into local time, by the offsets in `neighbours`:
 * that of the nearest if it is near, or else the one that both sides of a longer gap agree on.
 */
export function localTimesAmong(neighbours: (string | undefined)[]): (taken: string) => string {
  const zoned = neighbours
    .flatMap((taken = '') => {
      const { reading = 0, offset } = timeOf(taken) ?? {};
      return offset === undefined ? [] : [{ at: reading - offset, offset, zone: taken.slice(-6) }];
    })
    .sort((a, b) => a.at - b.at || a.offset - b.offset);

  return (taken) => {
    const time = timeOf(taken);
    if (!time?.utc) return taken;
    const [near, far] = around(zoned, time.reading);
    if (!near) return taken;
    const isBetweenEquals =
      far?.offset === near.offset && Math.abs(far.at - near.at) <= LONGEST_GAP;
    if (Math.abs(near.at - time.reading) > SAME_TRIP && !isBetweenEquals) return taken;
    return new Date(time.reading + near.offset).toISOString().slice(0, 19) + near.zone;
  };
}
