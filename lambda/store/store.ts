/** Keys use `/`. A folder's key ends in `/`, and the top folder's is empty. */
export interface Entry {
  key: string;
  size: number;
  /** Changes whenever the content does. */
  version: string;
  /** Whole seconds since 1970. */
  mtime: number;
}

/** S3's limit on a key, with its prefix. */
export const MAX_KEY_BYTES = 1024;

export interface Listing {
  files: Entry[];
  folders: string[];
  /** What is there but cannot be followed. A harmless one is a link back to a folder above. */
  unreadable: { key: string; cause: string; harmless: boolean }[];
  /** A disk is mounted on the listed folder itself. */
  mountPoint?: true;
}

export interface LocalCopy {
  entry: Entry;
  path: string;
  /** Whether `path` has been written to since. Only a file that is read in place can be. */
  changed(): Promise<boolean>;
}

export interface Headers {
  contentType: string;
  cacheControl?: string;
}

/** What is missing is `undefined` or an empty listing. Every other fault throws. */
export interface Source {
  readonly location: string;
  list(folder: string): Promise<Listing>;
  stat(key: string): Promise<Entry | undefined>;
  /** With `limit`, only that many bytes. The entry describes the version that was read. */
  read(key: string, limit?: number): Promise<{ entry: Entry; bytes: Buffer } | undefined>;
  /** `read`, where the store need not be waited for. */
  readNow?(key: string): { entry: Entry; bytes: Buffer } | undefined;
  /**
   * The file on the local disk, by way of `temporaryFile` where it is not there already. One that
   * would be a download of more than `maxSize` bytes counts as missing.
   */
  fetch(
    key: string,
    temporaryFile: () => Promise<string>,
    maxSize?: number,
  ): Promise<LocalCopy | undefined>;
}

export interface Store extends Source {
  /** Every file below `folder`, leaving out the folders that `enter` refuses. */
  walk(folder: string, enter?: (folder: string) => boolean): Promise<Entry[]>;
  /** Every file of each of `stores`, this one among them, where a single request can give that. */
  walkTogether?(stores: Store[]): Promise<Entry[][] | undefined>;
  /**
   * A reader sees the old content or the new, never a part. Gives the new version, where the store
   * tells it unasked.
   */
  write(
    key: string,
    content: Buffer | { path: string },
    headers: Headers,
  ): Promise<string | undefined>;
  /** Where the store has real folders. */
  makeFolder(folder: string): Promise<void>;
  /** A folder's key removes it only if it is empty. */
  remove(keys: string[]): Promise<void>;
}

export interface StoreOptions {
  /** Locations inside this one that listings leave out. */
  exclude?: string[];
  /** Folders that stay when their last file is removed. */
  keepFolder?: (folder: string) => boolean;
  /** On a disk, what is written can be read by its owner alone. */
  private?: boolean;
  /** On a disk that ignores case: whether this folder may be renamed, since a new key spells it otherwise. */
  mayRespell?: (folder: string) => Promise<boolean>;
}

/** `a/b/c.jpg` and `a/b/c/` both lie in `a/b/`. */
export function folderOf(key: string): string {
  return key.length < 2 ? '' : key.slice(0, key.lastIndexOf('/', key.length - 2) + 1);
}

export function nameOf(key: string): string {
  return key.slice(folderOf(key).length).replace(/\/$/, '');
}

/** The folders that hold `key`, from the top one down. */
export function foldersAbove(key: string): string[] {
  return key === '' ? [] : [...foldersAbove(folderOf(key)), folderOf(key)];
}

/** Whether a walk from `top` reaches `key`, if it enters only the folders that `enter` accepts. */
export function isReached(key: string, top: string, enter: (folder: string) => boolean): boolean {
  return foldersAbove(key).every((above) => above.length <= top.length || enter(above));
}

/** A file is no longer the version that was listed. */
export class ChangedError extends Error {
  override name = 'ChangedError';
}

/** This one file may not be read by this user. Trying again at once would not help. */
export class DeniedError extends Error {
  override name = 'DeniedError';
}

/** The server gave no answer, though it was asked several times. Other requests would fail too. */
export class UnreachableError extends Error {
  override name = 'UnreachableError';
}

/** A folder on a disk is there but cannot be listed. What it holds is unknown, not gone. */
export class UnreadableFolderError extends Error {
  override name = 'UnreadableFolderError';
}

/** The store cannot hold this key. Others are not affected, and trying again would not help. */
export class RefusedNameError extends Error {
  override name = 'RefusedNameError';
}
