import { fold } from './terms.ts';

export type KeywordCount = [keyword: string, count: number];

/** An order that no locale affects. */
export const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** The groups in the order of their keys. A value without a key is left out. */
export function groupBy<T>(values: T[], keyOf: (value: T) => string | undefined): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (!key) continue;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(value);
  }
  return [...groups].sort(([a], [b]) => byText(a, b));
}

/** Adds up keywords that differ only by case or accents, under their most used spelling. */
export function mergeKeywords(counts: KeywordCount[]): KeywordCount[] {
  return groupBy(counts, ([keyword]) => fold(keyword)).map(([folded, uses]) => {
    const spellings = groupBy(uses, ([keyword]) => keyword);
    spellings.sort(([, a], [, b]) => total(b) - total(a));
    return [spellings[0]?.[0] ?? folded, total(uses)];
  });
}

export function total(counts: [string, number, ...unknown[]][]): number {
  return counts.reduce((sum, [, count]) => sum + count, 0);
}
