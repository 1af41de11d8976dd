import sharp, { type Sharp } from 'sharp';
import { free } from './buffers.ts';
import { isSameSize, type Size, turned } from './sizes.ts';

// Pictures run side by side, one thread each: that wastes least, and AVIF's bytes vary with threads.
sharp.concurrency(1);
// No picture is opened twice, so the cache would only hold memory and files.
sharp.cache(false);

export { sharp };

/** 8-bit RGB or RGBA, row by row. */
export interface Pixels extends Size {
  channels: 3 | 4;
  data: Buffer;
}

/** For each EXIF orientation: whether to mirror left and right, then how far to turn clockwise. */
const UPRIGHTING: Record<number, [mirror: boolean, degrees: number]> = {
  2: [true, 0],
  3: [false, 180],
  4: [true, 180],
  5: [true, 270],
  6: [false, 90],
  7: [true, 90],
  8: [false, 270],
};

/** The EXIF orientation that is undone by mirroring left and right, and then turning clockwise. */
export function orientationFor(mirror: boolean, degrees: number): number {
  const found = Object.entries(UPRIGHTING).find(
    ([, way]) => way[0] === mirror && (way[1] - degrees) % 360 === 0,
  );
  return Number(found?.[0] ?? 1);
}

/** Where a pixel of a picture of the size `stored` comes when that is upright, counted row by row. */
export function uprightIndex(x: number, y: number, stored: Size, orientation: number): number {
  const { width, height } = stored;
  const [mirror, degrees] = UPRIGHTING[orientation] ?? [false, 0];
  const column = mirror ? width - 1 - x : x;
  const index = degrees % 180 === 0 ? y * width + column : column * height + (height - 1 - y);
  return degrees < 180 ? index : width * height - 1 - index;
}

export function fromPixels({ data, width, height, channels }: Pixels): Sharp {
  return sharp(data, { raw: { width, height, channels }, limitInputPixels: false });
}

export async function toPixels(image: Sharp): Promise<Pixels> {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height, channels: info.channels === 4 ? 4 : 3 };
}

/** Scales to an upright `size`. Turning comes last, when there are fewest pixels to move. */
export function scaled(image: Sharp, size: Size, orientation = 1): Sharp {
  const [mirror, degrees] = UPRIGHTING[orientation] ?? [false, 0];
  return image
    .resize({ ...turned(size, orientation), fit: 'fill', fastShrinkOnLoad: false })
    .flop(mirror)
    .rotate(degrees);
}

/** As `scaled`, for pixels that it uses up. */
export async function rescale(pixels: Pixels, size: Size, orientation = 1): Promise<Pixels> {
  if (orientation === 1 && isSameSize(pixels, size)) return pixels;
  const result = await toPixels(scaled(fromPixels(pixels), size, orientation));
  free(pixels.data);
  return result;
}

/** `#rrggbb`, from a grid of samples, as seen on white. */
export function averageColor({ data, width, height, channels }: Pixels): string {
  const columns = Math.min(width, 48);
  const rows = Math.min(height, 48);
  let red = 0;
  let green = 0;
  let blue = 0;
  for (let row = 0; row < rows; row++) {
    const y = Math.floor(((row + 0.5) * height) / rows);
    for (let column = 0; column < columns; column++) {
      const at = (y * width + Math.floor(((column + 0.5) * width) / columns)) * channels;
      const alpha = channels === 4 ? (data[at + 3] ?? 0) / 255 : 1;
      const white = 255 * (1 - alpha);
      red += (data[at] ?? 0) * alpha + white;
      green += (data[at + 1] ?? 0) * alpha + white;
      blue += (data[at + 2] ?? 0) * alpha + white;
    }
  }
  const mean = [red, green, blue].map((sum) => Math.round(sum / (rows * columns)));
  return `#${Buffer.from(mean).toString('hex')}`;
}
