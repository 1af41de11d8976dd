import type { Sharp } from 'sharp';
import type { PictureType } from '../formats.ts';
import type { Pixels } from '../pixels.ts';
import type { Size } from '../sizes.ts';
import type { Tags } from '../tags/describe.ts';

export const FIRST_FRAME_ONLY = 'only the first frame of this animation is shown';

export interface Animation {
  frames: number;
  /** All the frames at their own size, in sRGB and with their timing. */
  open(): Promise<Sharp>;
}

/** A picture whose header has been read, and whose pixels have not. */
export interface Picture {
  type: PictureType;
  /** The file that holds the pixels: for a RAW, its preview. */
  path: string;
  /** Upright. */
  size: Size;
  /** For a RAW, the upright size of the sensor's picture. */
  sensor?: Size;
  /** The EXIF orientation that `decode` undoes. */
  orientation: number;
  animation?: Animation;
  /** How anything made from this picture falls short of it. */
  note?: string;
  tags: Tags;
  /** The RGB profile that decoded pixels are in. Without one they are sRGB. */
  profile?: Buffer;
  /** Added to the variant of outputs, where `decode` gives other pixels than an earlier asb did. */
  variant?: 'opaque' | 'planes';
  /** About how many bytes the decoder needs, besides its result. */
  memory: number;
  /** Upright pixels of the size given, with a note where they fall short. They are the caller's to free. */
  decode(size: Size): Promise<Pixels & { note?: string }>;
}
