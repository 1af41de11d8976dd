// What the small script of a page and the script for selections and downloads know of each other.
import { absolute } from '../dom.ts';
import type { Tile } from '../grid/tile.ts';

export interface SelectionRequest {
  /** From partials/selection.html. */
  template: HTMLTemplateElement;
  /** Where the selection is stored. */
  key: string;
  /** The address that the page was loaded from. */
  base: string;
}

export interface SelectionTools {
  toggle(tile: Tile): void;
  /** Does what a button with a `data-action` stands for. */
  act(button: HTMLElement): void;
}

/** All pages of an album share one selection, and so do all searches. */
export const selectionKey = ({ dataset }: HTMLElement): string =>
  `selection:${new URL(absolute(dataset.list ?? '')).pathname}`;

declare global {
  interface Window {
    asbSelection?(request: SelectionRequest): SelectionTools;
  }
}
