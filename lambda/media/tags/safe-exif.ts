import { type Field, TYPE, textOf } from '../containers/tiff.ts';
import { numberField, type Tree, textField, writeTiff } from '../containers/tiff-writer.ts';
import type { Position } from '../types.ts';
import { type ExifFields, POINTER, photoTag } from './exif-fields.ts';
import { GPS_TAG, INTEROP_INDEX, SETTINGS, TAG } from './exif-values.ts';

const IMAGE_TAGS = {
  Make: TAG.make,
  Model: TAG.model,
  XResolution: 0x011a,
  YResolution: 0x011b,
  ResolutionUnit: 0x0128,
};

const COPYRIGHT = 0x8298;

/** None of these tags is longer when it holds what it should. */
const LONGEST_VALUE = 200;

/** What the block says besides the camera's settings. */
export interface Statement {
  orientation?: number;
  taken?: string;
  gps?: Position;
  copyright?: string;
  /** Whether the pixels are still in the colour space that the source's EXIF names. */
  keepsColorSpace?: boolean;
}

/**
 * A new EXIF block that holds the listed tags and nothing else. Makers' notes, thumbnails and
 * unknown tags may all hold GPS, a serial number or a name, so nothing is kept by default.
 */
export function safeExif(exif: ExifFields, statement: Statement): Buffer {
  const { orientation, taken, gps, copyright, keepsColorSpace } = statement;
  const image = copied(Object.values(IMAGE_TAGS), (tag) => exif.image.get(tag));
  const photoTags = [...Object.values(SETTINGS), ...(keepsColorSpace ? [TAG.colorSpace] : [])];
  const photo = copied(photoTags, (tag) => photoTag(exif, tag));
  if (keepsColorSpace) {
    const interop = copied([INTEROP_INDEX], (tag) => exif.interop.get(tag));
    if (interop.size > 0) photo.set(POINTER.interop, interop);
  }
  if (orientation) image.set(TAG.orientation, numberField(TYPE.short, orientation));
  if (copyright) image.set(COPYRIGHT, textField(copyright));
  if (taken) addDate(photo, taken);
  if (gps) image.set(POINTER.gps, gpsDirectory(gps));
  return writeTiff(image.set(POINTER.photo, photo));
}

function copied(tags: number[], fieldOf: (tag: number) => Field | undefined): Tree {
  const tree: Tree = new Map();
  for (const tag of tags) {
    const field = fieldOf(tag);
    // Text is written anew, because what follows its end is whatever was in the camera's memory.
    const copy = field && isText(field) ? textField(textOf(field) ?? '') : field;
    if (copy && copy.bytes.length <= LONGEST_VALUE) tree.set(tag, copy);
  }
  return tree;
}

/** Some writers give text the type of plain bytes. */
function isText({ type, bytes }: Field): boolean {
  return (
    type === TYPE.ascii || ((type === TYPE.byte || type === TYPE.undefined) && bytes.length > 4)
  );
}

function addDate(photo: Tree, taken: string): void {
  // EXIF leaves blank what is not known.
  const day = taken.slice(0, 10).replaceAll('-', ':').padEnd(10, ':  ');
  photo.set(TAG.dateTimeOriginal, textField(`${day} ${taken.slice(11, 19) || '  :  :  '}`));
  const offset = taken.slice(19).replace('Z', '+00:00');
  if (offset) photo.set(TAG.offsetTimeOriginal, textField(offset));
}

function gpsDirectory({ lat, lon }: Position): Tree {
  const angle = (degrees: number) => {
    const parts = Math.round(Math.abs(degrees) * 3600e4);
    const minutes = Math.floor(parts / 60e4);
    const whole = Math.floor(minutes / 60);
    return numberField(TYPE.rational, whole, 1, minutes % 60, 1, parts % 60e4, 1e4);
  };
  return new Map([
    [GPS_TAG.version, numberField(TYPE.byte, 2, 3, 0, 0)],
    [GPS_TAG.latitudeSide, textField(lat < 0 ? 'S' : 'N')],
    [GPS_TAG.latitude, angle(lat)],
    [GPS_TAG.longitudeSide, textField(lon < 0 ? 'W' : 'E')],
    [GPS_TAG.longitude, angle(lon)],
  ]);
}
