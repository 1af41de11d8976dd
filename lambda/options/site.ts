import type { z } from 'zod';
import type { PictureFormat } from '../media/types.ts';
import type { AddedOptions } from './added.ts';
import { listOf, oneOf, reading, type Sort, sort, text, wholeNumber, yesOrNo } from './values.ts';

interface KnownOptions {
  title: string;
  author: string;
  email: string;
  /** The site's public address, ending in `/`, or empty. */
  url: string;
  /** Long edges, ascending and distinct. */
  sizes: number[];
  format: PictureFormat;
  quality: number;
  /** Offer the full-size file. */
  big: boolean;
  /** Publish GPS coordinates. */
  location: boolean;
  sort: Sort;
  /** Items on one album page, or 0 for all. */
  page_size: number;
  /** A BCP 47 tag. */
  lang: string;
  /** The tags that `out.extra_always` gives. */
  extra_always: string[];
  map_tiles: string;
  /** Plain text. */
  map_attribution: string;
}

export interface SiteOptions extends KnownOptions, AddedOptions {
  [userKey: string]: unknown;
}

export const DEFAULTS: KnownOptions = {
  // Not the folder's name, since a folder and a bucket must give the same bytes.
  title: 'Photos',
  author: '',
  email: '',
  url: '',
  sizes: [512, 1024, 2048],
  format: 'webp',
  quality: 82,
  big: false,
  location: false,
  sort: 'date',
  page_size: 200,
  lang: 'en',
  extra_always: ['Model', 'LensModel', 'FocalLength', 'FNumber', 'ExposureTime', 'ISO'],
  map_tiles: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
  map_attribution: '© OpenStreetMap contributors',
};

// The least size exposes `2,560` as a thousands separator, and the greatest is WebP's.
const SIZES_ADVICE = 'list long edges from 10 to 16383 pixels, such as 512, 1024, 2048';

export const KINDS: { [Name in keyof KnownOptions]: z.ZodType<KnownOptions[Name]> } = {
  title: text.refine((title) => title !== '', 'give the site a title, or leave the option out'),
  author: text,
  email: text,
  url: reading('write a full address such as https://example.com/photos/', siteAddress),
  sizes: listOf(wholeNumber(10, 16383, SIZES_ADVICE, 'px'), /[,;]|\s+(?=\d)/)
    .refine((sizes) => sizes.length > 0, SIZES_ADVICE)
    .transform((sizes) => [...new Set(sizes)].sort((one, other) => one - other)),
  format: oneOf({ webp: [], jpeg: ['jpg'], avif: [] }, 'write webp, jpeg or avif'),
  quality: wholeNumber(1, 100, 'write a whole number from 1 to 100', '%'),
  big: yesOrNo,
  location: yesOrNo,
  sort,
  page_size: wholeNumber(0, 1_000_000, 'write a whole number in plain digits, or 0 for one page'),
  lang: reading('write a language tag such as en, de or pt-BR', languageTag),
  extra_always: listOf(text),
  map_tiles: reading('write an http(s) address or a path that has {z}, {x} and {y}', tileAddress),
  map_attribution: text,
};

function siteAddress(typed: string): string | undefined {
  if (typed === '') return '';
  if (!/^https?:\/\/[^?#]+$/i.test(typed) || !URL.canParse(typed)) return undefined;
  const { href, username, password } = new URL(typed);
  if (username || password) return undefined;
  return href.endsWith('/') ? href : `${href}/`;
}

function languageTag(typed: string): string | undefined {
  // The standard's grammar would let `english` pass.
  if (!/^[a-z]{2,3}([-_]|$)/i.test(typed)) return undefined;
  try {
    return Intl.getCanonicalLocales(typed.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

function tileAddress(typed: string): string | undefined {
  const hasPlaces = [/\{z\}/, /\{x\}/, /\{-?y\}/].every((place) => place.test(typed));
  return hasPlaces && /^(https?:\/\/|[^:]+$)/i.test(typed) ? typed : undefined;
}
