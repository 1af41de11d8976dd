import { readFileSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { spaceOf } from '../color/convert.ts';
import { codedProfile } from '../color/profiles.ts';
import { withReader } from '../containers/bytes.ts';
import { heifProperties } from '../containers/heif.ts';
import { MediaError, type MediaFile, type Workspace } from '../types.ts';
import { FIRST_FRAME_ONLY, type Picture } from './picture.ts';
import { stillPicture, tagsInHeader } from './still.ts';
import { literalPath, readHeader } from './vips.ts';

/** A larger file is read only when the gate has found room for it. */
const LARGEST_IN_MEMORY = 32 * 2 ** 20;

/** HEIC, HIF and AVIF share a container. sharp reads it, but decodes only AV1. */
export async function openHeif(
  file: MediaFile,
  brand: 'Heic' | 'Avif',
  workspace: Workspace,
): Promise<Picture> {
  const { isTurned, isSequence, isCut, color } = withReader(file.path, heifProperties);
  // The decoder would paint the missing tiles green.
  if (isCut) throw new MediaError(`the ${brand.toUpperCase()} ends early: copy it again`);
  const path = await (isSequence
    ? brandedAsStill(file.path, brand, workspace)
    : literalPath(file.path, workspace));
  // From a path, libheif takes thousands of reads over the header.
  const bytes = file.size <= LARGEST_IN_MEMORY ? readFileSync(path) : undefined;
  const header = await readHeader(bytes ?? path, brand);
  const impliedProfile = color && codedProfile(color);
  const still = stillPicture({
    path,
    type: header.compression === 'av1' ? 'Avif' : 'Heic',
    header,
    tags: await tagsInHeader(header),
    orientation: isTurned ? 1 : undefined,
    impliedProfile,
  });
  const picture = { ...still, note: isSequence ? FIRST_FRAME_ONLY : undefined };
  if (picture.type === 'Avif') return picture;

  const { heicDecoder } = await import('./heic/index.ts');
  return {
    ...picture,
    profile: spaceOf(header.icc) === 'RGB' ? header.icc : picture.profile,
    ...heicDecoder({ ...file, path }, bytes, header, picture.orientation, workspace),
  };
}

/** A sequence holds a still too, but libvips goes by the brand and will not look. */
async function brandedAsStill(path: string, brand: string, workspace: Workspace): Promise<string> {
  const bytes = await readFile(path);
  bytes.write(brand.toLowerCase(), 8);
  const copy = await workspace.temporaryFile('heif');
  await writeFile(copy, bytes);
  return copy;
}
