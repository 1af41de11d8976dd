// What the small script of a page and the viewer that it loads later know of each other.
import type { Listing } from '../grid/listing.ts';
import type { Tile } from '../grid/tile.ts';

export interface ViewerRequest {
  tile: Tile;
  listing: Listing;
  words: DOMStringMap;
  /** Makes a URL of the page absolute. The viewer loads too late to know the page's own address. */
  absolute(url: string): string;
  /** Absent where the page has no selection. */
  toggleSelected?(tile: Tile): Promise<void>;
  onShow(tile: Tile): void;
  onClose(): void;
}

export interface Viewer {
  close(): void;
}

declare global {
  interface Window {
    asbViewer?(request: ViewerRequest): Viewer;
  }
}
