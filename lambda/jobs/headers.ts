import { lookup } from 'mrmime';
import type { Headers } from '../store/store.ts';

const MORE_TYPES: Record<string, string> = { ico: 'image/x-icon', xml: 'application/xml' };

function contentTypeOf(key: string, fallback: string): string {
  const extension = key.slice(key.lastIndexOf('.') + 1).toLowerCase();
  const known = Object.hasOwn(MORE_TYPES, extension) ? MORE_TYPES[extension] : lookup(extension);
  const type = known ?? fallback;
  return /^text\/|json$|xml$/.test(type) ? `${type}; charset=utf-8` : type;
}

/** Short enough for a new page to show within a minute. */
const SHORT = 'public, max-age=30';

export const pageHeaders = (key: string): Headers => ({
  contentType: contentTypeOf(key, 'text/plain'),
  cacheControl: SHORT,
});

export const assetHeaders = (key: string): Headers => ({
  contentType: contentTypeOf(key, 'application/octet-stream'),
  cacheControl: SHORT,
});

/** Browsers keep it for good. A CDN asks again within the hour, and so learns of a deletion. */
export const mediaHeaders = (key: string): Headers => ({
  ...assetHeaders(key),
  cacheControl: 'public, max-age=31536000, s-maxage=3000, immutable',
});
