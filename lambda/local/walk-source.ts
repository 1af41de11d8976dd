import { isIgnored } from '../items/sidecars/index.ts';
import { type Entry, nameOf, type Source, UnreadableFolderError } from '../store/store.ts';

/** Every file outside the ignored folders. A folder that cannot be listed is its publisher's to report. */
export async function* walkSource(source: Source, folder = ''): AsyncGenerator<Entry> {
  const listing = await source.list(folder).catch((error) => {
    if (folder === '' || !(error instanceof UnreadableFolderError)) throw error;
  });
  if (!listing) return;
  yield* listing.files;
  for (const below of listing.folders)
    if (!isIgnored(nameOf(below))) yield* walkSource(source, below);
}
