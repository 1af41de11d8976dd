// For `asb serve`: links, and the settings that it last ran with, in the site's state.
import { nameOf, type Store } from '../store/store.ts';
import type { LinkStore } from './link-store.ts';

const FOLDER = 'links/';
const SETTINGS = 'access.json';
const JSON_FILE = { contentType: 'application/json' };

const keyOf = (hash: string): string => `${FOLDER}${hash}.json`;

/** A file for each link, so that two commands at once cannot lose one. */
export class StateLinks implements LinkStore {
  readonly #state: Store;

  constructor(state: Store) {
    this.#state = state;
  }

  async get(hash: string): Promise<string | undefined> {
    return (await this.#state.read(keyOf(hash)))?.bytes.toString();
  }

  async all(): Promise<Map<string, string>> {
    const values = new Map<string, string>();
    for (const { key } of (await this.#state.list(FOLDER)).files) {
      const [, hash] = /^([0-9a-f]{64})\.json$/.exec(nameOf(key)) ?? [];
      const value = hash && (await this.get(hash));
      if (hash && value !== undefined) values.set(hash, value);
    }
    return values;
  }

  async put(hash: string, value: string): Promise<void> {
    await this.#state.write(keyOf(hash), Buffer.from(value), JSON_FILE);
  }

  remove(hash: string): Promise<void> {
    return this.#state.remove([keyOf(hash)]);
  }
}

/** Only for the advice that `asb share` gives. The gate never reads it. */
export interface Served {
  url: string;
  privateFolders: string[];
  uploads: boolean;
}

export async function readServed(state: Store): Promise<Served | undefined> {
  const file = await state.read(SETTINGS);
  try {
    return file && JSON.parse(file.bytes.toString());
  } catch {
    return undefined;
  }
}

/** A site that was never served with a gate gains no file. */
export async function writeServed(state: Store, served: Served): Promise<void> {
  const hasGate = served.privateFolders.length > 0 || served.uploads;
  if (!hasGate && !(await state.stat(SETTINGS))) return;
  await state.write(SETTINGS, Buffer.from(JSON.stringify(served)), JSON_FILE);
}
