import * as fs from 'node:fs';
import { join, resolve, sep } from 'node:path';
import type { Entry, Listing } from './store.ts';

/** The codes with which disks refuse a name. Nothing of such a name can exist. */
export const REFUSALS = ['EINVAL', 'EILSEQ', 'ENAMETOOLONG'];

export function unlessMissing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR' || REFUSALS.includes(code)) return undefined;
    throw error;
  }
}

export function entryOf(key: string, stats: fs.Stats): Entry {
  return {
    key,
    size: stats.size,
    // Tag editors can put the modification time back, but not the change time.
    version: `${stats.size}-${stats.mtimeMs}-${stats.ctimeMs}`,
    mtime: Math.floor(stats.mtimeMs / 1000),
  };
}

const holds = (outer: string, inner: string): boolean =>
  join(inner, sep).startsWith(join(outer, sep));

/** Lists `folder`, which lies at `path`. Links are followed, except back to a folder above. */
export function listFolder(path: string, folder: string, exclude: string[]): Listing {
  const listing: Listing = { files: [], folders: [], unreadable: [] };
  const base = join(path, sep);
  for (const found of unlessMissing(() => fs.readdirSync(path, { withFileTypes: true })) ?? []) {
    const key = folder + found.name;
    const isLink = found.isSymbolicLink();
    try {
      const stats = fs.statSync(base + found.name);
      if (stats.isFile()) listing.files.push(entryOf(key, stats));
      if (!stats.isDirectory()) continue;
      const real = isLink || exclude.length > 0 ? fs.realpathSync.native(base + found.name) : '';
      if (isLink && wayTo(path, folder).some((above) => holds(real, above))) {
        listing.unreadable.push({
          key,
          cause: 'it links back to a folder above it',
          harmless: true,
        });
      } else if (!exclude.some((excluded) => holds(excluded, real))) {
        listing.folders.push(`${key}/`);
      }
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'ELOOP') {
        listing.unreadable.push({ key, cause: 'it is a link to itself', harmless: true });
      } else if (code !== 'ENOENT') {
        // Taking it for deleted would unpublish it because of a passing fault.
        if (!isLink && !found.isDirectory()) throw error;
        listing.unreadable.push({ key, cause: message, harmless: false });
      } else if (isLink) {
        listing.unreadable.push({ key, cause: 'it is a link to nothing', harmless: false });
      } else if (found.name.includes('\uFFFD')) {
        listing.unreadable.push({
          key,
          cause: 'its name is not UTF-8: rename it',
          harmless: false,
        });
      }
    }
  }
  return listing;
}

/** The real paths of the folders passed on the way from the top to `folder`. */
function wayTo(path: string, folder: string): string[] {
  return folder.split('/').map((_, up) => fs.realpathSync.native(resolve(path, '../'.repeat(up))));
}
