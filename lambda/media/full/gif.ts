import { startsWith } from '../containers/bytes.ts';

const BLOCK = { extension: 0x21, picture: 0x2c, end: 0x3b };
const FRAME_CONTROL = 0xf9;
const COMMENT = 0xfe;
const APPLICATION = 0xff;
/** The loop count and the colour profile. */
const KEPT_APPLICATIONS = ['NETSCAPE2.0', 'ANIMEXTS1.0', 'ICCRGBG1012'];

/** The same frames without comments, XMP or anything after the end. GIF has no tag for a copyright. */
export function strippedGif(gif: Buffer, copyright?: string): Buffer {
  let at = 13 + paletteBytes(gif[10]);
  const parts = [gif.subarray(0, at)];
  while (gif[at] === BLOCK.picture || gif[at] === BLOCK.extension) {
    const isPicture = gif[at] === BLOCK.picture;
    const end = endOfData(gif, at + (isPicture ? 11 + paletteBytes(gif[at + 9]) : 2));
    const block = gif.subarray(at, end);
    if (isPicture || isKeptExtension(block)) parts.push(block);
    at = end;
  }
  if (copyright) parts.push(comment(`Copyright ${copyright}`));
  const copy = Buffer.concat([...parts, Buffer.from([BLOCK.end])]);
  // The first edition of the format had no comments.
  if (copyright) copy.write('GIF89a');
  return copy;
}

function comment(text: string): Buffer {
  const pieces =
    Buffer.from(text)
      .toString('latin1')
      .match(/.{1,255}/gs) ?? [];
  const data = pieces.map((piece) => String.fromCharCode(piece.length) + piece).join('');
  return Buffer.concat([
    Buffer.from([BLOCK.extension, COMMENT]),
    Buffer.from(`${data}\0`, 'latin1'),
  ]);
}

function isKeptExtension(block: Buffer): boolean {
  if (block[1] === FRAME_CONTROL) return true;
  return block[1] === APPLICATION && KEPT_APPLICATIONS.some((name) => startsWith(block, name, 3));
}

function paletteBytes(flags = 0): number {
  return flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0;
}

/** Data is a run of pieces that each start with their length, up to an empty one. */
function endOfData(gif: Buffer, start: number): number {
  let at = start;
  while (gif[at]) at += 1 + gif.readUInt8(at);
  return at + 1;
}
