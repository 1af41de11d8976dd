// Brings a visitor back to where they were. The browser cannot, since that part of the album or of
// the results is not loaded when the page returns.
import { recall, remember } from '../storage.ts';
import type { Listing } from './listing.ts';
import { pageOf } from './tile.ts';

interface Position {
  page: string;
  /** Where the tile was on the screen. Without it, the tile goes to the middle and takes the focus. */
  top?: number;
  /** How far the listing had been loaded. */
  before: number;
  loaded: number;
}

const links = () => [...document.querySelectorAll<HTMLElement>('.tile, .card')];

/** `list` is the address of the page with the grid. */
export function keepPosition(list: string, listing: Listing, viewed?: HTMLElement): void {
  const all = links();
  const link = viewed ?? all.find((one) => one.getBoundingClientRect().bottom > 0);
  const position: Position | undefined = link && {
    page: pageOf(link),
    top: viewed ? undefined : link.getBoundingClientRect().top,
    before: listing.before,
    loaded: all.length,
  };
  remember(list, viewed || scrollY > 0 ? position : undefined);
}

export async function restorePosition(list: string, listing: Listing): Promise<void> {
  // A picture's own page leaves this when the visitor goes up from it.
  const cameFrom = recall<string>('item');
  remember('item', undefined);
  const tile = links().find((link) => (link as HTMLAnchorElement).pathname === cameFrom);
  if (tile) return land(tile);

  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const position = recall<Position>(list);
  if (!position || visit?.type === 'navigate') return;
  const find = () => links().find((link) => pageOf(link) === position.page);
  while (!find() && listing.before > position.before && (await listing.previous()));
  while (!find() && links().length < position.loaded && (await listing.next()));
  const link = find();
  if (!link) return;
  if (position.top === undefined) land(link);
  else scrollBy(0, link.getBoundingClientRect().top - position.top);
}

function land(link: HTMLElement): void {
  link.scrollIntoView({ block: 'center' });
  link.focus({ preventScroll: true });
}
