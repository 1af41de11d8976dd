import type { Sharp } from 'sharp';
import { decoding } from './gate.ts';
import { averageColor, fromPixels, type Pixels, scaled, sharp, toPixels } from './pixels.ts';
import { area, renditionSizes, type Size } from './sizes.ts';
import type { PictureFormat, Recipe, Rendition } from './types.ts';
import { marked, type Watermark, watermarkOf } from './watermark.ts';

export interface Rendered {
  /** Smallest first. */
  renditions: Rendition[];
  color: string;
}

interface Encoder {
  extension: string;
  /** Working memory for each pixel of the largest rendition, the pixels included. */
  bytesPerPixel: number;
  encode(image: Sharp, quality: number): Sharp;
}

// Higher efforts take several times as long to save a few percent.
const ENCODERS: Record<PictureFormat, Encoder> = {
  jpeg: {
    extension: 'jpg',
    bytesPerPixel: 16,
    // Optimised Huffman tables would nearly treble the encoder's time, for a few percent of bytes.
    encode: (image, quality) =>
      image.flatten({ background: 'white' }).jpeg({ quality, optimiseCoding: false }),
  },
  webp: {
    extension: 'webp',
    bytesPerPixel: 24,
    encode: (image, quality) => image.webp({ quality, effort: 2 }),
  },
  avif: {
    extension: 'avif',
    bytesPerPixel: 80,
    encode: (image, quality) => image.avif({ quality, effort: 1, chromaSubsampling: '4:2:0' }),
  },
};

/** The renditions of an upright sRGB picture in any format that sharp reads: a film's poster. */
export async function renditionsOf(picture: Buffer, recipe: Recipe): Promise<Rendered> {
  const size = await sharp(picture).metadata();
  const [largest, ...smaller] = renditionSizes(size, recipe.sizes);
  return decoding.run(area(size) * 4 + memoryToRender(largest, recipe), async () =>
    render(await toPixels(scaled(sharp(picture), largest)), smaller, recipe),
  );
}

export function memoryToRender(largest: Size, recipe: Recipe): number {
  return area(largest) * ENCODERS[recipe.format].bytesPerPixel;
}

/** Encodes the largest rendition's pixels, and makes each smaller size from the one above it. */
export async function render(largest: Pixels, smaller: Size[], recipe: Recipe): Promise<Rendered> {
  const route: Size[] = [largest];
  const mark = smaller.length > 0 ? await watermarkOf(recipe) : undefined;
  const finish = { mark, isOpaque: largest.channels === 3 };
  const renditions = [await encode(fromPixels(largest), largest, route, recipe, finish)];
  let above = largest;
  for (const size of smaller) {
    route.push(size);
    let image = scaled(fromPixels(above), size);
    const isSmallest = size === smaller.at(-1);
    if (!isSmallest) {
      above = await toPixels(image);
      image = fromPixels(above);
    }
    renditions.unshift(await encode(image, size, route, recipe, isSmallest ? {} : finish));
  }
  return { renditions, color: averageColor(above) };
}

/** `route` is every size that the pixels passed through, since each one shapes the bytes. */
export async function encode(
  image: Sharp,
  { width, height }: Size,
  route: Size[],
  { format, quality }: Recipe,
  { mark, isOpaque }: { mark?: Watermark; isOpaque?: boolean } = {},
): Promise<Rendition> {
  const encoder = ENCODERS[format];
  const steps = route.map((step) => `${step.width}x${step.height}`);
  // Laying a mark adds an alpha channel, which AVIF would store.
  if (mark && isOpaque) image.removeAlpha();
  const finished = mark ? await marked(image, { width, height }, mark) : image;
  return {
    width,
    height,
    extension: encoder.extension,
    content: await encoder.encode(finished, quality).toBuffer(),
    variant: [format, `q${quality}`, ...steps, ...(mark ? [`mark${mark.id}`] : [])].join('-'),
  };
}
