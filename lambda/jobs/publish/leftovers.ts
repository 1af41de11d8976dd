// Finds an album's pages that its record does not know, so that they can still be withdrawn. They
// arise when state is lost or an older one is restored. A file goes only if it is surely asb's.
import { stemOf } from '../../items/sidecars/names.ts';
import { siteFolder } from '../../pages/addresses.ts';
import { type Dispatch, frontOf, withSuffix, writesNothing } from '../../pages/dispatch.ts';
import { INDEX, reservedPages } from '../../pages/reserved.ts';
import { type Listing, nameOf, type Store } from '../../store/store.ts';
import { isDerived, mediaFolder, ownerOf, ownerOfDerived } from '../media-names.ts';
import { forEachRequest } from '../settled.ts';
import type { Site } from '../site/site.ts';
import type { AlbumRecord, Problem } from '../state/record.ts';
import { isSkipped } from './diff.ts';
import type { AlbumListing } from './listing.ts';
import type { Request } from './request.ts';
import { namesRendition } from './target-files.ts';

export interface Leftovers {
  /** Keys that the record does not know, but that asb surely wrote. */
  pages: string[];
  /** What may be asb's too, and is left for the owner to judge. */
  problems: Problem[];
}

/** A key whose name the template set could have given to a page. */
export interface PossiblePage {
  key: string;
  kind: 'front' | 'index' | 'file' | 'other';
  /** For a file's page, the part of its renditions' names that tells whose they are. */
  owner?: string;
}

/** The search costs a listing, so it is made only where it could matter. */
export function needsSearch(record: AlbumRecord, request: Request, listing: AlbumListing): boolean {
  if (record.rebuilt || record.hasLeftovers) return true;
  // Format 1 has no `lastRead`, and its release could leave a skipped album's pages up.
  const isNewlySkipped = isSkipped(listing) && (!record.skipped || !record.lastRead);
  return isNewlySkipped || (isSkipped(listing) && request.force);
}

export async function findLeftovers(
  site: Site,
  record: AlbumRecord,
  listing: AlbumListing,
): Promise<Leftovers> {
  const { album } = record;
  const { set } = listing.settings;
  const inSite = await site.target.list(siteFolder(album, site.target.location));
  const recorded = new Set([...record.outputs.map(({ key }) => key), ...(record.pending ?? [])]);
  const possible = possiblePages(album, inSite, set.dispatch).filter(
    ({ key }) => !recorded.has(key),
  );
  const sure = await surelyOwn(site, record, listing, possible);
  if (sure.size === 0 && !record.rebuilt && !record.hasLeftovers)
    return { pages: [], problems: [] };

  const others = inSite.files
    .map(({ key }) => key)
    .filter((key) => !recorded.has(key) && !sure.has(key))
    .filter((key) => !set.assets.find(key) && !nameOf(key).startsWith('.'));
  // Among the photos asb deletes nothing that it has no record of, and the rest are the photos.
  const doubtful = site.inPlace ? [...sure] : others;
  const skipped = isSkipped(listing);
  const paths = [...(skipped ? doubtful : []), ...(await orphans(site, record, listing, inSite))];
  const message = `it is still in the site${skipped ? ', though its album is skipped' : ''}, and asb has lost the record of whether it wrote it: delete it, or move it elsewhere`;
  const kind = skipped || record.rebuilt ? 'file' : 'note';
  return {
    pages: site.inPlace ? [] : [...sure],
    problems: paths.map((path) => ({ path, kind, message })),
  };
}

