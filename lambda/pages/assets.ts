import { statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, posix, resolve } from 'node:path';
import { FolderStore } from '../store/folder.ts';
import { entryOf } from '../store/folder-listing.ts';
import type { IncludedFile, IncludePath } from './include-path.ts';

/** Where a file that `copy_to_target` was asked for lies in the site. */
export function assetKey(name: string): string {
  const path = posix.normalize(name.replaceAll('\\', '/'));
  return isAbsolute(name) || /^(\.\.)?\//.test(path) ? posix.basename(path) : path;
}

/** Finds the files that templates copy to the site. */
export class Assets {
  readonly #includePath: IncludePath;
  readonly #target: string;
  readonly #workingFolder: string | undefined;
  readonly #found = new Map<string, IncludedFile | undefined>();

  /** Only with a `workingFolder` can a template reach files outside the include path. */
  constructor(includePath: IncludePath, target: string, workingFolder?: string) {
    this.#includePath = includePath;
    this.#target = target;
    this.#workingFolder = workingFolder;
  }

  find(name: string): IncludedFile | undefined {
    if (!this.#found.has(name)) {
      this.#found.set(name, this.#local(name) ?? this.#includePath.find(posix.normalize(name)));
    }
    return this.#found.get(name);
  }

  missing(name: string): string {
    const places = [this.#workingFolder ?? [], this.#includePath.roots].flat();
    return `copy_to_target: "${name}" is not in ${places.join(', ')}`;
  }

  #local(name: string): IncludedFile | undefined {
    if (this.#workingFolder === undefined) return undefined;
    const path = resolve(this.#workingFolder, name);
    // Run from inside the site, the last copy would otherwise hide its original for ever.
    if (path === join(this.#target, assetKey(name)) && this.#includePath.find(name))
      return undefined;
    try {
      const stats = statSync(path);
      if (!stats.isFile()) return undefined;
      return { store: new FolderStore(dirname(path)), entry: entryOf(basename(path), stats), path };
    } catch {
      return undefined;
    }
  }
}
