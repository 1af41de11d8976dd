// Finds out, in as few requests as will do, whether a file is to be derived and by which recipe.
import { isBucket } from '../../store/location.ts';
import {
  DeniedError,
  type Entry,
  folderOf,
  foldersAbove,
  type LocalCopy,
  nameOf,
} from '../../store/store.ts';
import type { Upload } from '../queue.ts';
import type { Site } from '../site/site.ts';
import { albumRecipeKey, type Facts, factsKey } from '../state/facts.ts';
import { readState } from '../state/file.ts';
import type { FullRecipe } from '../state/recipe.ts';
import { PEEK_ABOVE } from './extract.ts';

export interface Task {
  entry: Entry;
  recipe: FullRecipe;
  /** The facts that the key has so far. */
  own?: Facts;
  /** The file itself, where it has been downloaded already. */
  fetched?: LocalCopy;
}

type TemporaryFile = () => Promise<string>;

/** Undefined where the file is gone, or its album is skipped. */
export async function taskOf(
  site: Site,
  upload: Upload,
  temporaryFile: TemporaryFile,
): Promise<Task | undefined> {
  const { key, heal } = upload;
  if (heal || !isBucket(site.state.location)) return byAsking(site, upload);
  if (site.isUndisturbed) return fromListing(site, upload);
  const { data: recipe } = await readState<FullRecipe>(site.state, albumRecipeKey(folderOf(key)));
  return recipe ? inShownAlbum(site, key, recipe, temporaryFile) : byAsking(site, upload);
}

async function factsOf({ state }: Site, key: string): Promise<Facts | undefined> {
  return (await readState<Facts>(state, factsKey(key))).data;
}

/** A request for each question. */
async function byAsking(site: Site, { key, heal }: Upload): Promise<Task | undefined> {
  const album = folderOf(key);
  const entry = await site.source.stat(key);
  // A publisher that asks for a file has read the album's settings itself.
  if (!entry || (!heal && (await site.seemsSkipped(album)))) return undefined;
  if (await site.isMarkedSkipped(album)) return undefined;
  return { entry, recipe: await site.recipe(heal), own: await factsOf(site, key) };
}

/** A file without facts must be read whatever its version, so the download also tells that. */
async function inShownAlbum(
  site: Site,
  key: string,
  recipe: FullRecipe,
  temporaryFile: TemporaryFile,
): Promise<Task | undefined> {
  const own = await factsOf(site, key);
  const fetched = own ? undefined : await fetchIfEasy(site, key, temporaryFile);
  const entry = fetched?.entry ?? (await site.source.stat(key));
  return entry && { entry, recipe: await site.recipe(recipe), own, fetched };
}

/** Leaves a large or forbidden file to `extract`, which knows what to do about each. */
function fetchIfEasy({ source }: Site, key: string, temporaryFile: TemporaryFile) {
  return source.fetch(key, temporaryFile, PEEK_ABOVE).catch((error) => {
    if (error instanceof DeniedError) return undefined;
    throw error;
  });
}

/** The publish that follows in this process needs all that is read here, and does not read it again. */
async function fromListing(site: Site, upload: Upload): Promise<Task | undefined> {
  const { key } = upload;
  const album = folderOf(key);
  const entry = (await site.listOnce(album)).files.find((file) => file.key === key);
  if (!entry) return undefined;
  const albums = [album, ...foldersAbove(album)];
  const [record] = await Promise.all(albums.map((one) => site.peekRecord(one)));
  const [{ recipe }, inherited, { settings }] = await Promise.all([
    site.settings(),
    site.inherited(album),
    site.readAlbum(album),
  ]);
  if (inherited.skip || settings.skip) return undefined;
  if (!record || record.skipped) return byAsking(site, upload);
  // The last run ended well, so the record names every file that has facts.
  const isKnown = record.files.some(({ name }) => name === nameOf(key));
  return { entry, recipe, own: isKnown ? await factsOf(site, key) : undefined };
}
