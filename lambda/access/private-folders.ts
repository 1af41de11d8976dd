// Which folders are private. A name matches in any case, and with its accents composed or not:
// where there is a doubt, the folder is private.
import { encodePath, siteFolder, slugOf } from '../pages/addresses.ts';

/** The site moves albums with longer paths into a folder above, where no rule would cover them. */
const MAX_FOLDER_BYTES = 900;

/** `Clients/Autumn`, `/Clients/Autumn/` and `./Clients/Autumn` are all `Clients/Autumn/`. */
export function albumKeyOf(folder: string): string {
  const names = folder.split('/').filter((name) => name !== '' && name !== '.');
  // Taken as a name, `Clients/*` would protect nothing.
  const isName = (name: string) => !/^(\.\.|\*+)$|\p{Cs}/u.test(name);
  if (folder === '' || folder.includes('://') || !names.every(isName)) {
    throw new Error(
      `${JSON.stringify(folder)} is not a folder of the site, such as Clients/Autumn, or / for all of it`,
    );
  }
  const album = names.map((name) => `${name}/`).join('');
  if ([album, siteFolder(album)].some((key) => Buffer.byteLength(key) > MAX_FOLDER_BYTES)) {
    throw new Error(`the path of ${folder} is longer than ${MAX_FOLDER_BYTES} bytes`);
  }
  return album;
}

/** An album's key as a user would type it. */
export const folderName = (album: string): string => album.slice(0, -1) || '/';

/** Equal for all spellings of a name. */
export function foldName(name: string): string {
  return name.normalize('NFD').toLowerCase().replaceAll('ς', 'σ').normalize('NFD');
}

const depthOf = (album: string): number => album.split('/').length - 1;

/** The innermost private folder that holds an album or is that album. */
export function privateFolderOf(
  privateFolders: readonly string[],
  album: string,
): string | undefined {
  return privateFolders
    .filter((folder) => foldName(album).startsWith(foldName(folder)))
    .sort((a, b) => depthOf(b) - depthOf(a))[0];
}

/** Whether an album lies in a link's folder, and in no private folder below that. */
export function linkOpens(
  privateFolders: readonly string[],
  linkFolder: string,
  album: string,
): boolean {
  const innermost = privateFolderOf(privateFolders, album) ?? '';
  return album.startsWith(linkFolder) && depthOf(linkFolder) >= depthOf(innermost);
}

/** No later character has another case or a composed form. */
const LAST_WITH_VARIANTS = 0x2_fa1d;

let variants: Map<string, string[]> | undefined;

/** The characters that fold to something else, by the first character of what they fold to. */
function variantsStartingWith(first: string): string[] {
  if (!variants) {
    variants = new Map();
    for (let code = 0x80; code <= LAST_WITH_VARIANTS; code++) {
      const character = String.fromCodePoint(code);
      const folded = foldName(character);
      if (folded === character) continue;
      const [start = ''] = folded;
      if (!variants.has(start)) variants.set(start, []);
      variants.get(start)?.push(character);
    }
  }
  return variants.get(first) ?? [];
}

/** Every way to write a folded letter with its accents, but for the case of ASCII. */
function spellingsOf(letter: string): string[] {
  const parts = [...letter];
  const characters = [...new Set(parts)]
    .flatMap((part) => [part, ...variantsStartingWith(part)])
    .filter((character) => [...foldName(character)].every((part) => parts.includes(part)));
  const extend = (start: string, left: string[]): string[] => {
    if (left.length === 0) return foldName(start) === letter ? [start] : [];
    return characters.flatMap((character) => {
      const rest = without(left, [...foldName(character)]);
      return rest ? extend(start + character, rest) : [];
    });
  };
  return extend('', parts);
}

/** Undefined where `taken` is not all there. */
function without(parts: string[], taken: string[]): string[] | undefined {
  const rest = [...parts];
  for (const part of taken) {
    if (!rest.includes(part)) return undefined;
    rest.splice(rest.indexOf(part), 1);
  }
  return rest;
}

/** A character with the accents after it, or the two or three parts of a Korean syllable. */
const LETTER = /.[\p{M}\u1160-\u11ff]{0,4}/gsu;

const anyOf = (patterns: string[]): string =>
  patterns.length === 1 ? patterns.join() : `(${patterns.join('|')})`;

function namePattern(name: string): string {
  const written = (foldName(name).match(LETTER) ?? [])
    .map((letter) => anyOf(spellingsOf(letter).map(encodePath)))
    .join('')
    .replaceAll('.', '\\.');
  const forms = [name, name.normalize('NFC'), name.normalize('NFD')].map((form) => `${form}/`);
  const isKept = forms.map((form) => siteFolder(form) === form);
  // The site replaces some names, and each spelling of one gets another hash.
  const replaced = `${slugOf(name)}~[0-9a-f]{8}`;
  return anyOf([
    ...(isKept.includes(true) ? [written] : []),
    ...(isKept.includes(false) ? [replaced] : []),
  ]);
}

/**
 * A regular expression, as source code, for the encoded addresses in a folder. It lists the
 * spellings one by one, because CloudFront's runtime cannot normalize text.
 */
export function privatePattern(album: string): string {
  const names = album.split('/').slice(0, -1);
  return `/^\\/${names.map((name) => `${namePattern(name)}\\/`).join('')}/i`;
}
