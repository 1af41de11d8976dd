// The filters of a large library, laid out so that a search fetches one range of bytes for a word.
// Each key belongs to one of a fixed number of rows. A row has a small filter for every part, which
// holds only that row's keys. The site's scripts use this too.
import { filterName, hash32, smallFiltersOf } from './filter.ts';
import { keysOf } from './terms.ts';

export const ROWS = 64;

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

/** Ties a row to a catalog, though a cache may serve the two out of step. */
export const partListName = (partUrls: string[]): string => filterName(partUrls.join('\n'));

/** One part's filter for each row, with commas between them. */
export function rowFiltersOf(keys: Set<string>): string {
  const byRow = Array.from({ length: ROWS }, (): string[] => []);
  for (const key of keys) byRow[rowOf(key)]?.push(key);
  return smallFiltersOf(byRow).join();
}

/** The start of a JSON object, in which row `n` is the `rowBytes` bytes from `n * rowBytes` on. */
export function writeRows(parts: { url: string; rowFilters: string }[]): {
  text: string;
  rowBytes: number;
} {
  const partList = partListName(parts.map(({ url }) => url));
  const byPart = parts.map(({ rowFilters }) => rowFilters.split(','));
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
