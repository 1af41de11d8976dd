import type { Metadata } from 'sharp';
import { free } from '../../buffers.ts';
import { readerOf } from '../../containers/bytes.ts';
import { rescale } from '../../pixels.ts';
import { area, isSameSize, turned } from '../../sizes.ts';
import type { MediaFile, Workspace } from '../../types.ts';
import type { Picture } from '../picture.ts';
import { decodeNatively } from './native.ts';
import { bytesOfTile, Planes } from './planes.ts';
import { type TiledPicture, tiledPicture } from './tiles.ts';
import { damaged, decodeHeic, decodeTile } from './workers.ts';

/** For each pixel: libheif's planes, their turned copy and its RGB, then our copy of that. */
const LIBHEIF_BYTES = 9;
/** For each pixel: the planes, and the scaled copy of one. */
const PLANE_BYTES = 2.5;
/** A decoder holds a tile several times over, with notes on how each block was coded. */
const TILE_COPIES = 6;
/** A decoder that has just started. */
const DECODER_BYTES = 40 * 2 ** 20;

/** `exifOrientation` is 1 where the container turns the picture. `header` has the size after that. */
export function heicDecoder(
  file: MediaFile,
  bytes: Buffer | undefined,
  header: Metadata,
  exifOrientation: number,
  workspace: Workspace,
): Pick<Picture, 'decode' | 'memory' | 'variant'> {
  const tiled = bytes && !header.hasAlpha ? tiledPicture(readerOf(bytes), bytes.length) : undefined;
  if (!tiled || !isSameSize(turned(tiled, tiled.orientation), header)) {
    return {
      memory: area(header) * LIBHEIF_BYTES * (header.depth === 'uchar' ? 1 : 1.5) + file.size * 3,
      decode: async (size) => rescale(await decodeHeic(file.path), size, exifOrientation),
    };
  }
  const orientation = Math.max(tiled.orientation, exifOrientation);
  const decoder = DECODER_BYTES + bytesOfTile(tiled.tile) * TILE_COPIES;
  return {
    variant: 'planes',
    memory: area(tiled) * PLANE_BYTES + decoder + file.size * 2,
    decode: async (size) =>
      (await planesOf(tiled, workspace)).toPixels(size, orientation, tiled.color),
  };
}

async function planesOf(tiled: TiledPicture, workspace: Workspace): Promise<Planes> {
  const planes = new Planes(tiled, tiled.tile);
  const isDone = await decodeNatively(tiled, planes, workspace).catch((error) => {
    // Such as a full temporary folder, which WebAssembly does not need.
    if (error.syscall) return false;
    throw error;
  });
  if (!isDone) {
    for (const [index, slices] of tiled.tiles.entries()) {
      const decoded = await decodeTile([...tiled.parameters, ...slices]);
      if (decoded.length !== bytesOfTile(tiled.tile)) throw damaged('a tile has the wrong size');
      planes.put(index, decoded);
      free(decoded);
    }
  }
  return planes;
}
