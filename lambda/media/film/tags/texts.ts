import { decodeText } from '../../../text/decode.ts';
import { type Box, bodyOf } from '../boxes.ts';
import type { Tags } from './ffmetadata.ts';

/** Boxes of text that ffmpeg passes over, with the bytes that come before the text. */
const TEXTS: [path: string, tag: string, header: number][] = [
  ['moov/udta/IDIT', 'date_recorded', 0],
  ['moov/udta/date', 'date_recorded', 0],
  ['moov/udta/titl', 'title', 6],
  ['moov/udta/dscp', 'description', 6],
  ['moov/udta/©des', 'description', 4],
  ['moov/udta/meta/ilst/©des', 'description', 16],
];

/** The texts as tags, under the names that ffmpeg gives their kin. */
export function readTexts(boxes: Box[]): Tags {
  const tags: Tags = new Map();
  for (const [path, tag, header] of TEXTS) {
    const bytes = bodyOf(boxes, path)?.subarray(header);
    // A closing zero would make a short text look like UTF-16.
    const text = bytes && decodeText(isUtf16(bytes) ? bytes : beforeZero(bytes));
    if (text) tags.set(tag, text);
  }
  return tags;
}

function isUtf16(bytes: Buffer): boolean {
  return bytes[0] === 0xfe && bytes[1] === 0xff;
}

function beforeZero(bytes: Buffer): Buffer {
  return bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes;
}
