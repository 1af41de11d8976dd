import { allocate } from '../../buffers.ts';
import { BT601, BT709, BT2020, type Weights } from '../../color/weights.ts';
import type { ColorCoding } from '../../containers/hevc-parameters.ts';
import { type Pixels, uprightIndex } from '../../pixels.ts';
import { area, type Size, turned } from '../../sizes.ts';
import type { ScaledPlane } from './scale-plane.ts';

/** By the matrix's code point. 2 is "not stated". */
const WEIGHTS: Record<number, Weights> = {
  1: BT709,
  2: BT601,
  5: BT601,
  6: BT601,
  9: BT2020,
};

export const isKnownMatrix = (matrix: number): boolean => matrix in WEIGHTS;

type Factors = ReturnType<typeof factorsOf>;

/**
 * Upright pixels from planes of the size `stored`. Four pixels share a colour, which is just what
 * the encoders will make of them again.
 */
export function toRgb(
  [y, cb, cr]: readonly [ScaledPlane, ScaledPlane, ScaledPlane],
  stored: Size,
  orientation: number,
  color: ColorCoding,
): Pixels {
  const factors = factorsOf(color);
  const data = allocate(area(stored) * 3);
  const rgb = new Uint8ClampedArray(data.buffer, 0, data.length);
  for (let row = 0; row < stored.height; row++) {
    const start = uprightIndex(0, row, stored, orientation) * 3;
    const step = uprightIndex(1, row, stored, orientation) * 3 - start;
    const samples = { y: y.row(row), cb: cb.row(row >> 1), cr: cr.row(row >> 1) };
    convertRow(samples, { rgb, start, step, count: stored.width }, factors);
  }
  return { ...turned(stored, orientation), channels: 3, data };
}

/** Whole numbers, with 16 bits after the point. */
function factorsOf({ matrix, isFullRange }: ColorCoding) {
  const { red, blue } = WEIGHTS[matrix] ?? BT601;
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
  { y, cb, cr }: Record<'y' | 'cb' | 'cr', Buffer>,
  {
    rgb,
    start,
    step,
    count,
  }: { rgb: Uint8ClampedArray } & Record<'start' | 'step' | 'count', number>,
  { gain, offset, redOfCr, blueOfCb, greenOfCr, greenOfCb }: Factors,
): void {
  for (let at = 0, to = start | 0; at < count; at++, to = (to + step) | 0) {
    const u = (cb[(at >> 1) * 3] ?? 0) - 128;
    const v = (cr[(at >> 1) * 3] ?? 0) - 128;
    const light = (Math.imul(y[at * 3] ?? 0, gain) + offset) | 0;
    rgb[to] = (light + Math.imul(redOfCr, v)) >> 16;
    rgb[to + 1] = (light - Math.imul(greenOfCb, u) - Math.imul(greenOfCr, v)) >> 16;
    rgb[to + 2] = (light + Math.imul(blueOfCb, u)) >> 16;
  }
}
