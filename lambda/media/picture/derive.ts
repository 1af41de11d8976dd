import { quickToSrgb, toSrgb } from '../color/convert.ts';
import type { PictureType } from '../formats.ts';
import { decoding } from '../gate.ts';
import { LIMITS } from '../limits.ts';
import { averageColor, fromPixels, scaled } from '../pixels.ts';
import {
  encode,
  linkPreview,
  memoryToRender,
  plannedRenditions,
  previewSize,
  type Rendered,
  render,
} from '../renditions.ts';
import { area, renditionSizes, type Size } from '../sizes.ts';
import { describe } from '../tags/describe.ts';
import { liveIdOf, orientationOf } from '../tags/exif.ts';
import { extrasOf } from '../tags/extras.ts';
import type {
  Converted,
  Media,
  MediaFacts,
  MediaFile,
  Recipe,
  Rendition,
  Workspace,
} from '../types.ts';
import { watermarkOf } from '../watermark.ts';
import { extractMotion } from './motion.ts';
import { openPicture } from './open.ts';
import { type Animation, FIRST_FRAME_ONLY, type Picture } from './picture.ts';
import { throwAsMediaError } from './vips.ts';

/** Taken for the sensor's size where a RAW file states none that is larger. */
const SMALLEST_SENSOR = { width: 640, height: 480 };

type Sizes = [Size, ...Size[]];
type Result = Rendered & { note?: string; variant?: string };

export async function derivePicture(
  file: MediaFile,
  type: PictureType,
  recipe: Recipe,
  workspace: Workspace,
  converted?: Converted,
): Promise<Media> {
  const picture = await openPicture(file, type, workspace);
  const sizes = renditionSizes(picture.size, recipe.sizes);
  const animation = recipe.format === 'webp' ? picture.animation : undefined;
  const isTooLong = area(picture.size) * (animation?.frames ?? 0) > LIMITS.animationPixels;
  const kept = animation ? undefined : keptRenditions(picture, sizes, recipe, converted);
  const rendered =
    kept ??
    (await (animation && !isTooLong
      ? renderAnimation(picture, animation, sizes, recipe)
      : renderStill(picture, sizes, recipe)));

  const { hasMotion, note: tagsNote, orientation: asked, ...description } = describe(picture.tags);
  const film = await extractMotion(file, picture.type, hasMotion, workspace);
  const { note: motionNote, ...motion } = film
    ? await (await import('../film/index.ts')).deriveMotion(film, workspace, converted)
    : {};

  const facts: MediaFacts = {
    kind: 'image',
    type: picture.type,
    ...(picture.sensor ?? picture.size),
    color: rendered.color,
    ...description,
    extras: extrasOf(picture.tags.exif),
  };
  const liveId = liveIdOf(picture.tags.exif);
  if (liveId) facts.liveId = liveId;
  if ('video' in motion || 'keepsVideo' in motion) facts.moves = true;
  const orientation = orientationOf(picture.tags.exif) ?? picture.orientation;
  if (orientation > 1) facts.orientation = orientation;
  const notes = [
    (isTooLong ? `${FIRST_FRAME_ONLY}, as it is too long to convert` : undefined) ??
      rendered.note ??
      picture.note ??
      smallPreviewNote(picture, sizes[0], recipe),
    tagsNote ?? unturnedNote(picture, asked),
    motionNote,
  ].filter(Boolean);
  if (notes.length > 0) facts.note = notes.join('; ');

  const named = (output: Rendition) => ({
    ...output,
    variant: [output.variant, picture.variant, rendered.variant].filter(Boolean).join('-'),
  });
  const { renditions, preview } = rendered;
  return {
    facts,
    renditions: renditions.map(named),
    ...(preview && { preview: named(preview) }),
    ...(kept && { keepsRenditions: true }),
    ...motion,
  };
}

/**
 * An upgrade may want a picture's tags again, which needs no decode where its renditions are there.
 * They are looked for under the names that they had before any way of making them faster.
 */
function keptRenditions(
  picture: Picture,
  sizes: Sizes,
  recipe: Recipe,
  converted?: Converted,
): Result | undefined {
  // Only decoding tells whether a note of damage still holds.
  if (!converted || converted.facts.note || picture.variant === 'opaque') return undefined;
  if (recipe.preview || recipe.watermarkImage) return undefined;
  const isKept = converted.hasRenditions?.(plannedRenditions(sizes, recipe));
  return isKept ? { renditions: [], color: converted.facts.color } : undefined;
}

/** Exporters leave XMP's orientation behind when they turn the pixels, so it cannot be followed. */
function unturnedNote({ tags, type, orientation }: Picture, asked = 1): string | undefined {
  const isSettled =
    orientationOf(tags.exif) || orientation > 1 || type === 'Heic' || type === 'Avif';
  if (asked === 1 || isSettled) return undefined;
  return 'only its XMP asks for it to be turned, so it is shown as stored: rotate it if it lies wrong';
}

function renderStill(
  picture: Picture,
  [largest, ...smaller]: Sizes,
  recipe: Recipe,
): Promise<Result> {
  return decoding.run(picture.memory + memoryToRender(largest, recipe), async () => {
    const decoded = await picture.decode(largest);
    const quick = await quickToSrgb(picture.profile);
    quick?.(decoded);
    const pixels = quick ? decoded : await toSrgb(decoded, picture.profile);
    const rendered = await render(pixels, smaller, recipe);
    return { ...rendered, note: decoded.note, variant: quick && 'matrix' };
  });
}

/** Each size is made from the source, which saves holding the frames at two sizes. */
function renderAnimation(
  picture: Picture,
  animation: Animation,
  sizes: Sizes,
  recipe: Recipe,
): Promise<Result> {
  const frameBytes = (area(picture.size) + area(sizes[0])) * 4;
  const memory = picture.memory + frameBytes * animation.frames + memoryToRender(sizes[0], recipe);
  return decoding.run(memory, async () => {
    const renditions: Rendition[] = [];
    for (const size of sizes.toReversed()) {
      const mark = size === sizes.at(-1) ? undefined : await watermarkOf(recipe);
      const encoding = animation
        .open()
        .then((frames) => encode(scaled(frames, size), size, [size], recipe, { mark }));
      renditions.push(await encoding.catch((error) => throwAsMediaError(error, picture.type)));
    }
    const color = averageColor(await picture.decode(sizes.at(-1) ?? sizes[0]));
    const size = previewSize(sizes, recipe);
    if (!size) return { renditions, color };
    const mark = size === sizes.at(-1) ? undefined : await watermarkOf(recipe);
    const firstFrame = await toSrgb(await picture.decode(size), picture.profile);
    return {
      renditions,
      color,
      preview: await linkPreview(fromPixels(firstFrame), size, [size], mark),
    };
  });
}

function smallPreviewNote({ sensor, size }: Picture, largest: Size, recipe: Recipe) {
  if (!sensor) return undefined;
  const whole = area(sensor) > area(SMALLEST_SENSOR) ? sensor : SMALLEST_SENSOR;
  const [wanted] = renditionSizes(whole, recipe.sizes);
  if (area(largest) * 2 > area(wanted)) return undefined;
  return `the largest preview in the RAW file is only ${size.width} × ${size.height} pixels`;
}
