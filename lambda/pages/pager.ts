import type { Item } from '../items/item.ts';
import { Visual } from '../items/visual.ts';
import { withSuffix } from './dispatch.ts';
import { type Period, periodsOf } from './headings.ts';

// About what a desktop's first screen holds. These pictures load at once, and the rest lazily.
const CARDS_ABOVE_FOLD = 8;
const TILES_ABOVE_FOLD = 12;
const PAGES_EACH_SIDE = 1;

interface PageLink {
  number: number;
  page: string;
  current: boolean;
}

interface Tile {
  file: Item;
  above_fold: boolean;
  /** `is_continued` where the page starts in the middle of a period. */
  heading: { date: Period; is_continued: boolean } | null;
}

const filesOf = (children: Item[]) => children.filter((child) => !child.is_dir);

/** The `pager` of a Dir template: the part of the album that belongs on the current page. */
export class Pager {
  readonly #children: Item[];
  readonly #firstPage: string;
  readonly #size: number;
  readonly #number: number;

  constructor(children: Item[], firstPage: string, pageSize: number, number = 1) {
    this.#children = children;
    this.#firstPage = firstPage;
    this.#size = pageSize || Math.max(children.length, 1);
    this.#number = number;
  }

  get number(): number {
    return this.#number;
  }

  get count(): number {
    return Math.max(1, Math.ceil(this.#children.length / this.#size));
  }

  get is_first(): boolean {
    return this.#number === 1;
  }

  get is_paged(): boolean {
    return this.count > 1;
  }

  /** One of several pages, and it holds sub-albums. */
  get is_paged_cards(): boolean {
    return this.is_paged && this.has_dirs;
  }

  get children(): Item[] {
    return this.#children.slice((this.#number - 1) * this.#size, this.#number * this.#size);
  }

  get dirs(): Item[] {
    return this.children.filter((child) => child.is_dir);
  }

  get files(): Item[] {
    return filesOf(this.children);
  }

  get has_dirs(): boolean {
    return this.dirs.length > 0;
  }

  get has_files(): boolean {
    return this.files.length > 0;
  }

  /** Whether the whole album would leave a screen half empty. */
  get is_sparse(): boolean {
    return this.#children.length <= TILES_ABOVE_FOLD;
  }

  get cards(): { dir: Item; above_fold: boolean }[] {
    return this.dirs.map((dir, index) => ({ dir, above_fold: index < CARDS_ABOVE_FOLD }));
  }

  get tiles(): Tile[] {
    const room = TILES_ABOVE_FOLD - 2 * this.dirs.length;
    const periods = periodsOf(
      filesOf(this.#children).map((file) => (file instanceof Visual ? file.taken : '')),
    );
    const before = this.files_before;
    return this.files.map((file, index) => {
      const date = periods?.[before + index];
      const is_continued = date === periods?.[before + index - 1];
      const isHeaded = date !== undefined && (index === 0 || !is_continued);
      return { file, above_fold: index < room, heading: isHeaded ? { date, is_continued } : null };
    });
  }

  /** The album's own files, on all its pages. */
  get file_count(): number {
    return filesOf(this.#children).length;
  }

  /** The files on the pages before this one. */
  get files_before(): number {
    return filesOf(this.#children.slice(0, (this.#number - 1) * this.#size)).length;
  }

  get page(): string {
    return this.#pageAt(this.#number);
  }

  get previous(): string {
    return this.#pageAt(this.#number - 1);
  }

  get next(): string {
    return this.#pageAt(this.#number + 1);
  }

  get pages(): PageLink[] {
    return Array.from({ length: this.count }, (_, index) => ({
      number: index + 1,
      page: this.#pageAt(index + 1),
      current: index + 1 === this.#number,
    }));
  }

  /** The first page, the last, and those next to this one. */
  get nearby(): (PageLink & { after_gap: boolean })[] {
    const { count } = this;
    return this.pages
      .filter(
        ({ number }) =>
          number === 1 || number === count || Math.abs(number - this.#number) <= PAGES_EACH_SIDE,
      )
      .map((link, index, links) => ({
        ...link,
        after_gap: link.number > (links[index - 1]?.number ?? 0) + 1,
      }));
  }

  #pageAt(number: number): string {
    if (number < 1 || number > this.count) return '';
    return number === 1 ? this.#firstPage : withSuffix(this.#firstPage, number);
  }
}
