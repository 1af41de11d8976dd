import type { z } from 'zod';
import { type Fault, readSettings, type SettingEntry } from './settings.ts';
import { reading, yesOrNo } from './values.ts';

/**
 * Options that came after the first release. Their names, and slips for them, may be keys of the
 * user's own in an older asb.yaml. So nothing about them is an error: a mistake gets a note.
 */
export interface AddedOptions {
  /** The fewest stars that a published picture or film has. -1 also publishes rejects. */
  min_rating: number;
  /** Publish an original beside its edit. */
  show_originals: boolean;
  /** A path among the photos or the templates, or empty. */
  watermark_image: string;
  /** Offer an album's files as one download. */
  downloads: boolean;
}

export const ADDED_DEFAULTS: AddedOptions = {
  min_rating: 0,
  show_originals: false,
  watermark_image: '',
  downloads: true,
};

const KINDS: { [Name in keyof AddedOptions]: z.ZodType<AddedOptions[Name]> } = {
  min_rating: reading('write a number of stars from 0 to 5, or -1 to show rejects', fewestStars),
  show_originals: yesOrNo,
  watermark_image: reading('name a PNG or SVG among the photos or the templates', watermarkPath),
  downloads: yesOrNo,
};

/** Marks a value that is of no use to the option of that name, and so is the user's own. */
export const OWN = 'own:';

/** The added options among `entries`, and a note on each mistake. */
export function readAdded(entries: SettingEntry[]) {
  const { known, faults } = readSettings(entries, KINDS);
  const notes = faults.map(
    (fault): Fault => ({
      ...fault,
      message: `${fault.message} (for now it has no effect, and only reaches your templates)`,
    }),
  );
  return { known, notes };
}

/** Why an added option cannot take a value. Flags are new, so there a mistake can be an error. */
export function addedOptionProblem(key: string, value: string): string | undefined {
  return readSettings([{ key, value, written: value }], KINDS).faults[0]?.message;
}

/** Takes `3`, `3+`, `>= 3`, `3 stars` and `★★★`, since a value that is not understood hides nothing. */
function fewestStars(typed: string): number | undefined {
  const plain = typed.normalize('NFKC').replace('−', '-').replaceAll('\ufe0f', '');
  if (/^[*★⭐]{1,5}☆*$/u.test(plain)) return plain.replaceAll('☆', '').length;
  const number = /^(?:>=|≥|\+)?\s*(-1|\d(?:[.,]\d)?)\s*(?:\+|\*|★|stars?)?$/i.exec(plain)?.[1];
  const stars = Math.ceil(Number(number?.replace(',', '.')));
  return stars <= 5 ? stars : undefined;
}

function watermarkPath(typed: string): string | undefined {
  const path = typed.replaceAll('\\', '/').replace(/^(\.?\/)+/, '');
  const leaves = /^[a-z]+:\//i.test(path) || path.split('/').includes('..');
  return path === '' || (/\.(png|svg)$/i.test(path) && !leaves) ? path : undefined;
}
