import { type ReadAt, readerOf, startsWith } from '../containers/bytes.ts';
import { bodyOf, boxesIn, readBox } from '../containers/iso-boxes.ts';
import { type Directory, numberOf, numbersOf, TiffReader } from '../containers/tiff.ts';
import type { Size } from '../sizes.ts';
import type { Tags } from '../tags/describe.ts';
import { readFields } from '../tags/exif-fields.ts';
import { exifOfFields, TAG } from '../tags/exif-values.ts';

const TIFF_TAG = {
  subfileType: 0xfe,
  width: 0x100,
  height: 0x101,
  compression: 0x103,
  photometric: 0x106,
  strips: 0x111,
  stripBytes: 0x117,
  tiles: 0x144,
  tileBytes: 0x145,
  below: 0x14a,
  extraSamples: 0x152,
  xmp: 0x2bc,
  iptc: 0x83bb,
  photoshop: 0x8649,
  dng: 0xc612,
};
const MOST_PIECES = 20000;
/** A colour filter array, and linear raw. */
const SENSOR_PHOTOMETRICS = [32803, 34892];
/** Sony's, Epson's, Samsung's, Nikon's, Kodak's and Pentax's ways to pack a sensor's data. */
const SENSOR_COMPRESSIONS = [32767, 32769, 32770, 32772, 34713, 65000, 65535];
/** More than a TIFF's tags and colour profile ever take. */
const HIDDEN_BYTES = 2e6;
const MOST_DIRECTORIES = 32;
const CR3_XMP_ID = Buffer.from('be7acfcb97a942e89c71999491e3afac', 'hex');
const UUID_BYTES = 16;

/** The tags of a TIFF, or of a RAW that is built like one. */
export function tiffTags(read: ReadAt): Tags {
  const fields = readFields(read);
  const bytes = (tag: number) => fields.image.get(tag)?.bytes;
  const iptc = bytes(TIFF_TAG.iptc) ?? bytes(TIFF_TAG.photoshop);
  return { exif: exifOfFields(fields), xmp: bytes(TIFF_TAG.xmp), iptc };
}

/** Whether a TIFF's extra channel is not transparency, but a scanner's infrared or a selection. */
export function hasUnnamedChannel({ exif }: Tags): boolean {
  return numberOf(exif.fields().image.get(TIFF_TAG.extraSamples)) === 0;
}

export function rawTags(raw: Buffer): Tags {
  return startsWith(raw, 'ftyp', 4) ? cr3Tags(raw) : tiffTags(readerOf(raw));
}

/** Canon's CR3 keeps each EXIF directory as a TIFF of its own. */
function cr3Tags(raw: Buffer): Tags {
  const canon = bodyOf(boxesIn(readBox(readerOf(raw), 'moov')), 'uuid');
  const boxes = boxesIn(canon?.subarray(UUID_BYTES));
  const directory = (type: string) =>
    readFields(readerOf(bodyOf(boxes, type) ?? Buffer.alloc(0))).image;
  const xmp = boxesIn(raw).find(({ body }) => CR3_XMP_ID.equals(body.subarray(0, UUID_BYTES)));
  return {
    exif: exifOfFields({
      image: directory('CMT1'),
      photo: directory('CMT2'),
      gps: directory('CMT4'),
      interop: new Map(),
    }),
    xmp: xmp?.body.subarray(UUID_BYTES),
  };
}

/** Whether a TIFF is a camera's RAW, as NEF, ARW, DNG and PEF are. Its name plays no part. */
export function isRaw(read: ReadAt, size: number): boolean {
  const directories = directoriesOf(read);
  const packsSensorData = (fields: Directory) =>
    SENSOR_COMPRESSIONS.includes(numberOf(fields.get(TIFF_TAG.compression)) ?? 0);
  return (
    directories.some(
      (fields) => fields.has(TIFF_TAG.dng) || isSensorData(fields) || packsSensorData(fields),
    ) || hidesSensorData(directories, size)
  );
}

/** A few makers show TIFF readers a thumbnail or nothing, and keep the sensor's data elsewhere. */
function hidesSensorData(directories: Directory[], size: number): boolean {
  const [first] = directories;
  if (!first) return false;
  if (!first.has(TIFF_TAG.strips) && !first.has(TIFF_TAG.tiles)) return first.has(TAG.make);
  const isThumbnail = numberOf(first.get(TIFF_TAG.subfileType)) === 1;
  // A program that has saved a camera's picture as a TIFF leaves no maker's own bulk in it.
  const isEdited = first.has(TIFF_TAG.photoshop) || directories.length === MOST_DIRECTORIES;
  if (!first.has(TAG.make) || isEdited) return false;
  const shown = directories
    .flatMap((fields) =>
      numbersOf(fields.get(TIFF_TAG.tileBytes) ?? fields.get(TIFF_TAG.stripBytes), MOST_PIECES),
    )
    .reduce((sum, bytes) => sum + bytes, 0);
  return isThumbnail || (shown > 0 && size > shown * 4 + HIDDEN_BYTES);
}

/** The sizes of all the pictures that a RAW's tags mention. */
export function statedSizes(raw: Buffer, { exif }: Tags): Size[] {
  const sizeIn = (fields: Directory, width: number, height: number) => ({
    width: numberOf(fields.get(width)) ?? 0,
    height: numberOf(fields.get(height)) ?? 0,
  });
  return [
    ...directoriesOf(readerOf(raw)).map((fields) =>
      sizeIn(fields, TIFF_TAG.width, TIFF_TAG.height),
    ),
    sizeIn(exif.fields().photo, TAG.pixelWidth, TAG.pixelHeight),
  ];
}

/** Where sensor data, and the pieces of divided pictures, start. In a DNG each may be a JPEG. */
export function pieceOffsets(raw: Buffer): Set<number> {
  const pieces = directoriesOf(readerOf(raw)).flatMap((fields) => {
    const field = fields.get(TIFF_TAG.tiles) ?? fields.get(TIFF_TAG.strips);
    const offsets = numbersOf(field, MOST_PIECES);
    return offsets.length > 1 || isSensorData(fields) ? offsets : [];
  });
  return new Set(pieces);
}

function isSensorData(fields: Directory): boolean {
  return SENSOR_PHOTOMETRICS.includes(numberOf(fields.get(TIFF_TAG.photometric)) ?? 0);
}

function directoriesOf(read: ReadAt): Directory[] {
  const tiff = new TiffReader(read);
  const offsets = new Set([tiff.first]);
  const directories: Directory[] = [];
  for (const offset of offsets) {
    if (directories.length === MOST_DIRECTORIES) break;
    if (!Number.isInteger(offset) || offset <= 0) continue;
    const fields = tiff.directory(offset);
    directories.push(fields);
    for (const next of [...numbersOf(fields.get(TIFF_TAG.below)), tiff.next(offset)]) {
      offsets.add(next);
    }
  }
  return directories;
}
