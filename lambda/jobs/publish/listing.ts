// All the reading that a publish does before it decides. Nothing here writes.
import { type Assignment, assignSidecars } from '../../items/index.ts';
import type { Inherited } from '../../items/inherited.ts';
import { mayBeSidecar, readFileSidecar, SIDECAR_LIMIT } from '../../items/sidecars/index.ts';
import { DeniedError, type Entry, nameOf } from '../../store/store.ts';
import { forEachRequest } from '../settled.ts';
import type { AlbumReading } from '../site/album.ts';
import type { Settings } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { type Facts, fileHash, isOfVersion } from '../state/facts.ts';
import { recipeHash } from '../state/recipe.ts';
import {
  type AlbumRecord,
  type ChildState,
  type Problem,
  readRecord,
  type SidecarState,
} from '../state/record.ts';
import {
  type DerivedListing,
  listDerived,
  readListedFacts,
  readUnlistedFacts,
} from './list-derived.ts';
import type { Request } from './request.ts';
import { listSourceFolder, type SourceFolder } from './source-folder.ts';
import { modifiedOutside } from './target-files.ts';

export interface ListedFile {
  name: string;
  entry: Entry;
  /** It is a link whose disk is unplugged, and `entry` is the recorded one. */
  unplugged?: boolean;
  /** Names its facts file, if it has one, as read for this version and recipe. */
  seen?: string;
  /** The content of the facts file, where the record has not seen it. */
  fetched?: Facts | 'damaged';
  /** The facts were written after the renditions were listed. */
  newerThanListing?: boolean;
}

/** What is in the stores for one album now. */
export interface AlbumListing extends Omit<DerivedListing, 'facts'> {
  /** The source's. */
  location: string;
  settings: Settings;
  inherited: Inherited;
  /** What the album's own `index.md` says. */
  own: AlbumReading;
  source: SourceFolder;
  files: ListedFile[];
  /** Text files that describe nothing, and need no facts. */
  texts: Entry[];
  assignment: Assignment;
  sidecars: SidecarState[];
  /** The sidecars that may not be read. */
  denied: Problem[];
  /** The keys in the album's facts folder. */
  factsKeys: Set<string>;
  /** On a rescan, the record's outputs that are no longer in the site as they were written. */
  modified: Set<string>;
  /** The summaries of the sub-albums that sent a message. The others' records are not read. */
  answers: ChildState[];
}

/**
 * Lists in the reverse of the order in which things are written. So listed facts have their
 * renditions listed, and nothing listed stems from a newer source than the one seen.
 */
export async function listAlbum(
  site: Site,
  record: AlbumRecord,
  request: Request,
): Promise<AlbumListing> {
  const { album } = record;
  const answers = await readAnswers(site, album, request);
  const { facts, ...derived } = await listDerived(site, record, request);
  const earlier = await site.takeListing(album);
  // A sub-album that has come or gone tells its parent only once, so the listing must be the later.
  const isAsListed = ({ name, summary }: ChildState) =>
    summary && earlier?.folders.includes(`${album}${name}/`);
  const source = await listSourceFolder(
    site,
    record,
    answers.every(isAsListed) ? earlier : undefined,
  );
  const [settings, inherited, own] = await Promise.all([
    site.settings(),
    site.inherited(album),
    site.readAlbum(album, source),
  ]);

  const broken = source.unreadable.filter(({ harmless }) => !harmless);
  const assignment = assignSidecars([...source.files, ...broken].map(({ key }) => nameOf(key)));
  const items = source.files.filter(({ key }) => !assignment.claimed.has(nameOf(key)));
  const files: ListedFile[] = [
    ...items.flatMap((entry) => (isText(entry) ? [] : { name: nameOf(entry.key), entry })),
    ...unpluggedFiles(record, new Set(broken.map(({ key }) => key))),
  ];
  const wanted = { record, request, files, recipe: recipeHash(settings.recipe) };
  const factsKeys = await (facts
    ? readListedFacts(site, wanted, facts)
    : readUnlistedFacts(site, wanted));
  if (!factsKeys) return listAlbum(site, record, { ...request, trustsRecord: false });
  return {
    ...{ settings, inherited, own, source, files, assignment, factsKeys, answers },
    ...derived,
    ...(await readSidecars(site, record, source, assignment)),
    texts: items.filter(isText),
    location: site.source.location,
    modified: new Set(request.rescan ? await modifiedOutside(site.target, record) : []),
  };
}

const isText = ({ key }: Entry): boolean => mayBeSidecar(nameOf(key));

function unpluggedFiles({ album, files }: AlbumRecord, brokenKeys: Set<string>): ListedFile[] {
  return files.flatMap(({ name, entry, facts }) => {
    const key = album + name;
    if (!facts || !brokenKeys.has(key)) return [];
    // Format 1 recorded no entry.
    const last = entry ?? { version: facts.version, size: 0, mtime: 0 };
    return { name, entry: { key, ...last }, unplugged: true };
  });
}

/** One that is archived, or whose disk is unplugged, stays as it was last read. */
async function readSidecars(
  site: Site,
  record: AlbumRecord,
  source: SourceFolder,
  { toRead }: Assignment,
): Promise<Pick<AlbumListing, 'sidecars' | 'denied'>> {
  const known = new Map(record.sidecars.map((sidecar) => [sidecar.name, sidecar]));
  const denied = new Map<string, Problem>();
  const changed = source.files.filter((entry) => {
    const name = nameOf(entry.key);
    return toRead.has(name) && known.get(name)?.hash !== fileHash(entry);
  });
  await forEachRequest(changed, async (entry) => {
    const { key } = entry;
    const name = nameOf(key);
    const before = known.get(name);
    known.delete(name);
    try {
      const file = await site.source.read(key, SIDECAR_LIMIT + 1);
      if (!file) return;
      const reading = await readFileSidecar(name, file.bytes);
      known.set(name, { name, hash: fileHash(file.entry), ...reading });
    } catch (error) {
      if (!(error instanceof DeniedError)) throw error;
      if (before && isOfVersion(before.hash, entry)) known.set(name, before);
      denied.set(name, { path: key, kind: 'file', message: error.message });
    }
  });
  const names = [...toRead].sort();
  return {
    sidecars: names.flatMap((name) => known.get(name) ?? []),
    denied: names.flatMap((name) => denied.get(name) ?? []),
  };
}

async function readAnswers(site: Site, album: string, request: Request): Promise<ChildState[]> {
  const answers = [...request.summaries];
  const names = [...request.children].filter((name) => !answers.some((one) => one.name === name));
  await forEachRequest(names, async (name) => {
    const { found, data } = await readRecord(site.state, `${album}${name}/`);
    // A record without a summary is about to be removed.
    answers.push({ name, summary: found === 'damaged' ? undefined : (data?.summary ?? null) });
  });
  return answers;
}
