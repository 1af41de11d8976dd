import { checkWatermark } from '../../media/index.ts';
import { MediaError, type Recipe } from '../../media/types.ts';
import { bytesOf, type IncludePath } from '../../pages/include-path.ts';
import { DeniedError, type Source } from '../../store/store.ts';
import { hash } from '../../text/hash.ts';
import type { Problem } from '../state/record.ts';

/** The name may be a key of the user's own from an older `asb.yaml`, so no fault stops the build. */
export async function loadWatermark(
  name: string,
  source: Source,
  includePath: IncludePath,
): Promise<{ watermark?: Recipe['watermarkImage']; notes: Problem[] }> {
  if (name === '') return { notes: [] };
  const without = (cause: string) => {
    const message = `watermark_image: ${cause}, so pictures are published without it`;
    return { notes: [{ path: name, kind: 'note' as const, message }] };
  };
  try {
    // The templates come first, since guests can add to the photos.
    const template = includePath.find(name);
    const bytes = template ? await bytesOf(template) : await amongPhotos(source, name);
    if (!bytes) return without('there is no such file among the photos or the templates');
    await checkWatermark(bytes);
    return { watermark: { bytes, hash: hash(bytes) }, notes: [] };
  } catch (error) {
    if (error instanceof MediaError || error instanceof DeniedError) return without(error.message);
    throw error;
  }
}

async function amongPhotos(source: Source, name: string): Promise<Buffer | undefined> {
  return ((await source.read(name)) ?? (await source.read(name.normalize('NFD'))))?.bytes;
}
