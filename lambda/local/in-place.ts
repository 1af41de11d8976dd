import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isIgnored } from '../items/sidecars/index.ts';
import { isDerived } from '../jobs/media-names.ts';
import type { Site } from '../jobs/site/site.ts';
import { allRecords } from '../jobs/state/record.ts';
import { MEDIA_FOLDER } from '../pages/addresses.ts';
import { FolderStore } from '../store/folder.ts';
import { notAround } from '../store/location.ts';
import {
  foldersAbove,
  type Listing,
  nameOf,
  type Source,
  type Store,
  type StoreOptions,
} from '../store/store.ts';
import { hash } from '../text/hash.ts';

/** The files that asb wrote into a folder that also holds the photos. */
export class OwnFiles {
  readonly #keys = new Set<string>();

  add(key: string): void {
    for (const path of [...foldersAbove(key), key]) this.#keys.add(path);
  }

  hasFile(key: string): boolean {
    if (key === '' || key.endsWith('/')) return false;
    return this.#keys.has(key) || isDerived(key);
  }

  /** Whether a file, or all that a folder below `location` holds, is asb's. */
  has(key: string, location: string): boolean {
    if (!key.endsWith('/')) return this.hasFile(key);
    if (!this.#keys.has(key) && nameOf(key) !== MEDIA_FOLDER) return false;
    try {
      return readdirSync(join(location, key), { withFileTypes: true }).every((entry) =>
        this.has(key + entry.name + (entry.isDirectory() ? '/' : ''), location),
      );
    } catch {
      // It may hold photos. Its own listing reports why it cannot be read.
      return false;
    }
  }
}

export async function ownFiles(state: Store): Promise<OwnFiles> {
  const own = new OwnFiles();
  for await (const { outputs, pending = [] } of allRecords(state)) {
    for (const key of [...outputs.map((output) => output.key), ...pending]) own.add(key);
  }
  return own;
}

/** One folder as both source and target: the source does not show what asb wrote into it. */
export async function inPlaceStores(
  location: string,
  state: Store,
  options: StoreOptions,
  onWrite?: (key: string) => void,
): Promise<{ source: Source; target: Store }> {
  const own = await ownFiles(state);
  const isOwn = (key: string) => own.has(key, location);

  class Photos extends FolderStore {
    override async list(folder: string): Promise<Listing> {
      const { files, folders, ...rest } = await super.list(folder);
      return {
        files: files.filter(({ key }) => !isOwn(key)),
        folders: folders.filter((key) => !isOwn(key)),
        ...rest,
      };
    }
  }

  class Pages extends FolderStore {
    override write(key: string, content: Buffer | { path: string }): Promise<undefined> {
      own.add(key);
      onWrite?.(key);
      return super.write(key, content);
    }
  }

  return {
    source: new Photos(location, { exclude: notAround(location, options.exclude) }),
    target: new Pages(location, { keepFolder: (folder) => nameOf(folder) !== MEDIA_FOLDER }),
  };
}

/**
 * Renaming an album takes its pages along, and there they would pass for the user's. A page has moved
 * if it is gone from its place, and a file of its name elsewhere has its very bytes.
 */
export async function removeMovedPages({ target, state }: Site): Promise<void> {
  const inPlace = new Set<string>();
  const missing = new Map<string, string[]>();
  for await (const { album, outputs } of allRecords(state)) {
    for (const { key, hash } of outputs) {
      if (album === '' || (await target.stat(key))) inPlace.add(key);
      else missing.set(nameOf(key), [...(missing.get(nameOf(key)) ?? []), hash]);
    }
  }
  if (missing.size === 0) return;
  for (const { key } of await target.walk('', (folder) => !isIgnored(nameOf(folder)))) {
    const hashes = inPlace.has(key) ? undefined : missing.get(nameOf(key));
    const file = hashes && (await target.read(key));
    if (file && hashes.includes(hash(file.bytes))) await target.remove([key]);
  }
}
