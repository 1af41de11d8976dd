/** What stands above a file in an album's grid: a day, a month or a year, or `''` for no date. */
export type Period = string;

/** A shorter album is taken in at a glance. */
const MIN_FILES = 24;
/** With fewer files to a heading, the page would be mostly headings and ragged rows. */
const MIN_FILES_A_HEADING = 6;
/** Files that `order` moved, or that a time zone put out of step, may repeat a few headings. */
const MAX_REPEATS = 0.2;

const DAY_MONTH_YEAR = ['YYYY-MM-DD', 'YYYY-MM', 'YYYY'].map(({ length }) => length);

/**
 * The period of each file, by the finest unit that gives groups of a useful size. There are none
 * where the album is short, was taken in one day, or is not in the order of its dates.
 */
export function periodsOf(dates: string[]): Period[] | undefined {
  const dated = dates.filter(Boolean).length;
  if (dates.length < MIN_FILES) return undefined;
  for (const length of DAY_MONTH_YEAR) {
    const periods = dates.map((date) => date.slice(0, length));
    const headings = periods.filter((period, index) => period && period !== periods[index - 1]);
    const distinct = new Set(headings).size;
    if (distinct < 2 || headings.length - distinct > distinct * MAX_REPEATS) return undefined;
    if (dated >= headings.length * MIN_FILES_A_HEADING) return periods;
  }
  return undefined;
}
