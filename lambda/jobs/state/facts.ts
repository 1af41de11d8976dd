import type { MediaFacts, Output, Recipe } from '../../media/types.ts';
import type { SiteOptions } from '../../options/index.ts';
import { MEDIA_FOLDER, siteFolder, slugOf } from '../../pages/addresses.ts';
import { type Entry, folderOf, nameOf } from '../../store/store.ts';
import { hash, hashOf } from '../../text/hash.ts';

/** Raise it when the same file and options should give other facts or renditions. */
const MEDIA_RELEASE = 1;

/** Every option that shapes what `derive` writes. */
export interface FullRecipe extends Recipe {
  big: 'none' | 'without-location' | 'with-location';
}

/** A file in the album's media folder. */
export interface Derived {
  name: string;
  size: number;
  width?: number;
  height?: number;
  /** It may hold a position. */
  located?: true;
}

/** What `derive` found in one version of a file. A plain file has neither `media` nor `error`. */
export interface Facts {
  name: string;
  version: string;
  /** The stamp of the full recipe. */
  recipe: string;
  /** The stamp of the content and of the recipe without `big`: the same one needs no decode. */
  decoded?: string;
  media?: MediaFacts;
  renditions: Derived[];
  video?: Derived;
  big?: Derived;
  error?: string;
  /** The error is a lack of permission, which can end without the file changing. */
  denied?: true;
}

export const RECIPE_KEY = 'recipe.json';

export function recipeOf({ sizes, format, quality, big, location }: SiteOptions): FullRecipe {
  return {
    sizes,
    format,
    quality,
    big: big ? (location ? 'with-location' : 'without-location') : 'none',
  };
}

export function recipeStamp({ sizes, format, quality, big }: FullRecipe): string {
  return hashOf(MEDIA_RELEASE, sizes, format, quality, big);
}

/** What a "file is finished" message and an album's record compare. */
export function fileStamp({ version, mtime }: Entry, recipe = ''): string {
  return hash(`${version} ${mtime} ${recipe}`);
}

// Hashed, since a name may be too long for a key or a disk, or differ from another only in case.
export const factsFolder = (album: string): string => `facts/${hash(album)}/`;

export const factsKey = (key: string): string =>
  `${factsFolder(folderOf(key))}${hash(nameOf(key))}.json`;

export const mediaFolder = (album: string): string => `${siteFolder(album)}${MEDIA_FOLDER}/`;

export const ownerOf = (name: string): string => hash(name, 8);

/** `NAME.OWNER.CONTENT.EXTENSION`: the bytes under one name never change. */
export function derivedName(
  name: string,
  contentHash: string,
  output: Output & { width?: number; height?: number },
): string {
  const slug = slugOf(name.replace(/\.[^.]*$/, '')).toLowerCase();
  const content = hashOf(MEDIA_RELEASE, contentHash, output.variant, output.width, output.height);
  return `${slug}.${ownerOf(name)}.${content.slice(0, 12)}.${output.extension}`;
}

/** Undefined for a file in a media folder that asb did not name. */
export function ownerOfDerived(name: string): string | undefined {
  return /^[a-z0-9-]+\.([0-9a-f]{8})\.[0-9a-f]{12}\.\w+$/.exec(name)?.[1];
}

export function outputsOf({ renditions, video, big }: Facts): Derived[] {
  return [...renditions, video, big].filter((output) => output !== undefined);
}

/** Whether a key is a rendition of some site, which is never a photo of the library. */
export function isDerived(key: string): boolean {
  return nameOf(folderOf(key)) === MEDIA_FOLDER && ownerOfDerived(nameOf(key)) !== undefined;
}
