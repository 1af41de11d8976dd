import { siteFolder } from '../../pages/addresses.ts';
import { frontOf } from '../../pages/dispatch.ts';
import { folderOf, nameOf } from '../../store/store.ts';
import type { Site } from '../site/site.ts';
import type { Stored } from '../state/file.ts';
import { type AlbumRecord, readRecord } from '../state/record.ts';
import { holdsRenditions, possiblePages } from './leftovers.ts';
import type { AlbumListing } from './listing.ts';
import { namesRendition } from './target-files.ts';

/** How many pages are read to tell whether any is asb's. */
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

/** For an album whose front page is missing, as it can be under a broken template. */
async function hasOtherPages(
  { target }: Site,
  album: string,
  listing: AlbumListing,
): Promise<boolean> {
  const folder = siteFolder(album, target.location);
  // Nothing is derived from a folder that is out of reach, so any rendition is an old one.
  if (listing.source.unavailable) return holdsRenditions(target, folder);
  if (listing.media.size === 0) return false;
  const pages = possiblePages(album, await target.list(folder), listing.settings.set.dispatch);
  for (const { key, owner } of pages.slice(0, SAMPLE))
    if (await namesRendition(target, key, owner)) return true;
  return false;
}
