import { element } from '../dom.ts';
import { type Frame, rowsOf } from './rows.ts';

/** The style sheet's `--row` is the least height, from which rows grow by about this much. */
const GROWTH = 1.15;

const ratioOf = (tile: HTMLElement) => Number(tile.style.getPropertyValue('--ratio')) || 1;

/** Keeps a grid in full rows. A row that is full stays as it is when tiles are added. */
export class FittedGrid {
  readonly #grid: HTMLElement;
  readonly #moreFollow: () => boolean;
  #inFullRows = new WeakSet<Element>();
  #frame: Frame = { width: 0, gap: 0, height: 0 };

  constructor(grid: HTMLElement, moreFollow: () => boolean) {
    this.#grid = grid;
    this.#moreFollow = moreFollow;
    // A user's own style sheet may lay the tiles out in another way.
    if (getComputedStyle(grid).display !== 'flex') return;
    grid.classList.add('fitted');
    this.#resize();
    new MutationObserver(() => this.fit()).observe(grid, { childList: true });
    // Its height changes with every fit, so something of no height is watched in its place.
    const ruler = element('div');
    grid.after(ruler);
    new ResizeObserver(() => this.#resize()).observe(ruler);
  }

  fit(): void {
    if (!(this.#frame.width > 0 && this.#frame.height > 0)) return;
    let loose: HTMLElement[] = [];
    for (const child of this.#grid.children as HTMLCollectionOf<HTMLElement>) {
      if (!child.matches('.tile')) {
        child.style.width = '100%';
        this.#place(loose, false);
        loose = [];
      } else if (this.#inFullRows.has(child) && this.#place(loose, true)) {
        loose = [];
      } else {
        loose.push(child);
      }
    }
    this.#place(loose, this.#moreFollow());
  }

  #resize(): void {
    const grid = this.#grid;
    const { width } = grid.getBoundingClientRect();
    if (width === this.#frame.width) return;
    // Only the browser can work out a length such as `max(210px, 11vw)`.
    grid.style.outlineOffset = 'var(--row)';
    const { outlineOffset, columnGap } = getComputedStyle(grid);
    const height = Math.round(Number.parseFloat(outlineOffset) * GROWTH);
    this.#frame = { width, gap: Number.parseFloat(columnGap) || 0, height };
    this.#inFullRows = new WeakSet();
    this.fit();
  }

  /** Gives whether the last row is full. */
  #place(tiles: HTMLElement[], moreFollow: boolean): boolean {
    const rows = rowsOf(tiles.map(ratioOf), this.#frame, moreFollow);
    let index = 0;
    for (const { widths, height, isFull } of rows) {
      for (const width of widths) {
        const tile = tiles[index++] as HTMLElement;
        // A little too narrow, so that rounding never wraps a row. A full one grows to the edge.
        tile.style.flex = `${isFull ? 1 : 0} 0 ${(width - 0.1).toFixed(2)}px`;
        tile.style.height = `${height}px`;
        tile.style.maxWidth = 'none';
        if (isFull) this.#inFullRows.add(tile);
        else this.#inFullRows.delete(tile);
      }
    }
    return rows.at(-1)?.isFull ?? true;
  }
}
