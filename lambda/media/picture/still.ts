import type { Metadata, SharpOptions } from 'sharp';
import { spaceOf } from '../color/convert.ts';
import { adobeRgbProfile } from '../color/profiles.ts';
import type { PictureType } from '../formats.ts';
import { fromPixels, scaled, sharp, toPixels } from '../pixels.ts';
import { area, type Size, turned } from '../sizes.ts';
import type { Tags } from '../tags/describe.ts';
import { isAdobeRgb, orientationOf } from '../tags/exif.ts';
import { exifOfBlock } from '../tags/exif-values.ts';
import { MediaError } from '../types.ts';
import type { Picture } from './picture.ts';
import { inputOptions, throwAsMediaError } from './vips.ts';

/** The profile that fits each of libvips's colour spaces. */
const PROFILE_SPACES: Record<string, string> = {
  srgb: 'RGB',
  rgb16: 'RGB',
  'b-w': 'GRAY',
  grey16: 'GRAY',
  cmyk: 'CMYK',
};
/** A decoder that streams holds about this many rows. */
const ROWS_HELD = 1024;
/** libjpeg's own scaling is coarse, which shows unless Lanczos then shrinks by this much more. */
const LEAST_LANCZOS = 1.25;

export interface Still {
  path: string;
  /** The file's bytes, where they are at hand. */
  bytes?: Buffer;
  type: PictureType;
  header: Metadata;
  tags: Tags;
  /** Where the container overrules EXIF. */
  orientation?: number;
  /** What the container says of a picture that embeds no profile. */
  impliedProfile?: Buffer;
  /** The channel that libvips takes for alpha is something else. */
  dropsAlpha?: boolean;
}

export async function tagsInHeader({ exif, xmp, iptc }: Metadata): Promise<Tags> {
  return { exif: await exifOfBlock(exif), xmp, iptc };
}

/** A picture in a format that sharp decodes. */
export function stillPicture(still: Still): Picture {
  const { path, type, header, tags } = still;
  const orientation = still.orientation ?? orientationOf(tags.exif) ?? 1;
  const size = turned(header, orientation);
  const { profile, ignoreIcc } = colorPlan(still);

  const read = async (target: Size, failOn: SharpOptions['failOn']) => {
    const shrink = type === 'Jpeg' ? shrinkOnLoad(size, target) : 1;
    const input = shrink > 1 ? `${path}[shrink=${shrink}]` : (still.bytes ?? path);
    const image = sharp(input, { ...inputOptions(type), ignoreIcc, failOn });
    // sharp spoils the colours of 8-bit Lab when it scales, so it must convert first.
    if (header.space === 'lab') image.pipelineColourspace('srgb');
    try {
      // sharp would weigh the colours by the channel as it scales, so that goes first.
      const source = still.dropsAlpha ? fromPixels(await toPixels(image.removeAlpha())) : image;
      return await toPixels(scaled(source, target, orientation));
    } catch (error) {
      return throwAsMediaError(error, type);
    }
  };
  const decode = async (target: Size) => {
    try {
      // libvips paints black the strips of a TIFF that it cannot decode, unless errors stop it.
      return await read(target, type === 'Tiff' ? 'error' : 'truncated');
    } catch (error) {
      if (type !== 'Jpeg' || !(error instanceof MediaError)) throw error;
      const note = 'the JPEG is damaged or ends early, so part of the picture may be missing';
      return { ...(await read(target, 'none')), note };
    }
  };
  return {
    type,
    path,
    size,
    orientation,
    tags,
    profile,
    variant: still.dropsAlpha ? 'opaque' : undefined,
    memory: memory(still),
    decode,
  };
}

/**
 * libjpeg can decode at 1/2, 1/4 or 1/8 for a fraction of the work. sharp will not when less than
 * a factor of 1.5 would remain, which is the usual case, so libvips is asked directly.
 */
function shrinkOnLoad(source: Size, target: Size): number {
  const ratio = Math.min(source.width / target.width, source.height / target.height);
  // From 32 on, sharp would shrink again by itself, and reopen a path that has our option in it.
  return ratio >= 32 ? 1 : ([8, 4, 2].find((shrink) => ratio >= shrink * LEAST_LANCZOS) ?? 1);
}

/** 8-bit RGB is converted after scaling. sharp converts the rest first, while it has their depth. */
function colorPlan({ header, tags, impliedProfile }: Still) {
  const space = PROFILE_SPACES[header.space];
  if (header.icc && spaceOf(header.icc) === space) {
    const isPlain = header.space === 'srgb';
    return { profile: isPlain ? header.icc : undefined, ignoreIcc: isPlain };
  }
  const implied = impliedProfile ?? (isAdobeRgb(tags.exif) ? adobeRgbProfile() : undefined);
  return { profile: space === 'RGB' ? implied : undefined, ignoreIcc: true };
}

function memory({ type, header, dropsAlpha }: Still): number {
  const pixelBytes = header.channels * (header.depth === 'uchar' ? 1 : 2);
  const streamed = header.width * Math.min(header.height, ROWS_HELD) * pixelBytes * 2;
  if (type === 'Jpeg') {
    // A progressive JPEG keeps two bytes for every sample until its last scan.
    const samples = header.chromaSubsampling?.startsWith('4:2:0') ? 1.5 : header.channels;
    return streamed + (header.isProgressive ? area(header) * samples * 2 : 0);
  }
  if (type === 'Png') return streamed + (header.isProgressive ? area(header) * pixelBytes : 0);
  // A TIFF may be one strip, and the others are always decoded whole.
  return streamed + area(header) * pixelBytes * (type === 'Tiff' && !dropsAlpha ? 1 : 2.5);
}
