// Takes a HEIC apart into the HEVC pictures that it is tiled with, for any decoder to read.
import type { ReadAt } from '../../containers/bytes.ts';
import { colorCodes } from '../../containers/heif.ts';
import { type Extent, HeifItems } from '../../containers/heif-items.ts';
import { type ColorCoding, readSequence, type Sequence } from '../../containers/hevc-parameters.ts';
import { type Box, bodyOf } from '../../containers/iso-boxes.ts';
import { orientationFor } from '../../pixels.ts';
import { area, type Size } from '../../sizes.ts';
import { isKnownMatrix } from './to-rgb.ts';

/** Its size is as stored, without what the last row and column of tiles have to spare. */
export interface TiledPicture extends Size {
  tile: Sequence;
  color: ColorCoding;
  /** The container's turns and mirrors, as an EXIF orientation. */
  orientation: number;
  /** The units that every tile is decoded with. */
  parameters: Buffer[];
  /** The units of each tile, row by row. */
  tiles: Buffer[][];
}

/** Types of unit in ITU-T H.265. */
const KEY_SLICES = { from: 19, to: 20 };
const PARAMETER_SETS = { from: 32, to: 34 };
const SEQUENCE_PARAMETERS = 33;
/** Properties that move pixels. */
const TRANSFORMS = ['irot', 'imir', 'clap', 'iscl'];
/** Tiles may reach past the picture, but not so far as to get round the limit on its size. */
const SPARE_PIXELS = 2048 ** 2;

const typeOf = (unit: Buffer) => unit.readUInt8(0) >> 1;
const isAmong = (types: typeof KEY_SLICES, unit: Buffer) =>
  typeOf(unit) >= types.from && typeOf(unit) <= types.to;

/** Undefined for all but the plain kind that phones write. The others are left to libheif. */
export function tiledPicture(read: ReadAt, fileSize: number): TiledPicture | undefined {
  try {
    return takeApart(new HeifItems(read), fileSize);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function takeApart(items: HeifItems, fileSize: number): TiledPicture | undefined {
  const types = items.types();
  const extents = items.extents();
  const own = items.properties(items.primary);
  const isGrid = types.get(items.primary) === 'grid';
  const ids = isGrid ? items.partsOf(items.primary) : [items.primary];
  const ofTile = items.properties(ids[0] ?? 0);
  const settings = bodyOf(ofTile, 'hvcC');
  if (!settings) return undefined;
  const isPlainTile = (id: number) =>
    types.get(id) === 'hvc1' &&
    bodyOf(items.properties(id), 'hvcC')?.equals(settings) &&
    !(isGrid && items.properties(id).some(({ type }) => TRANSFORMS.includes(type)));
  if (!ids.every(isPlainTile)) return undefined;

  // Items may share bytes, so a small file could claim to hold far more.
  let claimed = 0;
  const bytesOf = (id: number) => {
    const parts = extents.get(id) ?? [];
    claimed += parts.reduce((sum, { length }) => sum + Math.max(1, length), 0);
    return claimed > fileSize ? Buffer.alloc(0) : joined(parts);
  };

  const parameters = parameterSets(settings);
  const [sequence, another] = parameters.filter((unit) => typeOf(unit) === SEQUENCE_PARAMETERS);
  const tile = sequence && !another ? readSequence(sequence) : undefined;
  const size = tile && (isGrid ? gridSize(bytesOf(items.primary), tile, ids.length) : tile);
  if (!size || tile.codedPixels * ids.length > 2 * area(size) + SPARE_PIXELS) return undefined;

  const color = colorCodingOf(own) ?? colorCodingOf(ofTile) ?? tile;
  const orientation = orientationOf(own);
  const tiles = ids.map((id) => slicesOf(bytesOf(id), (settings.readUInt8(21) & 3) + 1));
  if (!orientation || !isKnownMatrix(color.matrix) || !tiles.every(isOnePicture)) return undefined;
  return { width: size.width, height: size.height, tile, color, orientation, parameters, tiles };
}

function joined(parts: Extent[]): Buffer {
  const pieces = parts.map(({ read, offset, length }) => read(offset, length));
  return pieces.length === 1 && pieces[0] ? pieces[0] : Buffer.concat(pieces);
}

/** Undefined unless the grid has just the tiles that it takes to cover it. */
function gridSize(grid: Buffer, tile: Size, count: number): Size | undefined {
  const width = grid.readUInt8(1) & 1 ? 4 : 2;
  const size = { width: grid.readUIntBE(4, width), height: grid.readUIntBE(4 + width, width) };
  const rows = grid.readUInt8(2) + 1;
  const columns = grid.readUInt8(3) + 1;
  const isCovered =
    rows * columns === count &&
    rows === Math.ceil(size.height / tile.height) &&
    columns === Math.ceil(size.width / tile.width);
  return isCovered ? size : undefined;
}

function parameterSets(settings: Buffer): Buffer[] {
  const units: Buffer[] = [];
  let at = 23;
  for (let arrays = settings.readUInt8(22); arrays > 0; arrays--) {
    const count = settings.readUInt16BE(at + 1);
    at += 3;
    for (let index = 0; index < count; index++) {
      const end = at + 2 + settings.readUInt16BE(at);
      units.push(settings.subarray(at + 2, end));
      at = end;
    }
  }
  return units.filter((unit) => isAmong(PARAMETER_SETS, unit));
}

/** Without notes and fillers, which have the highest types, and which no decoder needs. */
function slicesOf(bytes: Buffer, lengthBytes: number): Buffer[] {
  const units: Buffer[] = [];
  for (let at = 0; at < bytes.length; ) {
    const end = at + lengthBytes + bytes.readUIntBE(at, lengthBytes);
    if (end > bytes.length) return [];
    const unit = bytes.subarray(at + lengthBytes, end);
    if (typeOf(unit) <= PARAMETER_SETS.to) units.push(unit);
    at = end;
  }
  return units;
}

function isOnePicture(slices: Buffer[]): boolean {
  const startsPicture = (slice: Buffer) => slice.readUInt8(2) >= 0x80;
  return (
    slices.length > 0 &&
    slices.every((slice, at) => isAmong(KEY_SLICES, slice) && startsPicture(slice) === (at === 0))
  );
}

function colorCodingOf(properties: Box[]): ColorCoding | undefined {
  const codes = colorCodes(properties);
  return codes && { matrix: codes.readUInt16BE(8), isFullRange: codes.readUInt8(10) >= 0x80 };
}

/** Undefined where the picture is also cropped or scaled. */
function orientationOf(properties: Box[]): number | undefined {
  let mirror = false;
  let degrees = 0;
  for (const { type, body } of properties.filter(({ type }) => TRANSFORMS.includes(type))) {
    if (type === 'irot') degrees -= (body.readUInt8(0) & 3) * 90;
    else if (type !== 'imir') return undefined;
    else [mirror, degrees] = [!mirror, (body.readUInt8(0) & 1 ? 0 : 180) - degrees];
  }
  return orientationFor(mirror, degrees);
}
