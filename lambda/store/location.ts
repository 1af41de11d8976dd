import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { FolderStore } from './folder.ts';
import type { Store, StoreOptions } from './store.ts';

export const isBucket = (location: string): boolean => location.startsWith('s3://');

/** One spelling for each place: `s3://bucket/prefix` with no last slash, or a real path. */
export function normalLocation(location: string): string {
  const [, scheme, rest = ''] = /^([a-z][a-z0-9+.-]+):\/\/(.*)$/is.exec(location) ?? [];
  if (!scheme && !isMistypedAddress(location))
    return realPath(resolve(location.replace(/^~(?=$|[\\/])/, () => homedir())));
  if (scheme?.toLowerCase() !== 's3' || !/^[\w.-]+(\/|$)/.test(rest)) {
    throw new Error(`${location} is neither a folder nor of the form s3://bucket/prefix`);
  }
  return `s3://${rest.replace(/\/$/, '')}`;
}

/** A slip such as `s3:/site` would otherwise become a folder. `./s3:/site` still names one. */
function isMistypedAddress(location: string): boolean {
  if (/^\s*((s3[an]?|gs|https?|s?ftp|file):[\\/]|arn:aws[\w-]*:s3:)/i.test(location)) return true;
  const [, folder] = /^(\s*s3(?::[^\\/]*|;?(?=\/\/)))/i.exec(location) ?? [];
  return folder !== undefined && !existsSync(folder);
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // It does not exist yet, but a folder above it may still be a link.
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** The key of `inner` in `outer`, both normal: empty for the same place, undefined outside it. */
export function keyWithin(outer: string, inner: string): string | undefined {
  if (inner === outer) return '';
  const separator = isBucket(outer) ? '/' : sep;
  const prefix = outer.endsWith(separator) ? outer : outer + separator;
  return inner.startsWith(prefix)
    ? inner.slice(prefix.length).replaceAll(separator, '/')
    : undefined;
}

/** Those of `others` that do not hold `location`, and so can be left out of it. */
export function notAround(location: string, others: string[] = []): string[] {
  return others.filter((other) => keyWithin(other, location) === undefined);
}

export async function openStore(location: string, options: StoreOptions = {}): Promise<Store> {
  const normal = normalLocation(location);
  const exclude = notAround(normal, options.exclude);
  if (!isBucket(normal)) return new FolderStore(normal, { ...options, exclude });
  const { S3Store } = await import('./s3.ts');
  return new S3Store(normal, { ...options, exclude });
}
