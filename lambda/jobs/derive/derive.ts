import { isIgnored, mayBeSidecar } from '../../items/sidecars/index.ts';
import { type Entry, folderOf, nameOf } from '../../store/store.ts';
import type { Queue, Upload } from '../queue.ts';
import type { Site } from '../site/site.ts';
import {
  type Facts,
  type FullRecipe,
  factsKey,
  fileStamp,
  isDerived,
  mediaFolder,
  outputsOf,
  recipeStamp,
} from '../state/facts.ts';
import { readState, writeState } from '../state/file.ts';
import { type Extraction, extract } from './extract.ts';

export interface DeriveResult {
  decoded: boolean;
  written: number;
  /** Why the file cannot be published. */
  error?: string;
}

const NO_WORK = { decoded: false, written: 0 };

/** Brings one file's renditions and facts up to date, and tells its album. Safe to repeat. */
export async function derive(site: Site, queue: Queue, upload: Upload): Promise<DeriveResult> {
  const { key } = upload;
  if (isDerived(key) || key.split('/').some((name) => name !== '' && isIgnored(name)))
    return NO_WORK;
  const entry = await site.source.stat(key);
  let stamp: string | undefined;
  let result: DeriveResult = NO_WORK;

  if (entry && mayBeSidecar(nameOf(key))) {
    stamp = fileStamp(entry);
  } else if (entry && (upload.heal || !(await site.seemsSkipped(folderOf(key))))) {
    const extraction = await refresh(site, entry, upload.heal ?? (await site.recipe()), upload);
    if (extraction) {
      const { facts, decoded, written } = extraction;
      await writeState(site.state, factsKey(key), facts);
      stamp = fileStamp(extraction.entry, facts.recipe);
      result = { decoded, written, error: facts.error };
    }
  }
  // Having found nothing to do, it sends no stamp: this may be the retry of a job that died and left
  // renditions of another version, which only a full publish clears away.
  await queue.publish([{ album: folderOf(key), reason: 'file', name: nameOf(key), stamp }]);
  return result;
}

async function refresh(
  site: Site,
  entry: Entry,
  recipe: FullRecipe,
  { heal }: Upload,
): Promise<Extraction | undefined> {
  const earlier = site.force
    ? undefined
    : (await readState<Facts>(site.state, factsKey(entry.key))).data;
  const current = earlier?.version === entry.version && earlier.recipe === recipeStamp(recipe);
  if (earlier?.denied) return extract(site, entry, recipe);
  if (current && !heal) return undefined;

  const inPlace = async () => {
    const folder = mediaFolder(folderOf(entry.key));
    const outputs = earlier ? outputsOf(earlier) : [];
    const found = await Promise.all(outputs.map(({ name }) => site.target.stat(folder + name)));
    return outputs.every(({ size }, index) => found[index]?.size === size);
  };
  if (current) return (await inPlace()) ? undefined : extract(site, entry, recipe);
  return extract(site, entry, recipe, async (decoded) =>
    earlier?.decoded === decoded && (await inPlace()) ? earlier : undefined,
  );
}
