import * as fs from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';
import { entryOf, listFolder, REFUSALS, unlessMissing } from './folder-listing.ts';
import { makeFolder, makeFolders } from './make-folders.ts';
import { MountPoints } from './mount-points.ts';
import { Spellings } from './spellings.ts';
import {
  DeniedError,
  type Entry,
  folderOf,
  foldersAbove,
  type Listing,
  type LocalCopy,
  nameOf,
  RefusedNameError,
  type Store,
  type StoreOptions,
  UnreadableFolderError,
} from './store.ts';

const TEMPORARY = '.asb-tmp-';
const UNSAFE_KEY = sep === '/' ? /(^|\/)\.\.(\/|$)|\0/ : /(^|\/)\.\.(\/|$)|[\0\\]/;
let temporaries = 0;

/**
 * Small calls are synchronous: asynchronous ones would wait for a thread behind the decoders. Even on
 * a disk that ignores case, a key lists, finds, replaces or removes only what is spelt like it.
 */
export class FolderStore implements Store {
  readonly location: string;
  readonly #options: StoreOptions;
  readonly #mountPoints = new MountPoints();
  readonly #spellings: Spellings;
  readonly #respelling = new Map<string, Promise<void>>();

  constructor(location: string, options: StoreOptions = {}) {
    this.location = location;
    this.#options = options;
    this.#spellings = new Spellings(location);
  }

