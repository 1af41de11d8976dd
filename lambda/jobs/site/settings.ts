import { compareText } from '../../items/order.ts';
import { isIgnored } from '../../items/sidecars/index.ts';
import {
  isOptionsFile,
  mergeOptions,
  parseOptionsFile,
  type SiteOptions,
} from '../../options/index.ts';
import { bytesOf, type Layer } from '../../pages/include-path.ts';
import { TemplateSet } from '../../pages/set.ts';
import { type Entry, nameOf, type Source, type Store } from '../../store/store.ts';
import { hashOf } from '../../text/hash.ts';
import { type FullRecipe, recipeOf } from '../state/facts.ts';
import { releaseStamp } from './release.ts';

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
}

export interface Settings {
  options: SiteOptions;
  recipe: FullRecipe;
  set: TemplateSet;
  /** Differs whenever a page may, for any reason but its album's content. */
  stamp: string;
}

/** Where a user or system directory keeps its templates. */
export const TEMPLATES = 'template/';

export function isTemplateName(name: string): boolean {
  return !isIgnored(name) && name !== 'node_modules';
}

/** `rootFiles` are the files at the top of the source. */
export async function loadSettings(
  origin: SettingsOrigin,
  rootFiles: Promise<Entry[]>,
): Promise<Settings> {
  const { userDir, systemDir, templateDir, source } = origin;
  const [atRoot, ...layers] = await Promise.all([
    rootFiles,
    ...[userDir, systemDir].flatMap((store) => (store ? [layerOf(store, TEMPLATES)] : [])),
    layerOf(templateDir, ''),
  ]);
  const homes = [{ store: source, files: atRoot }, ...layers.slice(0, -1)];
  const options = mergeOptions([origin.flags, ...(await Promise.all(homes.map(optionsIn)))]);
  const { workingFolder, set: name } = origin;
  const target = origin.target.location;
  const set = await TemplateSet.load({ name, layers, options, target, workingFolder });
  const stamp = hashOf(releaseStamp(), options, name, set.includePath.hash, target);
  return { options, recipe: recipeOf(options), set, stamp };
}

/** One listing gives both the templates and the options file beside them. */
async function layerOf(store: Store, folder: string): Promise<Layer> {
  const files = await store.walk(
    '',
    (below) => below.startsWith(folder) && isTemplateName(nameOf(below)),
  );
  return { store, folder, files: files.filter(({ key }) => isTemplateName(nameOf(key))) };
}

async function optionsIn({
  store,
  files,
}: {
  store: Source;
  files: Entry[];
}): Promise<Partial<SiteOptions>> {
  const found = files.filter(({ key }) => !key.includes('/') && isOptionsFile(key));
  const [entry, other] = found.sort((a, b) => compareText(a.key, b.key));
  if (!entry) return {};
  const path = `${store.location}/${entry.key}`;
  if (other) throw new Error(`${path} and ${other.key} beside it both hold options: keep one`);
  return parseOptionsFile(path, await bytesOf({ store, entry, path }));
}
