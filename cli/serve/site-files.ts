import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import type { Gate } from './gate.ts';

export interface Site {
  folder: string;
  allow: (relativePath: string) => boolean;
  gate?: Gate;
}

/** The names in a request's path, or nothing where one could not be a name in the site. */
export function namesIn(path: string): string[] | undefined {
  try {
    const names = path.split('/').filter(Boolean).map(decodeURIComponent);
    return names.some((name) => /^\.|[/\\\0]/.test(name)) ? undefined : names;
  } catch {
    return undefined;
  }
}

/** The file that these names lead to, where it really lies in the site and may be shown. */
export async function findFile(site: Site, names: string[]): Promise<string | undefined> {
  try {
    const root = await realpath(site.folder);
    const file = await realpath(join(root, ...names));
    const inside = relative(root, file);
    const realNames = inside.split(sep);
    if (isAbsolute(inside) || realNames.some((name) => name.startsWith('.'))) return undefined;
    // The gate judged these names, and a disk may lead them to another file, as Windows' short names do.
    const isAsNamed = realNames.join('/').normalize() === names.join('/').normalize();
    if (site.gate && !isAsNamed) return undefined;
    return (await stat(file)).isFile() && site.allow(realNames.join('/')) ? file : undefined;
  } catch {
    return undefined;
  }
}
