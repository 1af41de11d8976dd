import { type ReadAt, readerOf } from '../containers/bytes.ts';
import { type Field, numberOf, TiffReader } from '../containers/tiff.ts';

export const POINTER = { photo: 0x8769, gps: 0x8825, interop: 0xa005 };

/** EXIF's directories, each by tag number. */
export type Directories<Value> = Record<'image' | 'photo' | 'gps' | 'interop', Map<number, Value>>;

/** Tags as they are stored, for what exifr cannot do: docs/media.md has the list. */
export type ExifFields = Directories<Field>;

export function readFields(read: ReadAt): ExifFields {
  const tiff = new TiffReader(read);
  const below = (parent: Map<number, Field>, tag: number) =>
    tiff.directory(numberOf(parent.get(tag)));
  const image = tiff.directory(tiff.first);
  const photo = below(image, POINTER.photo);
  return { image, photo, gps: below(image, POINTER.gps), interop: below(photo, POINTER.interop) };
}

export function fieldsOfBlock(block?: Buffer): ExifFields {
  return readFields(readerOf(withoutPrefix(block)));
}

/** Some containers put `Exif` or an offset before the block. */
export function withoutPrefix(block: Buffer = Buffer.alloc(0)): Buffer {
  return block.subarray(Math.max(0, block.toString('latin1', 0, 32).search(/II\*\0|MM\0\*/)));
}

export function eachDirectory<Value>(
  make: (name: keyof ExifFields) => Map<number, Value>,
): Directories<Value> {
  return { image: make('image'), photo: make('photo'), gps: make('gps'), interop: make('interop') };
}

/** RAW files keep some of the photo directory's tags in the first one. */
export function photoTag<Value>(directories: Directories<Value>, tag: number): Value | undefined {
  return directories.photo.get(tag) ?? directories.image.get(tag);
}
