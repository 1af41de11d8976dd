import { sharp } from '../pixels.ts';
import type { Size } from '../sizes.ts';
import { MediaError } from '../types.ts';
import { type Footage, frameFilters, sizeWithin } from './filters.ts';
import { runBriefly, words } from './source.ts';

/** Where to look after the first second, as shares of the film's length. */
const LATER = [0.25, 0.5, 0.75, 0.9, 0.375, 0.625];
/** Seeking in the others lands between key frames, so decoding starts this many seconds early. */
const INDEXED = ['mov', 'matroska', 'avi'];
const LEAD_IN = 3;
/** Where that meets no key frame, one more try starts this much earlier. */
const LONG_LEAD_IN = 30;
/** The least `interest` that ends the search. */
const ENOUGH = 48;

/** A PNG of an early frame that shows something, else of the best frame seen. */
export async function posterOf(film: Footage, longEdge: number, until = Infinity): Promise<Buffer> {
  const size = sizeWithin(film, longEdge);
  const early = film.duration < 0.5 ? 0 : Math.min(1, film.duration / 10);
  const moments = new Set([early, ...LATER.map((share) => share * film.duration), 0]);

  let best: { pixels: Buffer; interest: number } | undefined;
  for (const moment of moments) {
    const pixels = await frameAt(film, moment, size);
    if (pixels) {
      const interest = interestOf(pixels);
      if (!best || interest > best.interest) best = { pixels, interest };
    }
    if (best && (best.interest >= ENOUGH || Date.now() > until)) break;
  }
  if (!best) throw new MediaError('no frame of the film can be decoded');

  const raw = { ...size, channels: 3 } as const;
  return sharp(best.pixels, { raw }).png({ compressionLevel: 0 }).toBuffer();
}

async function frameAt(film: Footage, moment: number, size: Size): Promise<Buffer | undefined> {
  const leadIn = INDEXED.includes(film.demuxer) ? 0 : LEAD_IN;
  const frame = await decode(film, Math.max(0, moment - leadIn), moment, size);
  if (frame || moment <= leadIn) return frame;
  return decode(film, Math.max(0, moment - LONG_LEAD_IN), moment, size);
}

async function decode(film: Footage, seek: number, moment: number, size: Size) {
  const skip = moment > seek ? [`trim=start=${(moment - seek).toFixed(3)}`] : [];
  const { output } = await runBriefly(film, seek > 0 ? ['-ss', seek.toFixed(3)] : [], [
    ...['-vf', [...skip, ...frameFilters(film, size, 'rgb24')].join(',')],
    ...[film.ffmpeg.frameRateOption, 'passthrough'],
    ...words(`-v error -map 0:${film.video.index} -frames:v 1 -f rawvideo pipe:1`),
  ]);
  return output.length === size.width * size.height * 3 ? output : undefined;
}

/** Low for black, for a fade and for a blank frame. Plain colour still beats darkness. */
function interestOf(pixels: Buffer): number {
  const levels: number[] = [];
  const step = 3 * Math.ceil(pixels.length / 3 / 10_007);
  for (let offset = 0; offset < pixels.length; offset += step) {
    levels.push(Math.max(...pixels.subarray(offset, offset + 3)));
  }
  levels.sort((a, b) => a - b);

  const level = (share: number) => levels[Math.floor(share * levels.length)] ?? 0;
  const contrast = level(0.98) - level(0.02);
  return Math.min(level(0.85), contrast + level(0.85) / 8);
}
