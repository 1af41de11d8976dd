import { cellsOf } from './cells.ts';
import { filterOf } from './filter.ts';
import { rowFiltersOf } from './filter-rows.ts';
import type { Cell, IndexedFile } from './formats.ts';
import { groupBy, type KeywordCount, mergeKeywords } from './tally.ts';
import { fold, keysOf, monthOf, termsOf, textOf } from './terms.ts';

/** The URL of a thumbnail, and its colour. */
export type Cover = [url: string, color: string];

/** What the root knows of a part. */
export interface Digest {
  filter: string;
  /** The same keys again, by row. A record that an earlier version wrote lacks them. */
  rowFilters?: string;
  /** Ascending. A year stands for the files of which no more is known. */
  months: [month: string, count: number, cover?: Cover][];
  keywords: KeywordCount[];
  cells: Cell[];
  hasFilms?: true;
}

// These bound the root's record. A keyword past the limit is not listed, but search finds it.
const MAX_COVERS = 36;
const MAX_KEYWORDS = 400;

function monthsOf(entries: IndexedFile[]): Digest['months'] {
  const months = groupBy(entries, ({ taken = '' }) => monthOf(taken));
  return months.map(([month, dated], index) => {
    const { renditions, color } = dated.find((entry) => entry.renditions.length > 0) ?? {};
    const url = renditions?.[0]?.[0];
    const isRecent = months.length - index <= MAX_COVERS;
    return url && color && isRecent ? [month, dated.length, [url, color]] : [month, dated.length];
  });
}

function keywordsOf(entries: IndexedFile[]): KeywordCount[] {
  const uses = entries.flatMap(({ keywords = [] }) => [
    ...new Map(keywords.map((keyword) => [fold(keyword), keyword])).values(),
  ]);
  return mergeKeywords(uses.map((keyword) => [keyword, 1]))
    .sort(([, a], [, b]) => b - a)
    .slice(0, MAX_KEYWORDS);
}

export function digestOf(entries: IndexedFile[]): Digest {
  const terms = new Set(termsOf(entries.map(textOf).join(' ')));
  const keys = new Set([...terms].flatMap(keysOf));
  return {
    filter: filterOf(keys),
    rowFilters: rowFiltersOf(keys),
    months: monthsOf(entries),
    keywords: keywordsOf(entries),
    cells: cellsOf(entries.flatMap(({ gps }) => (gps ? [gps] : []))),
    hasFilms: entries.some(({ duration }) => duration !== undefined) || undefined,
  };
}
