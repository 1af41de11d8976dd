// From decoded tiles to RGB. HEVC decoding is exact, so from here on it does not matter who did it.

import { allocate, free } from '../../buffers.ts';
import type { ColorCoding, Sequence } from '../../containers/hevc-parameters.ts';
import type { Pixels } from '../../pixels.ts';
import { area, type Size, turned } from '../../sizes.ts';
import { type Plane, rowLength, scalePlane } from './scale-plane.ts';
import { toRgb } from './to-rgb.ts';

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
    const plane = (size: Size) => ({
      ...size,
      data: allocate(rowLength(size.width) * size.height),
    });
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
        decoded.copy(plane.data, (top + row) * rowLength(plane.width) + left, from, from + width);
      }
      start += area(tile);
    }
  }

  /** Scales before it converts, when there are half as many samples. It uses the planes up. */
  async toPixels(size: Size, orientation: number, color: ColorCoding): Promise<Pixels> {
    const [y, cb, cr] = this.#planes;
    const stored = turned(size, orientation);
    const scaled = [
      await scalePlane(y, stored),
      await scalePlane(cb, halved(stored)),
      await scalePlane(cr, halved(stored)),
    ] as const;
    const pixels = toRgb(scaled, stored, orientation, color);
    for (const { data } of scaled) free(data);
    return pixels;
  }
}

function toEightBits(samples: Buffer): void {
  for (let at = 0; at < samples.length / 2; at++) {
    const value = (samples[2 * at] ?? 0) | ((samples[2 * at + 1] ?? 0) << 8);
    samples[at] = Math.min(255, (value + 2) >> 2);
  }
}
