import { CUT_LENGTH, withoutEditWord } from '../edit-names.ts';
import { familyOf } from '../edits.ts';
import { append, type Match, NameIndex } from './name-index.ts';
import { foldName, stemOf } from './names.ts';

// Takeout names the JSON of `NAME(1).jpg` as `NAME.jpg.supplemental-metadata`, cut to 46
// characters, then `(1).json`. Older exports lack the long suffix, and some lack `.jpg`.
const SUFFIX = '.supplemental-metadata';
const COUNTER = /\(\d+\)$/;
const LOOSEST = Number.MAX_SAFE_INTEGER;

/** Finds the items that a Takeout JSON file describes. */
export class TakeoutIndex {
  readonly #originals: Finder;
  readonly #edited: Finder;
  readonly #editedByStem: NameIndex;
  readonly #byStart = new Map<string, string[]>();

  constructor(items: string[]) {
    const edits = items.filter((name) => unedited(name) !== name);
    this.#originals = finder(items, (name) => name);
    this.#edited = finder(edits, unedited);
    this.#editedByStem = new NameIndex(edits, (name) => stemOf(unedited(name)));
    for (const item of items) append(this.#byStart, startOf(unnumbered(unedited(item))), item);
  }

  /** An edited copy has no JSON of its own, and shares that of its original. */
  find(json: string): { originals?: Match; edited?: Match } {
    return {
      originals: this.#originals(json),
      edited: this.#edited(json) ?? this.#editsInAnotherFormat(json),
    };
  }

  /** Every item that a shortened name fits, whatever its number. Like names give the same array. */
  fitting(json: string): string[] | undefined {
    const { base } = partsOf(json);
    return wasCut(base) ? this.#byStart.get(startOf(base)) : undefined;
  }

  #editsInAnotherFormat(json: string): Match | undefined {
    const { numbered } = partsOf(json);
    const items = this.#editedByStem
      .find(stemOf(numbered))
      ?.items.filter((item) => familyOf(item) === familyOf(numbered));
    return items && { items, looseness: LOOSEST };
  }
}

/**
 * Takeout gives every photo a JSON file, and an edit none. That tells an edit where its name does
 * not: in a language that asb does not know, or cut so short that only a `(1)` sets it apart.
 * Gives the names that the original of an edit may have, the likelier first.
 */
export function presumedOriginalsOf(name: string): string[] {
  const extension = name.slice(stemOf(name).length);
  const [base, counter] = splitCounter(stemOf(name));
  const known = unedited(name);
  if (known !== name) return [known, unnumbered(known)];
  if (counter === '(1)' && base.normalize('NFC').length >= CUT_LENGTH) return [base + extension];
  // Google's own creations, such as `-COLLAGE`, are in capitals.
  const original = /^(.*(?:\d|\.[A-Z]+))-[\p{Ll}\p{Lo}\p{Lm}\p{M} ]{2,24}$/u.exec(base)?.[1];
  return original ? [original + counter + extension, original + extension] : [];
}

type Finder = (json: string) => Match | undefined;

function finder(items: string[], nameOf: (item: string) => string): Finder {
  const byName = new NameIndex(items, nameOf);
  const byStem = new NameIndex(items, (item) => stemOf(nameOf(item)));
  const byStart = new Map<string, string[]>();
  for (const item of items) {
    const name = nameOf(item);
    const [, counter] = splitCounter(stemOf(name));
    append(byStart, startOf(unnumbered(name)) + counter, item);
    if (counter) append(byStart, startOf(name), item);
  }
  for (const [start, sharers] of byStart) {
    // No caption is better than that of another photo.
    const plain = sharers.filter((item) => !COUNTER.test(stemOf(item)));
    const candidates = plain.length > 0 ? plain : sharers;
    const photos = new Set(candidates.map((item) => foldName(stemOf(unedited(item)))));
    byStart.set(start, photos.size === 1 ? candidates : []);
  }

  return (json) => {
    const { base, counter, numbered } = partsOf(json);
    const match = byName.find(stemOf(json)) ?? byName.find(numbered) ?? byStem.find(base + counter);
    if (match) return match;
    const sharers = wasCut(base) ? byStart.get(startOf(base) + counter) : undefined;
    return sharers?.length ? { items: sharers, looseness: LOOSEST } : undefined;
  };
}

/** `a.jpg.suppl(1).json` has the base `a.jpg` and the counter `(1)`, and so names `a(1).jpg`. */
function partsOf(json: string): { base: string; counter: string; numbered: string } {
  const [cut, counter] = splitCounter(stemOf(json));
  const base = withoutSuffix(cut);
  return { base, counter, numbered: stemOf(base) + counter + base.slice(stemOf(base).length) };
}

function unedited(name: string): string {
  const [base, counter] = splitCounter(stemOf(name).normalize('NFC'));
  const original = withoutEditWord(foldName(base));
  if (original === undefined) return name;
  return base.slice(0, original.length) + counter + name.slice(stemOf(name).length);
}

function unnumbered(name: string): string {
  return splitCounter(stemOf(name))[0] + name.slice(stemOf(name).length);
}

const wasCut = (base: string): boolean => base.normalize('NFC').length === CUT_LENGTH;

function startOf(name: string): string {
  return foldName(name.normalize('NFC').slice(0, CUT_LENGTH));
}

/** A space before the number stays, since it is part of the name that Google was given. */
function splitCounter(stem: string): [string, string] {
  const counter = COUNTER.exec(stem)?.[0] ?? '';
  return [stem.slice(0, stem.length - counter.length), counter];
}

function withoutSuffix(name: string): string {
  const stem = stemOf(name);
  return SUFFIX.startsWith(name.slice(stem.length).toLowerCase()) ? stem : name;
}
