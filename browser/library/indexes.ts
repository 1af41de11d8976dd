import type {
  Catalog,
  CatalogAlbum,
  CatalogPart,
  IndexedFile,
} from '../../lambda/pages/library/formats.ts';
import { byText } from '../../lambda/pages/library/tally.ts';
import { absolute } from '../dom.ts';

export interface AlbumPart {
  album: CatalogAlbum;
  part: CatalogPart;
}

export interface Found {
  album: CatalogAlbum;
  entry: IndexedFile;
}

const fetched = new Map<string, Promise<unknown>>();

/** Takes over what the page has preloaded. WebKit hands that only to a request of this kind. */
async function fetchPreloaded(url: string): Promise<Response> {
  const response = await fetch(url, { mode: 'no-cors', credentials: 'include' });
  // After a redirect to another host, such a request may not read its answer.
  return response.type === 'opaque' ? fetch(url) : response;
}

/** Each file is fetched once, unless that failed. */
function json<T>(
  url: string,
  ifGone?: T,
  get: (url: string) => Promise<Response> = fetch,
): Promise<T> {
  const fetchIt = async () => {
    const response = await get(absolute(url));
    if (response.ok) return response.json();
    if (ifGone && [403, 404].includes(response.status)) return ifGone;
    throw new Error(`${url}: HTTP ${response.status}`);
  };
  if (!fetched.has(url)) {
    const result = fetchIt();
    result.catch(() => fetched.delete(url));
    fetched.set(url, result);
  }
  return fetched.get(url) as Promise<T>;
}

export const loadCatalog = (url: string) => json<Catalog>(url);

export const loadPreloadedCatalog = (url: string) => json<Catalog>(url, undefined, fetchPreloaded);

/** A cached catalog may name a part that has since been removed. */
export async function loadPart({ album, part }: AlbumPart): Promise<Found[]> {
  const entries = await json<IndexedFile[]>(part.url, []);
  return entries.map((entry) => ({ album, entry }));
}

/** Every part, those with the newest pictures first. */
export function partsOf({ albums }: Catalog): AlbumPart[] {
  const newest = ({ part }: AlbumPart) => part.months.at(-1) ?? '';
  return albums
    .flatMap((album) => album.parts.map((part) => ({ album, part })))
    .sort((a, b) => byText(newest(b), newest(a)));
}
