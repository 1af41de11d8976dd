import type { Headers } from '../../store/store.ts';
import { hash } from '../../text/hash.ts';
import type { Written } from '../state/record.ts';

export interface Write {
  key: string;
  /** Absent for a folder. */
  file?: { bytes: Buffer; headers: Headers };
}

const withoutExtension = (key: string): string => key.replace(/\.[^./]*$/, '');

/** Takes an album's outputs one at a time, and holds on only to those that must be written. */
export class OutputsDiff {
  readonly #before: Map<string, Written>;
  readonly #outputs = new Map<string, Written>();
  readonly #writes = new Map<string, Write>();

  /** The keys in `rewrite` are the album's, but may not hold what was recorded. */
  constructor(recorded: Written[], rewrite: Iterable<string>) {
    this.#before = new Map(recorded.map((output) => [output.key, output]));
    for (const key of rewrite)
      this.#before.set(key, { key, size: this.#before.get(key)?.size ?? 0, hash: '' });
  }

  get outputs(): Written[] {
    return [...this.#outputs.values()];
  }

  get writes(): Write[] {
    return [...this.#writes.values()];
  }

  get removals(): string[] {
    return [...this.#before.keys()].filter((key) => !this.#outputs.has(key));
  }

  /** The writes to keys that were not the album's before. */
  get newcomers(): Write[] {
    return this.writes.filter(({ key }) => !this.#before.has(key));
  }

  has(key: string): boolean {
    return this.#outputs.has(key);
  }

  addFile(key: string, bytes: Buffer, headersOf: (key: string) => Headers): void {
    const written = { key, size: bytes.length, hash: hash(bytes) };
    this.#outputs.set(key, written);
    if (this.#before.get(key)?.hash === written.hash) return;
    this.#writes.set(key, { key, file: { bytes, headers: headersOf(key) } });
  }

  addFolder(key: string): void {
    this.#outputs.set(key, { key, size: 0, hash: 'folder' });
    this.#writes.set(key, { key });
  }

  /** Leaves a key to whoever holds it. */
  drop(key: string): void {
    this.#outputs.delete(key);
    this.#writes.delete(key);
  }

  /** The earlier versions of pages that failed. The failing template may have another extension. */
  lastGood(failed: string[]): string[] {
    const stems = new Set(failed.map(withoutExtension));
    return this.removals.filter((key) => stems.has(withoutExtension(key)));
  }

  keep(keys: string[]): void {
    for (const key of keys) {
      const written = this.#before.get(key);
      if (written) this.#outputs.set(key, written);
    }
  }
}
