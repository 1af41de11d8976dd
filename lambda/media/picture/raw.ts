import { readFile, writeFile } from 'node:fs/promises';
import { MARKER, segmentsOf, viewableSize } from '../containers/jpeg.ts';
import { decoding } from '../gate.ts';
import { area, type Size, turned } from '../sizes.ts';
import type { Tags } from '../tags/describe.ts';
import { eachDirectory } from '../tags/exif-fields.ts';
import { exifOfFields } from '../tags/exif-values.ts';
import { MediaError, type MediaFile, type Workspace } from '../types.ts';
import type { Picture } from './picture.ts';
import { makersSizes } from './raw-sensor.ts';
import { pieceOffsets, rawTags, statedSizes } from './raw-tags.ts';
import { stillPicture, tagsInHeader } from './still.ts';
import { readHeader } from './vips.ts';

const JPEG_START = Buffer.from([0xff, MARKER.start, 0xff]);
const JPEG_END = Buffer.from([0xff, MARKER.end]);

/** A camera RAW is shown by the largest JPEG inside it, which is the camera's own development. */
export function openRaw(file: MediaFile, workspace: Workspace): Promise<Picture> {
  return decoding.run(file.size, async () => {
    const raw = await readFile(file.path);
    const preview = largestPreview(raw);
    if (!preview) {
      throw new MediaError('the RAW file holds no JPEG preview: export it as a JPEG beside it');
    }
    const path = await workspace.temporaryFile('jpg');
    await writeFile(path, [preview, JPEG_END]);

    const header = await readHeader(path, 'Raw');
    const tags = merged(rawTags(raw), await tagsInHeader(header));
    const picture = stillPicture({ path, type: 'Jpeg', header, tags });
    const sizes = [...statedSizes(raw, tags), ...makersSizes(raw, tags.exif, header)];
    const sensor = sizes.reduce((a, b) => (area(b) > area(a) ? b : a), header as Size);
    return { ...picture, type: 'Raw', sensor: turned(sensor, picture.orientation) };
  });
}

/** Each maker points to its previews differently, some from encrypted notes, so this searches. */
function largestPreview(raw: Buffer): Buffer | undefined {
  const pieces = pieceOffsets(raw);
  let best: { start: number; pixels: number } | undefined;
  for (let at = raw.indexOf(JPEG_START); at >= 0; at = raw.indexOf(JPEG_START, at + 1)) {
    const size = pieces.has(at) ? undefined : viewableSize(raw.subarray(at));
    if (size && area(size) > (best?.pixels ?? 0)) best = { start: at, pixels: area(size) };
  }
  if (!best) return undefined;
  const jpeg = raw.subarray(best.start);
  return jpeg.subarray(0, [...segmentsOf(jpeg)].at(-1)?.end);
}

/** Fujifilm and Panasonic keep most tags in the preview. The RAW's own come first. */
function merged(raw: Tags, preview: Tags): Tags {
  const [own, previews] = [raw.exif.fields(), preview.exif.fields()];
  const both = eachDirectory(
    (name) =>
      new Map(
        [...previews[name], ...own[name]].map(([tag, field]) => [
          tag,
          // A copy, so that the RAW's bytes can be freed.
          { ...field, bytes: Buffer.from(field.bytes) },
        ]),
      ),
  );
  const exif = exifOfFields(both);
  const copy = (bytes: Buffer | undefined) => bytes && Buffer.from(bytes);
  return { exif, xmp: copy(raw.xmp ?? preview.xmp), iptc: copy(raw.iptc ?? preview.iptc) };
}
