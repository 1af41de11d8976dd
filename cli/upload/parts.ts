import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';

/** The AWS CLI's size, so that what it uploaded is recognised. */
const PART_SIZE = 8 * 1024 * 1024;
const MOST_PARTS = 10_000;

export interface Part {
  /** From 1. */
  number: number;
  start: number;
  size: number;
  md5: Buffer;
}

export function readPart(
  path: string,
  { start, size }: Pick<Part, 'start' | 'size'>,
): AsyncIterable<Buffer> {
  // The end is inclusive, and may not lie before the start.
  return createReadStream(path, {
    start,
    end: start + Math.max(size - 1, 0),
    highWaterMark: 1 << 20,
  });
}

/** A file as the parts in which it is uploaded. Even an empty one has a part. */
export async function partsOf(path: string, length: number): Promise<Part[]> {
  let partSize = PART_SIZE;
  while (partSize * MOST_PARTS < length) partSize *= 2;
  const parts: Part[] = [];
  for (let start = 0; start === 0 || start < length; start += partSize) {
    const size = Math.min(partSize, length - start);
    const md5 = await md5Of(readPart(path, { start, size }));
    parts.push({ number: parts.length + 1, start, size, md5 });
  }
  return parts;
}

export async function md5Of(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const digest = createHash('md5');
  for await (const chunk of chunks) digest.update(chunk);
  return digest.digest();
}

/** The ETag that S3 gives an object uploaded in these parts, unless it is encrypted with KMS. */
export function multipartETag(parts: Part[]): string {
  const digest = createHash('md5').update(Buffer.concat(parts.map(({ md5 }) => md5)));
  return `${digest.digest('hex')}-${parts.length}`;
}
