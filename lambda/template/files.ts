import { readFileSync, realpathSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { TemplateError } from './errors.ts';

export interface TemplateFile {
  /** For messages. */
  path: string;
  bytes: Uint8Array;
  /** In seconds since 1970, for `template.modtime`. */
  modified?: number;
}

/** An include path. Names are relative and normalised. */
export interface TemplateFiles {
  /** The places searched, which a miss names. */
  roots: string[];
  read(name: string): TemplateFile | undefined;
  /** Changes when the file does. Without it, files are taken never to change. */
  version?(name: string): string;
}

export class FolderFiles implements TemplateFiles {
  readonly roots: string[];

  constructor(folders: string[]) {
    this.roots = folders.map((folder) => resolve(folder));
  }

  read(name: string): TemplateFile | undefined {
    for (const root of this.roots) {
      const path = join(root, name);
      if (!versionOf(path)) continue;
      if (!this.#holds(realpathSync(path))) {
        throw new TemplateError('file', `${name}: is a link that leaves the include path`);
      }
      return readFile(path);
    }
    return undefined;
  }

  version(name: string): string {
    return this.roots.map((root) => versionOf(join(root, name))).join();
  }

  #holds(realPath: string): boolean {
    return this.roots.some(
      (root) =>
        statSync(root, { throwIfNoEntry: false }) &&
        realPath.startsWith(join(realpathSync(root), sep)),
    );
  }
}

export function readFile(path: string): TemplateFile | undefined {
  if (!versionOf(path)) return undefined;
  return { path, bytes: readFileSync(path), modified: statSync(path).mtimeMs / 1000 };
}

/** Empty where there is no such file. */
function versionOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : '';
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOTDIR' || code === 'ENAMETOOLONG') return '';
    throw error;
  }
}
