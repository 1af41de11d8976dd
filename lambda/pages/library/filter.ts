// A Bloom filter as base64. The site's scripts use this too.

// These give about one false yes in 120.
const BITS_PER_KEY = 10;
const PROBES = 7;
const MIN_BYTES = 12;
// A fuller filter says yes more often, which costs a search a request and never a result.
const MAX_BYTES = 6144;

/** FNV-1a, then the finish of MurmurHash3, so that names that differ by a digit lie far apart. */
export function hash32(text: string, seed = 0): number {
  let hash = 0x811c9dc5 ^ Math.imul(seed, 0x9e3779b9);
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

function bitsOf(key: string, bytes: number): number[] {
  const bits = [];
  for (let probe = 0; probe < PROBES; probe++) bits.push(hash32(key, probe) % (bytes * 8));
  return bits;
}

export function filterOf(keys: Set<string>): string {
  const wanted = Math.ceil((keys.size * BITS_PER_KEY) / 8);
  const bytes = new Uint8Array(Math.min(Math.max(wanted, MIN_BYTES), MAX_BYTES));
  for (const key of keys) {
    for (const bit of bitsOf(key, bytes.length)) {
      bytes[bit >> 3] = (bytes[bit >> 3] ?? 0) | (1 << (bit & 7));
    }
  }
  return btoa(String.fromCharCode(...bytes));
}

/** False only where one of the keys is surely absent. */
export function mayHold(filter: string, keys: string[]): boolean {
  const bytes = atob(filter);
  return keys.every((key) =>
    bitsOf(key, bytes.length).every((bit) => bytes.charCodeAt(bit >> 3) & (1 << (bit & 7))),
  );
}

/** Ties a filter to its part, though a cache may serve `terms.json` and the catalog out of step. */
export function filterName(partUrl: string): string {
  return hash32(partUrl).toString(36) + hash32(partUrl, 1).toString(36).slice(-3);
}
