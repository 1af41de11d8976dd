import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';

const CHUNK = 1024 * 1024;
/** One for all files, since it is hashed as soon as it is filled. */
const chunk = Buffer.allocUnsafeSlow(CHUNK);

/** The SHA-256 of a file. Reads are synchronous, or they would wait behind the decoders. */
export async function hashFile(path: string): Promise<string> {
  const digest = createHash('sha256');
  const file = openSync(path, 'r');
  try {
    for (let length = readSync(file, chunk); length > 0; length = readSync(file, chunk)) {
      digest.update(chunk.subarray(0, length));
      // A long film must not hold up the other jobs.
      if (length === CHUNK) await setImmediate();
    }
  } finally {
    closeSync(file);
  }
  return digest.digest('hex');
}