  async list(folder: string): Promise<Listing> {
    const path = this.#path(folder);
    try {
      if (!this.#isSpeltRight(folder)) return { files: [], folders: [], unreadable: [] };
      const listing = listFolder(path, folder, this.#options.exclude ?? []);
      if (unlessMissing(() => this.#mountPoints.has(path))) listing.mountPoint = true;
      return listing;
    } catch (cause) {
      throw new UnreadableFolderError((cause as Error).message, { cause });
    }
  }

  async walk(folder: string, enter = (_folder: string) => true): Promise<Entry[]> {
    const { files, folders } = await this.list(folder);
    const below = await Promise.all(folders.filter(enter).map((key) => this.walk(key, enter)));
    return files.concat(below.flat());
  }

  async stat(key: string): Promise<Entry | undefined> {
    const entry = this.#stat(key);
    return entry && this.#isSpeltRight(key) ? entry : undefined;
  }

  async read(key: string, limit?: number): Promise<{ entry: Entry; bytes: Buffer } | undefined> {
    return this.readNow(key, limit);
  }

  readNow(key: string, limit?: number): { entry: Entry; bytes: Buffer } | undefined {
    // Asking first also keeps a named pipe from being opened.
    if (!this.#stat(key)) return undefined;
    const file = this.#open(key);
    if (file === undefined) return undefined;
    try {
      const entry = entryOf(key, fs.fstatSync(file));
      if (limit === undefined || entry.size <= limit)
        return { entry, bytes: fs.readFileSync(file) };
      const head = Buffer.alloc(limit);
      return { entry, bytes: head.subarray(0, fs.readSync(file, head, 0, limit, 0)) };
    } finally {
      fs.closeSync(file);
    }
  }

  async fetch(key: string): Promise<LocalCopy | undefined> {
    const entry = await this.stat(key);
    const file = entry && this.#open(key);
    if (file !== undefined) fs.closeSync(file);
    const changed = async () => (await this.stat(key))?.version !== entry?.version;
    return entry && { entry, path: this.#path(key), changed };
  }

  async write(key: string, content: Buffer | { path: string }): Promise<undefined> {
    const path = this.#path(key);
    const temporary = join(this.location, temporaryName());
    const mode = this.#options.private ? 0o600 : undefined;
    try {
      const bytes = Buffer.isBuffer(content) ? content : '';
      this.#inFolder('', () => fs.writeFileSync(temporary, bytes, { mode }));
      if (!Buffer.isBuffer(content)) await copyKeepingMode(content.path, temporary);
      await this.#create(key, () => moveFile(temporary, path));
    } catch (cause) {
      unlessMissing(() => fs.unlinkSync(temporary));
      if (cause instanceof RefusedNameError) throw cause;
      const reason = (cause as Error).message.split(',')[0];
      throw new Error(`cannot write ${path}: ${reason}`, { cause });
    }
  }

  makeFolder(folder: string): Promise<void> {
    return this.#create(folder, () => this.#makeFolders(folder));
  }

  async remove(keys: string[]): Promise<void> {
    const folders = new Set<string>();
    for (const key of keys.filter((asked) => this.#isSpeltRight(asked))) {
      const isFolder = key.endsWith('/');
      if (!isFolder) unlessMissing(() => fs.unlinkSync(this.#path(key)));
      folders.add(isFolder ? key : folderOf(key));
    }
    for (const folder of folders) this.#prune(folder);
    if (folders.size > 0) this.#spellings.forget();
  }

  /** Removes what a killed process was writing. Only for the holder of the site's lock. */
  sweep(): void {
    for (const name of unlessMissing(() => fs.readdirSync(this.location)) ?? []) {
      if (name.startsWith(TEMPORARY)) fs.rmSync(join(this.location, name), { force: true });
    }
  }

  #isSpeltRight(key: string): boolean {
    return this.#spellings.otherThan(key) === undefined;
  }

  /** Runs `create` once no other spelling is in the way of `key`, and its folder exists. */
  async #create(key: string, create: () => void): Promise<void> {
    for (
      let other = this.#spellings.otherThan(key);
      other;
      other = this.#spellings.otherThan(key)
    ) {
      if (!this.#respelling.has(other)) this.#respelling.set(other, this.#respell(other, key));
      await this.#respelling.get(other);
      if (this.#spellings.otherThan(key) !== other) continue;
      throw new RefusedNameError(
        `${this.#path(other)} is in the way, as this disk ignores case: rename one of the two`,
      );
    }
    try {
      this.#inFolder(folderOf(key), create);
    } catch (cause) {
      const { code = '', syscall, path = '' } = cause as NodeJS.ErrnoException;
      // The folder above exists by now, so "no such file" can only mean the name.
      if (code !== 'ENOENT' && !REFUSALS.includes(code)) throw cause;
      this.#prune(folderOf(key));
      const name = syscall === 'mkdir' ? basename(path) : nameOf(key);
      throw new RefusedNameError(
        `the disk of ${this.location} refuses the name "${name}" (${code}): rename it`,
        { cause },
      );
    }
  }

  /** Gives the folder `other` the spelling that it has in `key`, if that is allowed. */
  async #respell(other: string, key: string): Promise<void> {
    if (!other.endsWith('/') || !(await this.#options.mayRespell?.(other))) return;
    const wanted = key.split('/').slice(0, foldersAbove(other).length).join('/');
    // Some disks ignore a rename that changes only the case.
    const aside = join(this.location, folderOf(other), `.asb-renaming-${process.pid}`);
    unlessMissing(() => {
      fs.renameSync(this.#path(other), aside);
      fs.renameSync(aside, this.#path(wanted));
    });
    this.#spellings.forget();
  }

  /** Runs `create`, and makes `folder` only if that fails. */
  #inFolder(folder: string, create: () => void): void {
    try {
      create();
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT' && !REFUSALS.includes(code)) throw error;
      this.#makeFolders(folder);
      create();
    }
  }

  #makeFolders(folder: string): void {
    const mode = this.#options.private ? 0o700 : undefined;
    makeFolders(this.location, mode);
    for (const key of [...foldersAbove(folder), folder]) makeFolder(this.#path(key), mode);
  }

  #stat(key: string): Entry | undefined {
    const stats = unlessMissing(() => fs.statSync(this.#path(key), { throwIfNoEntry: false }));
    return stats?.isFile() ? entryOf(key, stats) : undefined;
  }

  #open(key: string): number | undefined {
    try {
      return unlessMissing(() => fs.openSync(this.#path(key), 'r'));
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code !== 'EACCES' && code !== 'EPERM') throw cause;
      throw new DeniedError(`no permission to read ${this.#path(key)}`, { cause });
    }
  }

  #prune(folder: string): void {
    if (folder === '' || this.#options.keepFolder?.(folder)) return;
    try {
      unlessMissing(() => fs.rmdirSync(this.#path(folder)));
    } catch {
      // It still holds something, or is not ours to remove.
      return;
    }
    this.#prune(folderOf(folder));
  }

  #path(key: string): string {
    if (UNSAFE_KEY.test(key)) throw new Error(`${key} would lead outside ${this.location}`);
    return join(this.location, key);
  }
}

const temporaryName = (): string => `${TEMPORARY}${process.pid}-${temporaries++}`;

/** A copy takes its source's mode, which a web server may not be allowed to read. */
async function copyKeepingMode(from: string, to: string): Promise<void> {
  const { mode } = fs.statSync(to);
  await copyFile(from, to, fs.constants.COPYFILE_FICLONE);
  if (fs.statSync(to).mode !== mode) fs.chmodSync(to, mode);
}

function moveFile(from: string, to: string): void {
  try {
    fs.renameSync(from, to);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    // The folder is on another disk, and only a rename within one disk is atomic.
    const beside = join(dirname(to), temporaryName());
    try {
      fs.copyFileSync(from, beside);
      fs.renameSync(beside, to);
    } finally {
      fs.rmSync(beside, { force: true });
    }
    fs.unlinkSync(from);
  }
}
