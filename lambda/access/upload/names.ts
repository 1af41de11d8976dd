// Which names a guest's files and folders may have.
import { appleVersionOf, isEditName, originalStemsOf, stemKey } from '../../items/edit-names.ts';
import { isIgnored, mayBeSidecar } from '../../items/sidecars/names.ts';
import { promisedBy } from '../../media/kinds.ts';
import { isOptionsFile } from '../../options/index.ts';
import { siteFolder } from '../../pages/addresses.ts';
import { Refusal } from './protocol.ts';

/** A disk allows 255, and the name may yet gain a suffix and `.html`. */
const MAX_NAME_BYTES = 200;

/** Separators, control characters, and the marks that make text read backwards. */
const UNFIT = /[/\\\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu;
/** Windows also has forbidden characters, and reads some names as devices. */
const UNFIT_ON_WINDOWS = /[<>:"|?*]|\.$|(?<=^(con|prn|aux|nul|com\d|lpt\d))(?=\.|$)/gi;

function cleaned(name: string): string {
  const plain = name.normalize('NFC').trim().replace(UNFIT, '-');
  return process.platform === 'win32' ? plain.replace(UNFIT_ON_WINDOWS, '-') : plain;
}

function shortened(text: string, bytes: number): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(bytes));
  return text.slice(0, read);
}

function split(name: string): [stem: string, extension: string] {
  const dot = name.lastIndexOf('.');
  return [name.slice(0, dot), name.slice(dot)];
}

/** The name to store a file under. Only pictures and films have one. */
export function fileName(given: string): string {
  const name = cleaned(given);
  const kind = promisedBy(name);
  if (!kind || kind === 'unreadable' || isIgnored(name)) {
    throw new Refusal('kind', `${JSON.stringify(name)} is not the name of a picture or a film`);
  }
  const [stem, extension] = split(name);
  return shortened(stem, MAX_NAME_BYTES - extension.length) + extension;
}

/**
 * The name itself, then those for when it is taken. They depend only on the content. An edit hides
 * its original, even one that arrives later, so no guest's file keeps the name of an edit.
 */
export function namesToTry(name: string, etag: string): string[] {
  const [stem, extension] = split(name);
  const marked = [6, 32].map((digits) => `${stem}-${etag.slice(0, digits)}${extension}`);
  return isEditName(name) ? marked : [name, ...marked];
}

/** Whether the album would take one of two files for an edit of the other, and show only that. */
export function areVersions(a: string, b: string): boolean {
  const isEditOf = (edit: string, original: string) =>
    originalStemsOf(edit).flat().includes(stemKey(original));
  const [first, second] = [a, b].map(appleVersionOf);
  const areApples = first && first.picture === second?.picture && first.version !== second.version;
  return areApples || isEditOf(a, b) || isEditOf(b, a);
}

/** Files with one stem may become one item, as a RAW and its JPEG do, and share their sidecars. */
export const areNamesakes = (a: string, b: string): boolean => stemKey(a) === stemKey(b);

/** The name to give a sub-album. It must not stand in the way of a file that the owner may add. */
export function folderName(given: string): string {
  const name = shortened(cleaned(given), MAX_NAME_BYTES);
  const looksLikeFile = promisedBy(name) !== undefined || mayBeSidecar(name) || isOptionsFile(name);
  // The site replaces some names by `NAME~HASH`, and two albums must not share that address.
  const isReplaced = siteFolder(`${name}/`) !== `${name}/` || /~[0-9a-f]{8}$/i.test(name);
  if (isIgnored(name) || looksLikeFile || isReplaced) {
    throw new Refusal('folder', `an album cannot be called ${JSON.stringify(name)}`);
  }
  return name;
}
