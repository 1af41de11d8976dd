// What `derive` has written for an album: facts in the state, and renditions in the site.
import { siteFolder } from '../../pages/addresses.ts';
import { isBucket } from '../../store/location.ts';
import { type Entry, folderOf, nameOf } from '../../store/store.ts';
import { hash } from '../../text/hash.ts';
import { mediaFolder } from '../media-names.ts';
import { forEachRequest } from '../settled.ts';
import type { Site } from '../site/site.ts';
import { albumRecipeKey, type Facts, factsFolder, factsKey, outputsOf } from '../state/facts.ts';
import { readState } from '../state/file.ts';
import type { AlbumRecord, FileState } from '../state/record.ts';
import type { ListedFile } from './listing.ts';
import type { Request } from './request.ts';
import { FEW, type ListedFolder } from './target-files.ts';

export interface DerivedListing {
  /** The facts folder's files. Absent where the record stands in for them. */
  facts?: Entry[];
  /** The size of each file in the media folder. */
  media: Map<string, number>;
  /** The album's folder in the site, where the same request gave that. */
  inSite?: ListedFolder;
}

/** The pages and renditions of so many files still fit the 1,000 keys of one listing. */
const SMALL_ALBUM = 150;

/** The facts first, so that listed facts have their renditions listed. */
export async function listDerived(
  { state, target, isUndisturbed }: Site,
  record: AlbumRecord,
  request: Request,
): Promise<DerivedListing> {
  const { album, files, children } = record;
  const isSmall = album !== '' && children.length === 0 && files.length <= SMALL_ALBUM;
  // One listing then also tells whether the new pages' keys are free, and so costs no more requests.
  const listsPages = request.trustsRecord && isSmall && isBucket(target.location);
  const knowsNew = request.files.size === 0 || (isUndisturbed && !listsPages);
  if (knowsNew && knowsRenditions(record, request)) return { media: knownMedia(record, request) };
  if (!mayHaveDerived(record, request)) return { facts: [], media: new Map() };

  const isTrusted = request.trustsRecord && files.filter(({ waiting }) => waiting).length <= FEW;
  const facts = isTrusted ? undefined : (await state.list(factsFolder(album))).files;
  const folder = mediaFolder(album, target.location);
  if (!listsPages) return { facts, media: sizesByName((await target.list(folder)).files) };
  const top = siteFolder(album, target.location);
  const all = await target.walk(top);
  const media = sizesByName(all.filter(({ key }) => folderOf(key) === folder));
  return { facts, media, inSite: { folder: top, files: all } };
}

/** Whether the record can stand in for a listing of its own files' renditions. */
export function knowsRenditions({ files }: AlbumRecord, request: Request): boolean {
  const isDone = ({ hash, facts, waiting }: FileState) => hash || !(facts || waiting);
  return request.trustsRecord && files.every(isDone);
}

/** False for an album that holds only albums, which spares it two listings. */
function mayHaveDerived({ summary, files, skipped, pending }: AlbumRecord, request: Request) {
  const isKnown = summary !== null && !skipped && !pending && !request.rescan;
  return !isKnown || files.length + request.files.size > 0;
}

function sizesByName(files: Entry[]): Map<string, number> {
  return new Map(files.map(({ key, size }) => [nameOf(key), size]));
}

/** In the order of a listing. */
function knownMedia({ files }: AlbumRecord, request: Request): Map<string, number> {
  const outputs = [...files, ...request.facts.values()].flatMap(({ facts }) =>
    facts ? outputsOf(facts) : [],
  );
  outputs.sort((a, b) => (a.name < b.name ? -1 : 1));
  return new Map(outputs.map(({ name, size }) => [name, size]));
}

/** An album's files, whose `seen` and `fetched` are to be filled in. */
export interface FactsWanted {
  record: AlbumRecord;
  request: Request;
  files: ListedFile[];
  /** The hash of the recipe. */
  recipe: string;
}

const seenAs = (version: string, { entry }: ListedFile, recipe: string): string =>
  hash(`${version} ${entry.version} ${recipe}`);

/** Reads only the facts that changed since the record saw them. Gives the facts folder's keys. */
export async function readListedFacts(
  site: Site,
  { record, files, recipe }: FactsWanted,
  listed: Entry[],
): Promise<Set<string>> {
  const versions = new Map(listed.map(({ key, version }) => [key, version]));
  const seenBefore = new Map(record.files.map(({ name, seen }) => [name, seen]));
  for (const file of files) {
    const version = versions.get(factsKey(file.entry.key));
    file.seen = version && seenAs(version, file, recipe);
  }
  const unseen = files.filter(({ name, seen }) => seen && seen !== seenBefore.get(name));
  await forEachRequest(unseen, (file) => readFacts(site, file, recipe));
  return new Set(versions.keys());
}

/**
 * The same without a listing: facts come from the record and the messages, and those of other new
 * files are asked for by name. Undefined where a listing would cost less.
 */
export async function readUnlistedFacts(
  site: Site,
  { record, request, files, recipe }: FactsWanted,
): Promise<Set<string> | undefined> {
  const recorded = new Map(record.files.map((state) => [state.name, state]));
  const unknown: ListedFile[] = [];
  for (const file of files) {
    const before = recorded.get(file.name);
    const copy = request.facts.get(file.name);
    const isCurrent = (facts: Facts) =>
      facts.version === file.entry.version && facts.recipe === recipe;
    // An old message may come again, after its file was left out and its facts were removed.
    if (copy && isCurrent(copy.facts) && !before?.facts && !before?.leftOut) {
      file.fetched = copy.facts;
      file.seen = seenAs(copy.version, file, recipe);
    } else if (copy || !before || before.waiting || (before.facts && !isCurrent(before.facts)))
      unknown.push(file);
    else file.seen = before.seen;
  }
  if (unknown.length > FEW) return undefined;
  await forEachRequest(unknown, (file) => readFacts(site, file, recipe));

  const { album } = record;
  const withFacts = [...record.files, ...files].filter(({ seen }) => seen).map(({ name }) => name);
  const waiting = record.files.filter(({ waiting }) => waiting).map(({ name }) => name);
  return new Set([
    ...[...withFacts, ...waiting, ...request.files].map((name) => factsKey(album + name)),
    ...(record.recipe ? [albumRecipeKey(album)] : []),
  ]);
}

async function readFacts({ state }: Site, file: ListedFile, recipe: string): Promise<void> {
  const stored = await readState<Facts>(state, factsKey(file.entry.key));
  // The facts may have changed since the listing. Note the version that was read, or a return
  // to the listed version would go unnoticed.
  const seen = stored.found === 'data' ? seenAs(stored.entry.version, file, recipe) : undefined;
  file.fetched = stored.found === 'damaged' ? 'damaged' : stored.data;
  file.newerThanListing = seen !== undefined && seen !== file.seen;
  file.seen = seen;
}
