// Most albums of a rescan are as they were. One hash tells so, without deciding on every file again.
import { hashOf } from '../../text/hash.ts';
import { isFactsKey } from '../state/facts.ts';
import type { AlbumRecord } from '../state/record.ts';
import type { AlbumListing } from './listing.ts';
import type { Request } from './request.ts';

/** Covers all that a diff and a rendering depend on, but for the sub-albums' summaries. */
export function listingHashOf(
  album: string,
  listing: AlbumListing,
  requiredAssets: string[],
  removed: { media: Set<string>; facts: number } = { media: new Set(), facts: 0 },
): string {
  const { settings, inherited, own, source, files, sidecars, media, factsKeys } = listing;
  return hashOf(
    [settings.hash, inherited, own, source],
    album === '' && [listing.location, settings.notes, assetVersions(listing, requiredAssets)],
    [files.map(({ seen }) => seen), sidecars.map(({ hash }) => hash), listing.denied],
    [...media].filter(([name]) => !removed.media.has(name)),
    [...factsKeys].filter(isFactsKey).length - removed.facts,
  );
}

/** The copied files may lie outside the include path, and so outside the settings hash. */
export function assetVersions({ settings }: AlbumListing, names: string[]): unknown[] {
  return names.map((name) => settings.set.assets.find(name)?.entry.version);
}

/** Whether nothing is left to wait for or to try again, so that the same listing needs no work. */
function isSettled({ files, pageProblems }: AlbumRecord): boolean {
  return (
    files.every(({ waiting, facts }) => !waiting && !facts?.mayRecover) &&
    pageProblems.every(({ kind }) => kind === 'note')
  );
}

export function isUnchanged(record: AlbumRecord, request: Request, listing: AlbumListing): boolean {
  const { album, summary, listingHash, pending, rebuilt, hasLeftovers } = record;
  const hasNews = request.files.size + request.children.size + listing.modified.size > 0;
  const isInDoubt = pending || rebuilt || hasLeftovers;
  if (!summary || hasNews || request.force || isInDoubt || !isSettled(record)) return false;
  return listingHash === listingHashOf(album, listing, summary.requiredAssets);
}
