// Opens the viewer, and keeps it in step with the browser's history. While it is open the address
// bar holds the picture's own page, so a copied address is quick to load and has the right preview.
import { absolute, isFromFiles, loadBundle } from '../dom.ts';
import { keepPosition } from '../grid/position.ts';
import { nameOf, pageOf, type Tile, tilesIn } from '../grid/tile.ts';
import type { Viewer, ViewerRequest } from './contract.ts';

/** The form of address that visitors may have kept from earlier, and that works from files. */
const PREFIX = '#view=';
// A page in this folder or below, and so never another site.
const OWN_PAGE = /^(?!\/)(?!(.*\/)?(\.|%2e){2}(\/|$))[\w.~%/-]+$/i;
const RETRY_MS = 1000;

export const listAddress = (): string => location.pathname + location.search;

/** The page of the picture that the current entry of the history shows. */
export const pageInView = (): string | undefined => history.state?.viewing;

const addressOf = (page: string) => (isFromFiles() ? PREFIX + page : absolute(page));

type Page = Pick<ViewerRequest, 'listing' | 'words' | 'toggleSelected'>;

export class ViewerAddress {
  readonly #page: () => Page;
  #loading: Promise<unknown> | undefined;
  #viewer: Viewer | undefined;
  #isLeaving = false;
  #retry: number | undefined;

  constructor(page: () => Page) {
    this.#page = page;
    addEventListener('popstate', () => this.follow());
  }

  load(): Promise<unknown> {
    // Without the viewer, a tile leads to its own page.
    this.#loading ??= loadBundle(this.#page().words).catch(() => delete window.asbViewer);
    return this.#loading;
  }

  open(page: string): void {
    if (pageInView()) return;
    history.pushState({ viewing: page, list: listAddress() }, '', addressOf(page));
    this.follow();
  }

  /** The history is the one source of truth: a click, Back and a shared link all end up here. */
  async follow(): Promise<void> {
    if (!pageInView()) {
      this.#isLeaving = this.#viewer !== undefined;
      this.#viewer?.close();
      if (location.hash.startsWith(PREFIX)) this.#followHash();
      return;
    }
    await this.load();
    const page = pageInView();
    if (this.#viewer || !page) return;
    const tile = tilesIn().find((one) => pageOf(one) === page);
    if (!tile || !window.asbViewer) return location.replace(absolute(page));

    const { title } = document;
    this.#viewer = window.asbViewer({
      ...this.#page(),
      tile,
      absolute,
      onShow: (shown) => {
        document.title = `${shown.dataset.title ?? nameOf(shown)} · ${title}`;
        this.#show(shown);
      },
      onClose: () => {
        clearTimeout(this.#retry);
        document.title = title;
        this.#viewer = undefined;
        // The visitor may have gone forward again while it was closing.
        if (this.#isLeaving) this.follow();
        else if (pageInView()) history.back();
        this.#isLeaving = false;
      },
    });
  }

  #followHash(): void {
    const page = location.hash.slice(PREFIX.length);
    if (!OWN_PAGE.test(page)) return;
    // The picture may be on another page of the album by now, or among results that are not loaded.
    if (!tilesIn().some((tile) => pageOf(tile) === page)) {
      location.replace(page);
      return;
    }
    history.replaceState(null, '', listAddress());
    this.open(page);
  }

  #show(tile: Tile): void {
    clearTimeout(this.#retry);
    if (!pageInView()) return;
    const page = pageOf(tile);
    keepPosition(history.state.list, this.#page().listing, tile);
    try {
      history.replaceState({ ...history.state, viewing: page }, '', addressOf(page));
    } catch {}
    // Browsers refuse a long burst of changes, as from a key that is held down.
    if (pageInView() !== page) this.#retry = setTimeout(() => this.#show(tile), RETRY_MS);
  }
}
