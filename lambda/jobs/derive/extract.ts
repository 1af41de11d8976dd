import {
  HEAD_BYTES,
  looksLikeMedia,
  refuseIfTooLarge,
  TooLittleMemoryError,
} from '../../media/index.ts';
import { MediaError, UnreadableFormatError } from '../../media/types.ts';
import {
  DeniedError,
  type Entry,
  folderOf,
  type LocalCopy,
  nameOf,
  RefusedNameError,
} from '../../store/store.ts';
import { mediaHeaders } from '../headers.ts';
import { mediaFolder } from '../media-names.ts';
import { settled } from '../settled.ts';
import type { Site } from '../site/site.ts';
import type { Facts } from '../state/facts.ts';
import { type FullRecipe, recipeHash } from '../state/recipe.ts';
import { makeOutputs, type Reuse } from './outputs.ts';
import { withTemporaryFiles } from './temporary-files.ts';

export interface Extraction {
  /** The version that was read, which may be newer than the one asked for. */
  entry: Entry;
  facts: Facts;
  decoded: boolean;
  written: number;
}

/** Above this size a look at the first bytes is worth a request, as it may save the download. */
export const PEEK_ABOVE = 64 * 1024 * 1024;

/** Reads a file and writes its outputs. Undefined where it went away or changed meanwhile. */
export function extract(
  site: Site,
  asked: Entry,
  recipe: FullRecipe,
  reuse: Reuse,
  fetched?: LocalCopy,
): Promise<Extraction | undefined> {
  const name = nameOf(asked.key);
  let entry = asked;
  const result = (found: Partial<Facts>, decoded = false, written = 0): Extraction => ({
    entry,
    facts: { name, version: entry.version, recipe: recipeHash(recipe), renditions: [], ...found },
    decoded,
    written,
  });

  const read = async (temporaryFile: (extension?: string) => Promise<string>) => {
    if (entry.size > PEEK_ABOVE) {
      const head = await site.source.read(entry.key, HEAD_BYTES);
      if (!head) return undefined;
      entry = head.entry;
      if (!looksLikeMedia(head.bytes, name)) return result({});
      refuseIfTooLarge(head.bytes, name, entry.size);
    }
    const copy = fetched ?? (await site.source.fetch(entry.key, temporaryFile));
    if (!copy) return undefined;
    entry = copy.entry;
    const made = await makeOutputs(site, copy, recipe, reuse, temporaryFile);
    if (!made) return result({});
    // Outputs are cached for ever under the hash of what was read first.
    if (await copy.changed()) return undefined;
    const folder = mediaFolder(folderOf(entry.key), site.target.location);
    await settled(
      made.writes.map(([key, bytes]) => site.target.write(folder + key, bytes, mediaHeaders(key))),
    );
    return result(made.facts, made.decoded, made.writes.length);
  };
  return withTemporaryFiles(read).catch((error) => result(factsOfFailure(error)));
}

/** A lasting fault becomes its facts. Anything else is worth another try. */
function factsOfFailure(error: unknown): Partial<Facts> {
  if (error instanceof UnreadableFormatError) return { note: error.message };
  if (error instanceof MediaError) return { error: error.message };
  if ([DeniedError, RefusedNameError, TooLittleMemoryError].some((kind) => error instanceof kind))
    return { error: (error as Error).message, mayRecover: true };
  throw error;
}
