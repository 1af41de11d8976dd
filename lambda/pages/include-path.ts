import { compareText } from '../items/order.ts';
import { ChangedError, type Entry, type Source } from '../store/store.ts';
import { hashOf } from '../text/hash.ts';
import { linksOutOf } from './set-links.ts';
import { shippedTwin } from './shipped.ts';

/** One of the three template directories, with every file below it. */
export interface Layer {
  store: Source;
  /** The directory's key in the store. */
  folder: string;
  files: Entry[];
}

export interface IncludedFile {
  store: Source;
  entry: Entry;
  /** For messages. */
  path: string;
  /** Its name below its layer, which is also its name among the shipped sets if it is one of them. */
  inLayer?: string;
}

/** Bytes by path, kept between invocations. An entry holds only for its version. */
export const fetched = new Map<string, { version: string; bytes: Buffer }>();

export const LINK_LEAVES =
  'is a symbolic link that leaves the template set: copy the file in, or link it from your own layer';

/**
 * The set's directory in each layer, then each layer's own directory. The last layer holds the
 * sets. Those before it are the owner's, whose links are followed anywhere.
 */
export class IncludePath {
  readonly roots: string[] = [];
  /** Whether any layer has a directory for the set. */
  readonly holdsSet: boolean;
  /** The names that are left out because of a link, each with that link's path. */
  readonly refused = new Map<string, string>();
  readonly #files = new Map<string, IncludedFile[]>();

  constructor(layers: Layer[], set: string) {
    const links = layers.map((layer, index) =>
      index === layers.length - 1 ? linksOutOf(layer) : undefined,
    );
    for (const [at, layer] of layers.entries())
      this.#add(layer, `${layer.folder}${set}/`, links[at]);
    this.holdsSet = this.#files.size + this.refused.size > 0;
    for (const [at, layer] of layers.entries()) this.#add(layer, layer.folder, links[at]);
  }

  /** In the order of the search. */
  get names(): string[] {
    return [...this.#files.keys()];
  }

  get hash(): string {
    return hashOf(
      [...this.#files].map(([name, files]) => [name, files.map(({ entry }) => entry.version)]),
    );
  }

  find(name: string): IncludedFile | undefined {
    return this.findAll(name)[0];
  }

  /** Whether the file at this path on the disk is one of the include path's. */
  holds(path: string): boolean {
    return [...this.#files.values()].some((files) => files.some((file) => file.path === path));
  }

  /** The file that wins, then those that it hides. */
  findAll(name: string): IncludedFile[] {
    return this.#files.get(name.normalize('NFC')) ?? [];
  }

  #add({ store, files, folder: top }: Layer, folder: string, links?: Map<string, string>): void {
    this.roots.push(`${store.location}/${folder}`.slice(0, -1));
    const inside = files.filter(({ key }) => key.startsWith(folder));
    for (const entry of inside.sort((a, b) => compareText(a.key, b.key))) {
      const name = entry.key.slice(folder.length).normalize('NFC');
      const link = links?.get(entry.key);
      if (link !== undefined) {
        this.refused.set(name, `${store.location}/${link}`);
        continue;
      }
      this.#files.set(name, [
        ...this.findAll(name),
        {
          store,
          entry,
          path: `${store.location}/${entry.key}`,
          inLayer: entry.key.slice(top.length),
        },
      ]);
    }
  }
}

/** The file's bytes if they can be had without waiting, since templates are read synchronously. */
export function bytesAtHand({ store, path, entry, inLayer }: IncludedFile): Buffer | undefined {
  const kept = fetched.get(path);
  if (kept?.version === entry.version) return kept.bytes;
  const local = store.readNow?.(entry.key);
  if (local) return local.entry.version === entry.version ? local.bytes : undefined;
  return inLayer === undefined ? undefined : shippedTwin(inLayer, entry.version);
}

export async function bytesOf(file: IncludedFile): Promise<Buffer> {
  const atHand = bytesAtHand(file);
  if (atHand) return atHand;
  const found = await file.store.read(file.entry.key);
  // Pages made from another version than the hash names would never be made again.
  if (found?.entry.version !== file.entry.version) {
    throw new ChangedError(`${file.path} changed during the build: build again`);
  }
  fetched.set(file.path, { version: found.entry.version, bytes: found.bytes });
  return found.bytes;
}
