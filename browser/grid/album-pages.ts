import { absolute, element, isFromFiles } from '../dom.ts';
import { fetchPage, neighbourOf } from './fetch-page.ts';
import type { Listing } from './listing.ts';
import { pageOf, tilesIn } from './tile.ts';

type Side = 'prev' | 'next';

const LOAD_AHEAD = '2000px';
const CONTINUED = '.period[data-continued]';

const gridOf = (page: Document) => page.querySelector<HTMLElement>('.grid');

/**
 * An album, read from its own pages. It needs no index, so it serves unlisted and private albums
 * too, and it shows whatever a user's own tile holds.
 */
export class AlbumPages implements Listing {
  readonly #urls: Record<Side, string>;
  readonly #loading: Partial<Record<Side, Promise<boolean>>> = {};
  readonly #onAdded: () => void;
  /** Stands at the end while pages remain, and shows only where one failed to load. */
  readonly #onward = element('a', { className: 'button more' });
  readonly #nearEnd = new IntersectionObserver(
    (changes) => changes.at(-1)?.isIntersecting && this.next(),
    { rootMargin: LOAD_AHEAD },
  );

  constructor(onAdded: () => void) {
    const find = (side: Side) => (isFromFiles() ? '' : neighbourOf(document, side, absolute('')));
    this.#urls = { prev: find('prev'), next: find('next') };
    this.#onAdded = onAdded;
    const pager = document.querySelector('.pager');
    if (!pager || isFromFiles()) return;

    this.#onward.textContent = pager.querySelector('[rel=next]')?.getAttribute('aria-label') ?? '';
    this.#onward.style.width = 'fit-content';
    pager.replaceWith(this.#onward);
    // Scrolling leads neither back nor far, so for those the links move to the top.
    if (this.#urls.prev || pager.querySelector('span')) {
      document.querySelector('.cards, .grid')?.before(pager);
    }
    this.#watchEnd();
  }

  get before(): number {
    const stated = Number(gridOf(document)?.dataset.before);
    // A user's own template may not state it, and then one file stands for all the earlier ones.
    if (this.#urls.prev) return stated >= 0 ? stated : 1;
    return isFromFiles() ? stated || 0 : 0;
  }

  get count(): number {
    const seen = this.before + tilesIn().length;
    const stated = Number(gridOf(document)?.dataset.count) || 0;
    return this.hasNext || isFromFiles() ? Math.max(stated, seen) : seen;
  }

  get isCounted(): boolean {
    return Boolean(gridOf(document)?.dataset.count) || !(this.hasNext || this.#urls.prev);
  }

  get hasNext(): boolean {
    return this.#urls.next !== '';
  }

  next(): Promise<boolean> {
    return this.#load('next');
  }

  previous(): Promise<boolean> {
    return this.#load('prev');
  }

  countMore(): Promise<boolean> {
    return this.#urls.prev ? this.previous() : this.next();
  }

  async #load(side: Side): Promise<boolean> {
    const url = this.#urls[side];
    if (!url) return false;
    this.#loading[side] ??= fetchPage(url)
      .then((page) => {
        // A server may answer with a page of its own, such as one that asks for a password.
        if (!page.querySelector('.grid, .cards')) throw new Error(`${url} is no album`);
        this.#urls[side] = neighbourOf(page, side, url);
        this.#add(page, side);
        this.#watchEnd();
        return true;
      })
      .catch(() => {
        if (side === 'next') this.#onward.style.visibility = '';
        return false;
      })
      .finally(() => delete this.#loading[side]);
    return this.#loading[side];
  }

  #add(page: Document, side: Side): void {
    // An upload since this page was loaded may have pushed some of its files onto the other.
    const known = new Set([...document.querySelectorAll('.tile, .card')].map(pageOf));
    for (const link of page.querySelectorAll('.tile, .card')) {
      if (known.has(pageOf(link))) link.remove();
    }
    for (const image of page.images) image.setAttribute('loading', 'lazy');
    const repeated = (side === 'next' ? page : document).querySelector(CONTINUED);
    const [anchor] = tilesIn();
    const topOf = () => anchor?.getBoundingClientRect().top ?? 0;
    const top = topOf();
    repeated?.previousElementSibling?.remove();
    repeated?.remove();

    for (const selector of ['.cards', '.grid']) {
      const [ours, theirs] = [document, page].map((one) => one.querySelector(selector));
      if (!theirs) continue;
      if (ours) ours[side === 'next' ? 'append' : 'prepend'](...theirs.children);
      else (side === 'next' ? this.#onward : gridOf(document))?.before(theirs);
    }
    const grid = gridOf(document);
    if (side === 'prev' && grid?.dataset.before) {
      grid.dataset.before = gridOf(page)?.dataset.before ?? '0';
    }
    // Its links would describe a page that no longer starts the grid.
    if (side === 'prev' && !this.#urls.prev) document.querySelector('.pager')?.remove();
    this.#onAdded();
    if (side === 'prev') scrollBy(0, topOf() - top);
  }

  /** What lies under the grid stays unseen while pages remain, since each one pushes it away. */
  #watchEnd(): void {
    this.#onward.href = this.#urls.next;
    this.#onward.style.visibility = 'hidden';
    const footer = document.querySelector<HTMLElement>('.footer');
    if (footer) footer.style.visibility = this.hasNext ? 'hidden' : '';
    this.#nearEnd.disconnect();
    if (this.hasNext) this.#nearEnd.observe(this.#onward);
    else this.#onward.remove();
  }
}
