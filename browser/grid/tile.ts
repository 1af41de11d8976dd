// Reads the markup of partials/tile.html. A user's own version may lack any data attribute.

export type Tile = HTMLAnchorElement;

export const TILE = 'a.tile:not(.plain)';

export const tilesIn = (root: ParentNode = document) => [...root.querySelectorAll<Tile>(TILE)];

export const tileAt = (target: unknown) =>
  target instanceof Element ? target.closest<Tile>(TILE) : null;

/** The address of a tile's or a card's own page, as written. It tells one from another. */
export const pageOf = (link: Element): string => link.getAttribute('href') ?? '';

export function nameOf(tile: Tile): string {
  const last = pageOf(tile).split('/').at(-1) ?? '';
  return tile.dataset.name ?? decodeURIComponent(last).replace(/\.html$/, '');
}

/** Each rendition's URL and its width, as in `1024w`. Smallest first. */
export function renditionsOf(tile: Tile): string[][] {
  const image = tile.querySelector('img');
  const listed = image?.getAttribute('srcset') ?? image?.getAttribute('src') ?? '';
  return listed.split(/,\s+/).map((rendition) => rendition.trim().split(/\s+/));
}

/** What a visitor saves of a picture or a film. */
export interface Download {
  url: string;
  name: string;
  /** Bytes, or 0 where the tile does not say. */
  size: number;
}

/** `base` is the address of the page that holds the tile. */
export function downloadOf(tile: Tile, base: string): Download {
  const { big, film, size } = tile.dataset;
  const url = new URL(big ?? film ?? renditionsOf(tile).at(-1)?.[0] ?? '', base);
  const extension = /\.\w+$/.exec(url.pathname)?.[0] ?? '';
  const name = nameOf(tile).replace(/\.[^.]*$/, '') + extension;
  return { url: url.href, name, size: Number(size) || 0 };
}
