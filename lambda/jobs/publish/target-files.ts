import { type Entry, folderOf, type Store } from '../../store/store.ts';
import { ownersNamedIn } from '../media-names.ts';
import { forEachRequest } from '../settled.ts';
import type { AlbumRecord } from '../state/record.ts';
import type { Write } from './diff-outputs.ts';

/** Up to this many keys are looked up one by one. A listing costs as much as 12.5 reads. */
export const FEW = 12;

/** Every file in and below one folder of the site. */
export interface ListedFolder {
  folder: string;
  files: Entry[];
}

/** The size of each of `keys` that exists. */
async function sizesIn(
  target: Store,
  keys: string[],
  listed?: ListedFolder,
): Promise<Map<string, number>> {
  const sizes = new Map(listed?.files.map(({ key, size }) => [key, size]));
  const isListed = (key: string) => listed && key.startsWith(listed.folder);
  const files = keys.filter((key) => !key.endsWith('/') && !isListed(key));
  await forEachRequest(files.length <= FEW ? files : new Set(files.map(folderOf)), async (key) => {
    const found = files.length <= FEW ? [await target.stat(key)] : (await target.list(key)).files;
    for (const entry of found) if (entry) sizes.set(entry.key, entry.size);
  });
  return sizes;
}

/** The record's outputs that are no longer in the target as they were written. */
export async function modifiedOutside(target: Store, { outputs }: AlbumRecord): Promise<string[]> {
  const sizes = await sizesIn(
    target,
    outputs.map(({ key }) => key),
  );
  return outputs
    .filter(({ key, size }) => !key.endsWith('/') && sizes.get(key) !== size)
    .map(({ key }) => key);
}

/** The new keys that someone else's file holds, and whether its bytes would serve as they are. */
export async function foreignFiles(
  target: Store,
  newcomers: Write[],
  copies: Map<string, string>,
  listed?: ListedFolder,
): Promise<Map<string, boolean>> {
  const foreign = new Map<string, boolean>();
  const sizes = await sizesIn(
    target,
    newcomers.map(({ key }) => key),
    listed,
  );
  await forEachRequest(
    newcomers.filter(({ key }) => sizes.has(key)),
    async ({ key, file }) => {
      const found =
        file && sizes.get(key) === file.bytes.length ? await target.read(key) : undefined;
      const same = file !== undefined && found?.bytes.equals(file.bytes) === true;
      // An identical page is asb's own, from a lost record. An identical asset may be the original.
      if (!same || copies.has(key)) foreign.set(key, same);
    },
  );
  return foreign;
}

/**
 * Whether a page names a rendition, which shows that asb wrote it. With `owner`, the rendition must
 * be that file's, since a hand-made page may show others.
 */
export async function namesRendition(target: Store, key: string, owner?: string): Promise<boolean> {
  const page = await target.read(key);
  const owners = ownersNamedIn(page?.bytes.toString('latin1') ?? '');
  return owner ? owners.includes(owner) : owners.length > 0;
}

/** Of outputs that were changed outside asb, those that are still its pages, if only minified. */
export async function stillOwn(target: Store, keys: string[]): Promise<string[]> {
  const own: string[] = [];
  await forEachRequest(keys, async (key) => {
    if (await namesRendition(target, key)) own.push(key);
  });
  return own.sort();
}
