import type { AlbumSettings, readFileSidecar } from '../../items/sidecars/index.ts';
import type { Summary } from '../../pages/summary.ts';
import type { Entry, Listing, Store } from '../../store/store.ts';
import { hash } from '../../text/hash.ts';
import type { Facts } from './facts.ts';
import { readState, StateFile, type Stored } from './file.ts';
import { recordFromFormat1 } from './migrations.ts';

export interface Problem {
  /** A file's key in the source, or a page's in the site. */
  path: string;
  /** A note is for information: everything is published. */
  kind: 'file' | 'page' | 'note';
  message: string;
}

/** A file that is not published, because someone deleted, cropped or hid it. */
export interface LeftOut {
  path: string;
  reason: string;
  /** How to publish it after all. */
  remedy: string;
}

export interface FileState {
  name: string;
  /** As last listed. It stands in for a file whose disk is unplugged. */
  entry?: Omit<Entry, 'key'>;
  /** The facts in use: those of an earlier version, until the present one is derived. */
  facts?: Facts;
  /** The album's pages show it, as an item or as part of one. */
  shown?: 'item' | 'companion';
  leftOut?: Omit<LeftOut, 'path'>;
  /** The file's hash, once nothing more is to be done for this version. */
  hash?: string;
  /** Set while the present version is not derived. */
  waiting?: true;
  /** Which facts file was last read, for which version. */
  seen?: string;
  /** The file's hash when it was sent to `derive`. */
  asked?: string;
}

export interface SidecarState extends Awaited<ReturnType<typeof readFileSidecar>> {
  name: string;
  hash: string;
}

/** All that an album's parent knows of it. */
export interface AlbumSummary extends Summary {
  /** Of the options, the templates and what the album inherited, when this was made. */
  settingsHash: string;
  /** Changes whenever something is withdrawn in or below the album. */
  withdrawalHash?: string;
  /** The hash of the summary before this one, or a random text in an album's first. */
  previous?: string;
}

export interface ChildState {
  name: string;
  /** Null where the child has no record, and absent until it has been heard from. */
  summary?: AlbumSummary | null;
  /** The settings hash for which the child has been asked, and has not yet answered. */
  asked?: string;
  /** This album's record was lost, so the child's may be too, and its pages are not foreign. */
  lost?: true;
}

/** A page, a copied file or a folder that the album put in the site. */
export interface Written {
  key: string;
  size: number;
  hash: string;
}

export interface LastRead {
  /** Of the names and versions of the album's own files. */
  hash: string;
  settings: AlbumSettings;
  /** The hash of the code that read exactly those versions from a bucket, and found no problem. */
  by?: string;
}

/** All that an album's publisher knows. Only that publisher writes it. */
export interface AlbumRecord {
  album: string;
  /** In the root's record, the location that the site was last built from. */
  source?: string;
  /** Null until the first publish, and when nothing is left of the album. */
  summary: AlbumSummary | null;
  /** The hash of everything that its pages were rendered from. */
  inputs: string;
  /** The hash of the listing that this record was made from. */
  listingHash?: string;
  /** The files of each template directory in a bucket, by its location, as last listed. */
  layers?: Record<string, Entry[]>;
  /** Its folder in a bucket as last listed, where it has sub-albums. */
  folder?: Listing;
  /** The hash of the recipe that it has left for `derive`. */
  recipe?: string;
  skipped: boolean;
  /** What its pages are known not to show: see `restrictionsOf`. */
  restrictions: string[];
  /** A disk was mounted on its folder. */
  mountPoint?: true;
  /** What its `index.md` said, in case it is archived, and to spare an upload the read. */
  lastRead?: LastRead;
  /** The same for the albums above it in a bucket, as far as it inherits from them. */
  readAbove?: Record<string, LastRead>;
  /** Many of its pictures were still waiting to be derived: see `hasBacklog`. */
  backlog?: true;
  files: FileState[];
  sidecars: SidecarState[];
  children: ChildState[];
  outputs: Written[];
  problems: Problem[];
  /** Those that rendering found. They stand for as long as `inputs` does. */
  pageProblems: Problem[];
  /** The intent of a publish that has not committed: these keys are unknown, the parent untold. */
  pending?: string[];
  /** It was saved before these keys were written. They count as pending if that run broke off. */
  unconfirmed?: string[];
  /** The earlier record was lost or damaged, and no publish has committed since. */
  lost?: true;
  /** It replaced a lost record, so it may overwrite files that it does not know, until a rescan. */
  rebuilt?: true;
  /** Its folder in the site holds files that may be asb's, which are among its problems. */
  hasLeftovers?: true;
  /** Why the last publish broke off. */
  stalled?: string;
}

export const RECORDS = 'albums/';

export const recordKey = (album: string): string => `${RECORDS}${hash(album)}.json`;

export const readRecord = (state: Store, album: string): Promise<Stored<AlbumRecord>> =>
  readState(state, recordKey(album), recordFromFormat1);

/** Only for the album's publisher. */
export const openRecord = (state: Store, album: string): Promise<StateFile<AlbumRecord>> =>
  StateFile.open(state, recordKey(album), recordFromFormat1);

export function emptyRecord(album: string): AlbumRecord {
  return {
    album,
    summary: null,
    inputs: '',
    skipped: false,
    restrictions: [],
    files: [],
    sidecars: [],
    children: [],
    outputs: [],
    problems: [],
    pageProblems: [],
  };
}

/** Every readable record, one at a time, since together they hold the whole library. */
export async function* allRecords(state: Store): AsyncGenerator<AlbumRecord> {
  for (const { key } of (await state.list(RECORDS)).files) {
    const { data } = await readState(state, key, recordFromFormat1);
    if (data) yield data;
  }
}
