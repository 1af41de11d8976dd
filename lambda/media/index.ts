import { withReader } from './containers/bytes.ts';
import { type Format, HEAD_BYTES, sniff, unreadableFormat } from './formats.ts';
import { promisedBy } from './kinds.ts';
import { refuseBytes } from './limits.ts';
import { withName } from './named.ts';
import {
  type Converted,
  type FullSizeOptions,
  type Media,
  MediaError,
  type MediaFacts,
  type MediaFile,
  type Output,
  type Recipe,
  UnreadableFormatError,
  type Workspace,
} from './types.ts';

export { TooLittleMemoryError } from './gate.ts';
export { HEAD_BYTES, withName };

/** False where a file's first `HEAD_BYTES` and its name show that it is a plain file. */
export function looksLikeMedia(head: Buffer, name: string): boolean {
  return (
    sniff(head) !== undefined ||
    promisedBy(name) !== undefined ||
    unreadableFormat(head, name) !== undefined
  );
}

/** Refuses, before it is fetched, a file that `deriveMedia` would refuse for its size or start. */
export function refuseIfTooLarge(head: Buffer, name: string, size: number): void {
  const format = sniff(head);
  if (format) {
    refuseBytes(format === 'Film' ? 'film' : 'picture', size);
    return;
  }
  const unreadable = unreadableFormat(head, name);
  if (unreadable) {
    throw new UnreadableFormatError(
      `asb cannot read ${unreadable} files: to show this one, export it as a JPEG, PNG or MP4`,
    );
  }
  const promised = promisedBy(name);
  if (!promised) return;
  if (size === 0) throw new MediaError('the file is empty');
  const kind = promised === 'film' ? 'film' : 'picture';
  throw new MediaError(`the name says it is a ${kind}, but the content is in no known format`);
}

/** Decodes a picture or film once. Any other file gives `undefined`. */
export async function deriveMedia(
  file: MediaFile,
  recipe: Recipe,
  workspace: Workspace,
  converted?: Converted,
): Promise<Media | undefined> {
  const format = formatOf(file);
  if (!format) return undefined;
  const media =
    format === 'Film'
      ? await (await import('./film/index.ts')).deriveFilm(file, recipe, workspace, converted)
      : await (await import('./picture/derive.ts')).derivePicture(
          file,
          format,
          recipe,
          workspace,
          converted,
        );
  return media;
}

/** Throws a `MediaError` that says why, where these bytes cannot serve as a watermark. */
export async function checkWatermark(bytes: Buffer): Promise<void> {
  await (await import('./watermark.ts')).drawWatermark(bytes);
}

/** A picture at its full size, holding only the tags that are safe to publish. */
export async function fullSize(
  file: MediaFile,
  facts: MediaFacts,
  options: FullSizeOptions,
  workspace: Workspace,
): Promise<Output | undefined> {
  if (facts.kind !== 'image') return undefined;
  const format = formatOf(file);
  if (!format || format === 'Film') return undefined;
  const { fullPicture } = await import('./full/index.ts');
  return fullPicture(file, format, options, workspace);
}

function formatOf(file: MediaFile): Format | undefined {
  const head = withReader(file.path, (read) => read(0, HEAD_BYTES));
  refuseIfTooLarge(head, file.name, file.size);
  return sniff(head);
}
