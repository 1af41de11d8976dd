import { type ReadAt, startsWith } from './bytes.ts';
import { HeifItems } from './heif-items.ts';
import { type Box, endsWithin } from './iso-boxes.ts';

const SEQUENCE_BRANDS = ['avis', 'msf1', 'hevc', 'hevx'];

/** What the container says of the primary picture, and sharp does not pass on. */
export interface HeifProperties {
  /** Whether the decoder turns or mirrors the picture, in which case EXIF only repeats it. */
  isTurned: boolean;
  isSequence: boolean;
  /** Whether the file ends within the coded pixels. */
  isCut: boolean;
  /** Code points of ITU-T H.273. */
  color?: { primaries: number; transfer: number };
}

export function heifProperties(read: ReadAt): HeifProperties {
  const items = new HeifItems(read);
  const properties = items.properties(items.primary);
  const color = colorCodes(properties);
  return {
    isTurned: properties.some(({ type }) => type === 'irot' || type === 'imir'),
    isSequence: SEQUENCE_BRANDS.includes(read(8, 4).toString('latin1')),
    isCut: endsWithin(read, 'mdat'),
    color: color && { primaries: color.readUInt16BE(4), transfer: color.readUInt16BE(6) },
  };
}

/** The body of the `colr` box that gives colours by number. */
export function colorCodes(properties: Box[]): Buffer | undefined {
  return properties.find(
    ({ type, body }) => type === 'colr' && startsWith(body, 'nclx') && body.length >= 8,
  )?.body;
}