async function surelyOwn(
  { target, inPlace }: Site,
  { album, lost }: AlbumRecord,
  { media, source }: AlbumListing,
  possible: PossiblePage[],
): Promise<Set<string>> {
  // Where all is known to be lost, renditions vouch for their file's page, which spares its read.
  const owners = new Set(
    lost && !inPlace ? [...media.keys()].flatMap((name) => ownerOfDerived(name) ?? []) : [],
  );
  const sure = new Set<string>();
  await forEachRequest(possible, async ({ key, owner = '' }) => {
    if (owners.has(owner) || (await namesRendition(target, key, owner))) sure.add(key);
  });
  if (!lost && sure.size === 0) return sure;
  const pages = possible.filter(({ key, kind }) => kind === 'file' && sure.has(key));
  const files = [
    ...pages.map(({ key }) => stemOf(nameOf(key))),
    ...source.files.map(({ key }) => nameOf(key)).filter((name) => owners.has(ownerOf(name))),
  ];
  for (const { key, kind } of possible.filter((page) => !sure.has(page.key))) {
    // The top folder is where other programs put their `sitemap-0.xml`, so there it needs proof.
    const isIndex = kind === 'index' && (album !== '' || (await namesAny(target, key, files)));
    if (isIndex || (kind === 'front' && lost && album !== '')) sure.add(key);
  }
  return sure;
}

async function namesAny(target: Store, key: string, names: string[]): Promise<boolean> {
  const text = (await target.read(key))?.bytes.toString() ?? '';
  return names.some((name) => text.includes(name));
}

/** The keys in an album's folder that the set could have written, by their names alone. */
export function possiblePages(
  album: string,
  { files, folders }: Pick<Listing, 'files' | 'folders'>,
  dispatch: Dispatch,
): PossiblePage[] {
  const templates = [dispatch.templateFor(['ASB::Item']), ...dispatch.below('ASB::Item')];
  const extensions = new Set(
    templates.flatMap((one) => (one && !writesNothing(one) ? one.extension : [])),
  );
  const front = frontOf(album, dispatch).page;
  const isReserved = reservedPages(album, [], dispatch);
  const indexes = new Set(
    dispatch.below(INDEX).map(({ extension }) => withSuffix(extension, 'ID')),
  );
  const pageAt = (key: string): PossiblePage[] => {
    const [, stem = '', extension = ''] = /^(.*)\.([^.]*)$/s.exec(nameOf(key)) ?? [];
    if (key === front) return [{ key, kind: 'front' }];
    if (indexes.has(nameOf(key).replace(/-(0|[0-9a-f]{10})(?=\.[^.]*$)/, '-ID')))
      return [{ key, kind: 'index' }];
    if (isReserved(key)) return [{ key, kind: 'other' }];
    return extensions.has(extension) ? [{ key, kind: 'file', owner: ownerOfPage(stem) }] : [];
  };
  // An extension such as `index.html` gives each file a folder, whose front page is no album's.
  const inFolders = templates
    .filter((one) => one?.extension.includes('.') && !one.className.startsWith('ASB::Item::Dir'))
    .flatMap((one) =>
      folders.map((folder): PossiblePage => {
        return { key: folder + one?.extension, kind: 'file', owner: ownerOfPage(nameOf(folder)) };
      }),
    );
  const keys = new Set([...files.map(({ key }) => key), front].filter((key) => key !== ''));
  return [...[...keys].flatMap(pageAt), ...inFolders];
}

/** A name that cannot stand in the site is replaced by one that ends in its owner. */
const ownerOfPage = (stem: string): string => /~([0-9a-f]{8})$/.exec(stem)?.[1] ?? ownerOf(stem);

/** Folders that hold renditions but have no album. They may be another site, so they stay. */
async function orphans(
  { target }: Site,
  { album, children }: AlbumRecord,
  { source }: AlbumListing,
  inSite: Listing,
): Promise<string[]> {
  const albums = [...source.folders, ...children.map(({ name }) => `${album}${name}/`)];
  const expected = new Set([
    mediaFolder(album, target.location),
    ...albums.map((key) => siteFolder(key, target.location)),
  ]);
  const found = [];
  for (const folder of inSite.folders.filter((key) => !expected.has(key)))
    if (await holdsRenditions(target, folder)) found.push(folder);
  return found;
}

export async function holdsRenditions(target: Store, folder: string): Promise<boolean> {
  return (await target.walk(folder)).some(({ key }) => isDerived(key));
}
