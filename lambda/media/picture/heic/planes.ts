// From decoded tiles to RGB. HEVC decoding is exact, so from here on it does not matter who did it.
import type { ColorCoding, Sequence } from '../../containers/hevc-parameters.ts';
import { free, type Pixels, sharp } from '../../pixels.ts';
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
    const plane = (size: Size) => ({ ...size, data: Buffer.alloc(area(size)) });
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
  async toPixels(size: Size, color: ColorCoding): Promise<Pixels> {
    const [y, cb, cr] = this.#planes;
    const scaled = [
      await scale(y, size),
      await scale(cb, halved(size)),
      await scale(cr, halved(size)),
    ] as const;
    const data = toRgb(...scaled, size, color);
    for (const plane of scaled) free(plane);
    return { width: size.width, height: size.height, channels: 3, data };
  }
}

function toEightBits(samples: Buffer): void {
  for (let at = 0; at < samples.length / 2; at++) {
    const value = (samples[2 * at] ?? 0) | ((samples[2 * at + 1] ?? 0) << 8);
    samples[at] = Math.min(255, (value + 2) >> 2);
  }
}

async function scale({ data, ...own }: Plane, size: Size): Promise<Buffer> {
  if (isSameSize(own, size)) return data;
  const scaled = await sharp(data, { raw: { ...own, channels: 1 }, limitInputPixels: false })
    .resize(size.width, size.height, { fit: 'fill' })
    .toColourspace('b-w')
    .raw()
    .toBuffer();
  free(data);
  return scaled;
}

/** Four pixels share a colour, which is just what the encoders will make of them again. */
function toRgb(y: Buffer, cb: Buffer, cr: Buffer, size: Size, color: ColorCoding): Buffer {
  const { width, height } = size;
  const [red = 0, blue = 0] = WEIGHTS[color.matrix] ?? [];
  const green = 1 - red - blue;
  // Whole numbers, with 16 bits after the point.
  const gain = Math.round(0x10000 * (color.isFullRange ? 1 : 255 / 219));
  const offset = 0x8000 - (color.isFullRange ? 0 : 16 * gain);
  const factor = (value: number) =>
    Math.round(0x10000 * value * (color.isFullRange ? 2 : (2 * 255) / 224));
  const redOfCr = factor(1 - red);
  const blueOfCb = factor(1 - blue);
  const greenOfCr = factor((red * (1 - red)) / green);
  const greenOfCb = factor((blue * (1 - blue)) / green);

  const rgb = new Uint8ClampedArray(area(size) * 3);
  const colorWidth = halved(size).width;
  for (let row = 0; row < height; row++) {
    const colorRow = (row >> 1) * colorWidth;
    for (let column = 0, at = row * width; column < width; column++, at++) {
      const u = (cb[colorRow + (column >> 1)] ?? 0) - 128;
      const v = (cr[colorRow + (column >> 1)] ?? 0) - 128;
      const light = Math.imul(y[at] ?? 0, gain) + offset;
      rgb[at * 3] = (light + Math.imul(redOfCr, v)) >> 16;
      rgb[at * 3 + 1] = (light - Math.imul(greenOfCb, u) - Math.imul(greenOfCr, v)) >> 16;
      rgb[at * 3 + 2] = (light + Math.imul(blueOfCb, u)) >> 16;
    }
  }
  return Buffer.from(rgb.buffer);
}
