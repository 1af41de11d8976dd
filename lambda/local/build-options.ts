import { statSync } from 'node:fs';
import { join } from 'node:path';
import { checkLocations, type Locations, SetupError } from '../jobs/site/locations.ts';
import { parseOptionValues, type SiteOptions } from '../options/index.ts';
import { shippedTemplates } from '../pages/shipped.ts';
import { isBucket, normalLocation } from '../store/location.ts';
import type { Progress } from './run.ts';

/** The command's flags in camel case. Every other key is a site option, as in `asb.yaml`. */
export interface BuildOptions extends Partial<SiteOptions> {
  /** A folder or `s3://bucket/prefix`. Several become top-level albums. */
  source: string | string[];
  /** @default './site' */
  target?: string;
  /** @default TARGET.state, beside a folder target */
  state?: string;
  inPlace?: boolean;
  userDir?: string;
  systemDir?: string;
  /** @default './template' where that holds the set, else the shipped sets */
  outTemplateDir?: string;
  /** @default 'default' */
  outTemplate?: string;
  /** Only `ASB::Out::Template` exists. */
  output?: string;
  /** Decode and write everything again, and accept an empty or different source. */
  force?: boolean;
  ffmpeg?: string;
  /** Lets `copy_to_target` take absolute paths, and paths relative to this folder. */
  workingFolder?: string;
  onProgress?: (progress: Progress) => void;
}

/** What `asb serve` adds. It is kept apart, since any new key of `BuildOptions` may be a user's own. */
export interface ServeSettings {
  /** Album keys, such as `''` and `Clients/`. */
  privateFolders?: string[];
  uploads?: boolean;
  /** Publish albums while their files are still being read, and note unknown template variables. */
  preview?: boolean;
  /** Told of each file that is written among the photos, so that it can be served at once. */
  onWriteInPlace?: (key: string) => void;
}

export interface BuildPlan
  extends ServeSettings,
    Pick<BuildOptions, 'inPlace' | 'force' | 'ffmpeg' | 'workingFolder' | 'onProgress'> {
  places: Locations;
  set: string;
  flags: Partial<SiteOptions>;
}

const OUTPUT = 'ASB::Out::Template';

export const isFolder = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** Fills in the defaults, and checks what can be checked without reading anything. */
export function planOf(options: BuildOptions): BuildPlan {
  const {
    source,
    target,
    state,
    userDir,
    systemDir,
    outTemplateDir,
    outTemplate: set = 'default',
    output = OUTPUT,
    inPlace,
    force,
    ffmpeg = process.env.ASB_FFMPEG || undefined,
    workingFolder,
    onProgress,
    ...siteOptions
  } = options;
  if (output !== OUTPUT)
    throw new SetupError(`unknown output "${output}": the only one is ${OUTPUT}`);
  if (!/^[^./\\][^/\\]*$/.test(set)) {
    throw new SetupError(
      `"${set}" is not the name of a template set: give its folder's parent as --out-template-dir`,
    );
  }
  if (inPlace && target !== undefined)
    throw new SetupError('--in-place and --target exclude each other');
  if ([source, target, state].flat().includes('')) throw new SetupError('a location is empty');

  const sources = [...new Set([source ?? []].flat().map(normalLocation))];
  const site = normalLocation((inPlace ? sources[0] : target) ?? 'site');
  if (isBucket(site) && inPlace) throw new SetupError('--in-place needs a folder, not a bucket');
  if (isBucket(site) && state === undefined) {
    throw new SetupError(
      `the target ${site} is a bucket, so --state must name a private place for the state`,
    );
  }
  const places: Locations = {
    sources,
    target: site,
    state: normalLocation(state ?? `${site}.state`),
    userDir: userDir ? normalLocation(userDir) : undefined,
    systemDir: systemDir ? normalLocation(systemDir) : undefined,
    templateDir: normalLocation(
      outTemplateDir ?? (isFolder(join('template', set)) ? 'template' : shippedTemplates()),
    ),
  };
  checkLocations(places, inPlace);
  return {
    places,
    set,
    flags: parseOptionValues(siteOptions, 'options'),
    inPlace,
    force,
    ffmpeg,
    workingFolder,
    onProgress,
  };
}
