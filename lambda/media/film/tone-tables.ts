// Tone mapping as ffmpeg can do it quickly. A table of colours is slow to look up, so it is used
// only once for the four pixels that share a colour sample. It gives their new colour, and how much
// lighter or darker that is than a grey would be. Each pixel's own brightness follows a plain curve.
import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { BT601, BT709, BT2020, type Weights } from '../color/weights.ts';
import type { Size } from '../sizes.ts';
import type { ToneMap } from './tonemap.ts';

export interface ToneTables {
  /** The path of the table of colours. */
  table: string;
  /** The curve for greys, as an expression of ffmpeg's. */
  curve: string;
}

/** Brightness and the two colour differences, as 10-bit codes in television's range. */
type Codes = [y: number, cb: number, cr: number];

/** By ffmpeg's name for the matrix. */
const WEIGHTS: Record<string, Weights> = {
  bt470bg: BT601,
  smpte170m: BT601,
  bt2020nc: BT2020,
};

const BLACK = 64;
const WHITE = 940;
const NEUTRAL = 512;
const COLOR_RANGE = 896;
/** The table works in 16 bits, for which newer versions of ffmpeg have vector code. */
const HIGHEST = 0xffff / 64;
const CURVE_PIECES = 48;

export async function writeToneTables(
  toneMap: ToneMap,
  matrix: string,
  table: string,
): Promise<ToneTables> {
  const { grid } = toneMap;
  const mapped = onCodes(toneMap, WEIGHTS[matrix] ?? BT709);
  const grey = (y: number) => mapped([y, NEUTRAL, NEUTRAL])[0];
  const code = (step: number) => ((Math.floor(step) % grid) * HIGHEST) / (grid - 1);

  const lines = [`LUT_3D_SIZE ${grid}`];
  for (let index = 0; index < grid ** 3; index++) {
    // The filter takes Cr for red, Y for green and Cb for blue.
    const from: Codes = [code(index / grid), code(index / grid ** 2), code(index)];
    const [y, cb, cr] = mapped(from);
    const entry = [cr, y - grey(from[0]) + NEUTRAL, cb];
    lines.push(entry.map((value) => (value / HIGHEST).toFixed(5)).join(' '));
  }
  await writeFile(table, `${lines.join('\n')}\n`);
  return { table, curve: expressionOf(grey) };
}

/** Part of a filter graph, from HDR frames of an even `size` to BT.709, both in television's range. */
export function toneFilters({ table, curve }: ToneTables, { width, height }: Size): string {
  // Told that both sides are alike, no version of the scaler converts colours by itself.
  const alike = 'in_color_matrix=bt709:out_color_matrix=bt709:in_range=tv:out_range=tv';
  const scale = (share: number, method: string, format: string) =>
    `scale=${width * share}:${height * share}:${alike}:flags=${method}+accurate_rnd+bitexact,format=${format}`;
  const colors = [
    scale(1 / 2, 'area', 'yuv444p16le'),
    // The table's filter takes only RGB, so the planes go by those names. Nothing is converted.
    'mergeplanes=0x000102:gbrp16le',
    `lut3d=file=${quote(resolve(table))}`,
    'mergeplanes=0x000102:yuv444p16le',
    scale(1, 'bilinear', 'yuv420p'),
  ];
  return [
    'setsar=1,format=yuv420p10le,split[toColors][toGreys]',
    `[toColors]${colors.join(',')}[colors]`,
    `[toGreys]lutyuv=y='${curve}',${scale(1, 'bilinear', 'yuv420p')}[greys]`,
    '[colors][greys]blend=c0_mode=addition128',
  ].join(';');
}

function onCodes(toneMap: ToneMap, from: Weights): (codes: Codes) => Codes {
  return ([yCode, cb, cr]) => {
    const y = (yCode - BLACK) / (WHITE - BLACK);
    const r = y + (2 * (1 - from.red) * (cr - NEUTRAL)) / COLOR_RANGE;
    const b = y + (2 * (1 - from.blue) * (cb - NEUTRAL)) / COLOR_RANGE;
    const g = (y - from.red * r - from.blue * b) / (1 - from.red - from.blue);

    const [red, green, blue] = toneMap.toSdr([r, g, b]);
    const luma = BT709.red * red + (1 - BT709.red - BT709.blue) * green + BT709.blue * blue;
    return [
      BLACK + luma * (WHITE - BLACK),
      NEUTRAL + (COLOR_RANGE * (blue - luma)) / (2 * (1 - BT709.blue)),
      NEUTRAL + (COLOR_RANGE * (red - luma)) / (2 * (1 - BT709.red)),
    ];
  };
}

/** A curve from black to white, as a sum of straight pieces. The filter rounds down. */
function expressionOf(curve: (code: number) => number): string {
  const width = (WHITE - BLACK) / CURVE_PIECES;
  const pieces = Array.from({ length: CURVE_PIECES }, (_, index) => {
    const start = BLACK + index * width;
    const slope = (curve(start + width) - curve(start)) / width;
    return `${slope.toFixed(4)}*clip(val-${start},0,${width})`;
  });
  return [curve(BLACK) + 0.5, ...pieces].join('+');
}

/** A filter's option is unescaped twice: with the graph, then with the filter. */
function quote(value: string): string {
  return value.replace(/[\\':=]/g, '\\$&').replace(/[\\'[\],;]/g, '\\$&');
}
