import { toSrgb } from '../color/convert.ts';
import type { PictureType } from '../formats.ts';
import { decoding } from '../gate.ts';
import { LIMITS } from '../limits.ts';
import { averageColor, scaled } from '../pixels.ts';
import { encode, memoryToRender, type Rendered, render } from '../renditions.ts';
import { area, renditionSizes, type Size } from '../sizes.ts';
import { describe } from '../tags/describe.ts';
import { liveIdOf } from '../tags/exif.ts';
import { extrasOf } from '../tags/extras.ts';
import type { Media, MediaFacts, MediaFile, Recipe, Rendition, Workspace } from '../types.ts';
import { watermarkOf } from '../watermark.ts';
import { openPicture } from './open.ts';
import { type Animation, FIRST_FRAME_ONLY, type Picture } from './picture.ts';
import { blame } from './vips.ts';

/** Taken for the sensor's size where a RAW file states none that is larger. */
const SMALLEST_SENSOR = { width: 640, height: 480 };

type Sizes = [Size, ...Size[]];
type Result = Rendered & { note?: string };

export async function derivePicture(
  file: MediaFile,
  type: PictureType,
  recipe: Recipe,
  workspace: Workspace,
): Promise<Media> {
  const picture = await openPicture(file, type, workspace);
  const sizes = renditionSizes(picture.size, recipe.sizes);
  const animation = recipe.format === 'webp' ? picture.animation : undefined;
  const isTooLong = area(picture.size) * (animation?.frames ?? 0) > LIMITS.animationPixels;
  const rendered = await (animation && !isTooLong
    ? renderAnimation(picture, animation, sizes, recipe)
    : renderStill(picture, sizes, recipe));

  const facts: MediaFacts = {
    kind: 'image',
    type: picture.type,
    ...(picture.sensor ?? picture.size),
    color: rendered.color,
    ...describe(picture.tags),
    extras: await extrasOf(picture.tags.exif),
  };
  const liveId = liveIdOf(picture.tags.exif);
  if (liveId) facts.liveId = liveId;
  const note =
    (isTooLong ? `${FIRST_FRAME_ONLY}, as it is too long to convert` : undefined) ??
    rendered.note ??
    picture.note ??
    smallPreviewNote(picture, sizes[0], recipe);
  if (note) facts.note = note;
  return { facts, renditions: rendered.renditions };
}

function renderStill(
  picture: Picture,
  [largest, ...smaller]: Sizes,
  recipe: Recipe,
): Promise<Result> {
  return decoding.run(picture.memory + memoryToRender(largest, recipe), async () => {
    const decoded = await picture.decode(largest);
    const pixels = await toSrgb(decoded, picture.profile);
    return { ...(await render(pixels, smaller, recipe)), note: decoded.note };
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
      renditions.push(await encoding.catch((error) => blame(error, picture.type)));
    }
    return { renditions, color: averageColor(await picture.decode(sizes.at(-1) ?? sizes[0])) };
  });
}

function smallPreviewNote({ sensor, size }: Picture, largest: Size, recipe: Recipe) {
  if (!sensor) return undefined;
  const whole = area(sensor) > area(SMALLEST_SENSOR) ? sensor : SMALLEST_SENSOR;
  const [wanted] = renditionSizes(whole, recipe.sizes);
  if (area(largest) * 2 > area(wanted)) return undefined;
  return `the largest preview in the RAW file is only ${size.width} × ${size.height} pixels`;
}
