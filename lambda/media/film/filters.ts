import type { Size } from '../sizes.ts';
import type { Film } from './probe.ts';
import { type ToneTables, toneFilters } from './tone-tables.ts';
import { isHdr } from './tonemap.ts';

/** A film with what it takes to draw it. */
export interface Footage extends Film {
  /** What maps its HDR to SDR. */
  tones?: ToneTables;
}

/** The scaler's names for ffmpeg's colour matrices. */
const MATRICES: Record<string, string> = {
  bt709: 'bt709',
  bt470bg: 'bt601',
  smpte170m: 'bt601',
  bt2020nc: 'bt2020',
};
const WIDE_PRIMARIES = ['bt2020', 'smpte432'];

/** Filters that give upright, progressive, SDR frames of one size, even for an MP4. ffmpeg rotates. */
export function frameFilters(film: Footage, size: Size, pixels: 'rgb24' | 'yuv420p'): string[] {
  const range = film.video.fullRange ? 'full' : 'tv';
  const input = `in_color_matrix=${MATRICES[matrixOf(film)]}:in_range=${range}`;
  const output =
    pixels === 'rgb24' ? '' : `:out_color_matrix=${MATRICES[outputMatrix(film)]}:out_range=tv`;
  const flags = 'flags=bicubic+accurate_rnd+full_chroma_int+bitexact';
  const resize = ({ width, height }: Size, colors: string) =>
    `scale=${width}:${height}:${colors}:${flags}`;

  const inBlocks = evenSize(size);
  const conversion = film.tones
    ? [
        // With no matrix named the film's is kept, and a frame that is right already is not copied.
        resize(inBlocks, `${input}:out_range=tv`),
        toneFilters(film.tones, inBlocks),
        ...(pixels === 'rgb24' ? [resize(size, 'in_color_matrix=bt709:in_range=tv')] : []),
      ]
    : [resize(size, input + output)];
  return [
    ...(film.interlaced ? ['yadif'] : []),
    ...conversion,
    `format=${pixels}`,
    ...mirror(film),
    'setsar=1',
    // Captions, HDR levels and cameras' notes travel with the frames.
    'sidedata=mode=delete',
  ];
}

/** Newer versions take the MP4's colour tags from the frames, older ones from the options. */
export function colorTags(film: Footage): { filter: string; options: string[] } {
  const matrix = outputMatrix(film);
  const kept = film.tones ? undefined : film.video.primaries;
  const primaries = WIDE_PRIMARIES.find((name) => name === kept) ?? 'bt709';
  return {
    filter: `setparams=range=tv:colorspace=${matrix}:color_primaries=${primaries}:color_trc=bt709`,
    options: [
      ...['-color_range', 'tv', '-colorspace', matrix],
      ...['-color_primaries', primaries, '-color_trc', 'bt709'],
    ],
  };
}

/** The largest size of the film's shape within both edges. It is never enlarged. */
export function sizeWithin({ width, height }: Size, longEdge: number, shortEdge = longEdge): Size {
  const scale = Math.min(
    1,
    longEdge / Math.max(width, height),
    shortEdge / Math.min(width, height),
  );
  return {
    width: Math.max(1, Math.round(width * scale)),
    height: Math.max(1, Math.round(height * scale)),
  };
}

/** Four pixels share one colour sample. */
export function evenSize({ width, height }: Size): Size {
  const even = (length: number) => Math.max(2, length - (length % 2));
  return { width: even(width), height: even(height) };
}

/** Where the film does not say, players go by its height. */
export function matrixOf({ video }: Film): string {
  if (video.matrix && video.matrix in MATRICES) return video.matrix;
  if (isHdr(video)) return 'bt2020nc';
  return video.height >= 720 ? 'bt709' : 'smpte170m';
}

function outputMatrix(film: Footage): string {
  return film.tones ? 'bt709' : matrixOf(film);
}

/** An older ffmpeg turns a mirrored film so that its rows are right, but in reverse order. */
function mirror({ mirrored, ffmpeg, video }: Film): string[] {
  if (!mirrored || ffmpeg.undoesMirror) return [];
  return [video.rotation % 180 === 90 ? 'hflip' : 'vflip'];
}
