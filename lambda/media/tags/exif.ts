import { readerOf, startsWith } from '../containers/bytes.ts';
import { TiffReader, textOf } from '../containers/tiff.ts';
import type { Description } from '../types.ts';
import { type Dated, parseDated } from './dates.ts';
import { photoTag } from './exif-fields.ts';
import {
  type Exif,
  GPS_TAG,
  INTEROP_INDEX,
  numberIn,
  numbersIn,
  TAG,
  textIn,
} from './exif-values.ts';
import { keywordsOf } from './keywords.ts';
import { degreesOf, positionOf } from './position.ts';
import { personsWords, ratingOf, starsOfPercent } from './words.ts';

const APPLE_CONTENT_IDENTIFIER = 0x11;
const SRGB = 1;
/** A rating of -1, in a field that has no sign. */
const REJECTED = 0xffff;

export function orientationOf(exif: Exif): number | undefined {
  const orientation = numberIn(exif.image.get(TAG.orientation)) ?? 0;
  return Number.isInteger(orientation) && orientation >= 1 && orientation <= 8
    ? orientation
    : undefined;
}

/** Cameras set to Adobe RGB embed no profile, and say so only here. */
export function isAdobeRgb(exif: Exif): boolean {
  const colorSpace = numberIn(exif.photo.get(TAG.colorSpace));
  const isOptionFile = textIn(exif.interop.get(INTEROP_INDEX)) === 'R03';
  return colorSpace === 2 || (isOptionFile && colorSpace !== SRGB);
}

/** `machineNames` are the make, model and software, which are nobody's caption. */
export function describeExif(exif: Exif, machineNames: (string | undefined)[]): Description {
  // These write their firmware's version and shooting mode in Windows's tags.
  const isDrone = /^(DJI|Hasselblad|Autel)/i.test(textIn(exif.image.get(TAG.make)) ?? '');
  const windowsText = (tag: number) => {
    const value = isDrone && tag !== TAG.windowsTitle ? undefined : exif.image.get(tag);
    return Buffer.isBuffer(value) ? value.toString('utf16le') : textIn(value);
  };
  const words = (text: string | undefined) => personsWords(text, machineNames);
  const degrees = (tag: number, side: number) =>
    degreesOf(numbersIn(exif.gps.get(tag)), textIn(exif.gps.get(side)));
  const rating = numberIn(exif.image.get(TAG.rating));
  return {
    title: words(windowsText(TAG.windowsTitle)),
    caption:
      words(textIn(exif.image.get(TAG.imageDescription))) ??
      words(windowsText(TAG.windowsComment)) ??
      words(windowsText(TAG.windowsSubject)),
    keywords: keywordsOf(windowsText(TAG.windowsKeywords)?.split(';') ?? []),
    rating:
      ratingOf(rating === REJECTED ? -1 : rating) ??
      starsOfPercent(numberIn(exif.image.get(TAG.ratingPercent))),
    ...dateOf(exif, TAG.dateTimeOriginal, TAG.offsetTimeOriginal, TAG.subsecondsOriginal),
    gps: positionOf(
      degrees(GPS_TAG.latitude, GPS_TAG.latitudeSide),
      degrees(GPS_TAG.longitude, GPS_TAG.longitudeSide),
    ),
  };
}

export function digitizedOf(exif: Exif): Dated | undefined {
  return dateOf(exif, TAG.dateTimeDigitized, TAG.offsetTimeDigitized, TAG.subsecondsDigitized);
}

function dateOf(exif: Exif, ...tags: [date: number, offset: number, subseconds: number]) {
  const [date = '', offset = '', digits = ''] = tags.map((tag) => textIn(photoTag(exif, tag)));
  const dated = parseDated(date + offset) ?? parseDated(date);
  const subseconds = /^\d+$/.test(digits) && Number(`0.${digits}`);
  return dated?.taken.includes('T') && subseconds ? { ...dated, subseconds } : dated;
}

/** The id that an iPhone gives both halves of a Live Photo. exifr does not open makers' notes. */
export function liveIdOf(exif: Exif): string | undefined {
  const note = exif.photo.get(TAG.makerNote);
  if (!Buffer.isBuffer(note) || !startsWith(note, 'Apple iOS\0')) return undefined;
  const header = Buffer.concat([note.subarray(12, 14), Buffer.alloc(6)]);
  const fields = new TiffReader(readerOf(note), header).directory(14);
  return textOf(fields.get(APPLE_CONTENT_IDENTIFIER));
}
