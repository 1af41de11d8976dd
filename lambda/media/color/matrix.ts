// Converts from a profile that is only three curves and a matrix, as phones' and cameras' are.
// libvips does that too, but needs two more copies of the pixels and four times as long.
import type { Pixels } from '../pixels.ts';
import { BT_709, type Colorants, type Curve } from './profiles.ts';

/** Changes pixels to sRGB where they lie. */
export type Conversion = (pixels: Pixels) => void;

/** Light and the matrix are whole numbers, with this many bits after the point. */
const BITS = 14;
const WHITE = 1 << BITS;

/** Undefined for other profiles. One may hold tables that overrule its matrix, so check the result. */
export function matrixConversion(profile: Buffer): Conversion | undefined {
  try {
    const tags = tagsOf(profile);
    const colorant = (name: string) => [0, 1, 2].map((at) => fixedPoint(tags(name), 8 + 4 * at));
    const colorants: Colorants = [colorant('rXYZ'), colorant('gXYZ'), colorant('bXYZ')];
    const light = Int32Array.from(
      ['rTRC', 'gTRC', 'bTRC'].flatMap((name) => {
        const curve = curveOf(tags(name));
        return Array.from({ length: 256 }, (_, level) => Math.round(curve(level / 255) * WHITE));
      }),
    );
    const matrix = Int32Array.from(colorants.flatMap(asSrgb), (share) => Math.round(share * WHITE));
    const signals = srgbSignals();
    return ({ data, width, channels }) => {
      // V8 compiles a function that is called often far better than one long loop.
      for (let at = 0; at < data.length; at += width * channels) {
        convertRow(data.subarray(at, at + width * channels), channels, light, matrix, signals);
      }
    };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** sRGB's level for light from −1 to 3 times white, which spares clipping each colour. */
function srgbSignals(): Uint8Array {
  const signals = new Uint8Array(4 * WHITE).fill(255, 2 * WHITE);
  for (let level = 0; level < WHITE; level++) {
    const value = level / WHITE;
    const signal = value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055;
    signals[WHITE + level] = Math.round(signal * 255);
  }
  return signals;
}

function convertRow(
  row: Buffer,
  channels: number,
  light: Int32Array,
  matrix: Int32Array,
  signals: Uint8Array,
): void {
  const [rr = 0, rg = 0, rb = 0, gr = 0, gg = 0, gb = 0, br = 0, bg = 0, bb = 0] = matrix;
  const bits = BITS | 0;
  const black = ((WHITE + 0.5) * WHITE) | 0;
  for (let at = 0, end = row.length; at < end; at += channels) {
    const r = light[row[at] ?? 0] ?? 0;
    const g = light[256 + (row[at + 1] ?? 0)] ?? 0;
    const b = light[512 + (row[at + 2] ?? 0)] ?? 0;
    const red = black + Math.imul(r, rr) + Math.imul(g, gr) + Math.imul(b, br);
    const green = black + Math.imul(r, rg) + Math.imul(g, gg) + Math.imul(b, bg);
    const blue = black + Math.imul(r, rb) + Math.imul(g, gb) + Math.imul(b, bb);
    row[at] = signals[red >> bits] ?? 0;
    row[at + 1] = signals[green >> bits] ?? 0;
    row[at + 2] = signals[blue >> bits] ?? 0;
  }
}

/** A tag that is missing has no bytes, so reading it throws a `RangeError`. */
function tagsOf(profile: Buffer): (name: string) => Buffer {
  return (name) => {
    for (let at = 132; at < 132 + 12 * profile.readUInt32BE(128); at += 12) {
      const start = profile.readUInt32BE(at + 4);
      if (profile.toString('latin1', at, at + 4) === name) return profile.subarray(start);
    }
    return Buffer.alloc(0);
  };
}

const fixedPoint = (bytes: Buffer, at: number) => bytes.readInt32BE(at) / 0x10000;

/** ICC.1, 10.6 and 10.18. */
function curveOf(tag: Buffer): Curve {
  if (tag.toString('latin1', 0, 4) === 'para') {
    const count = [1, 3, 4, 5, 7][tag.readUInt16BE(8)] ?? 0;
    const values = Array.from({ length: count }, (_, at) => fixedPoint(tag, 12 + 4 * at));
    const [power = 1, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = values;
    const bent = (signal: number) => Math.max(0, a * signal + b) ** power;
    if (count <= 4) return (signal) => bent(signal) + c;
    return (signal) => (signal >= d ? bent(signal) + e : c * signal + f);
  }
  const count = tag.readUInt32BE(8);
  const point = (index: number) => tag.readUInt16BE(12 + 2 * Math.min(index, count - 1));
  if (count <= 1) return (signal) => signal ** (count === 0 ? 1 : point(0) / 256);
  return (signal) => {
    const place = signal * (count - 1);
    const below = Math.floor(place);
    return (point(below) + (point(below + 1) - point(below)) * (place - below)) / 0xffff;
  };
}

/** How much of sRGB's red, green and blue make a colour, by Cramer's rule. */
function asSrgb(color: number[]): number[] {
  const whole = determinant(BT_709);
  return BT_709.map((_, at) => determinant(BT_709.with(at, color)) / whole);
}

function determinant(rows: number[][]): number {
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0, i = 0] = rows.flat();
  return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
}
