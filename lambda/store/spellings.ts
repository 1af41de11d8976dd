import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** Two names that give the same result are one name to a disk that ignores case. */
export const foldedName = (name: string): string => name.normalize('NFC').toLowerCase();

const FOLDERS_KEPT = 200;

/**
 * Tells `a.jpg` from `a.JPG` on a disk that does not, as on most laptops and memory cards. On other
 * disks it costs two lookups for each folder.
 */
export class Spellings {
  readonly #root: string;
  readonly #caseSensitive = new Set<string>();
  /** The names in other folders, in NFC, since some disks change a name's normal form. */
  readonly #names = new Map<string, Set<string>>();

  constructor(root: string) {
    this.#root = root;
  }

  /** The file or folder that the disk would take for `key` or a folder above it, if spelt otherwise. */
  otherThan(key: string): string | undefined {
    let folder = '';
    for (const name of key.split('/')) {
      const other = this.#otherName(folder, name);
      if (other) return folder + other + (folder + name === key ? '' : '/');
      folder += `${name}/`;
    }
    return undefined;
  }

  /** Call it after removing or renaming anything. */
  forget(): void {
    this.#names.clear();
  }

  #otherName(folder: string, name: string): string | undefined {
    if (this.#caseSensitive.has(folder) || this.#names.get(folder)?.has(name.normalize('NFC')))
      return undefined;
    const path = join(this.#root, folder);
    if (name.toLowerCase() === name.toUpperCase() || !existsSync(join(path, name)))
      return undefined;

    // Disks disagree on the case of letters beyond ASCII, so only these can settle it.
    const swapped = name.replace(/[a-z]/i, (letter) =>
      String.fromCharCode(letter.charCodeAt(0) ^ 32),
    );
    if (swapped !== name && !existsSync(join(path, swapped))) {
      this.#caseSensitive.add(folder);
      return undefined;
    }
    const names = readdirSync(path);
    const known = new Set(names.map((found) => found.normalize('NFC')));
    if (this.#names.size >= FOLDERS_KEPT) this.forget();
    this.#names.set(folder, known);
    if (known.has(name.normalize('NFC'))) return undefined;
    return names.find((found) => foldedName(found) === foldedName(name));
  }
}
