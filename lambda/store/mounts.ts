import type { Entry, Listing, LocalCopy, Source } from './store.ts';

/** Several sources as the top-level folders of one. */
export class Mounts implements Source {
  readonly location: string;
  readonly #sources: Map<string, Source>;

  constructor(sources: Map<string, Source>) {
    this.#sources = sources;
    this.location = [...sources.values()].map((source) => source.location).join(', ');
  }

  async list(folder: string): Promise<Listing> {
    const [source, inner, mount] = this.#split(folder);
    if (!source) {
      const folders = folder === '' ? [...this.#sources.keys()].map((name) => `${name}/`) : [];
      return { files: [], folders, unreadable: [] };
    }
    const { files, folders, unreadable, ...rest } = await source.list(inner);
    return {
      ...rest,
      files: files.map((entry) => ({ ...entry, key: mount + entry.key })),
      folders: folders.map((key) => mount + key),
      unreadable: unreadable.map((found) => ({ ...found, key: mount + found.key })),
    };
  }

  async stat(key: string): Promise<Entry | undefined> {
    const [source, inner] = this.#split(key);
    const entry = await source?.stat(inner);
    return entry && { ...entry, key };
  }

  async read(key: string, limit?: number): Promise<{ entry: Entry; bytes: Buffer } | undefined> {
    const [source, inner] = this.#split(key);
    const found = await source?.read(inner, limit);
    return found && { ...found, entry: { ...found.entry, key } };
  }

  async fetch(key: string, temporaryFile: () => Promise<string>): Promise<LocalCopy | undefined> {
    const [source, inner] = this.#split(key);
    const found = await source?.fetch(inner, temporaryFile);
    return found && { ...found, entry: { ...found.entry, key } };
  }

  #split(key: string): [source: Source | undefined, inner: string, mount: string] {
    const cut = key.indexOf('/') + 1;
    const source = cut > 0 ? this.#sources.get(key.slice(0, cut - 1)) : undefined;
    return [source, key.slice(cut), key.slice(0, cut)];
  }
}
