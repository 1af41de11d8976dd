import exifr from 'exifr';
import { decodeBytes } from '../../text/decode.ts';
import { type Field, numbersOf, TYPE, textOf } from '../containers/tiff.ts';
import {
  type Directories,
  type ExifFields,
  eachDirectory,
  fieldsOfBlock,
  withoutPrefix,
} from './exif-fields.ts';

export const TAG = {
  imageDescription: 0x010e,
  make: 0x010f,
  model: 0x0110,
  orientation: 0x0112,
  software: 0x0131,
  rating: 0x4746,
  ratingPercent: 0x4749,
  dateTimeOriginal: 0x9003,
  dateTimeDigitized: 0x9004,
  offsetTimeOriginal: 0x9011,
  offsetTimeDigitized: 0x9012,
  makerNote: 0x927c,
  subsecondsOriginal: 0x9291,
  subsecondsDigitized: 0x9292,
  windowsTitle: 0x9c9b,
  windowsComment: 0x9c9c,
  windowsKeywords: 0x9c9e,
  windowsSubject: 0x9c9f,
  colorSpace: 0xa001,
  pixelWidth: 0xa002,
  pixelHeight: 0xa003,
};
export const GPS_TAG = { version: 0, latitudeSide: 1, latitude: 2, longitudeSide: 3, longitude: 4 };
export const INTEROP_INDEX = 1;

/** The camera's settings, all of which are safe to publish. */
export const SETTINGS = {
  ExposureTime: 0x829a,
  FNumber: 0x829d,
  ExposureProgram: 0x8822,
  ISO: 0x8827,
  RecommendedExposureIndex: 0x8832,
  ExifVersion: 0x9000,
  ShutterSpeedValue: 0x9201,
  ApertureValue: 0x9202,
  ExposureCompensation: 0x9204,
  MeteringMode: 0x9207,
  Flash: 0x9209,
  FocalLength: 0x920a,
  WhiteBalance: 0xa403,
  FocalLengthIn35mmFormat: 0xa405,
  LensMake: 0xa433,
  LensModel: 0xa434,
};

/** Text, numbers, or bytes of no stated type. */
export type Value = string | number[] | Buffer;

export interface Exif extends Directories<Value> {
  /** The same tags as they are stored. */
  fields(): ExifFields;
}

const WANTED = [...Object.values(TAG), ...Object.values(SETTINGS)];
const BLOCK_NAMES = { image: 'ifd0', photo: 'exif', gps: 'gps', interop: 'interop' } as const;

/** One object for all calls, as exifr keeps every one that it is given for good. */
const PARSING = {
  ifd0: { pick: WANTED },
  exif: { pick: WANTED },
  gps: { pick: Object.values(GPS_TAG) },
  interop: { pick: [INTEROP_INDEX] },
  makerNote: true,
  mergeOutput: false,
  sanitize: false,
  translateKeys: false,
  translateValues: false,
  // Its dates would depend on the host's time zone.
  reviveValues: false,
};

type Parsed = Record<string, Record<string, unknown> | undefined>;

/** From the block that a JPEG, PNG, WebP or HEIF holds, with or without its `Exif` prefix. */
export async function exifOfBlock(block?: Buffer): Promise<Exif> {
  const fields = () => fieldsOfBlock(block);
  // A copy, or a wrong length would let exifr read on into other files' bytes in Node's pool.
  const parsed: Parsed | undefined =
    block &&
    (await exifr.parse(new Uint8Array(withoutPrefix(block)), PARSING).catch(() => undefined));
  // exifr gives up a directory at its first damaged tag.
  if (!parsed || parsed.errors) return exifOfFields(fields());

  const directories = eachDirectory((name) => {
    const values = new Map<number, Value>();
    for (const [key, value] of Object.entries(parsed[BLOCK_NAMES[name]] ?? {})) {
      // It takes all text for UTF-8, and older programs write Windows-1252.
      const isGarbled = typeof value === 'string' && value.includes('\ufffd');
      const kept = isGarbled ? textOf(fields()[name].get(Number(key))) : parsedValue(value);
      if (kept !== undefined) values.set(Number(key), kept);
    }
    return values;
  });
  return { ...directories, fields };
}

/** For TIFF and RAW files, whose tags are spread through the file and not in a block. */
export function exifOfFields(fields: ExifFields): Exif {
  const directories = eachDirectory(
    (name) => new Map([...fields[name]].map(([tag, field]) => [tag, fieldValue(field)])),
  );
  return { ...directories, fields: () => fields };
}

function parsedValue(value: unknown): Value | undefined {
  if (value === undefined || typeof value === 'string') return value;
  if (value instanceof Uint8Array) return Buffer.from(value);
  return typeof value === 'number' ? [value] : Array.from(value as ArrayLike<number>);
}

function fieldValue(field: Field): Value {
  if (field.type === TYPE.ascii) return textOf(field) ?? '';
  return field.type === TYPE.byte || field.type === TYPE.undefined ? field.bytes : numbersOf(field);
}

/** What follows the first zero is whatever was in the camera's memory. */
export function textIn(value: Value | undefined): string | undefined {
  if (value === undefined || Array.isArray(value)) return undefined;
  const text = typeof value === 'string' ? value : decodeBytes(value);
  return text.split('\0', 1)[0]?.trim() || undefined;
}

export function numbersIn(value: Value | undefined): number[] {
  if (value === undefined || typeof value === 'string') return [];
  return Array.isArray(value) ? value : [...value.subarray(0, 16)];
}

export function numberIn(value: Value | undefined): number | undefined {
  return numbersIn(value)[0];
}

/** exifr's name for a numbered setting, such as `Aperture priority`. */
export function nameOfSetting(tag: number, value: number | undefined): string | undefined {
  const names: unknown = exifr.tagValues.get('exif')?.get(tag);
  return value === undefined ? undefined : (names as Record<number, string> | undefined)?.[value];
}
