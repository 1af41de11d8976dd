import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex, concatBytes } from '@noble/hashes/utils.js';
import { PART_BYTES } from '../../lambda/access/upload/protocol.ts';

export interface Checksums {
  /** The ETag that S3 will give the file. */
  etag: string;
  /** The MD5 of each part. */
  parts: string[];
}

/** Reads one part at a time, since a film may be larger than a phone's memory. */
export async function checksumsOf(file: Blob): Promise<Checksums> {
  const digests: Uint8Array[] = [];
  for (let start = 0; start < file.size; start += PART_BYTES) {
    digests.push(md5(new Uint8Array(await file.slice(start, start + PART_BYTES).arrayBuffer())));
  }
  const joined = concatBytes(...digests);
  const etag =
    digests.length === 1 ? bytesToHex(joined) : `${bytesToHex(md5(joined))}-${digests.length}`;
  return { etag, parts: digests.map(bytesToHex) };
}
