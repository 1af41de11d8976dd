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

/** What a filter of any size needs to know of a key. A search asks many filters about the same. */
export function probesOf(key: string): number[] {
  const probes = [];
  for (let seed = 0; seed < PROBES; seed++) probes.push(hash32(key, seed));
  return probes;
}

export function filterOf(keys: Set<string>): string {
  const wanted = Math.ceil((keys.size * BITS_PER_KEY) / 8);
  return filled(Math.min(Math.max(wanted, MIN_BYTES), MAX_BYTES), keys);
}

/** A filter for each group of keys. Together they are about as large as one for all the keys. */
export function smallFiltersOf(groups: string[][]): string[] {
  const bytesPerKey = Math.min(BITS_PER_KEY / 8, MAX_BYTES / groups.flat().length);
  // Base64 takes bytes in threes, so those that fill up the last three cost nothing.
  return groups.map((keys) => filled(3 * Math.ceil((keys.length * bytesPerKey) / 3), keys));
}

function filled(size: number, keys: Iterable<string>): string {
  const bytes = new Uint8Array(size);
  for (const key of keys) {
    for (const probe of probesOf(key)) {
      const bit = probe % (size * 8);
      bytes[bit >> 3] = (bytes[bit >> 3] ?? 0) | (1 << (bit & 7));
    }
  }
  return btoa(String.fromCharCode(...bytes));
}

/** False only where the key is surely absent. */
export function mayHold(filter: string, probes: number[]): boolean {
  const bytes = atob(filter);
  return probes.every((probe) => {
    const bit = probe % (bytes.length * 8);
    return bytes.charCodeAt(bit >> 3) & (1 << (bit & 7));
  });
}

/** Ties a filter to its part, though a cache may serve `terms.json` and the catalog out of step. */
export function filterName(partUrl: string): string {
  return hash32(partUrl).toString(36) + hash32(partUrl, 1).toString(36).slice(-3);
}
