import type { WrittenFacts } from './state/facts.ts';
import type { FullRecipe } from './state/recipe.ts';
import type { AlbumSummary } from './state/record.ts';

/** Asks for `derive`. It is only a hint: the job reads the source as it is by then. */
export interface Upload {
  key: string;
  /** Set by a publisher that misses the file's outputs, with the recipe that it wants them in. */
  heal?: FullRecipe;
  /** Decode it, whatever was made of it before. */
  force?: boolean;
}

/**
 * Asks for `publish`. An album is a folder's key: `''`, `Trip/`. A `copy` of what the sender stored
 * only spares the publisher a read, and may be dropped on the way.
 */
export type AlbumMessage = { album: string } & (
  | /** `derive` has finished a file. A record that holds the same hash already covers the message. */
  { reason: 'file'; name: string; hash?: string; copy?: WrittenFacts; postponed?: boolean }
  /** A sub-album has a new summary, with this hash. */
  | { reason: 'child'; name: string; hash?: string; copy?: AlbumSummary }
  /** The parent lacks a summary made under the present settings, and waits for an answer. */
  | { reason: 'parent' }
  /** A template or an options file changed. */
  | { reason: 'settings' }
  /** `derive` failed on a file and will say nothing, so the album should record it as waiting. */
  | { reason: 'failed' }
  /** Check this album against the source and the site, and then those below it. */
  | { reason: 'rescan'; force?: boolean }
  /** Messages may have been lost: rescan every album that has a record. It goes to the root. */
  | { reason: 'recover' }
);

export const RECOVER: AlbumMessage = { album: '', reason: 'recover' };

/** Jobs to do. */
export interface Work {
  uploads: Upload[];
  messages: AlbumMessage[];
}

/**
 * How long a deployed albums queue holds a message back. Files that reach an album meanwhile share
 * one publish, which costs more requests than a file does.
 */
export const ALBUM_DELAY_SECONDS = 5;

/** Delivers at least once, in any order, and gives an album to one publisher at a time. */
export interface Queue {
  derive(uploads: Upload[]): Promise<void>;
  publish(messages: AlbumMessage[]): Promise<void>;
}
