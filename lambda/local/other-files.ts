import { linkSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import type { OtherFiles } from '../jobs/derive/earlier.ts';
import { withTemporaryFiles } from '../jobs/derive/temporary-files.ts';
import { mediaFolder } from '../jobs/media-names.ts';
import { forEachRequest } from '../jobs/settled.ts';
import type { Site } from '../jobs/site/site.ts';
import { type Derived, type Facts, outputsOf } from '../jobs/state/facts.ts';
import { allRecords } from '../jobs/state/record.ts';
import { isBucket } from '../store/location.ts';
import { folderOf, nameOf, type Source } from '../store/store.ts';
import { walkSource } from './walk-source.ts';

/** Runs `job` with the site able to reuse what it made for files of other names. */
export function withOtherFiles<T>(site: Site, job: () => Promise<T>): Promise<T> {
  // The state usually lies on the site's disk, where a copy is only a link.
  const folder =
    site.state.readNow && !isBucket(site.target.location) ? site.state.location : undefined;
  return withTemporaryFiles((temporaryFile) => {
    if (!site.force) site.otherFiles = new RecordedFiles(site, temporaryFile);
    return job();
  }, folder);
}

interface Recorded {
  key: string;
  size: number;
  /** As JSON, which takes a fraction of the memory. */
  facts: string;
}

interface Index {
  byContent: Map<string, Recorded>;
  byMediaFolder: Map<string, Recorded[]>;
}

/**
 * The files as the records held them when this run first needed to know. An old album may be
 * cleared before its new name is reached, so outputs that may be wanted are set aside first.
 */
class RecordedFiles implements OtherFiles {
  readonly #site: Site;
  readonly #temporaryFile: () => Promise<string>;
  readonly #copies = new Map<string, Promise<string | undefined>>();
  #index: Promise<Index> | undefined;
  #keysBySize: Promise<Map<number, string[]> | undefined> | undefined;

  constructor(site: Site, temporaryFile: () => Promise<string>) {
    this.#site = site;
    this.#temporaryFile = temporaryFile;
  }

  async find(content: string): Promise<{ album: string; facts: Facts } | undefined> {
    const found = (await this.#loadIndex()).byContent.get(content);
    return found && { album: folderOf(found.key), facts: JSON.parse(found.facts) };
  }

  copyOf(album: string, { name, size }: Derived): Promise<string | undefined> {
    const key = mediaFolder(album, this.#site.target.location) + name;
    // Without a copy the file is decoded again, so no fault here is worth failing for.
    const copy = this.#copies.get(key) ?? this.#setAside(key, size).catch(() => undefined);
    this.#copies.set(key, copy);
    return copy;
  }

  async beforeRemoving(keys: string[]): Promise<void> {
    const { byMediaFolder } = await this.#loadIndex();
    const going = new Set(keys.map(nameOf));
    const files = byMediaFolder.get(folderOf(keys[0] ?? '')) ?? [];
    await forEachRequest(files, async (file) => {
      const outputs = outputsOf(JSON.parse(file.facts)).filter(({ name }) => going.has(name));
      if (outputs.length === 0 || !(await this.#mayHaveMoved(file))) return;
      for (const output of outputs) await this.copyOf(folderOf(file.key), output);
    });
  }

  /** Spares the copies for a file that was really deleted, which from a bucket are downloads. */
  async #mayHaveMoved({ key, size }: Recorded): Promise<boolean> {
    // Where the source cannot be walked, any file may have.
    this.#keysBySize ??= keysBySize(this.#site.source).catch(() => undefined);
    const keys = await this.#keysBySize;
    return !keys || (keys.get(size) ?? []).some((other) => other !== key);
  }

  async #setAside(key: string, size: number): Promise<string | undefined> {
    const copy = await this.#site.target.fetch(key, this.#temporaryFile);
    if (copy?.entry.size !== size) return undefined;
    const path = await this.#temporaryFile();
    try {
      linkSync(copy.path, path);
    } catch {
      await copyFile(copy.path, path);
    }
    return path;
  }

  #loadIndex(): Promise<Index> {
    this.#index ??= indexOf(this.#site);
    return this.#index;
  }
}

async function indexOf({ state, target }: Site): Promise<Index> {
  const index: Index = { byContent: new Map(), byMediaFolder: new Map() };
  for await (const { album, files } of allRecords(state)) {
    const inAlbum: Recorded[] = [];
    for (const { name, entry, facts, hash } of files) {
      if (!entry || !facts?.content) continue;
      const file = { key: album + name, size: entry.size, facts: JSON.stringify(facts) };
      inAlbum.push(file);
      // Of two copies, one with a hash is up to date and has all its outputs.
      if (hash || !index.byContent.has(facts.content)) index.byContent.set(facts.content, file);
    }
    index.byMediaFolder.set(mediaFolder(album, target.location), inAlbum);
  }
  return index;
}

async function keysBySize(source: Source): Promise<Map<number, string[]>> {
  const found = new Map<number, string[]>();
  // Two keys are enough to tell whether there is another.
  for await (const { key, size } of walkSource(source))
    found.set(size, [key, ...(found.get(size) ?? [])].slice(0, 2));
  return found;
}
