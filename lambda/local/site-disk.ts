// What a build needs where the site lies on a disk that ignores case, or refuses some names.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isIgnored, mayBeSidecar } from '../items/sidecars/index.ts';
import { isDerived } from '../jobs/media-names.ts';
import { readAlbum } from '../jobs/site/album.ts';
import { allRecords } from '../jobs/state/record.ts';
import { siteFolder } from '../pages/addresses.ts';
import { REFUSALS } from '../store/folder-listing.ts';
import { foldedName } from '../store/spellings.ts';
import { folderOf, type Listing, nameOf, type Source, type Store } from '../store/store.ts';

/** Signs that Windows, exFAT and FAT do not allow in a name. */
const DOUBTFUL_SIGNS = /["*:<>?|]/g;

interface Stores {
  source: Source;
  target: Store;
  state: Store;
}

/** Keys, each with the reason why it can have no place in the site. */
type Misfits = [key: string, cause: string][];

/** The source, with the names that the disk of `target` cannot hold listed as unreadable. */
export function asFitsDisk(stores: Stores): Source {
  const { source, target } = stores;
  return {
    location: source.location,
    stat: (key) => source.stat(key),
    read: (key, limit) => source.read(key, limit),
    readNow: source.readNow?.bind(source),
    fetch: (key, temporaryFile) => source.fetch(key, temporaryFile),
    async list(album) {
      const listing = await source.list(album);
      const causes = new Map([
        ...(await collisions(album, listing, target)),
        ...(await refusedAlbums(stores, listing)),
      ]);
      if (causes.size === 0) return listing;
      const misfits = [...causes].map(([key, cause]) => ({
        key: key.replace(/\/$/, ''),
        cause,
        harmless: false,
      }));
      return {
        ...listing,
        files: listing.files.filter(({ key }) => !causes.has(key)),
        folders: listing.folders.filter((key) => !causes.has(key)),
        unreadable: [...listing.unreadable, ...misfits],
      };
    },
  };
}

/** Found out here, or else by each of the album's files after its decode, on every run. */
async function refusedAlbums(
  { source, target, state }: Stores,
  { folders }: Listing,
): Promise<Misfits> {
  const refused: Misfits = [];
  for (const album of folders.filter((key) => !isIgnored(nameOf(key)))) {
    const signs = nameOf(siteFolder(album)).match(DOUBTFUL_SIGNS)?.join('');
    if (!signs || tryName(target.location, signs) !== 'refused') continue;
    const { settings } = await readAlbum({ source, state }, album, await source.list(album));
    if (!settings.skip)
      refused.push([album, `the site's disk refuses its name: rename it without ${signs}`]);
  }
  return refused;
}

/** Of names that the disk takes for one, the one that is already in the site keeps its place. */
async function collisions(album: string, listing: Listing, target: Store): Promise<Misfits> {
  const groups = namesakesIn(listing);
  if (groups.length === 0 || tryName(target.location, 'case') !== 'case ignored') return [];
  const site = await target.list(siteFolder(album));
  const inSite = [...site.files.map(({ key }) => key), ...site.folders].map(nameOf);
  const isInSite = (key: string) =>
    inSite.some((name) => name === nameOf(key) || name.startsWith(`${nameOf(key)}.`));
  return groups.flatMap((group): Misfits => {
    const kept = group.sort().find(isInSite) ?? group[0] ?? '';
    const cause = `the site's disk cannot tell its name from "${nameOf(kept)}": rename one of them`;
    return group.filter((key) => key !== kept).map((key) => [key, cause]);
  });
}

/** The groups of keys that differ only in case. Sidecars get no place in the site. */
function namesakesIn({ files, folders }: Listing): string[][] {
  const items = files.map(({ key }) => key).filter((key) => !mayBeSidecar(nameOf(key)));
  const groups = new Map<string, string[]>();
  for (const key of [...items, ...folders]) {
    const folded = foldedName(key);
    groups.set(folded, [...(groups.get(folded) ?? []), key]);
  }
  return [...groups.values()].filter(([key = '', other]) => other && !isIgnored(nameOf(key)));
}

/** Makes a file with `text` in its name for a moment, to see what the disk does with it. */
function tryName(folder: string, text: string): 'refused' | 'case ignored' | 'kept' {
  if (!existsSync(folder)) return tryName(dirname(folder), text);
  const name = `.asb-tmp-${process.pid}-${text}`;
  try {
    writeFileSync(join(folder, name), '');
  } catch (error) {
    // A full disk is no fault of the name, and the first write reports it.
    const { code = '' } = error as NodeJS.ErrnoException;
    return code === 'ENOENT' || REFUSALS.includes(code) ? 'refused' : 'kept';
  }
  const isIgnoredCase = existsSync(join(folder, name.toUpperCase()));
  rmSync(join(folder, name));
  return isIgnoredCase ? 'case ignored' : 'kept';
}

/**
 * Says whether a folder of the site may take a new spelling: it may if its album has left the source.
 * Its pages are then removed, or they would pass for someone else's. Its renditions can stay.
 */
export async function vacateFolder(
  { source, target, state }: Stores,
  folder: string,
): Promise<boolean> {
  const pages: string[] = [];
  for await (const { album, outputs, pending = [] } of allRecords(state)) {
    const keys = [...outputs.map(({ key }) => key), ...pending];
    const inside = keys.filter((key) => key.startsWith(folder));
    const isItsAlbum = siteFolder(album) === folder;
    if (isItsAlbum && (await source.list(folderOf(album))).folders.includes(album)) return false;
    // The template set's files lie there.
    if (album === '' && inside.length > 0) return false;
    pages.push(...inside);
  }
  const own = new Set(pages);
  const isForeign = (key: string) => !own.has(key) && !isDerived(key) && !isIgnored(nameOf(key));
  if (own.size === 0 && (await target.walk(folder)).some(({ key }) => isForeign(key))) return false;
  await target.remove(pages);
  return true;
}
