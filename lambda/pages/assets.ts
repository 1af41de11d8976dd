import { statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, posix, resolve } from 'node:path';
import { FolderStore } from '../store/folder.ts';
import { entryOf } from '../store/folder-listing.ts';
import { decodeText } from '../text/decode.ts';
import { bytesOf, type IncludedFile, type IncludePath, LINK_LEAVES } from './include-path.ts';
import type { TemplateNote } from './set-checks.ts';
import { referencesIn } from './style-sheets.ts';

/** In `/far/./img/a.png` it parts a folder outside the include path from a path in the site. */
const KEEP_FROM = '/./';

interface Named {
  names: string[];
  notes: TemplateNote[];
}

/** Where a file that `copy_to_target` was asked for lies in the site. */
export function assetKey(name: string): string {
  const path = posix.normalize(name.replaceAll('\\', '/'));
  if (!isAbsolute(name) && !leavesTop(path)) return path;
  const kept = name.includes(KEEP_FROM) && posix.normalize(name.split(KEEP_FROM).at(-1) ?? '');
  return kept && !leavesTop(kept) ? kept : posix.basename(path);
}

const leavesTop = (path: string): boolean => /^(\.\.)?\//.test(path);

/** Finds the files that templates copy to the site. */
export class Assets {
  readonly #includePath: IncludePath;
  readonly #target: string;
  readonly #workingFolder: string | undefined;
  readonly #found = new Map<string, IncludedFile | undefined>();
  readonly #sheets = new Map<string, Promise<Named>>();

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

  /** Whether a file comes from the working folder or an absolute path, and from no template folder. */
  isOutside(file: IncludedFile): boolean {
    return file.inLayer === undefined && !this.#includePath.holds(file.path);
  }

  /** `names`, and the pictures, fonts and style sheets that the style sheets among them name. */
  async withNamedFiles(names: string[]): Promise<Named> {
    const all = new Set(names);
    const notes: TemplateNote[] = [];
    for (const name of all) {
      if (!/\.css$/i.test(name)) continue;
      if (!this.#sheets.has(name)) this.#sheets.set(name, this.#namedBy(name));
      const named = await this.#sheets.get(name);
      for (const other of named?.names ?? []) all.add(other);
      notes.push(...(named?.notes ?? []));
    }
    return { names: [...all], notes };
  }

  async #namedBy(sheetName: string): Promise<Named> {
    const named: Named = { names: [], notes: [] };
    const sheet = this.find(sheetName);
    if (!sheet) return named;
    const sheetKey = assetKey(sheetName);
    const isOutside = this.isOutside(sheet);
    // The folder on the disk that stands for the top of the site.
    const top = resolve(sheet.path, '../'.repeat(sheetKey.split('/').length));
    for (const { path, line } of referencesIn(decodeText(await bytesOf(sheet)))) {
      const note = (message: string) =>
        named.notes.push({ path: sheet.path, message: `line ${line}: ${path} ${message}` });
      const key = posix.join(path.startsWith('/') ? '.' : posix.dirname(sheetKey), path);
      const isBeside = isOutside || (sheet.inLayer === undefined && !this.#includePath.find(key));
      const name = isBeside ? top + KEEP_FROM + key : key;
      // A set's style sheet reaches no further than the include path.
      const isThere = isBeside ? this.find(name) : this.#includePath.find(key);
      if (leavesTop(key))
        note('would lie above the site: move it to the folder of the style sheet');
      else if (isThere) {
        named.names.push(name);
        if (isOutside) note('is published from outside the include path: move it into the set');
      } else if (this.#includePath.refused.has(key)) note(LINK_LEAVES);
      // An address from the top of the host may well be served by something else.
      else if (!path.startsWith('/'))
        note(`is not copied, as there is no ${key}: add it to the set`);
    }
    return named;
  }

  missing(name: string): string {
    if (this.#includePath.refused.has(name)) return `copy_to_target: "${name}" ${LINK_LEAVES}`;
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
