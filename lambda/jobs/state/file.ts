import type { Entry, Store } from '../../store/store.ts';
import { hash } from '../../text/hash.ts';

/** Raise it, and add to migrations.ts, when a stored shape changes: see docs/state.md. */
export const STATE_FORMAT = 2;

export type Stored<T> =
  | { found: 'nothing'; data?: undefined }
  | { found: 'damaged'; data?: undefined }
  | { found: 'data'; data: T; entry: Entry; checksum: string };

/** Gives today's shape for what an earlier format stored. Without one, the shape is the same. */
type Migration<T> = (data: unknown) => T;

export async function readState<T>(
  state: Store,
  key: string,
  fromFormat1?: Migration<T>,
): Promise<Stored<T>> {
  const file = await state.read(key);
  if (!file) return { found: 'nothing' };
  const { format, checksum, data } = parsed(file.bytes) ?? {};
  if (typeof format === 'number' && format > STATE_FORMAT) {
    throw new Error(
      `${state.location}/${key} was written by a newer asb (format ${format}): upgrade asb`,
    );
  }
  if (typeof format !== 'number' || data === undefined || checksum !== hash(JSON.stringify(data))) {
    return { found: 'damaged' };
  }
  const current = format === 1 && fromFormat1 ? fromFormat1(data) : (data as T);
  return { found: 'data', data: current, entry: file.entry, checksum };
}

/** Gives the file's new version, where the store tells it. */
export function writeState(state: Store, key: string, data: unknown): Promise<string | undefined> {
  const json = JSON.stringify(data);
  return writeJson(state, key, json, hash(json));
}

function writeJson(state: Store, key: string, json: string, checksum: string) {
  const text = `{"format":${STATE_FORMAT},"checksum":"${checksum}","data":${json}}\n`;
  return state.write(key, Buffer.from(text), { contentType: 'application/json' });
}

function parsed(
  bytes: Buffer,
): { format?: unknown; checksum?: string; data?: unknown } | undefined {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}

/** A file of the state as its one writer holds it, which spares the writes that change nothing. */
export class StateFile<T> {
  /** What it held when it was opened. */
  readonly stored: Stored<T>;
  readonly #state: Store;
  readonly #key: string;
  #checksum: string | undefined;

  static async open<T>(
    state: Store,
    key: string,
    fromFormat1?: Migration<T>,
  ): Promise<StateFile<T>> {
    return new StateFile(state, key, await readState(state, key, fromFormat1));
  }

  private constructor(state: Store, key: string, stored: Stored<T>) {
    this.stored = stored;
    this.#state = state;
    this.#key = key;
    this.#checksum = stored.found === 'data' ? stored.checksum : undefined;
  }

  async save(data: T): Promise<void> {
    const json = JSON.stringify(data);
    const checksum = hash(json);
    if (checksum !== this.#checksum) await writeJson(this.#state, this.#key, json, checksum);
    this.#checksum = checksum;
  }

  async remove(): Promise<void> {
    if (this.#checksum || this.stored.found === 'damaged') await this.#state.remove([this.#key]);
  }
}
