import { compareText } from '../../items/order.ts';
import { isIgnored } from '../../items/sidecars/index.ts';
import type { Recipe } from '../../media/types.ts';
import {
  isOptionsFile,
  mergeOptions,
  notesOnValues,
  readOptionsFile,
  type SiteOptions,
} from '../../options/index.ts';
import { bytesOf, type Layer } from '../../pages/include-path.ts';
import { TemplateSet } from '../../pages/set.ts';
import { isBucket } from '../../store/location.ts';
import {
  type Entry,
  isReached,
  type Listing,
  nameOf,
  type Source,
  type Store,
} from '../../store/store.ts';
import { hashOf } from '../../text/hash.ts';
import { type FullRecipe, recipeOf } from '../state/recipe.ts';
import type { Problem } from '../state/record.ts';
import { codeHash } from './release.ts';
import { loadWatermark } from './watermark.ts';

/** Where a site's options and templates come from. */
export interface SettingsOrigin {
  source: Source;
  target: { location: string };
  userDir?: Store;
  systemDir?: Store;
  templateDir: Store;
  set: string;
  flags: Partial<SiteOptions>;
  workingFolder?: string;
  /** The albums that a gate guards, such as `''` and `Clients/`. */
  privateFolders?: string[];
  /** Whether the site has an upload service. */
  uploads?: boolean;
  /** For `asb serve`: albums are published early, and unknown template variables are noted. */
  preview?: boolean;
  /** Earlier listings of template directories, by location, to be used instead of new ones. */
  layers?: Settings['layers'];
}

export interface Settings {
  options: SiteOptions;
  recipe: FullRecipe;
  watermark?: Recipe['watermarkImage'];
  set: TemplateSet;
  /** The files of those template directories that lie in buckets, by location. */
  layers?: Record<string, Entry[]>;
  /** On the options and the templates. */
  notes: Problem[];
  /** Differs whenever a page may, for any reason but its album's content. */
  hash: string;
}

/** Where a user or system directory keeps its templates. */
export const TEMPLATES = 'template/';

export function isTemplateName(name: string): boolean {
  return !isIgnored(name) && name !== 'node_modules';
}

/** Options that are out of reach may hide photos or GPS, so nothing is published without them. */
export function filesWithOptions({ files, unreadable }: Listing, location: string): Entry[] {
  const link = unreadable.find(({ key }) => isOptionsFile(key));
  if (link) throw new Error(`${location}/${link.key} cannot be read: ${link.cause}`);
  return files;
}

/** `rootFiles` are the files at the top of the source. */
export async function loadSettings(
  origin: SettingsOrigin,
  rootFiles: Promise<Entry[]>,
): Promise<Settings> {
  const { userDir, systemDir, source, privateFolders = [], preview } = origin;
  const [atRoot, layers] = await Promise.all([rootFiles, listLayers(origin)]);
  // Only a folder has links, and its listing costs nothing.
  for (const store of [userDir, systemDir])
    if (store?.readNow) filesWithOptions(await store.list(''), store.location);
  const homes = [{ store: source, files: atRoot }, ...layers.slice(0, -1)];
  const files = await Promise.all(homes.map(optionsIn));
  const access = {
    asb_private: privateFolders.length > 0 || undefined,
    asb_uploads: origin.uploads || undefined,
  };
  const options = mergeOptions([access, origin.flags, ...files.map((file) => file.options)]);

  const { workingFolder, set: name } = origin;
  const target = origin.target.location;
  const set = await TemplateSet.load({
    ...{ name, layers, options, target, workingFolder },
    noteUnknownVariables: preview,
  });
  const { watermark, notes } = await loadWatermark(
    options.watermark_image,
    source,
    set.includePath,
  );
  const recipe = recipeOf(options, watermark?.hash);
  const inBuckets = layers
    .filter(({ store }) => isBucket(store.location))
    .map(({ store, files }) => [store.location, files]);
  return {
    ...{ options, recipe, watermark, set },
    layers: inBuckets.length > 0 ? Object.fromEntries(inBuckets) : undefined,
    notes: [
      ...notesOnValues(origin.flags).map((message) => note('options', message)),
      ...files.flatMap((file) => file.notes),
      ...set.notes.map(({ path, message }) => note(path, message)),
      ...notes,
    ],
    hash: hashOf(codeHash(), options, recipe, name, set.includePath.hash, target, [
      privateFolders,
      preview,
    ]),
  };
}

const note = (path: string, message: string): Problem => ({ path, kind: 'note', message });

/** One listing gives both the templates and the options file beside them. */
async function listLayers(origin: SettingsOrigin): Promise<Layer[]> {
  const { userDir, systemDir, templateDir, layers: earlier = {} } = origin;
  const places = [
    ...[userDir, systemDir].flatMap((store) => (store ? { store, folder: TEMPLATES } : [])),
    { store: templateDir, folder: '' },
  ];
  const unknown = places
    .map(({ store }) => store)
    .filter((store) => store.walkTogether && !earlier[store.location]);
  const together = unknown.length > 1 ? await unknown[0]?.walkTogether?.(unknown) : undefined;
  return Promise.all(
    places.map(async ({ store, folder }) => {
      const enter = (below: string) => below.startsWith(folder) && isTemplateName(nameOf(below));
      const listed = earlier[store.location] ?? together?.[unknown.indexOf(store)];
      const files =
        listed?.filter(({ key }) => isReached(key, '', enter)) ?? (await store.walk('', enter));
      return { store, folder, files: files.filter(({ key }) => isTemplateName(nameOf(key))) };
    }),
  );
}

async function optionsIn({
  store,
  files,
}: {
  store: Source;
  files: Entry[];
}): Promise<{ options: Partial<SiteOptions>; notes: Problem[] }> {
  const found = files.filter(({ key }) => !key.includes('/') && isOptionsFile(key));
  const [entry, other] = found.sort((a, b) => compareText(a.key, b.key));
  if (!entry) return { options: {}, notes: [] };
  const path = `${store.location}/${entry.key}`;
  if (other) throw new Error(`${path} and ${other.key} beside it both hold options: keep one`);
  const { options, notes } = readOptionsFile(path, await bytesOf({ store, entry, path }));
  return { options, notes: notes.map((message) => note(path, message)) };
}
