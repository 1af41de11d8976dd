import { readFile } from 'node:fs/promises';
import { spaceOf } from '../color/convert.ts';
import { type ReadAt, startsWith, withReader } from '../containers/bytes.ts';
import { HEAD_BYTES } from '../formats.ts';
import { LIMITS, refusePixels } from '../limits.ts';
import { fromPixels, type Pixels, scaled, toPixels } from '../pixels.ts';
import { area } from '../sizes.ts';
import { exifOfBlock } from '../tags/exif-values.ts';
import { MediaError, type MediaFile } from '../types.ts';
import type { Picture } from './picture.ts';
import { throwAsMediaError } from './vips.ts';

const FILE_HEADER_BYTES = 14;
/** The two lengths of the header that follows it: OS/2's, and the shortest of Windows's. */
const CORE_BYTES = 12;
const INFO_BYTES = 40;
/** The longest header, and the only one that can point to a profile. */
const V5_BYTES = 124;
const LARGEST_PROFILE = 4e6;

export async function openBmp({ path, size: fileSize }: MediaFile): Promise<Picture> {
  const header = modernized(withReader(path, (read) => read(0, HEAD_BYTES)));
  if (header.length < FILE_HEADER_BYTES + INFO_BYTES) {
    throw new MediaError('the BMP ends within its header');
  }
  // A negative height means that the rows run downwards.
  const size = { width: header.readUInt32LE(18), height: Math.abs(header.readInt32LE(22)) };
  if (area(size) === 0) throw new MediaError('the BMP has no pixels');
  refusePixels(size);
  return {
    type: 'Bmp',
    path,
    size,
    orientation: 1,
    tags: { exif: await exifOfBlock() },
    profile: withReader(path, embeddedProfile),
    memory: fileSize + area(size) * 4,
    async decode(target) {
      const pixels = await decodeBmp(await readFile(path));
      const image = fromPixels(pixels);
      return toPixels(scaled(hasAlpha(pixels) ? image : image.removeAlpha(), target));
    },
  };
}

function embeddedProfile(read: ReadAt): Buffer | undefined {
  const header = read(FILE_HEADER_BYTES, V5_BYTES);
  const isV5 = header.length === V5_BYTES && header.readUInt32LE(0) === V5_BYTES;
  if (!isV5 || !startsWith(header, 'DEBM', 56)) return undefined;
  const length = Math.min(header.readUInt32LE(116), LARGEST_PROFILE);
  const profile = read(FILE_HEADER_BYTES + header.readUInt32LE(112), length);
  return spaceOf(profile) === 'RGB' ? profile : undefined;
}

async function decodeBmp(bytes: Buffer): Promise<Pixels> {
  const { decode } = await import('bmp-ts');
  try {
    const options = { toRGBA: true, maxResolutionInMP: LIMITS.pixels / 1e6 };
    const { width, height, data } = decode(withoutEmptyMasks(modernized(bytes)), options);
    const pixels: Pixels = { width, height, channels: 4, data };
    // Most BMPs have no alpha, and leave its byte at zero.
    if (everyAlphaIs(0, pixels)) for (let at = 3; at < data.length; at += 4) data[at] = 255;
    return pixels;
  } catch (error) {
    return throwAsMediaError(error, 'Bmp');
  }
}

/** Rewrites OS/2's short header and three-byte palette, which the decoder does not read. */
function modernized(bmp: Buffer): Buffer {
  const paletteAt = FILE_HEADER_BYTES + CORE_BYTES;
  if (bmp.length < paletteAt || bmp.readUInt32LE(FILE_HEADER_BYTES) !== CORE_BYTES) return bmp;
  const pixelsAt = bmp.readUInt32LE(10);
  const colors = bmp.subarray(paletteAt, Math.min(pixelsAt, paletteAt + 256 * 3));
  const count = Math.floor(colors.length / 3);
  const head = Buffer.alloc(FILE_HEADER_BYTES + INFO_BYTES + count * 4);
  head.write('BM');
  head.writeUInt32LE(head.length, 10);
  head.writeUInt32LE(INFO_BYTES, 14);
  bmp.copy(head, 18, 18, 20); // Width
  bmp.copy(head, 22, 20, 22); // Height
  bmp.copy(head, 26, 22, 26); // Planes and depth
  head.writeUInt32LE(count, 46);
  for (let index = 0; index < count; index++) {
    colors.copy(head, FILE_HEADER_BYTES + INFO_BYTES + index * 4, index * 3, index * 3 + 3);
  }
  return Buffer.concat([head, bmp.subarray(pixelsAt)]);
}

/** A long header may leave its colour masks at zero, which the decoder would paint black. */
function withoutEmptyMasks(bmp: Buffer): Buffer {
  const masksAt = FILE_HEADER_BYTES + INFO_BYTES;
  const isLong = bmp.readUInt32LE(FILE_HEADER_BYTES) > INFO_BYTES;
  const hasPalette = bmp.readUInt16LE(28) <= 8;
  if (isLong && !hasPalette && bmp.subarray(masksAt, masksAt + 12).every((byte) => byte === 0)) {
    bmp.writeUInt32LE(INFO_BYTES, FILE_HEADER_BYTES);
  }
  return bmp;
}

function hasAlpha(pixels: Pixels): boolean {
  return !everyAlphaIs(255, pixels);
}

function everyAlphaIs(value: number, { data }: Pixels): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] !== value) return false;
  return true;
}
