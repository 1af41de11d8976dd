// What a build needs where the site lies on a disk that ignores case.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isIgnored, mayBeSidecar } from '../items/sidecars/index.ts';
import { isDerived } from '../jobs/media-names.ts';
import { allRecords } from '../jobs/state/record.ts';
import { siteFolder } from '../pages/addresses.ts';
import { foldedName } from '../store/spellings.ts';
import { folderOf, type Listing, nameOf, type Source, type Store } from '../store/store.ts';

/** The source, but of two names that would be one in `target`, it lists the second as unreadable. */
export function withoutCollisions(source: Source, target: Store): Source {
  let ignores: boolean | undefined;
  return {
    location: source.location,
    stat: (key) => source.stat(key),
    read: (key, limit) => source.read(key, limit),
    readNow: source.readNow?.bind(source),
    fetch: (key, temporaryFile) => source.fetch(key, temporaryFile),
    async list(album) {
      const listing = await source.list(album);
      const groups = namesakesIn(listing);
      if (groups.length === 0) return listing;
      ignores ??= ignoresCase(target.location);
      return ignores ? oneOfEach(listing, groups, await target.list(siteFolder(album))) : listing;
    },
  };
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

/** The name that is already in the site keeps its place. */
function oneOfEach(listing: Listing, groups: string[][], site: Listing): Listing {
  const inSite = [...site.files.map(({ key }) => key), ...site.folders].map(nameOf);
  const isInSite = (key: string) =>
    inSite.some((name) => name === nameOf(key) || name.startsWith(`${nameOf(key)}.`));
  const causes = new Map<string, string>();
  for (const group of groups) {
    const kept = group.sort().find(isInSite) ?? group[0] ?? '';
    const cause = `the site's disk cannot tell its name from "${nameOf(kept)}": rename one of them`;
    for (const key of group) if (key !== kept) causes.set(key, cause);
  }
  return {
    ...listing,
    files: listing.files.filter(({ key }) => !causes.has(key)),
    folders: listing.folders.filter((key) => !causes.has(key)),
    unreadable: [
      ...listing.unreadable,
      ...[...causes].map(([key, cause]) => ({
        key: key.replace(/\/$/, ''),
        cause,
        harmless: false,
      })),
    ],
  };
}

function ignoresCase(folder: string): boolean {
  if (!existsSync(folder)) return ignoresCase(dirname(folder));
  const probe = `.asb-tmp-${process.pid}-case`;
  writeFileSync(join(folder, probe), '');
  const ignores = existsSync(join(folder, probe.toUpperCase()));
  rmSync(join(folder, probe));
  return ignores;
}

/**
 * Says whether a folder of the site may take a new spelling: it may if its album has left the source.
 * Its pages are then removed, or they would pass for someone else's. Its renditions can stay.
 */
export async function vacateFolder(
  { source, target, state }: { source: Source; target: Store; state: Store },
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
