// A set may come from anyone, and a symbolic link in it could publish any file on the machine.
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { isBucket, keyWithin } from '../store/location.ts';
import { classTemplateOf } from './dispatch.ts';
import type { Layer } from './include-path.ts';

function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/**
 * The keys of the files that a link brings in from outside both their set and the folder of sets,
 * each with the key of that link. A set's own folder may be a link.
 */
export function linksOutOf({ store, files }: Layer): Map<string, string> {
  const links = new Map<string, string>();
  const top = isBucket(store.location) ? undefined : realPath(store.location);
  if (top === undefined) return links;
  const sets = new Map<string, string | undefined>();
  for (const { key } of files) {
    const [set = '', name = '', deeper] = key.split('/');
    if (!deeper && classTemplateOf(name)) sets.set(set, realPath(join(top, set)));
  }

  const staysInside = (names: string[]): boolean => {
    const real = realPath(join(top, ...names));
    if (real === join(top, ...names)) return true;
    return [top, sets.get(names[0] ?? '')].some((home) => {
      const key = real && home && keyWithin(home, real);
      // Hidden files such as `.env` lie beside the templates, and are none of them.
      return key !== undefined && !/(^|\/)\./.test(key);
    });
  };
  for (const { key } of files) {
    const names = key.split('/');
    if (staysInside(names)) continue;
    const last = names.findIndex((_, index) => !staysInside(names.slice(0, index + 1)));
    links.set(key, names.slice(0, last + 1).join('/'));
  }
  return links;
}
