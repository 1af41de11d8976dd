import { Templated } from '../template/index.ts';
import type { Dir } from './dir.ts';
import { summaryOf } from './summary.ts';
import type { Published } from './visual.ts';

export interface ItemData {
  name: string;
  path: string;
  title?: string;
  caption?: string;
  html?: string;
}

/** Where an item stands in the site. The tree's builder keeps this, and fills it in. */
export interface Place {
  page?: string;
  albumPage?: string;
  parent?: Dir;
  previous?: Item;
  next?: Item;
}

/**
 * Fields are getters and lists are copies, so that no template changes what the next page sees.
 * None is undefined, or Mustache would take the value from an enclosing section.
 */
export class Item extends Templated {
  static className = 'ASB::Item';

  readonly #data: ItemData;
  readonly #place: Place;

  constructor(data: ItemData, place: Place = {}) {
    super();
    this.#data = data;
    this.#place = place;
  }

  get class(): string {
    return (this.constructor as typeof Item).className;
  }

  get name(): string {
    return this.#data.name;
  }

  get path(): string {
    return this.#data.path;
  }

  get title(): string {
    return this.#data.title || this.#data.name;
  }

  get has_title(): boolean {
    return Boolean(this.#data.title);
  }

  get caption(): string {
    return this.#data.caption ?? '';
  }

  /** The caption as safe markup, where it was written in Markdown. */
  get caption_html(): string {
    return this.#data.html ?? '';
  }

  get page(): string {
    return this.#place.page ?? '';
  }

  /** The page of its album on which the item is shown. */
  get album_page(): string {
    return this.#place.albumPage ?? this.parent?.page ?? '';
  }

  get parent(): Dir | null {
    return this.#place.parent ?? null;
  }

  /** From the root down to the parent. */
  get ancestors(): Dir[] {
    return this.parent ? [...this.parent.ancestors, this.parent] : [];
  }

  /** The top album, which is its own root. */
  get root(): Item {
    return this.parent?.root ?? this;
  }

  /** The caption on one line, cut to the length of a preview. */
  get summary(): string {
    return summaryOf(this.caption);
  }

  /** The picture for a link's preview. */
  get preview(): Published | null {
    return null;
  }

  /** The same as a JPEG, which every messenger can show. */
  get preview_jpeg(): Published | null {
    return null;
  }

  /** Whether it is, or lies in, an unlisted album. */
  get in_unlisted(): boolean {
    return this.parent?.in_unlisted ?? false;
  }

  get previous(): Item | null {
    return this.#place.previous ?? null;
  }

  get next(): Item | null {
    return this.#place.next ?? null;
  }

  get is_dir(): boolean {
    return false;
  }

  get is_image(): boolean {
    return false;
  }

  get is_film(): boolean {
    return false;
  }
}

/** The names of a class and of the classes above it, the most specific first. */
export function lineageOf(itemClass: { className: string }): string[] {
  if (itemClass === Item) return [Item.className];
  const above = lineageOf(Object.getPrototypeOf(itemClass));
  return Object.hasOwn(itemClass, 'className') ? [itemClass.className, ...above] : above;
}
