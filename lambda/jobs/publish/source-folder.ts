// Lists an album's folder, and tells one that was emptied from one that is only out of reach.
import { compareText } from '../../items/order.ts';
import { isIgnored } from '../../items/sidecars/index.ts';
import { folderOf, type Listing, nameOf, UnreadableFolderError } from '../../store/store.ts';
import { isDerived } from '../media-names.ts';
import type { Site } from '../site/site.ts';
import { type AlbumRecord, readRecord } from '../state/record.ts';

export interface SourceFolder extends Listing {
  /** What it holds is unknown. Only the folder at fault has a `cause`, and not those below it. */
  unavailable?: { cause?: string };
}

const NOTHING: Listing = { files: [], folders: [], unreadable: [] };

const UNMOUNTED =
  'a disk was mounted here, and now the folder is empty. Mount it again, or delete the folder to remove its pages';

/** Without the files that systems and programs leave about. `earlier` spares the request. */
export async function listSourceFolder(
  site: Site,
  record: AlbumRecord,
  earlier?: Listing,
): Promise<SourceFolder> {
  const listing = await list(site, record.album, earlier);
  if (listing.unavailable) return listing;
  // What cannot be read, here or above, may say `skip`.
  const [own, isBelow] = await Promise.all([
    site.readAlbum(record.album, listing),
    site.isBelowUnreadable(record.album),
  ]);
  if (own.outOfReach || isBelow) return { ...NOTHING, unavailable: {} };
  if (!record.summary) return listing;
  return { ...listing, unavailable: await whyUnplugged(site, record.album, listing, record) };
}

async function list(site: Site, album: string, earlier?: Listing): Promise<SourceFolder> {
  try {
    return withoutIgnored(earlier ?? (await site.list(album)));
  } catch (error) {
    if (album === '' || !(error instanceof UnreadableFolderError)) throw error;
    return { ...NOTHING, unavailable: { cause: error.message } };
  }
}

/** Looks up the tree, to the first folder that still holds something. */
async function whyUnplugged(
  site: Site,
  album: string,
  { files, folders, unreadable, mountPoint }: Listing,
  record?: AlbumRecord,
): Promise<SourceFolder['unavailable']> {
  if (album === '' || files.length + folders.length + unreadable.length > 0) return undefined;
  const above = await list(site, folderOf(album));
  const isBrokenLink = above.unreadable.some(
    ({ key, harmless }) => `${key}/` === album && !harmless,
  );
  if (above.unavailable || isBrokenLink) return {};
  if (!above.folders.includes(album))
    return (await whyUnplugged(site, folderOf(album), above)) && {};
  if (mountPoint || site.force) return undefined;
  const before = record ?? (await readRecord(site.state, album)).data;
  return before?.mountPoint && { cause: UNMOUNTED };
}

function withoutIgnored({ files, folders, unreadable, mountPoint }: Listing): Listing {
  const counts = (key: string) => nameOf(key) === '' || !isIgnored(nameOf(key));
  const byKey = (a: { key: string }, b: { key: string }) => compareText(a.key, b.key);
  return {
    files: files.filter(({ key }) => counts(key) && !isDerived(key)).sort(byKey),
    folders: folders.filter(counts).sort(),
    unreadable: unreadable.filter(({ key }) => counts(key)).sort(byKey),
    mountPoint,
  };
}
