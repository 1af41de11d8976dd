// Reads what an album says of itself: its `index.md`, and whether its folder is private.
import { albumFilesOf, readAlbumFiles } from '../../items/index.ts';
import { type AlbumSettings, SIDECAR_LIMIT } from '../../items/sidecars/index.ts';
import { foldName } from '../../items/sidecars/names.ts';
import { siteFolder } from '../../pages/addresses.ts';
import { type Dispatch, frontOf } from '../../pages/dispatch.ts';
import { isBucket } from '../../store/location.ts';
import { DeniedError, type Listing, nameOf, type Source, type Store } from '../../store/store.ts';
import { hashOf } from '../../text/hash.ts';
import { type AlbumRecord, type LastRead, type Problem, readRecord } from '../state/record.ts';
import { codeHash } from './release.ts';

export interface AlbumReading {
  settings: AlbumSettings;
  problems: Problem[];
  /** For the record. */
  lastRead?: LastRead;
  /** The album's files are out of reach, so it may have other settings than these. */
  outOfReach?: boolean;
}

const PAGE_OUTSIDE =
  "it is private, but the template set would put its page in the folder above, so it is not published. Name the set's album template ASB__Item__Dir.index.html";

/** `earlier` spares the reads, if the files are still the versions that it was made from. */
export async function readAlbum(
  { source, state }: { source: Source; state: Store },
  album: string,
  { files, unreadable }: Listing,
  earlier?: LastRead,
): Promise<AlbumReading> {
  const broken = new Set(unreadable.map(({ key }) => nameOf(key)));
  const versions = new Map(files.map(({ key, version }) => [nameOf(key), version]));
  const names = albumFilesOf(album, [...versions.keys(), ...broken]);
  const hash = hashOf(names.map((name) => [name, versions.get(name)]));
  if (earlier?.hash === hash && earlier.by === codeHash())
    return { settings: earlier.settings, problems: [], lastRead: earlier };
  const found = await readFiles(
    source,
    album,
    names.filter((name) => !broken.has(name)),
  );
  const { settings, problems } = await readAlbumFiles(album, [
    ...found,
    ...names.filter((name) => broken.has(name)).map((name) => ({ name })),
  ]);
  const reading = {
    settings,
    problems: problems.map(({ name, kind, message }) => ({ path: album + name, kind, message })),
  };
  const denials = found.flatMap(({ name, denied }) =>
    denied ? { path: album + name, kind: 'file' as const, message: denied } : [],
  );
  const links = unreadable.filter(({ key }) => names.includes(nameOf(key)));
  if (denials.length + links.length === 0) {
    const isExact = hashOf(found.map(({ name, version }) => [name, version])) === hash;
    const isReusable =
      isExact && found.length > 0 && problems.length === 0 && isBucket(source.location);
    return { ...reading, lastRead: { hash, settings, by: isReusable ? codeHash() : undefined } };
  }

  const { data: record } = await readRecord(state, album);
  if (links.length === 0 || !record?.summary?.published)
    return asRecorded(record, hash, reading, denials);
  return outOfReach(
    links.map(({ key, cause }) => ({
      path: key,
      kind: 'file',
      message: `${cause}, so its album stays as it is`,
    })),
  );
}

function outOfReach(problems: Problem[]): AlbumReading {
  return { settings: { skip: false, unlisted: false }, problems, outOfReach: true };
}

/** An archived `index.md` has not changed, so what it said still holds. Any other may say `skip`. */
function asRecorded(
  record: AlbumRecord | undefined,
  hash: string,
  withheld: AlbumReading,
  denials: Problem[],
): AlbumReading {
  const lastRead = record?.lastRead;
  if (lastRead?.hash === hash) return { settings: lastRead.settings, problems: denials, lastRead };
  // Format 1 did not record the settings.
  if (!lastRead && record?.summary?.published) return outOfReach(denials);
  const causes = new Map(denials.map(({ path, message }) => [path, ` (${message})`]));
  const problems = withheld.problems.map((problem) => ({
    ...problem,
    message: problem.message + (causes.get(problem.path) ?? ''),
  }));
  return { ...withheld, problems, lastRead };
}

/** A file that is missing is left out, and one that may not be read has a cause and no bytes. */
export async function readFiles(
  source: Source,
  album: string,
  names: string[],
): Promise<{ name: string; bytes?: Buffer; version?: string; denied?: string }[]> {
  const files = [];
  for (const name of names) {
    try {
      const file = await source.read(album + name, SIDECAR_LIMIT + 1);
      if (file) files.push({ name, bytes: file.bytes, version: file.entry.version });
    } catch (error) {
      if (!(error instanceof DeniedError)) throw error;
      files.push({ name, denied: error.message });
    }
  }
  return files;
}

/** Any spelling counts, so that a doubt hides. A private root hides nothing from its own pages. */
export function isPrivate(album: string, privateFolders: string[] = []): boolean {
  return album !== '' && privateFolders.some((folder) => foldName(folder) === foldName(album));
}

/** The gate can guard only what lies in its folder. */
export function asPrivate(album: string, reading: AlbumReading, dispatch: Dispatch): AlbumReading {
  const { page } = frontOf(album, dispatch);
  const settings = { ...reading.settings, private: true as const };
  if (page === '' || page.startsWith(siteFolder(album, dispatch.target)))
    return { ...reading, settings };
  return {
    ...reading,
    settings: { ...settings, skip: true },
    problems: [...reading.problems, { path: album, kind: 'file', message: PAGE_OUTSIDE }],
  };
}
