import { closeSync, openSync, readSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { allocate, free } from '../buffers.ts';
import { withReader } from '../containers/bytes.ts';
import type { PictureType } from '../formats.ts';
import { decoding } from '../gate.ts';
import type { MediaFile, Workspace } from '../types.ts';

const HOLDERS: PictureType[] = ['Jpeg', 'Heic', 'Avif'];
const JPEG_END = Buffer.from([0xff, 0xd9]);
/** Samsung's name for the record that holds the film or points to it. */
const SAMSUNG_RECORD = 'MotionPhoto_Data';
/** Huawei ends the file with this and the film's length. */
const HUAWEI_END = /LIVE_\d+[ \0]*$/;

/**
 * Copies a motion photo's film to a temporary file. `isAnnounced` is what the picture's XMP says.
 * The film is found by its own structure, since editors leave the stated offsets out of date.
 */
export async function extractMotion(
  file: MediaFile,
  type: PictureType,
  isAnnounced: boolean | undefined,
  workspace: Workspace,
): Promise<string | undefined> {
  // XMP that says no is the owner's having turned the motion off.
  if (!HOLDERS.includes(type) || isAnnounced === false) return undefined;
  const endsAsJpeg = () => withReader(file.path, (read) => read(file.size - 2, 2).equals(JPEG_END));
  if (!isAnnounced && endsAsJpeg()) return undefined;

  return decoding.run(file.size, async () => {
    const memory = allocate(file.size);
    const film = filmIn(readInto(memory, file.path), isAnnounced);
    const path = film && (await workspace.temporaryFile('mp4'));
    if (path) await writeFile(path, film);
    free(memory);
    return path;
  });
}

/** Synchronous, or the read would wait behind the decoders while it holds a place among them. */
function readInto(memory: Buffer, path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    return memory.subarray(0, readSync(descriptor, memory));
  } finally {
    closeSync(descriptor);
  }
}

function filmIn(bytes: Buffer, isAnnounced = false): Buffer | undefined {
  const start = startOfFilm(bytes);
  if (start === undefined) return undefined;
  const isMarked =
    isAnnounced ||
    bytes.subarray(Math.max(0, start - 16), start).includes('mpvd') ||
    bytes.includes(SAMSUNG_RECORD) ||
    HUAWEI_END.test(bytes.subarray(-32).toString('latin1'));
  // No phone shows a film that nothing marks, so its owner may not know that it is there.
  return isMarked ? bytes.subarray(start, endOfBoxes(bytes, start)) : undefined;
}

/** The first `ftyp` box but a HEIF's own. Its length tells it from the same letters by chance. */
function startOfFilm(bytes: Buffer): number | undefined {
  for (let at = bytes.indexOf('ftyp', 8); at >= 0; at = bytes.indexOf('ftyp', at + 1)) {
    const size = bytes.readUInt32BE(at - 4);
    if (size >= 16 && size <= 256 && isBoxType(bytes, at + size)) return at - 4;
  }
  return undefined;
}

/** Phones put records of their own after the film. One that is cut short ends with the file. */
function endOfBoxes(bytes: Buffer, start: number): number {
  const missing = new Set(['moov', 'mdat']);
  let at = start;
  while (isBoxType(bytes, at + 4)) {
    const type = bytes.toString('latin1', at + 4, at + 8);
    if (missing.size === 0 && type !== 'moof' && type !== 'mdat') return at;
    const isLong = bytes.readUInt32BE(at) === 1 && at + 16 <= bytes.length;
    const size = isLong ? Number(bytes.readBigUInt64BE(at + 8)) : bytes.readUInt32BE(at);
    if (size < 8) return bytes.length;
    missing.delete(type);
    at += size;
  }
  return at;
}

function isBoxType(bytes: Buffer, at: number): boolean {
  return at < bytes.length && /^[a-z\d ]{4}$/i.test(bytes.toString('latin1', at, at + 4));
}
