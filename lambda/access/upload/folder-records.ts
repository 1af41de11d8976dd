import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unlessMissing } from '../../store/folder-listing.ts';
import type { Records } from './ports.ts';

/** A record's text serves as its version. */
export class FolderRecords implements Records {
  readonly location: string;

  constructor(location: string) {
    this.location = location;
  }

  async read(key: string): Promise<{ text: string; version: string } | undefined> {
    const text = this.#text(key);
    return text === undefined ? undefined : { text, version: text };
  }

  /** It never waits, so no other request of this process comes between the check and the write. */
  async writeIf(key: string, text: string, version?: string): Promise<boolean> {
    if (this.#text(key) !== version) return false;
    const path = join(this.location, key);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.tmp`, text);
    renameSync(`${path}.tmp`, path);
    return true;
  }

  #text(key: string): string | undefined {
    return unlessMissing(() => readFileSync(join(this.location, key), 'utf8'));
  }
}
