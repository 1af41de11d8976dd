import * as fs from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { entryOf, listFolder, unlessMissing } from './folder-listing.ts';
import { MountPoints } from './mount-points.ts';
import {
  DeniedError,
  type Entry,
  folderOf,
  type Listing,
  type LocalCopy,
  type Store,
  type StoreOptions,
  UnreadableFolderError,
} from './store.ts';

const TEMPORARY = '.asb-tmp-';
const UNSAFE_KEY = sep === '/' ? /(^|\/)\.\.(\/|$)|\0/ : /(^|\/)\.\.(\/|$)|[\0\\]/;
let temporaries = 0;

/** Small calls are synchronous: asynchronous ones would wait for a thread behind the decoders. */
export class FolderStore implements Store {
  readonly location: string;
  readonly #options: StoreOptions;
  readonly #mountPoints = new MountPoints();

  constructor(location: string, options: StoreOptions = {}) {
    this.location = location;
    this.#options = options;
  }

  async list(folder: string): Promise<Listing> {
    const path = this.#path(folder);
    try {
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
    return this.#stat(key);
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

  async write(key: string, content: Buffer | { path: string }): Promise<void> {
    const path = this.#path(key);
    const temporary = join(this.location, `${TEMPORARY}${process.pid}-${temporaries++}`);
    try {
      if (Buffer.isBuffer(content)) {
        inFolder(temporary, () => fs.writeFileSync(temporary, content));
      } else {
        inFolder(temporary, () => fs.writeFileSync(temporary, ''));
        const { mode } = fs.statSync(temporary);
        await copyFile(content.path, temporary, fs.constants.COPYFILE_FICLONE);
        // A copy takes its source's mode, which a web server may not be allowed to read.
        fs.chmodSync(temporary, mode);
      }
      inFolder(path, () => fs.renameSync(temporary, path));
    } catch (cause) {
      unlessMissing(() => fs.unlinkSync(temporary));
      const reason = (cause as Error).message.split(',')[0];
      throw new Error(`cannot write ${path}: ${reason}`, { cause });
    }
  }

  async makeFolder(folder: string): Promise<void> {
    fs.mkdirSync(this.#path(folder), { recursive: true });
  }

  async remove(keys: string[]): Promise<void> {
    const folders = new Set<string>();
    for (const key of keys) {
      const isFolder = key.endsWith('/');
      if (!isFolder) unlessMissing(() => fs.unlinkSync(this.#path(key)));
      folders.add(isFolder ? key : folderOf(key));
    }
    for (const folder of folders) this.#prune(folder);
  }

  /** Removes what a killed process was writing. Only for the holder of the site's lock. */
  sweep(): void {
    for (const name of unlessMissing(() => fs.readdirSync(this.location)) ?? []) {
      if (name.startsWith(TEMPORARY)) fs.rmSync(join(this.location, name), { force: true });
    }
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
      fs.rmdirSync(this.#path(folder));
    } catch (error) {
      // Any other fault means that it still holds something, or is not ours to remove.
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') return;
    }
    this.#prune(folderOf(folder));
  }

  #path(key: string): string {
    if (UNSAFE_KEY.test(key)) throw new Error(`${key} would lead outside ${this.location}`);
    return join(this.location, key);
  }
}

/** Runs `create`, and makes the folder of `path` only if that turns out to be missing. */
function inFolder(path: string, create: () => void): void {
  try {
    create();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    fs.mkdirSync(dirname(path), { recursive: true });
    create();
  }
}
