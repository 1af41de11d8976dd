import { type ReadAt, withReader } from '../containers/bytes.ts';

/** A QuickTime or MP4 box that holds no others, with the types that lead to it. */
export interface Box {
  /** Such as `moov/udta/loci`. */
  path: string;
  body: Buffer;
}

const PARENTS = [
  'moov',
  'moov/trak',
  'moov/meta',
  'moov/udta',
  'moov/udta/smta',
  'moov/udta/meta',
  'moov/udta/meta/ilst',
  'meta',
];
const WANTED = /^(moov\/(mvhd|trak\/tkhd|udta\/.*|meta\/(keys|ilst))|meta\/xml )$/s;
const MAX_BODY = 1024 * 1024;
/** Among the children of one box. Past them come only the fragments of a streamed film. */
const MAX_BOXES = 64;

/** The headers and makers' notes of a film, read without touching its frames. */
export function readBoxes(path: string): Box[] {
  return withReader(path, (read) => [...walk(read, '', 0, Infinity)]);
}

function* walk(read: ReadAt, parent: string, start: number, end: number): Generator<Box> {
  for (let position = start, count = 0; position < end && count < MAX_BOXES; count++) {
    const header = read(position, 16);
    if (header.length < 8) return;

    const isLong = header.readUInt32BE(0) === 1 && header.length === 16;
    const size = isLong ? Number(header.readBigUInt64BE(8)) : header.readUInt32BE(0);
    const from = position + (isLong ? 16 : 8);
    const to = size === 0 ? end : Math.min(position + size, end);
    if (to < from) return;

    const path = parent + header.toString('latin1', 4, 8);
    if (PARENTS.includes(path)) {
      // These two begin with a version and flags, but for QuickTime's own `meta`.
      const hasVersion = /(meta|smta)$/.test(path) && read(from + 4, 4).toString() !== 'hdlr';
      yield* walk(read, `${path}/`, hasVersion ? from + 4 : from, to);
    } else if (WANTED.test(path)) {
      yield { path, body: read(from, Math.min(to - from, MAX_BODY)) };
    }
    position = to;
  }
}

export function bodyOf(boxes: Box[], path: string): Buffer | undefined {
  return boxes.find((box) => box.path === path)?.body;
}

/** The length in seconds that the movie header gives. */
export function movieDuration(boxes: Box[]): number | undefined {
  const header = bodyOf(boxes, 'moov/mvhd');
  if (!header || header.length < 32) return undefined;
  const seconds =
    header[0] === 1
      ? Number(header.readBigUInt64BE(24)) / header.readUInt32BE(20)
      : header.readUInt32BE(16) / header.readUInt32BE(12);
  return Number.isFinite(seconds) && seconds > 0 ? seconds : undefined;
}

/** Whether a track is shown in mirror image, as front cameras ask. ffmpeg does not print it. */
export function isMirrored(boxes: Box[], track: number): boolean {
  const header = boxes.filter((box) => box.path === 'moov/trak/tkhd')[track]?.body;
  const matrix = header?.subarray(header[0] === 1 ? 52 : 40);
  if (!matrix || matrix.length < 36) return false;
  const cell = (index: number) => matrix.readInt32BE(index * 4);
  return cell(0) * cell(4) < cell(1) * cell(3);
}
