// Reads what an album says of itself: its `index.md`, and whether its folder is private.
import { albumFilesOf, readAlbumFiles } from '../../items/index.ts';
import { type AlbumSettings, SIDECAR_LIMIT } from '../../items/sidecars/index.ts';
import { foldName } from '../../items/sidecars/names.ts';
import { siteFolder } from '../../pages/addresses.ts';
import { type Dispatch, frontOf } from '../../pages/dispatch.ts';
import { DeniedError, type Listing, nameOf, type Source } from '../../store/store.ts';
import type { Problem } from '../state/record.ts';

export interface AlbumReading {
  settings: AlbumSettings;
  problems: Problem[];
  /** The folder is out of reach, so it may have other settings than these. */
  unknown?: boolean;
}

const PAGE_OUTSIDE =
  "it is private, but the template set would put its page in the folder above, so it is not published. Name the set's album template ASB__Item__Dir.index.html";

export async function readAlbum(
  source: Source,
  album: string,
  { files, unreadable }: Listing,
): Promise<AlbumReading> {
  const broken = new Set(unreadable.map(({ key }) => nameOf(key)));
  const names = albumFilesOf(album, [...files.map(({ key }) => nameOf(key)), ...broken]);
  const readable = names.filter((name) => !broken.has(name));
  const { settings, problems } = await readAlbumFiles(album, [
    ...(await readFiles(source, album, readable)),
    ...names.filter((name) => broken.has(name)).map((name) => ({ name })),
  ]);
  return {
    settings,
    problems: problems.map(({ name, kind, message }) => ({ path: album + name, kind, message })),
  };
}

/** A file that is missing is left out, and one that may not be read has no bytes. */
export async function readFiles(
  source: Source,
  album: string,
  names: string[],
): Promise<{ name: string; bytes?: Buffer }[]> {
  const files = [];
  for (const name of names) {
    try {
      const file = await source.read(album + name, SIDECAR_LIMIT + 1);
      if (file) files.push({ name, bytes: file.bytes });
    } catch (error) {
      if (!(error instanceof DeniedError)) throw error;
      files.push({ name });
    }
  }
  return files;
}

/** Any spelling counts, so that a doubt hides. A private root hides nothing from its own pages. */
export function isPrivate(album: string, privateFolders: string[] = []): boolean {
  return album !== '' && privateFolders.some((folder) => foldName(folder) === foldName(album));
}

/** From outside, a private album is unlisted. The gate can guard only what lies in its folder. */
export function asPrivate(album: string, reading: AlbumReading, dispatch: Dispatch): AlbumReading {
  const { page } = frontOf(album, dispatch);
  const settings = { ...reading.settings, unlisted: true };
  if (page === '' || page.startsWith(siteFolder(album, dispatch.target)))
    return { ...reading, settings };
  return {
    ...reading,
    settings: { ...settings, skip: true },
    problems: [...reading.problems, { path: album, kind: 'file', message: PAGE_OUTSIDE }],
  };
}
