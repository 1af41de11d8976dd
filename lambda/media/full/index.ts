import { readFile, stat } from 'node:fs/promises';
import { hash } from '../../text/hash.ts';
import { toSrgb } from '../color/convert.ts';
import type { PictureType } from '../formats.ts';
import { decoding } from '../gate.ts';
import { openPicture } from '../picture/open.ts';
import type { Picture } from '../picture/picture.ts';
import { fromPixels } from '../pixels.ts';
import { area, type Size } from '../sizes.ts';
import { describe } from '../tags/describe.ts';
import { type Statement, safeExif } from '../tags/safe-exif.ts';
import { tidy } from '../tags/words.ts';
import type { FullSizeOptions, MediaFile, Output, Workspace } from '../types.ts';
import { strippedGif } from './gif.ts';
import { strippedJpeg } from './jpeg.ts';
import { strippedPng } from './png.ts';
import { extendedWebp, strippedWebp } from './webp.ts';

type Copy = Omit<Output, 'variant'>;
type NewTags = { exif: Buffer; copyright?: string; size: Size };
type Stripper = [extension: string, strip: (bytes: Buffer, tags: NewTags) => Buffer];

/** All of a JPEG's EXIF must fit in 64 KB. */
const LONGEST_COPYRIGHT = 2000;
const QUALITY = 95;
const LONGEST_JPEG_EDGE = 65500;

/** Formats whose coded pixels can be lifted out of their tags. A RAW's preview is a JPEG. */
const STRIPPERS: Partial<Record<PictureType, Stripper>> = {
  Jpeg: ['jpg', (bytes, { exif }) => strippedJpeg(bytes, exif)],
  Raw: ['jpg', (bytes, { exif }) => strippedJpeg(bytes, exif)],
  Png: ['png', (bytes, { exif }) => strippedPng(bytes, exif)],
  Webp: [
    'webp',
    (bytes, { exif, copyright, size }) =>
      strippedWebp(copyright ? extendedWebp(bytes, size) : bytes, exif),
  ],
  Gif: ['gif', (bytes, { copyright }) => strippedGif(bytes, copyright)],
};

export async function fullPicture(
  file: MediaFile,
  type: PictureType,
  options: FullSizeOptions,
  workspace: Workspace,
): Promise<Output> {
  const picture = await openPicture(file, type, workspace);
  const { taken, gps } = describe(picture.tags);
  const copyright = tidy(options.copyright)?.slice(0, LONGEST_COPYRIGHT);
  const statement = { taken, gps: options.location ? gps : undefined, copyright };
  const stripper = STRIPPERS[picture.type];
  const copy = await (stripper
    ? strip(picture, statement, stripper)
    : reencode(picture, statement));
  const parts = [
    'full',
    statement.gps && 'located',
    picture.variant,
    // Under plain `full`, a picture with only a year or a month had its day of scanning.
    taken && taken.length < 10 && taken,
    copyright && `by${hash(copyright, 8)}`,
  ];
  return { ...copy, variant: parts.filter(Boolean).join('-') };
}

async function strip(picture: Picture, statement: Statement, stripper: Stripper): Promise<Copy> {
  const [extension, stripped] = stripper;
  const { orientation, path, tags } = picture;
  const exif = safeExif(tags.exif.fields(), { ...statement, orientation, keepsColorSpace: true });
  return decoding.run((await stat(path)).size * 2, async () => ({
    extension,
    content: stripped(await readFile(path), {
      exif,
      copyright: statement.copyright,
      size: picture.size,
    }),
  }));
}

/** For formats that not every browser shows, and whose tags are woven through the file. */
function reencode(picture: Picture, statement: Statement): Promise<Copy> {
  const { size, profile } = picture;
  const exif = safeExif(picture.tags.exif.fields(), statement);
  return decoding.run(picture.memory + area(size) * 4, async () => {
    const pixels = await picture.decode(size);
    const isTooLong = Math.max(size.width, size.height) > LONGEST_JPEG_EDGE;
    if (pixels.channels === 4 || picture.type === 'Bmp' || isTooLong) {
      const png = await fromPixels(await toSrgb(pixels, profile))
        .png()
        .toBuffer();
      return { extension: 'png', content: strippedPng(png, exif) };
    }
    // Optimised coding would hold the whole picture in memory once more.
    const options = { quality: QUALITY, chromaSubsampling: '4:4:4', optimiseCoding: false };
    const jpeg = await fromPixels(pixels).jpeg(options).toBuffer();
    return { extension: 'jpg', content: strippedJpeg(jpeg, exif, profile) };
  });
}
