import type { Size } from '../sizes.ts';

const PICTURE_CHUNKS = ['ALPH', 'VP8 ', 'VP8L'];
const KEPT = ['VP8X', 'ICCP', 'ANIM', 'ANMF', ...PICTURE_CHUNKS];
const FRAME_HEADER_BYTES = 16;
const FLAG = { alpha: 0x10, exif: 0x08, xmp: 0x04 };

/** The same coded picture with `exif` as its only tags. */
export function strippedWebp(webp: Buffer, exif: Buffer): Buffer {
  const chunks = keptChunks(webp.subarray(12, 8 + webp.readUInt32LE(4)), KEPT);
  // Only the extended format holds tags, and it announces which.
  const [first] = chunks;
  if (first?.toString('latin1', 0, 4) === 'VP8X') {
    first.writeUInt8((first.readUInt8(8) & ~FLAG.xmp) | FLAG.exif, 8);
    chunks.push(chunk('EXIF', exif));
  }
  return chunk('RIFF', Buffer.from('WEBP'), ...chunks);
}

/** A WebP in the extended format, which has room for tags. */
export function extendedWebp(webp: Buffer, { width, height }: Size): Buffer {
  const first = webp.toString('latin1', 12, 16);
  if (first === 'VP8X') return webp;
  const header = Buffer.alloc(10);
  // Lossless data has the same bit for alpha, in its fifth byte.
  header.writeUInt8(first === 'VP8L' ? (webp[24] ?? 0) & FLAG.alpha : 0);
  header.writeUIntLE(width - 1, 4, 3);
  header.writeUIntLE(height - 1, 7, 3);
  const chunks = webp.subarray(12, 8 + webp.readUInt32LE(4));
  return chunk('RIFF', Buffer.from('WEBP'), chunk('VP8X', header), chunks);
}

function keptChunks(bytes: Buffer, kept: string[]): Buffer[] {
  const chunks: Buffer[] = [];
  for (let at = 0; at + 8 <= bytes.length; ) {
    const type = bytes.toString('latin1', at, at + 4);
    const length = bytes.readUInt32LE(at + 4);
    const data = bytes.subarray(at + 8, at + 8 + length);
    if (kept.includes(type)) chunks.push(type === 'ANMF' ? frame(data) : chunk(type, data));
    at += 8 + length + (length % 2);
  }
  return chunks;
}

/** A frame may hold chunks of any kind too. */
function frame(data: Buffer): Buffer {
  const pictures = keptChunks(data.subarray(FRAME_HEADER_BYTES), PICTURE_CHUNKS);
  return chunk('ANMF', data.subarray(0, FRAME_HEADER_BYTES), ...pictures);
}

function chunk(type: string, ...parts: Buffer[]): Buffer {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const bytes = Buffer.concat([Buffer.from(`${type}    `), ...parts], 8 + length + (length % 2));
  bytes.writeUInt32LE(length, 4);
  return bytes;
}
