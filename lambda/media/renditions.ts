import type { Sharp } from 'sharp';
import { free } from './buffers.ts';
import { decoding } from './gate.ts';
import {
  averageColor,
  fromPixels,
  type Pixels,
  rescale,
  scaled,
  sharp,
  toPixels,
} from './pixels.ts';
import { area, renditionSizes, type Size } from './sizes.ts';
import type { PictureFormat, Planned, Recipe, Rendition } from './types.ts';
import { marked, type Watermark, watermarkOf } from './watermark.ts';

export interface Rendered {
  /** Smallest first. */
  renditions: Rendition[];
  preview?: Rendition;
  color: string;
}

/** Messengers pass over a link's picture that is much larger than this. */
const PREVIEW = { longEdge: 1280, quality: 80 };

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

/** Encodes the largest rendition's pixels, which it uses up, and makes each size from the one above. */
export async function render(largest: Pixels, smaller: Size[], recipe: Recipe): Promise<Rendered> {
  const sizes: Size[] = [largest, ...smaller];
  const previewed = previewSize(sizes, recipe);
  const renditions: Rendition[] = [];
  let preview: Rendition | undefined;
  let above = largest;
  for (const [index, size] of sizes.entries()) {
    const route = sizes.slice(0, index + 1);
    const isSmallest = index === smaller.length;
    const mark = isSmallest ? undefined : await watermarkOf(recipe);
    // The smallest goes straight to the encoder, as nothing is made from its pixels.
    if (index > 0 && !isSmallest) above = await rescale(above, size);
    const image = () =>
      index > 0 && isSmallest ? scaled(fromPixels(above), size) : fromPixels(above);
    const isOpaque = above.channels === 3;
    renditions.unshift(await encode(image(), size, route, recipe, { mark, isOpaque }));
    if (size === previewed) preview = await linkPreview(image(), size, route, mark);
  }
  const color = averageColor(above);
  free(above.data);
  return { renditions, ...(preview && { preview }), color };
}

/** Which of the renditions' sizes, largest first, the link preview has. */
export function previewSize(sizes: Size[], recipe: Recipe): Size | undefined {
  if (!recipe.preview) return undefined;
  return (
    sizes.find((size) => Math.max(size.width, size.height) <= PREVIEW.longEdge) ?? sizes.at(-1)
  );
}

export async function linkPreview(
  image: Sharp,
  size: Size,
  route: Size[],
  mark?: Watermark,
): Promise<Rendition> {
  const jpeg = await encode(
    image,
    size,
    route,
    { format: 'jpeg', quality: PREVIEW.quality },
    { mark },
  );
  return { ...jpeg, variant: `preview-${jpeg.variant}` };
}

/** `route` is every size that the pixels passed through, since each one shapes the bytes. */
export async function encode(
  image: Sharp,
  size: Size,
  route: Size[],
  { format, quality }: Pick<Recipe, 'format' | 'quality'>,
  { mark, isOpaque }: { mark?: Watermark; isOpaque?: boolean } = {},
): Promise<Rendition> {
  const encoder = ENCODERS[format];
  // Laying a mark adds an alpha channel, which AVIF would store.
  if (mark && isOpaque) image.removeAlpha();
  const finished = mark ? await marked(image, size, mark) : image;
  const content = await encoder.encode(finished, quality).toBuffer();
  return { ...planned(size, route, { format, quality }, mark), content };
}

function planned(
  { width, height }: Size,
  route: Size[],
  { format, quality }: Pick<Recipe, 'format' | 'quality'>,
  mark?: Watermark,
): Planned {
  const steps = route.map((step) => `${step.width}x${step.height}`);
  const variant = [format, `q${quality}`, ...steps, ...(mark ? [`mark${mark.id}`] : [])].join('-');
  return { width, height, extension: ENCODERS[format].extension, variant };
}

/** What `render` gives for these sizes without a watermark or a link preview. Smallest first. */
export function plannedRenditions(sizes: Size[], recipe: Recipe): Planned[] {
  return sizes.map((size, index) => planned(size, sizes.slice(0, index + 1), recipe)).reverse();
}
