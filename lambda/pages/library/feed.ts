import type { Album } from './library.ts';
import { byText } from './tally.ts';

export interface Feed {
  updated: string;
  entries: {
    page: string;
    title: string;
    summary: string;
    count: number;
    cover: string;
    updated: string;
  }[];
}

const MAX_ENTRIES = 30;
// Atom demands a date, and neither the clock nor a file's mtime is the same in every build.
const UNDATED = '1970-01-01T00:00:00Z';

/** A wall clock without an offset counts as UTC. */
function instantOf(taken: string): string {
  const lacksZone = /T[\d:.]+$/.test(taken);
  const instant = new Date(lacksZone ? `${taken}Z` : taken).toJSON();
  return instant ? instant.replace(/\.\d+Z$/, 'Z') : UNDATED;
}

/** The albums with the newest pictures. */
export function feedOf(albums: Album[]): Feed {
  const entries = albums
    .filter(({ about }) => about.count > 0)
    .map(({ page, title, about }) => ({
      page,
      title,
      summary: about.summary,
      count: about.count,
      cover: about.cover,
      updated: instantOf(about.latest),
    }))
    .sort((a, b) => byText(b.updated, a.updated))
    .slice(0, MAX_ENTRIES);
  return { updated: entries[0]?.updated ?? UNDATED, entries };
}
