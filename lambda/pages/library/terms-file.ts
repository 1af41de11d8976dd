import type { Digest } from './digest.ts';
import { filterName } from './filter.ts';
import { writeRows } from './filter-rows.ts';
import type { Filters } from './formats.ts';

/** `terms.json`. Its rows are ranges of one file, since as files an upload would rewrite many. */
export interface TermsFile {
  text: string;
  /** 0 where the file has no rows. */
  rowBytes: number;
}

/** A file up to this size is best fetched whole: it is compressed and cached, and serves every word. */
const MAX_WITHOUT_ROWS = 100_000;

/** `parts` are in the order of the catalog. */
export function termsFileOf(parts: { url: string; digest: Digest }[]): TermsFile {
  const filters: Filters = {};
  for (const { url, digest } of parts) filters[filterName(url)] = digest.filter;
  const byName = JSON.stringify(filters);
  const rows =
    byName.length > MAX_WITHOUT_ROWS &&
    writeRows(parts.map(({ url, digest }) => ({ url, rowFilters: digest.rowFilters })));
  if (!rows) return { text: byName, rowBytes: 0 };
  // The filters by name stay, for a catalog of another age and for a user's copy of an older script.
  return { ...rows, text: rows.text + byName.slice('{'.length) };
}
