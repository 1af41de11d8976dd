import { cellsOf } from './cells.ts';
import { filterOf } from './filter.ts';
import type { Cell, Entry } from './formats.ts';
import { groupBy, type KeywordCount, mergeKeywords } from './tally.ts';
import { fold, keysOf, termsOf, textOf } from './terms.ts';

/** The URL of a thumbnail, and its colour. */
export type Cover = [url: string, color: string];

/** What the root knows of a part. */
export interface Digest {
  filter: string;
  /** Ascending. */
  months: [month: string, count: number, cover?: Cover][];
  keywords: KeywordCount[];
  cells: Cell[];
}

// These bound the root's record. A keyword past the limit is not listed, but search finds it.
const MAX_COVERS = 36;
const MAX_KEYWORDS = 400;
const MONTH = /^\d{4}-\d\d/;

function monthsOf(entries: Entry[]): Digest['months'] {
  const months = groupBy(entries, ({ taken = '' }) => MONTH.exec(taken)?.[0]);
  return months.map(([month, dated], index) => {
    const { renditions, color } = dated.find((entry) => entry.renditions.length > 0) ?? {};
    const url = renditions?.[0]?.[0];
    const isRecent = months.length - index <= MAX_COVERS;
    return url && color && isRecent ? [month, dated.length, [url, color]] : [month, dated.length];
  });
}

function keywordsOf(entries: Entry[]): KeywordCount[] {
  const uses = entries.flatMap(({ keywords = [] }) => [
    ...new Map(keywords.map((keyword) => [fold(keyword), keyword])).values(),
  ]);
  return mergeKeywords(uses.map((keyword) => [keyword, 1]))
    .sort(([, a], [, b]) => b - a)
    .slice(0, MAX_KEYWORDS);
}

export function digestOf(entries: Entry[]): Digest {
  const terms = new Set(termsOf(entries.map(textOf).join(' ')));
  return {
    filter: filterOf(new Set([...terms].flatMap(keysOf))),
    months: monthsOf(entries),
    keywords: keywordsOf(entries),
    cells: cellsOf(entries.flatMap(({ gps }) => (gps ? [gps] : []))),
  };
}
