import { createHash } from 'node:crypto';

/** The first `length` hex digits of the SHA-256 of some text or bytes. */
export function hash(data: string | Uint8Array, length = 20): string {
  return createHash('sha256').update(data).digest('hex').slice(0, length);
}

/** A short name for JSON values, to tell later whether they are still the same. */
export function hashOf(...values: unknown[]): string {
  return hash(JSON.stringify(values));
}
