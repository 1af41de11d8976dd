import { formatMonthName } from '../wording.ts';
import type { Digest } from './digest.ts';
import { groupBy, total } from './tally.ts';

export interface Year {
  year: string;
  count: number;
  months: {
    /** `2024-05`, or `1978` for the files of which only the year is known. */
    month: string;
    is_year_only: boolean;
    name: string;
    count: number;
    cover: { path: string; color: string } | null;
    above_fold: boolean;
  }[];
}

const YEARS_ABOVE_FOLD = 2;

/** The newest year first. A month takes its cover from the part that has most of its pictures. */
export function yearsOf(digests: Digest[], lang: string): Year[] {
  const all = digests.flatMap(({ months }) => months);
  return groupBy(all, ([month]) => month.slice(0, 4))
    .reverse()
    .map(([year, inYear], index) => ({
      year,
      count: total(inYear),
      months: groupBy(inYear, ([month]) => month).map(([month, shares]) => {
        const cover = shares.sort(([, a], [, b]) => b - a).find((share) => share[2])?.[2];
        return {
          month,
          is_year_only: month === year,
          name: formatMonthName(month, lang) || year,
          count: total(shares),
          cover: cover ? { path: decodeURIComponent(cover[0]), color: cover[1] } : null,
          above_fold: index < YEARS_ABOVE_FOLD,
        };
      }),
    }));
}
