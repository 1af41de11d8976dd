// From decoded tiles to RGB. HEVC decoding is exact, so from here on it does not matter who did it.

import { allocate, free } from '../../buffers.ts';
import type { ColorCoding, Sequence } from '../../containers/hevc-parameters.ts';
import { type Pixels, scaled, sharp } from '../../pixels.ts';
import { area, isSameSize, type Size } from '../../sizes.ts';

/** One byte a sample, row by row. */
interface Plane extends Size {
  data: Buffer;
}

/** The shares of red and of blue in brightness, by the matrix's code point. 2 is "not stated". */
const WEIGHTS: Record<number, [red: number, blue: number]> = {
  1: [0.2126, 0.0722],
  2: [0.299, 0.114],
  5: [0.299, 0.114],
  6: [0.299, 0.114],
  9: [0.2627, 0.0593],
};

export const isKnownMatrix = (matrix: number): boolean => matrix in WEIGHTS;

const halved = ({ width, height }: Size): Size => ({
  width: Math.ceil(width / 2),
  height: Math.ceil(height / 2),
});

/** The length of a decoded tile: its Y, Cb and Cr planes in turn, with 10 bits in two bytes. */
export function bytesOfTile(tile: Sequence): number {
  return area(tile) * 1.5 * (tile.depth > 8 ? 2 : 1);
}

/** A picture as brightness, and as two colour differences at half its width and height. */
export class Planes {
  readonly #planes: [y: Plane, cb: Plane, cr: Plane];
  readonly #tile: Sequence;

  constructor({ width, height }: Size, tile: Sequence) {
    const plane = (size: Size) => ({ ...size, data: allocate(area(size)) });
    const size = { width, height };
    this.#planes = [plane(size), plane(halved(size)), plane(halved(size))];
    this.#tile = tile;
  }

  /** Tiles are counted row by row. `decoded` is overwritten. */
  put(index: number, decoded: Buffer): void {
    const columns = Math.ceil(this.#planes[0].width / this.#tile.width);
    if (this.#tile.depth > 8) toEightBits(decoded);
    let start = 0;
    for (const plane of this.#planes) {
      const tile = plane === this.#planes[0] ? this.#tile : halved(this.#tile);
      const left = (index % columns) * tile.width;
      const top = Math.floor(index / columns) * tile.height;
      const width = Math.min(tile.width, plane.width - left);
      const height = Math.min(tile.height, plane.height - top);
      for (let row = 0; row < height; row++) {
        const from = start + row * tile.width;
        decoded.copy(plane.data, (top + row) * plane.width + left, from, from + width);
      }
      start += area(tile);
    }
  }

  /** Scales before it converts, when there are half as many samples. It uses the planes up. */
  async toPixels(size: Size, orientation: number, color: ColorCoding): Promise<Pixels> {
    const [y, cb, cr] = this.#planes;
    const resized = [
      await scale(y, size, orientation),
      await scale(cb, halved(size), orientation),
      await scale(cr, halved(size), orientation),
    ] as const;
    const data = toRgb(...resized, size, color);
    for (const plane of resized) free(plane);
    return { width: size.width, height: size.height, channels: 3, data };
  }
}

function toEightBits(samples: Buffer): void {
  for (let at = 0; at < samples.length / 2; at++) {
    const value = (samples[2 * at] ?? 0) | ((samples[2 * at + 1] ?? 0) << 8);
    samples[at] = Math.min(255, (value + 2) >> 2);
  }
}

async function scale({ data, ...own }: Plane, size: Size, orientation: number): Promise<Buffer> {
  if (orientation === 1 && isSameSize(own, size)) return data;
  const image = sharp(data, { raw: { ...own, channels: 1 }, limitInputPixels: false });
  const resized = await scaled(image, size, orientation).toColourspace('b-w').raw().toBuffer();
  free(data);
  return resized;
}

/** Four pixels share a colour, which is just what the encoders will make of them again. */
function toRgb(y: Buffer, cb: Buffer, cr: Buffer, size: Size, color: ColorCoding): Buffer {
  const { width, height } = size;
  const factors = factorsOf(color);
  const data = allocate(area(size) * 3);
  const rgb = new Uint8ClampedArray(data.buffer, 0, data.length);
  const colorWidth = halved(size).width;
  for (let row = 0; row < height; row++) {
    const colors = (row >> 1) * colorWidth;
    convertRow(
      y.subarray(row * width, (row + 1) * width),
      cb.subarray(colors),
      cr.subarray(colors),
      rgb.subarray(row * width * 3),
      factors,
    );
  }
  return data;
}

/** Whole numbers, with 16 bits after the point. */
function factorsOf({ matrix, isFullRange }: ColorCoding) {
  const [red = 0, blue = 0] = WEIGHTS[matrix] ?? [];
  const green = 1 - red - blue;
  const gain = Math.round(0x10000 * (isFullRange ? 1 : 255 / 219));
  const factor = (value: number) => Math.round(0x20000 * value * (isFullRange ? 1 : 255 / 224));
  return {
    gain,
    offset: 0x8000 - (isFullRange ? 0 : 16 * gain),
    redOfCr: factor(1 - red),
    blueOfCb: factor(1 - blue),
    greenOfCr: factor((red * (1 - red)) / green),
    greenOfCb: factor((blue * (1 - blue)) / green),
  };
}

/** A function of its own, since V8 compiles one that is called often far better than a long loop. */
function convertRow(
  y: Buffer,
  cb: Buffer,
  cr: Buffer,
  rgb: Uint8ClampedArray,
  factors: ReturnType<typeof factorsOf>,
): void {
  const { gain, offset, redOfCr, blueOfCb, greenOfCr, greenOfCb } = factors;
  for (let at = 0, end = y.length; at < end; at++) {
    const u = (cb[at >> 1] ?? 0) - 128;
    const v = (cr[at >> 1] ?? 0) - 128;
    const light = (Math.imul(y[at] ?? 0, gain) + offset) | 0;
    rgb[at * 3] = (light + Math.imul(redOfCr, v)) >> 16;
    rgb[at * 3 + 1] = (light - Math.imul(greenOfCb, u) - Math.imul(greenOfCr, v)) >> 16;
    rgb[at * 3 + 2] = (light + Math.imul(blueOfCb, u)) >> 16;
  }
}
