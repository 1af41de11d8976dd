import type PhotoSwipe from 'photoswipe';
import type { SlideData } from 'photoswipe';
import { element, isFromFiles } from '../dom.ts';
import { type Tile, tilesIn } from '../grid/tile.ts';
import type { ViewerRequest } from './contract.ts';
import { messageSlide, slideOf, tileOf } from './slides.ts';

/** More are loaded when the visitor is this near either end of the grid. */
const LOAD_AHEAD = 8;

/** Gives the viewer a slide for every file of the listing, and loads tiles as it nears them. */
export class Sequence {
  readonly #viewer: PhotoSwipe;
  readonly #request: ViewerRequest;
  #tiles: Tile[] = [];
  #before = 0;
  #count = 0;
  #isLoading = false;
  #hasFailed = false;

  constructor(viewer: PhotoSwipe, request: ViewerRequest) {
    this.#viewer = viewer;
    this.#request = request;
    this.#read();
    viewer.options.index = this.#before + this.#tiles.indexOf(request.tile);
    viewer.addFilter('numItems', () => this.#length);
    viewer.addFilter('itemData', (_, index) => this.#slideAt(index));
    viewer.on('change', () => this.#loadNear());
    viewer.on('afterInit', () => {
      viewer.element?.addEventListener('click', ({ target }) => {
        if (target instanceof Element && target.matches('.viewer-retry')) this.#loadNear(true);
      });
      this.#countAll();
    });
  }

  /** `3 / 450`, or `3 / 120+` while a search is still counting. */
  get position(): string {
    const count = `${this.#count}${this.#request.listing.isCounted ? '' : '+'}`;
    return `${this.#viewer.currIndex + 1} / ${count}`;
  }

  get #length(): number {
    const loaded = this.#before + this.#tiles.length;
    // Where nothing can be fetched, one more slide links to the next page.
    if (isFromFiles()) return Math.min(this.#count, loaded + 1);
    return Math.max(this.#count, loaded + Number(this.#request.listing.hasNext));
  }

  #read(): void {
    const { before, count } = this.#request.listing;
    this.#tiles = tilesIn();
    this.#before = before;
    this.#count = Math.max(count, before + this.#tiles.length);
  }

  #slideAt(index: number): SlideData {
    const { words, absolute } = this.#request;
    const tile = this.#tiles[index - this.#before];
    if (tile) return slideOf(tile, absolute);
    if (isFromFiles()) {
      const side = index < this.#before ? 'prev' : 'next';
      const link = document.querySelector<HTMLAnchorElement>(`.pager [rel=${side}]`);
      const label = link?.getAttribute('aria-label') ?? '';
      return messageSlide(element('a', { className: 'button', href: link?.href }, label));
    }
    if (!this.#hasFailed) return messageSlide();
    return messageSlide(
      element('p', {}, words.notShown ?? ''),
      element('button', { className: 'button viewer-retry' }, words.tryAgain ?? ''),
    );
  }

  async #loadNear(isRetry = false): Promise<void> {
    if (this.#isLoading || isFromFiles()) return;
    const { listing } = this.#request;
    const viewer = this.#viewer;
    this.#isLoading = true;
    if (isRetry) viewer.element?.focus();
    while (!viewer.isDestroying) {
      const offset = viewer.currIndex - this.#before;
      const isNearStart = this.#before > 0 && offset < LOAD_AHEAD;
      const isNearEnd = offset + LOAD_AHEAD >= this.#tiles.length;
      // Scrolling the page behind the viewer loads tiles too.
      if (tilesIn().length !== this.#tiles.length) await Promise.resolve();
      else if (isNearEnd && listing.hasNext) this.#hasFailed = !(await listing.next());
      else if (isNearStart) this.#hasFailed = !(await listing.previous());
      else break;
      this.#update();
      if (this.#hasFailed) break;
    }
    this.#isLoading = false;
  }

  async #countAll(): Promise<void> {
    const { listing } = this.#request;
    while (!listing.isCounted && !this.#viewer.isDestroying && (await listing.countMore())) {
      this.#update();
    }
  }

  /** Redraws the slides whose tiles have arrived. */
  #update(): void {
    const viewer = this.#viewer;
    if (viewer.isDestroying) return;
    const [first] = this.#tiles;
    const firstWasAt = this.#before;
    this.#read();
    // Positions move where the album has changed since its first page was loaded.
    const moved = first ? this.#before + this.#tiles.indexOf(first) - firstWasAt : 0;
    const wanted = Math.max(0, Math.min(viewer.potentialIndex + moved, this.#length - 1));
    if (wanted !== viewer.potentialIndex) viewer.goTo(wanted);

    const drawn = viewer.mainScroll.itemHolders.map(({ slide }) => slide);
    for (let index = 0; index < this.#length; index++) {
      const tile = this.#tiles[index - this.#before];
      const isInReach = Math.abs(index - viewer.currIndex) <= 1;
      const content = isInReach
        ? drawn.find((slide) => slide?.index === index)
        : viewer.contentLoader.getContentByIndex(index);
      if (tile && tileOf(content) === tile) continue;
      if (isInReach) viewer.refreshSlideContent(index);
      else if (content) viewer.contentLoader.removeByIndex(index);
    }
    viewer.dispatch('change');
  }
}
