import { copyFile } from 'node:fs/promises';
import type { Metadata, SharpOptions } from 'sharp';
import type { PictureType } from '../formats.ts';
import { refusePixels } from '../limits.ts';
import { sharp } from '../pixels.ts';
import { MediaError, type Workspace } from '../types.ts';

/** libvips reads `[...]` at the end of a path as options, and quotes may hide ours from it. */
const MISREAD_PATH = /\]\s*$|(^|[[\]=,])\s*["']/;
const HOST_FAULT =
  /out of memory|insufficient memory|(cannot|unable to|failed to) allocate|bad_alloc|no space left|too many open files|input\/output error|permission denied|file is missing|creating thread/i;

/** A path to the same bytes that libvips takes literally. */
export async function literalPath(path: string, workspace: Workspace): Promise<string> {
  if (!MISREAD_PATH.test(path)) return path;
  const copy = await workspace.temporaryFile('picture');
  await copyFile(path, copy);
  return copy;
}

export function inputOptions(type: PictureType): SharpOptions {
  return {
    failOn: 'truncated',
    // Checked in `readHeader`, which has a better message.
    limitInputPixels: false,
    // Large phone pictures have more tiles, and large TIFFs longer strips, than libvips expects.
    unlimited: type === 'Heic' || type === 'Avif' || type === 'Tiff',
  };
}

export async function readHeader(input: string | Buffer, type: PictureType): Promise<Metadata> {
  const header = await sharp(input, { ...inputOptions(type), failOn: 'none' })
    .metadata()
    .catch((error) => throwAsMediaError(error, type));
  refusePixels(header);
  return header;
}

/** Rethrows a decoder's error as the file's fault, unless it is the machine's. */
export function throwAsMediaError(error: unknown, type: PictureType): never {
  if (error instanceof MediaError || !(error instanceof Error)) throw error;
  if (HOST_FAULT.test(error.message)) throw error;
  const cause = error.message
    .split('\n')
    .map((line) => line.replace(/^Input \w+ has corrupt header:|^.*[\\/].*: /, '').trim())
    .find((line) => line && !/[\\/]|^Input /.test(line));
  const detail = cause ? ` (${cause.replace(/^\w+: /, '')})` : '';
  throw new MediaError(`the ${type.toUpperCase()} is damaged or of an unsupported kind${detail}`);
}
