// How text becomes search terms. The site's scripts use this too, so that both sides agree.
import type { IndexedFile } from './formats.ts';

// Letters that Unicode does not take apart into a base and an accent.
const PLAIN_LETTERS: Record<string, string> = {
  æ: 'ae',
  œ: 'oe',
  ß: 'ss',
  þ: 'th',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};
const SPECIAL_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');
// Accents, and the optional vowels of Hebrew and Arabic. In other scripts a mark is spelling.
const ACCENT = /(?=\p{M})(?:[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|[\ufe00-\ufe0f])/gu;

// Scripts in which spaces do not mark off words.
const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar']
  .map((script) => `\\p{sc=${script}}`)
  .join('')
  .concat('ー');
const TERM = new RegExp(
  `[${UNSPACED}]+|\\p{N}+|(?:(?![${UNSPACED}])[\\p{L}\\p{M}])+|\\p{Extended_Pictographic}`,
  'gu',
);
const STARTS_UNSPACED = new RegExp(`^[${UNSPACED}]`, 'u');
const OTHER_DIGIT = /(?=\p{Nd})[\u0660-\u06f9\u0966-\u0ed9]/gu;
const NUMBER = /^\p{N}/u;

/** A filter holds these beginnings of each word. A shorter word is found only whole. */
const PREFIXES = [3, 5, 8] as const;

/** `2024-05`, or `1978` where only the year is known. */
export const monthOf = (taken: string): string => taken.slice(0, 'YYYY-MM'.length);

/** Arabic, Persian, Indian and Thai digits as 0 to 9. */
export function plainDigits(text: string): string {
  return text.replace(OTHER_DIGIT, (digit) => {
    const code = digit.charCodeAt(0);
    // The ten digits start at a multiple of 16, or in India's scripts six places after one.
    return String((code % 16) - (code >= 0x900 && code < 0xe00 ? 6 : 0));
  });
}

export function fold(text: string): string {
  return plainDigits(text)
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENT, '')
    .replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize('NFC');
}

/** `DSCN0025 Ærø` gives `dscn`, `25` and `aero`. */
export function termsOf(text: string): string[] {
  return (fold(text).match(TERM) ?? []).map((term) => term.replace(/^0+(?=\d)/, ''));
}

export function textOf({ name, title, caption, camera, keywords = [] }: IndexedFile): string {
  return [name, title, caption, camera, ...keywords].join(' ');
}

/** Whether what a visitor typed finds a term. */
export function finds(sought: string, term: string): boolean {
  if (STARTS_UNSPACED.test(sought)) return term.includes(sought);
  if (NUMBER.test(sought) || sought.length < PREFIXES[0]) return term === sought;
  return term.startsWith(sought);
}

/** What a filter holds for a term. Where `finds(a, b)`, every key of `a` is a key of `b`. */
export function keysOf(term: string): string[] {
  if (STARTS_UNSPACED.test(term)) {
    const characters = [...term];
    const pairs = characters.slice(1).map((character, index) => characters[index] + character);
    return [...characters, ...pairs];
  }
  if (NUMBER.test(term) || term.length < PREFIXES[0]) return [term];
  return PREFIXES.filter((length) => length <= term.length).map((length) => term.slice(0, length));
}
