import type { File } from './file.ts';
import { Item, type ItemData, type Place } from './item.ts';
import type { Published, Visual } from './visual.ts';

/** A sub-album has no `dirs` or `files`, and an ancestor has only what every item has. */
export interface DirData extends ItemData {
  dirs?: Dir[];
  files?: File[];
  cover?: Visual;
  count?: number;
  earliest?: string;
  latest?: string;
  unlisted?: boolean;
}

export class Dir extends Item {
  static override className = 'ASB::Item::Dir';

  readonly #data: DirData;

  constructor(data: DirData, place?: Place) {
    super(data, place);
    this.#data = data;
  }

  override get is_dir(): boolean {
    return true;
  }

  get is_root(): boolean {
    return false;
  }

  get dirs(): Dir[] {
    return [...(this.#data.dirs ?? [])];
  }

  get files(): File[] {
    return [...(this.#data.files ?? [])];
  }

  get children(): Item[] {
    return [...this.dirs, ...this.files];
  }

  get is_empty(): boolean {
    return !this.#data.dirs?.length && !this.#data.files?.length;
  }

  get cover(): Visual | null {
    return this.#data.cover ?? null;
  }

  /** The files of the whole subtree. */
  get count(): number {
    return this.#data.count ?? 0;
  }

  /** The first `taken` of the whole subtree. */
  get earliest(): string {
    return this.#data.earliest ?? '';
  }

  get latest(): string {
    return this.#data.latest ?? '';
  }

  override get preview(): Published | null {
    return this.cover?.preview ?? null;
  }

  override get preview_jpeg(): Published | null {
    return this.cover?.preview_jpeg ?? null;
  }

  override get in_unlisted(): boolean {
    return this.unlisted;
  }

  /** Also true below an unlisted album. */
  get unlisted(): boolean {
    return this.#data.unlisted ?? false;
  }
}

export class Root extends Dir {
  static override className = 'ASB::Item::Dir::Root';

  override get is_root(): boolean {
    return true;
  }
}
