import type { FullRecipe } from './state/facts.ts';

/** Asks for `derive`. It is only a hint: the job reads the source as it is by then. */
export interface Upload {
  key: string;
  /** Set by a publisher that found the key's outputs incomplete, so its facts prove nothing. */
  heal?: FullRecipe;
}

/** Asks for `publish`. An album is a folder's key: `''`, `Trip/`. */
export type AlbumMessage = { album: string } & (
  | /** A file is finished. With a stamp, a record that has the same one covers the message. */
  { reason: 'file'; name: string; stamp?: string }
  /** A sub-album's summary now has this stamp. */
  | { reason: 'child'; name: string; stamp: string }
  /** The parent holds no summary made on the present basis, and waits for an answer. */
  | { reason: 'parent' }
  /** A template or an options file changed. */
  | { reason: 'settings' }
  /** Check this album against the source and the target, and then those below it. */
  | { reason: 'rescan' }
  /** The second half of a rescan that waited for its files and sub-albums. */
  | { reason: 'check' }
);

/**
 * How long a deployed albums queue holds a message back. Files that reach an album meanwhile share
 * one publish, which costs more requests than a file does.
 */
export const ALBUM_DELAY_SECONDS = 5;

/** Delivers at least once, in any order, and gives an album to one publisher at a time. */
export interface Queue {
  /**
   * Whether a message outlives the process that sent it. A queue that does not must instead hold
   * an album's messages back until all work in and below that album is done.
   */
  readonly durable: boolean;
  derive(uploads: Upload[]): Promise<void>;
  publish(messages: AlbumMessage[]): Promise<void>;
}
