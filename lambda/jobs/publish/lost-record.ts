// When a record is lost, the album's pages are still up, and must be found again to be withdrawn.
import { siteFolder } from '../../pages/addresses.ts';
import { type Dispatch, frontOf, writesNothing } from '../../pages/dispatch.ts';
import { reservedPages } from '../../pages/reserved.ts';
import { folderOf, type Listing, nameOf, type Store } from '../../store/store.ts';
import { isDerived, mediaFolder, ownerOf, ownerOfDerived } from '../media-names.ts';
import type { Site } from '../site/site.ts';
import type { Stored } from '../state/file.ts';
import { type AlbumRecord, type Problem, readRecord } from '../state/record.ts';
import type { AlbumListing } from './listing.ts';

export interface Leftovers {
  /** Keys that the record does not know, but whose names show that asb wrote them. */
  pages: string[];
  /** What may be asb's too, and is left for the owner to judge. */
  problems: Problem[];
}

/** How many pages are read to tell whether they are asb's. */
const SAMPLE = 5;

/** A record is written before any page, so a page without a record means that state was lost. */
export async function wasLost(
  site: Site,
  album: string,
  stored: Stored<AlbumRecord>,
  listing: AlbumListing,
): Promise<boolean> {
  if (stored.found !== 'nothing') return stored.found === 'damaged';
  return (await hasOwnFront(site, album, stored)) || (await hasOtherPages(site, album, listing));
}

/** For an album whose front page is missing, as it can be under a broken template. */
async function hasOtherPages(
  { target }: Site,
  album: string,
  { media, source, settings }: AlbumListing,
): Promise<boolean> {
  const folder = siteFolder(album, target.location);
  // Nothing is derived from a folder that is out of reach, so any rendition is an old one.
  if (source.unavailable) return holdsRenditions(target, folder);
  if (media.size === 0) return false;
  const inSite = await target.list(folder);
  const renditions = [...media.keys()].filter(ownerOfDerived);
  const owners = new Set(renditions.flatMap((name) => ownerOfDerived(name) ?? []));
  for (const key of pagesAmong(album, inSite, owners, settings.set.dispatch).slice(0, SAMPLE)) {
    const page = await target.read(key);
    // Only asb knows the names of renditions.
    if (page && renditions.some((name) => page.bytes.includes(name))) return true;
  }
  return false;
}

/** A front page is someone else's where the parent's record shows that asb never made it. */
async function hasOwnFront(
  site: Site,
  album: string,
  { found }: Stored<AlbumRecord>,
): Promise<boolean> {
  if (found !== 'nothing') return found === 'damaged';
  const { page } = frontOf(album, (await site.settings()).set.dispatch);
  if (page === '' || !(await site.target.stat(page))) return false;
  if (album === '') return true;
  const parent = await readRecord(site.state, folderOf(album));
  if (!parent.data) return hasOwnFront(site, folderOf(album), parent);
  const child = parent.data.children.find(({ name }) => name === nameOf(album));
  return Boolean(parent.data.lost || child?.lost || child?.summary?.published);
}

export async function findLeftovers(
  site: Site,
  record: AlbumRecord,
  listing: AlbumListing,
): Promise<Leftovers> {
  const { album } = record;
  const { set } = listing.settings;
  const inSite = await site.target.list(siteFolder(album, site.target.location));
  const recorded = new Set(record.outputs.map(({ key }) => key));
  const owners = [
    ...listing.source.files.map(({ key }) => ownerOf(nameOf(key))),
    ...[...listing.media.keys()].flatMap((name) => ownerOfDerived(name) ?? []),
  ];
  const recognised = pagesAmong(album, inSite, new Set(owners), set.dispatch).filter(
    (key) => !recorded.has(key),
  );
  // Among the photos, a name proves too little to delete a file.
  const pages = site.inPlace ? [] : recognised;
  const known = new Set([...recorded, ...pages]);
  const others = inSite.files
    .map(({ key }) => key)
    .filter((key) => !known.has(key) && !set.assets.find(key) && !nameOf(key).startsWith('.'));

  const skipped = listing.inherited.skip || listing.own.settings.skip;
  const files = site.inPlace ? recognised : others;
  const doubtful = [
    ...(skipped ? files : []),
    ...(await orphanFolders(site, record, listing, inSite)),
  ];
  const message = `it is still in the site${skipped ? ', though its album is skipped' : ''}. The state was lost, so asb cannot tell whether it is its own: delete it if it is`;
  return {
    pages,
    problems: doubtful.map((path) => ({ path, kind: skipped ? 'file' : 'note', message })),
  };
}

/** The keys in an album's folder that the set would give to the album, or to a file of `owners`. */
export function pagesAmong(
  album: string,
  { files, folders }: Pick<Listing, 'files' | 'folders'>,
  owners: Set<string>,
  dispatch: Dispatch,
): string[] {
  const templates = [dispatch.templateFor(['ASB::Item']), ...dispatch.below('ASB::Item')];
  const extensions = new Set(
    templates.flatMap((one) => (one && !writesNothing(one) ? one.extension : [])),
  );
  // A name that cannot stand in the site ends in its owner's hash.
  const isOwned = (name: string) =>
    owners.has(ownerOf(name)) || owners.has(name.split('~').at(-1) ?? '');
  const isReserved = reservedPages(album, [], dispatch);
  const isPage = (key: string) => {
    const [, stem = '', extension = ''] = /^(.*)\.([^.]*)$/s.exec(nameOf(key)) ?? [];
    if (!isReserved(key)) return extensions.has(extension) && isOwned(stem);
    // `items-notes.json` is reserved too, but asb's own parts end in a number or a hash.
    const isPart = isReserved(key.replace(/-\w+(?=\.[^./]*$)/, '-0')) && stem.includes('-');
    return !isPart || /-[0-9a-f]+$/.test(stem);
  };
  const inFolders = folders
    .filter((folder) => isOwned(nameOf(folder)))
    .flatMap((folder) =>
      [...extensions].filter((name) => name.includes('.')).map((name) => folder + name),
    );
  const front = frontOf(album, dispatch).page;
  const outside =
    front !== '' && folderOf(front) !== siteFolder(album, dispatch.target) ? [front] : [];
  return [...files.map(({ key }) => key).filter(isPage), ...inFolders, ...outside];
}

/** Folders that hold renditions but have no album. They may be another site, so they stay. */
async function orphanFolders(
  site: Site,
  { album, children }: AlbumRecord,
  { source }: AlbumListing,
  inSite: Listing,
): Promise<string[]> {
  const albums = [...source.folders, ...children.map(({ name }) => `${album}${name}/`)];
  const { location } = site.target;
  const expected = new Set([
    mediaFolder(album, location),
    ...albums.map((key) => siteFolder(key, location)),
  ]);
  const orphans = [];
  for (const folder of inSite.folders.filter((key) => !expected.has(key))) {
    if (await holdsRenditions(site.target, folder)) orphans.push(folder);
  }
  return orphans;
}

async function holdsRenditions(target: Store, folder: string): Promise<boolean> {
  return (await target.walk(folder)).some(({ key }) => isDerived(key));
}
