import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { withReader } from '../containers/bytes.ts';
import { xmpInGif } from '../containers/gif.ts';
import type { PictureType } from '../formats.ts';
import { decoding } from '../gate.ts';
import { sharp } from '../pixels.ts';
import type { Tags } from '../tags/describe.ts';
import { exifOfBlock } from '../tags/exif-values.ts';
import { pngTags } from '../tags/png.ts';
import { MediaError, type MediaFile, type Workspace } from '../types.ts';
import { apngFrameCount, apngFrames } from './apng.ts';
import { openBmp } from './bmp.ts';
import { openHeif } from './heif.ts';
import { FIRST_FRAME_ONLY, type Picture } from './picture.ts';
import { openRaw } from './raw.ts';
import { hasUnnamedChannel, isRaw, tiffTags } from './raw-tags.ts';
import { stillPicture, tagsInHeader } from './still.ts';
import { inputOptions, literalPath, readHeader } from './vips.ts';

/** Below this, libvips takes longer to open a file than to decode it. */
const SMALL_FILE = 128 * 1024;

/** Reads a picture's header and tags, and refuses it if it is past a limit. */
export async function openPicture(
  file: MediaFile,
  type: PictureType,
  workspace: Workspace,
): Promise<Picture> {
  if (type === 'Bmp') return openBmp(file);
  if (
    type === 'Raw' ||
    (type === 'Tiff' && withReader(file.path, (read) => isRaw(read, file.size)))
  )
    return openRaw(file, workspace);

  if (type === 'Heic' || type === 'Avif') return openHeif(file, type, workspace);

  const path = await literalPath(file.path, workspace);
  const bytes = file.size <= SMALL_FILE ? readFileSync(path) : undefined;
  const header = await readHeader(bytes ?? path, type);
  if (type === 'Tiff') {
    // libvips reads such alpha as zero, which would publish an invisible picture.
    if (header.space === 'labs' && header.hasAlpha && header.bitsPerSample === 8) {
      throw new MediaError('the TIFF is 8-bit Lab with an alpha channel: save it as RGB');
    }
    // BigTIFF's tags are not read here, so libvips is asked which way is up.
    const tags = withReader(path, tiffTags);
    const dropsAlpha = header.hasAlpha && hasUnnamedChannel(tags);
    return stillPicture({
      path,
      bytes,
      type,
      header,
      tags,
      orientation: header.orientation,
      dropsAlpha,
    });
  }
  const tags = await (type === 'Png' ? tagsOfPng(path) : tagsInHeader(header));
  if (type === 'Gif')
    tags.xmp = await decoding.run(file.size, async () => xmpInGif(await readFile(path)));
  const picture = stillPicture({ path, bytes, type, header, tags });
  const frames = type === 'Png' ? withReader(path, apngFrameCount) : (header.pages ?? 1);
  if (frames === 1) return picture;
  if (picture.orientation !== 1) return { ...picture, note: FIRST_FRAME_ONLY };
  const open = async () =>
    type === 'Png'
      ? apngFrames(await readFile(path), picture.size, frames)
      : sharp(path, { ...inputOptions(type), animated: true });
  return { ...picture, animation: { frames, open } };
}

async function tagsOfPng(path: string): Promise<Tags> {
  const { block, ...tags } = withReader(path, pngTags);
  return { ...tags, exif: await exifOfBlock(block) };
}
