import type { readFileSidecar } from '../../items/sidecars/index.ts';
import type { Summary } from '../../pages/summary.ts';
import type { Store } from '../../store/store.ts';
import { hash, hashOf } from '../../text/hash.ts';
import type { AlbumMessage } from '../queue.ts';
import type { Facts } from './facts.ts';
import { readState, type Stored } from './file.ts';

export interface Problem {
  /** A file's key in the source, or a page's in the site. */
  path: string;
  /** A note is for information: everything is published. */
  kind: 'file' | 'page' | 'note';
  message: string;
}

export interface FileState {
  name: string;
  /** The facts on show: those of an earlier version, until the present one is derived. */
  facts?: Facts;
  /** Present once nothing more is to be done for this version. */
  stamp?: string;
  /** Set while the present version is not derived. */
  waiting?: true;
  /** Which facts file was last read, for which version. */
  seen?: string;
  /** The stamp under which the file went back to derive. */
  asked?: string;
}

export interface SidecarState extends Awaited<ReturnType<typeof readFileSidecar>> {
  name: string;
  stamp: string;
}

/** A summary, and the stamp of the settings and inherited that it was made under. */
export interface Account {
  basis: string;
  summary: Summary;
  /** Work in or below the album failed, and no queue will bring it back. */
  behind?: true;
}

export interface ChildState {
  name: string;
  /** Null where the child has no record, and absent until it has been heard from. */
  account?: Account | null;
  /** The basis for which the child has been asked, and has not yet answered. */
  asked?: string;
  /** What was known of it was lost with this album's record. */
  lost?: true;
}

/** The size of a page that a publish wrote, or did not write, before it broke off. */
export const UNKNOWN_SIZE = -1;

export interface Written {
  key: string;
  size: number;
  /** Of a page's bytes, or of the version of a copied file. */
  stamp: string;
}

/** All that an album's publisher knows. Only that publisher writes it. */
export interface AlbumRecord {
  album: string;
  account: Account | null;
  /** The stamp of everything that its pages were rendered from. */
  inputs: string;
  skipped: boolean;
  /** Its pages may show positions. */
  located?: boolean;
  files: FileState[];
  sidecars: SidecarState[];
  children: ChildState[];
  outputs: Written[];
  problems: Problem[];
  /** Those that rendering found. They stand for as long as `inputs` does. */
  pageProblems: Problem[];
  /** The intent of a publish that has not committed: these keys are unknown, the parent untold. */
  pending?: string[];
  /** The record replaces a lost one, so pages that it does not know may still be asb's. */
  lost?: true;
  /** Why the last publish broke off. */
  stalled?: string;
}

export const RECORDS = 'albums/';

export const recordKey = (album: string): string => `${RECORDS}${hash(album)}.json`;

export const readRecord = (state: Store, album: string): Promise<Stored<AlbumRecord>> =>
  readState(state, recordKey(album));

export function emptyRecord(album: string): AlbumRecord {
  return {
    album,
    account: null,
    inputs: '',
    skipped: false,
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
    const { data } = await readState<AlbumRecord>(state, key);
    if (data) yield data;
  }
}

/** Whether a committed record already holds what a message announces. */
export function covers(record: AlbumRecord, message: AlbumMessage): boolean {
  if (record.pending || record.lost || record.stalled || record.account?.behind) return false;
  if (message.reason === 'child') {
    const child = record.children.find(({ name }) => name === message.name);
    return child?.account !== undefined && !child.asked && hashOf(child.account) === message.stamp;
  }
  if (message.reason !== 'file' || message.stamp === undefined) return false;
  const same = ({ name, stamp }: FileState | SidecarState) =>
    name === message.name && stamp === message.stamp;
  return record.files.some(same) || record.sidecars.some(same);
}
