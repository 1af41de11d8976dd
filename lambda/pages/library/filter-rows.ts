// The filters of a large library, laid out so that a search fetches one range of bytes for a word.
// Each key belongs to one of a fixed number of rows. A row has a small filter for every part, which
// holds only that row's keys. The site's scripts use this too.
import { filterName, hash32, mayHold, probesOf, smallFiltersOf } from './filter.ts';
import { keysOf } from './terms.ts';

export const ROWS = 128;
const SALTS = 36;

export interface Row {
  number: number;
  /** The `partListName` of the parts that it was made for. */
  partList: string;
  /** In the order of those parts. */
  filters: string[];
}

// A row is a line that is also a member of a JSON object. Spaces make all lines equally long.
const LINE = /^\{?"row (\d+) of (\w+)":"([\w+/,]*)", *$/;

/** A word's longer beginnings go with its shortest, so that one row answers for the whole word. */
export const rowOf = (key: string): number => hash32(keysOf(key)[0] ?? key, ROWS) % ROWS;

/** Ties a row to a catalog and to a script, though a cache may serve the three out of step. */
export const partListName = (partUrls: string[]): string =>
  filterName([ROWS, ...partUrls].join('\n'));

/**
 * One part's filter for each row, with commas between them. Many parts have the same few words in
 * a row, and would all say a false yes to the same stranger. So each part puts a digit of its own,
 * the salt, before its keys, and before each filter that is not empty.
 */
export function rowFiltersOf(keys: Set<string>): string {
  const salt = (hash32([...keys].join()) % SALTS).toString(SALTS);
  const byRow = Array.from({ length: ROWS }, (): string[] => []);
  for (const key of keys) byRow[rowOf(key)]?.push(salt + key);
  return smallFiltersOf(byRow)
    .map((filter) => filter && salt + filter)
    .join();
}

/** Gives a test of any filter in the key's row, which is false only where the key is surely absent. */
export function rowTestFor(key: string): (salted: string) => boolean {
  const bySalt: Record<string, number[]> = {};
  return (salted) => {
    const salt = salted.charAt(0);
    bySalt[salt] ??= probesOf(salt + key);
    return salted !== '' && mayHold(salted.slice(1), bySalt[salt]);
  };
}

/**
 * The start of a JSON object, in which row `n` is the `rowBytes` bytes from `n * rowBytes` on.
 * Gives nothing unless every part has a filter for each row.
 */
export function writeRows(
  parts: { url: string; rowFilters?: string }[],
): { text: string; rowBytes: number } | undefined {
  const partList = partListName(parts.map(({ url }) => url));
  const byPart = parts.map(({ rowFilters }) => rowFilters?.split(',') ?? []);
  if (byPart.some(({ length }) => length !== ROWS)) return undefined;
  const lines = Array.from({ length: ROWS }, (_, row) => {
    const filters = byPart.map((ofPart) => ofPart[row]);
    return `${row === 0 ? '{' : ''}"row ${row} of ${partList}":"${filters.join()}",`;
  });
  // The search page holds this number, so it grows in steps that hardly any upload crosses.
  let rowBytes = 1024;
  while (lines.some(({ length }) => length >= rowBytes)) rowBytes += rowBytes >> 2;
  return { text: lines.map((line) => `${line.padEnd(rowBytes - 1)}\n`).join(''), rowBytes };
}

/** Gives nothing for any text but one whole row. */
export function parseRow(line: string): Row | undefined {
  const [, number, partList, filters = ''] = LINE.exec(line.trimEnd()) ?? [];
  return partList ? { number: Number(number), partList, filters: filters.split(',') } : undefined;
}
