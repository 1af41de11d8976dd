import { appleVersionOf, originalStemsOf } from '../../lambda/items/edit-names.ts';
import { albumFileRoles } from '../../lambda/items/sidecars/album-names.ts';
import { isIgnored, mayBeSidecar } from '../../lambda/items/sidecars/index.ts';
import { isDerived } from '../../lambda/jobs/media-names.ts';
import { type Entry, nameOf, type Source } from '../../lambda/store/store.ts';

/** Keys start at the uploaded folder. */
export interface Failure {
  key: string;
  message: string;
}

export const mayBeAlbumFile = (name: string): boolean => albumFileRoles([name]).size > 0;

export const SETTINGS = Number.NEGATIVE_INFINITY;

/**
 * Files of a lower turn must have arrived before one of a higher turn is sent. A picture would
 * otherwise be published ahead of the setting that hides it, or of the edit that replaces it.
 */
export function turnOf(key: string): number {
  const name = nameOf(key);
  if (mayBeSidecar(name) || mayBeAlbumFile(name)) return SETTINGS;
  return 1 - originalStemsOf(name).length - (appleVersionOf(name)?.version ?? 1);
}

/** The files in groups, in the order of their turns. */
export function inTurns<File extends { key: string }>(files: File[]): File[][] {
  const turns = new Map<number, File[]>();
  for (const file of files) {
    const turn = turnOf(file.key);
    if (!turns.has(turn)) turns.set(turn, []);
    turns.get(turn)?.push(file);
  }
  return [...turns].sort(([a], [b]) => a - b).map(([, group]) => group);
}

/** Whether a build would look at this file or folder. */
export const isOfLibrary = (key: string): boolean => !isIgnored(nameOf(key)) && !isDerived(key);

/** Every file that a build would look at, and what is there but cannot be read. */
export async function localFiles(source: Source): Promise<{ files: Entry[]; failures: Failure[] }> {
  const files: Entry[] = [];
  const failures: Failure[] = [];
  const visit = async (folder: string) => {
    const listing = await source.list(folder);
    for (const file of listing.files) if (isOfLibrary(file.key)) files.push(file);
    for (const { key, cause, harmless } of listing.unreadable)
      if (!harmless && isOfLibrary(key)) failures.push({ key, message: cause });
    for (const key of listing.folders.filter(isOfLibrary))
      await visit(key).catch(({ message }: Error) => failures.push({ key, message }));
  };
  await visit('');
  return { files, failures };
}
