import { isIgnored, mayBeSidecar } from '../../items/sidecars/index.ts';
import { folderOf, nameOf } from '../../store/store.ts';
import { isDerived } from '../media-names.ts';
import type { Queue, Upload } from '../queue.ts';
import type { Site } from '../site/site.ts';
import { type Facts, factsKey, fileHash, outputsOf, type WrittenFacts } from '../state/facts.ts';
import { writeState } from '../state/file.ts';
import { recipeHash } from '../state/recipe.ts';
import { outputsInSite } from './earlier.ts';
import { type Extraction, extract } from './extract.ts';
import type { Reuse } from './outputs.ts';
import { type Task, taskOf } from './task.ts';
import { withTemporaryFiles } from './temporary-files.ts';

export interface DeriveResult {
  decoded: boolean;
  written: number;
  /** Why the file cannot be published. */
  error?: string;
}

const NO_WORK = { decoded: false, written: 0 };

/** False for what systems and programs leave about, and for the renditions of some site. */
export function isOfLibrary(key: string): boolean {
  return !isDerived(key) && !key.split('/').some((name) => name !== '' && isIgnored(name));
}

/** Brings one file's renditions and facts up to date, and tells its album. Safe to repeat. */
export async function derive(site: Site, queue: Queue, upload: Upload): Promise<DeriveResult> {
  const { key } = upload;
  const tellAlbum = (hash?: string, copy?: WrittenFacts) =>
    queue.publish([{ album: folderOf(key), reason: 'file', name: nameOf(key), hash, copy }]);

  if (mayBeSidecar(nameOf(key))) {
    const entry = await site.source.stat(key);
    await tellAlbum(entry && fileHash(entry));
    return NO_WORK;
  }
  const { task, extraction } = await withTemporaryFiles(async (temporaryFile) => {
    const task = await taskOf(site, upload, temporaryFile);
    return { task, extraction: task && (await refresh(site, task, upload)) };
  });
  if (!task || !extraction) {
    // No hash, so that the album looks for itself. This may be the retry of a job that died and
    // left renditions of another version, which only a publish clears away.
    await tellAlbum();
    return NO_WORK;
  }
  const { facts, decoded, written } = extraction;
  const version = await writeState(site.state, factsKey(key), facts);
  // A publisher may be removing facts that were there before, and so remove these in their place.
  const isNew = !task.own && !upload.heal && !facts.mayRecover;
  const copy = isNew && version ? { facts, version } : undefined;
  await tellAlbum(fileHash(extraction.entry, facts.recipe), copy);
  return { decoded, written, error: facts.error };
}

/** Gives nothing where the file is derived already, or went away meanwhile. */
async function refresh(site: Site, task: Task, upload: Upload): Promise<Extraction | undefined> {
  const { entry, recipe, own, fetched } = task;
  const album = folderOf(entry.key);
  const isCurrent =
    own?.version === entry.version && own.recipe === recipeHash(recipe) && !own.mayRecover;
  if (isCurrent && !upload.force && (!upload.heal || (await isWhole(site, album, own))))
    return undefined;

  const reuse = { own, reuse: reuseFor(upload, isCurrent) };
  const extraction = await extract(site, entry, recipe, reuse, fetched);
  if (!extraction?.facts.mayRecover || !own?.media) return extraction;
  return { ...extraction, facts: await keepPublished(site, album, own, extraction.facts) };
}

/** Current facts get this far only when outputs are missing, and those need a decode. */
function reuseFor({ force }: Upload, isCurrent: boolean): Reuse['reuse'] {
  if (force) return 'nothing';
  return isCurrent ? 'video' : 'all';
}

async function isWhole(site: Site, album: string, facts: Facts): Promise<boolean> {
  return (await outputsInSite(site, album, facts)).size === outputsOf(facts).length;
}

/** A file that may no longer be read, such as an archived one, stays on show as it was. */
async function keepPublished(site: Site, album: string, own: Facts, denial: Facts): Promise<Facts> {
  // Another recipe may forbid what the full-size copy holds.
  const kept = { ...own, big: own.recipe === denial.recipe ? own.big : undefined };
  if (!(await isWhole(site, album, kept))) return denial;
  return { ...kept, ...denial, renditions: own.renditions };
}
