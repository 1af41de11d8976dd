import { type ReadAt, readerOf, startsWith } from '../containers/bytes.ts';
import {
  type Directory,
  type Field,
  numberOf,
  numbersOf,
  TiffReader,
  textOf,
} from '../containers/tiff.ts';
import type { Description } from '../types.ts';
import { parseTaken } from './dates.ts';
import { degreesOf, positionOf } from './position.ts';
import { keywordsOf, personsWords, ratingOf } from './words.ts';

export const TAG = {
  imageDescription: 0x010e,
  make: 0x010f,
  model: 0x0110,
  orientation: 0x0112,
  xmp: 0x02bc,
  rating: 0x4746,
  copyright: 0x8298,
  iptc: 0x83bb,
  photoshop: 0x8649,
  photoDirectory: 0x8769,
  gpsDirectory: 0x8825,
  dateTimeOriginal: 0x9003,
  dateTimeDigitized: 0x9004,
  offsetTimeOriginal: 0x9011,
  offsetTimeDigitized: 0x9012,
  makerNote: 0x927c,
  windowsTitle: 0x9c9b,
  windowsKeywords: 0x9c9e,
  colorSpace: 0xa001,
  pixelWidth: 0xa002,
  pixelHeight: 0xa003,
  interopDirectory: 0xa005,
};
export const GPS_TAG = { version: 0, latitudeSide: 1, latitude: 2, longitudeSide: 3, longitude: 4 };
export const INTEROP_INDEX = 1;
const APPLE_CONTENT_IDENTIFIER = 0x11;
const SRGB = 1;

/** EXIF's directories, whatever container they came in. */
export interface Exif {
  image: Directory;
  photo: Directory;
  gps: Directory;
  interop: Directory;
}

export function readExif(read: ReadAt): Exif {
  const tiff = new TiffReader(read);
  const below = (parent: Directory, tag: number) => tiff.directory(numberOf(parent.get(tag)));
  const image = tiff.directory(tiff.first);
  const photo = below(image, TAG.photoDirectory);
  const gps = below(image, TAG.gpsDirectory);
  return { image, photo, gps, interop: below(photo, TAG.interopDirectory) };
}

/** From the block that a JPEG, PNG, WebP or HEIF holds, with or without its `Exif` prefix. */
export function exifOfBlock(block: Buffer = Buffer.alloc(0)): Exif {
  const start = block.toString('latin1', 0, 32).search(/II\*\0|MM\0\*/);
  return readExif(readerOf(block.subarray(Math.max(start, 0))));
}

/** RAW files keep some of the photo directory's tags in the first one. */
export function photoField(exif: Exif, tag: number): Field | undefined {
  return exif.photo.get(tag) ?? exif.image.get(tag);
}

export function orientationOf(exif: Exif): number | undefined {
  const orientation = numberOf(exif.image.get(TAG.orientation)) ?? 0;
  return Number.isInteger(orientation) && orientation >= 1 && orientation <= 8
    ? orientation
    : undefined;
}

/** Cameras set to Adobe RGB embed no profile, and say so only here. */
export function isAdobeRgb(exif: Exif): boolean {
  const colorSpace = numberOf(exif.photo.get(TAG.colorSpace));
  const isOptionFile = textOf(exif.interop.get(INTEROP_INDEX)) === 'R03';
  return colorSpace === 2 || (isOptionFile && colorSpace !== SRGB);
}

export function describeExif(exif: Exif): Description {
  const windowsText = (tag: number) => exif.image.get(tag)?.bytes.toString('utf16le');
  // These write their firmware's version and shooting mode as keywords.
  const isDrone = /^(DJI|Hasselblad|Autel)/i.test(textOf(exif.image.get(TAG.make)) ?? '');
  const degrees = (tag: number, side: number) =>
    degreesOf(numbersOf(exif.gps.get(tag)), textOf(exif.gps.get(side)));
  return {
    title: personsWords(windowsText(TAG.windowsTitle)),
    caption: personsWords(textOf(exif.image.get(TAG.imageDescription))),
    keywords: isDrone ? undefined : keywordsOf(windowsText(TAG.windowsKeywords)?.split(';') ?? []),
    rating: ratingOf(numberOf(exif.image.get(TAG.rating))),
    taken: dateOf(exif, TAG.dateTimeOriginal, TAG.offsetTimeOriginal),
    gps: positionOf(
      degrees(GPS_TAG.latitude, GPS_TAG.latitudeSide),
      degrees(GPS_TAG.longitude, GPS_TAG.longitudeSide),
    ),
  };
}

export function digitizedOf(exif: Exif): string | undefined {
  return dateOf(exif, TAG.dateTimeDigitized, TAG.offsetTimeDigitized);
}

function dateOf(exif: Exif, dateTag: number, offsetTag: number): string | undefined {
  const date = textOf(photoField(exif, dateTag)) ?? '';
  const offset = textOf(photoField(exif, offsetTag)) ?? '';
  return parseTaken(date + offset) ?? parseTaken(date);
}

/** The id that an iPhone gives both halves of a Live Photo. */
export function liveIdOf(exif: Exif): string | undefined {
  const note = exif.photo.get(TAG.makerNote)?.bytes;
  if (!note || !startsWith(note, 'Apple iOS\0')) return undefined;
  const header = Buffer.concat([note.subarray(12, 14), Buffer.alloc(6)]);
  const fields = new TiffReader(readerOf(note), header).directory(14);
  return textOf(fields.get(APPLE_CONTENT_IDENTIFIER));
}
