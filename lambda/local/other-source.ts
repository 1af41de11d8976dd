import { hashFile } from '../jobs/derive/hash-file.ts';
import { withTemporaryFiles } from '../jobs/derive/temporary-files.ts';
import { isDerived, ownerOf, ownerOfDerived } from '../jobs/media-names.ts';
import { SetupError } from '../jobs/site/locations.ts';
import type { Site } from '../jobs/site/site.ts';
import type { Facts } from '../jobs/state/facts.ts';
import { readState } from '../jobs/state/file.ts';
import { type FullRecipe, RECIPE_KEY } from '../jobs/state/recipe.ts';
import { type AlbumRecord, allRecords } from '../jobs/state/record.ts';
import { DeniedError, type Entry, folderOf, nameOf, type Source } from '../store/store.ts';
import { hashOf } from '../text/hash.ts';
import { walkSource } from './walk-source.ts';

/** So many of the site's files are looked for. */
const SAMPLE = 40;
/** Uncompressed pictures all have one size, so the search for each stops after so many bytes. */
const MOST_BYTES = 100e6;

/** A picture or film that the site shows. */
interface Shown extends Pick<Facts, 'version' | 'content' | 'decoded'> {
  key: string;
  /** Release 445a635 did not record it for a file in a bucket. */
  size?: number;
}

/**
 * Refuses a source other than the last one, unless it holds at least half of the site's pictures and
 * films. They are known by their bytes, so a library may move and be rearranged.
 */
export async function refuseOtherSource(site: Site, root: AlbumRecord): Promise<void> {
  const { source } = site;
  if (root.source === source.location) return;
  const shown = await shownFiles(site);
  if (shown.length === 0) return;
  const entries = await filesOf(source);
  // Release 445a635 did not record its source. The very same file at the same key shows it.
  const versions = new Map(entries.map(({ key, version }) => [key, version]));
  if (!root.source && shown.some(({ key, version }) => versions.get(key) === version)) return;

  const step = Math.max(1, shown.length / SAMPLE);
  const sample = shown.filter((_, at) => Math.floor(at / step) !== Math.floor((at - 1) / step));
  const isInSource = await finderIn(site, entries);
  let found = 0;
  for (const file of sample) {
    if (await isInSource(file)) found++;
    if (found * 2 >= sample.length) return;
  }
  throw refusal(site, root.source);
}

/** The same without a state. A rendition's name then tells only the name of its picture. */
export async function refuseOtherNames(site: Site): Promise<void> {
  const renditions = (await filesOf(site.target)).filter(({ key }) => isDerived(key));
  if (renditions.length === 0) return;
  const names = new Set((await filesOf(site.source)).map(({ key }) => ownerOf(nameOf(key))));
  const pictures = new Map<string, boolean>();
  for (const { key } of renditions) {
    const owner = ownerOfDerived(nameOf(key)) ?? '';
    pictures.set(folderOf(key) + owner, names.has(owner));
  }
  if ([...pictures.values()].filter(Boolean).length * 2 < pictures.size) throw refusal(site);
}

function refusal({ source, target }: Site, builtFrom = 'another source'): SetupError {
  return new SetupError(
    `${target.location} was built from ${builtFrom}, and most of its pictures are not in ${source.location}. Name another --target, or use --force to replace the site`,
  );
}

async function shownFiles({ state }: Site): Promise<Shown[]> {
  const shown: Shown[] = [];
  for await (const { album, files } of allRecords(state)) {
    for (const { name, entry, facts } of files.filter((file) => file.shown)) {
      if (!facts?.media) continue;
      const { version, content, decoded } = facts;
      // The version of a file on a disk begins with its size.
      const size =
        entry?.size ?? (Number(/^(\d+)-[\d.-]+-[\d.]+$/.exec(version)?.[1]) || undefined);
      shown.push({ key: album + name, size, version, content, decoded });
    }
  }
  return shown;
}

async function filesOf(source: Source): Promise<Entry[]> {
  const files = [];
  for await (const file of walkSource(source)) files.push(file);
  return files;
}

/** Gives the test of whether a file's bytes are in the source, under any name. */
async function finderIn(
  { source, state }: Site,
  entries: Entry[],
): Promise<(file: Shown) => Promise<boolean>> {
  const recipe = (await readState<FullRecipe>(state, RECIPE_KEY)).data;
  // Release 445a635 recorded a file's hash only mixed with this.
  const oldRecipe = hashOf(1, recipe?.sizes, recipe?.format, recipe?.quality, 'none');
  const hashes = new Map<string, string>();

  return async (file) => {
    // On a disk, files that were written together may share a version. An ETag is a hash.
    const isVersion = ({ key, version }: Entry) =>
      version === file.version && (file.size === undefined || nameOf(key) === nameOf(file.key));
    if (entries.some(isVersion)) return true;
    let bytes = 0;
    for (const { key, size } of likeliest(file, entries)) {
      const hash = hashes.get(key) ?? (await contentHashOf(source, key));
      hashes.set(key, hash);
      if (file.content ? hash.startsWith(file.content) : hashOf(hash, oldRecipe) === file.decoded)
        return true;
      bytes += size;
      if (bytes > MOST_BYTES) break;
    }
    return false;
  };
}

/** The files of the same size, or else the same name. Those with more of the same path come first. */
function likeliest(file: Shown, entries: Entry[]): Entry[] {
  const names = file.key.split('/').reverse();
  const likeness = ({ key }: Entry) =>
    key
      .split('/')
      .reverse()
      .filter((name, at) => name === names[at]).length + (nameOf(key) === names[0] ? 100 : 0);
  return entries
    .filter(({ key, size }) =>
      file.size === undefined ? nameOf(key) === names[0] : size === file.size,
    )
    .sort((a, b) => likeness(b) - likeness(a));
}

/** Empty for a file that cannot be read. */
function contentHashOf(source: Source, key: string): Promise<string> {
  return withTemporaryFiles(async (temporaryFile) => {
    try {
      const copy = await source.fetch(key, temporaryFile);
      return copy ? await hashFile(copy.path) : '';
    } catch (error) {
      if (error instanceof DeniedError) return '';
      throw error;
    }
  });
}
