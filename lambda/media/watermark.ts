import type { Sharp } from 'sharp';
import { decodeText } from '../text/decode.ts';
import { hash } from '../text/hash.ts';
import { sniff } from './formats.ts';
import { fromPixels, type Pixels, sharp, toPixels } from './pixels.ts';
import type { Size } from './sizes.ts';
import { MediaError, type Recipe } from './types.ts';

/** A watermark, drawn once at a size from which each rendition's is scaled. */
export interface Watermark extends Pixels {
  /** Names the pixels, not the file: an SVG's text is drawn in whatever fonts the host has. */
  id: string;
}

const LONG_EDGE = 1024;
const MOST_BYTES = 10e6;
const MOST_PIXELS = 50e6;
const DRAWING_SECONDS = 20;
/** The most that the mark takes of a rendition's width and height, and its margin's share. */
const SHARE = { width: 0.25, height: 0.15, margin: 0.025 };
/** librsvg loads no file or address for an SVG in memory, so these parts would be missing. */
const OUTSIDE_PART =
  /<(?:\w+:)?(?:image|use|feImage|include)\s[^<>]*?href\s*=\s*["'](?!\s*(?:#|data:))/;

let latest: { hash: string; drawn: Promise<Watermark> } | undefined;

export function watermarkOf({ watermarkImage }: Recipe): Promise<Watermark> | undefined {
  if (!watermarkImage) return undefined;
  if (latest?.hash !== watermarkImage.hash) {
    // The fault is not the picture's, so it must not be recorded as a MediaError against it.
    const drawn = drawWatermark(watermarkImage.bytes).catch((error: Error) => {
      latest = undefined;
      throw new Error(`watermark_image: ${error.message}`);
    });
    latest = { hash: watermarkImage.hash, drawn };
  }
  return latest.drawn;
}

export async function drawWatermark(bytes: Buffer): Promise<Watermark> {
  if (bytes.length > MOST_BYTES) {
    throw new MediaError(`the watermark is over the limit of ${MOST_BYTES / 1e6} MB`);
  }
  const isPng = sniff(bytes) === 'Png';
  const image = sharp(isPng ? bytes : svgOf(bytes), { limitInputPixels: MOST_PIXELS })
    .timeout({ seconds: DRAWING_SECONDS })
    .resize(LONG_EDGE, LONG_EDGE, { fit: 'inside' })
    .toColourspace('srgb')
    .ensureAlpha();
  const pixels = await toPixels(image).catch((error: Error) => {
    const cause = error.message.split('\n')[0]?.replace(/^Input buffer (has|contains) /, '');
    throw new MediaError(`the watermark's ${isPng ? 'PNG' : 'SVG'} cannot be read (${cause})`);
  });
  if (!pixels.data.some((value, index) => index % 4 === 3 && value > 0)) {
    throw new MediaError('the watermark is wholly transparent, so nothing would show');
  }
  return { ...pixels, id: hash(pixels.data, 8) + pixels.width };
}

/** The SVG as UTF-8, which is all that libvips recognises. */
function svgOf(bytes: Buffer): Buffer {
  const text = decodeText(bytes).trimStart();
  if (!text.startsWith('<') || !/<svg[\s>]/.test(text)) {
    throw new MediaError('the watermark is neither a PNG nor an SVG');
  }
  if (OUTSIDE_PART.test(text)) {
    throw new MediaError('the watermark links to another file: embed that picture in the SVG');
  }
  return Buffer.from(text.replace(/^<\?xml [^>]*>/, ''));
}

/** Lays the mark in the bottom right corner of a picture, or of each frame of an animation. */
export async function marked(image: Sharp, frame: Size, mark: Watermark): Promise<Sharp> {
  const scale = Math.min(
    (frame.width * SHARE.width) / mark.width,
    (frame.height * SHARE.height) / mark.height,
  );
  const width = Math.max(1, Math.round(mark.width * scale));
  const height = Math.max(1, Math.round(mark.height * scale));
  const margin = Math.floor(Math.min(frame.width, frame.height) * SHARE.margin);
  const layer = await toPixels(
    fromPixels(mark)
      .resize(width, height, { fit: 'fill' })
      .extend({
        top: frame.height - height - margin,
        left: frame.width - width - margin,
        right: margin,
        bottom: margin,
        background: '#0000',
      }),
  );
  const raw = { width: layer.width, height: layer.height, channels: layer.channels };
  // An animation's frames lie one below another, so tiling a frame-sized layer marks them all.
  return image.composite([{ input: layer.data, raw, tile: true, gravity: 'northwest' }]);
}
