import { startsWith } from '../containers/bytes.ts';
import type { Size } from '../sizes.ts';
import { type Exif, numberIn } from '../tags/exif-values.ts';

const RW2_BORDER = { top: 4, left: 5, bottom: 6, right: 7 };
const RAF_DIRECTORY_POINTER = 92;
const RAF_CROPPED_SIZE = 0x111;
/** A greater difference in shape means a crop made in the camera, or pixels that are not square. */
const SHAPE_TOLERANCE = 0.03;

/** Panasonic and Fujifilm give the preview's size in EXIF, and the sensor's in their own terms. */
export function makersSizes(raw: Buffer, exif: Exif, preview: Size): Size[] {
  const size = startsWith(raw, 'IIU\0') ? rw2Size(exif) : rafSize(raw);
  if (!size) return [];
  const stretch = size.width / size.height / (preview.width / preview.height);
  return size.width > 0 && Math.abs(stretch - 1) <= SHAPE_TOLERANCE ? [size] : [];
}

function rw2Size({ image }: Exif): Size {
  const border = (side: keyof typeof RW2_BORDER) => numberIn(image.get(RW2_BORDER[side])) ?? 0;
  return { width: border('right') - border('left'), height: border('bottom') - border('top') };
}

/** The directory is a count, then records of a tag, a length and a value. */
function rafSize(raw: Buffer): Size | undefined {
  if (!startsWith(raw, 'FUJIFILM') || raw.length < RAF_DIRECTORY_POINTER + 8) return undefined;
  const start = raw.readUInt32BE(RAF_DIRECTORY_POINTER);
  const records = raw.subarray(start, start + raw.readUInt32BE(RAF_DIRECTORY_POINTER + 4));
  for (let at = 4; at + 8 <= records.length; at += 4 + records.readUInt16BE(at + 2)) {
    if (records.readUInt16BE(at) === RAF_CROPPED_SIZE) {
      return { width: records.readUInt16BE(at + 6), height: records.readUInt16BE(at + 4) };
    }
  }
  return undefined;
}
