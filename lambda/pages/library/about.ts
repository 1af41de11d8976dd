import type { Dir } from '../../items/dir.ts';
import { byText } from './tally.ts';
import { termsOf } from './terms.ts';

/** What the root knows of an album, besides its parts. */
export interface About {
  /** Its folders' names and its ancestors' titles. */
  also: string;
  /** The search terms of its description. */
  described?: string;
  summary: string;
  /** Of its own files. */
  count: number;
  latest: string;
  /** The path of a picture. */
  cover: string;
}

// This bounds the root's record and the catalog.
const MAX_TERMS = 500;

export function describeAlbum(album: Dir): About {
  const { files } = album;
  // The site's own title would match everything.
  const names = [...album.ancestors, album].slice(1).flatMap(({ name, title }) => [name, title]);
  // So would its description.
  const terms = album.is_root ? [] : [...new Set(termsOf(album.caption))];
  const dates = files.map((file) => ('taken' in file ? String(file.taken) : ''));
  return {
    also: [...new Set(names)].filter((name) => name !== album.title).join(' / '),
    described: terms.slice(0, MAX_TERMS).join(' ') || undefined,
    summary: album.summary,
    count: files.length,
    latest: dates.sort(byText).at(-1) ?? '',
    cover: album.cover?.medium?.path ?? '',
  };
}
