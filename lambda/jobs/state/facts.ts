import type { MediaFacts } from '../../media/types.ts';
import { type Entry, folderOf, nameOf } from '../../store/store.ts';
import { hash } from '../../text/hash.ts';
import { FACTS_EDITION } from './recipe.ts';

/** A file in the album's media folder. */
export interface Derived {
  name: string;
  size: number;
  width?: number;
  height?: number;
  /** It may hold GPS coordinates. */
  located?: true;
}

/** What `derive` found in one version of a file. A plain file has neither `media` nor `error`. */
export interface Facts {
  name: string;
  version: string;
  /** The hash of the full recipe. */
  recipe: string;
  /** The hash of the file's bytes, which finds it again under another name. */
  content?: string;
  /** The hash of the content and of the recipe's part for renditions: the same needs no decode. */
  decoded?: string;
  media?: MediaFacts;
  renditions: Derived[];
  preview?: Derived;
  video?: Derived;
  big?: Derived;
  error?: string;
  /**
   * The error can end without the file changing, as a lack of permission can. The rest of the
   * facts are then those of the last version that was read.
   */
  mayRecover?: true;
  /** Why a sound picture or film is only a plain file. */
  note?: string;
}

/** A facts file as `derive` wrote it. */
export interface WrittenFacts {
  facts: Facts;
  /** Of the facts file itself. */
  version: string;
}

export function outputsOf({ renditions, preview, video, big }: Facts): Derived[] {
  return [...renditions, preview, video, big].filter((output) => output !== undefined);
}

/** What a "file is finished" message and an album's record compare. A sidecar has no recipe. */
export function fileHash({ version, mtime }: Entry, recipe = String(FACTS_EDITION)): string {
  return hash(`${version} ${mtime} ${recipe}`);
}

/** Whether a sidecar's hash is of this version, though perhaps as an earlier release read it. */
export function isOfVersion(sidecarHash: string, entry: Entry): boolean {
  // The first edition was not named in the hash.
  const editions = Array.from({ length: FACTS_EDITION }, (_, index) =>
    index ? `${index + 1}` : '',
  );
  return editions.some((edition) => fileHash(entry, edition) === sidecarHash);
}

// Hashed, since a name may be too long for a key or a disk, or differ from another only in case.
export const factsFolder = (album: string): string => `facts/${hash(album)}/`;

export const factsKey = (key: string): string =>
  `${factsFolder(folderOf(key))}${hash(nameOf(key))}.json`;

/** An empty file that the publisher of a skipped album leaves, so that `derive` writes nothing. */
export const skippedKey = (album: string): string => `${factsFolder(album)}skipped`;

/** The publisher of an album on show leaves its recipe here, which is all that `derive` must read. */
export const albumRecipeKey = (album: string): string => `${factsFolder(album)}recipe`;

export const isFactsKey = (key: string): boolean => key.endsWith('.json');
