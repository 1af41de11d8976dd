// The names of the files in an album's media folder: `SLUG.OWNER.CONTENT.EXTENSION`.
import type { Output } from '../media/types.ts';
import { MEDIA_FOLDER, roomAfter, siteFolder, slugOf } from '../pages/addresses.ts';
import { folderOf, nameOf } from '../store/store.ts';
import { hash, hashOf } from '../text/hash.ts';

/** Raising it renames every rendition. To rename only some, change their `variant`. */
const NAMES_EDITION = 1;

export const mediaFolder = (album: string, target: string): string =>
  `${siteFolder(album, target)}${MEDIA_FOLDER}/`;

/** The part that tells which of the album's files an output belongs to. */
export const ownerOf = (name: string): string => hash(name, 8);

/** A file of the source, and the location of the site that its outputs go to. */
export interface Owner {
  key: string;
  target: string;
}

/** The slug is cut short where the whole key would be too long. */
function nameFor({ key, target }: Owner, contentAndExtension: string): string {
  const name = nameOf(key);
  const ending = `.${ownerOf(name)}.${contentAndExtension}`;
  const room = roomAfter(mediaFolder(folderOf(key), target) + ending, target);
  return slugOf(name.replace(/\.[^.]*$/, ''), room).toLowerCase() + ending;
}

/** The bytes under one name never change. */
export function derivedName(
  owner: Owner,
  contentHash: string,
  output: Pick<Output, 'variant' | 'extension'> & { width?: number; height?: number },
): string {
  const content = hashOf(NAMES_EDITION, contentHash, output.variant, output.width, output.height);
  return nameFor(owner, `${content.slice(0, 12)}.${output.extension}`);
}

/** The name that the same output has when it belongs to another file. */
export function renamedFor(owner: Owner, derived: string): string {
  return nameFor(owner, derived.split('.').slice(2).join('.'));
}

/** Undefined for a file in a media folder that asb did not name. */
export function ownerOfDerived(name: string): string | undefined {
  return /^[a-z0-9-]+\.([0-9a-f]{8})\.[0-9a-f]{12}\.\w+$/.exec(name)?.[1];
}

/** The owners of the renditions that a page links to. */
export function ownersNamedIn(page: string): string[] {
  return [...page.matchAll(/\.([0-9a-f]{8})\.[0-9a-f]{12}\.\w/g)].map(([, owner = '']) => owner);
}

/** Whether a key is a rendition of some site, which is never a photo of the library. */
export function isDerived(key: string): boolean {
  return nameOf(folderOf(key)) === MEDIA_FOLDER && ownerOfDerived(nameOf(key)) !== undefined;
}
