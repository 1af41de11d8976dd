import { type Download, downloadOf, nameOf, pageOf, type Tile, tilesIn } from '../grid/tile.ts';
import { recall, remember } from '../storage.ts';
import { storable } from './parts.ts';

/** All that is needed of a selected file, since its tile may not be loaded after a reload. */
interface Chosen {
  /** The whole address of its page. */
  page: string;
  name: string;
  download: Download;
}

interface Stored {
  isChoosing: boolean;
  files: [page: string, chosen: Chosen][];
}

/** The files that a visitor has selected, kept in the browser and marked on their tiles. */
export class Selection {
  readonly #key: string;
  readonly #base: string;
  readonly #onChange: () => void;
  #files = new Map<string, Chosen>();
  #isChoosing = false;
  #last: Tile | undefined;

  constructor(key: string, base: string, onChange: () => void) {
    this.#key = key;
    this.#base = base;
    this.#onChange = onChange;
    this.#load();
    // Another tab may show the same album.
    addEventListener('storage', () => {
      this.#load();
      this.mark();
    });
  }

  /** Whether a click on a tile selects it, and does not open it. */
  get isChoosing(): boolean {
    return this.#isChoosing;
  }

  set isChoosing(isChoosing: boolean) {
    this.#isChoosing = isChoosing;
    this.#save();
  }

  get size(): number {
    return this.#files.size;
  }

  /** In the order of their names. */
  get files(): Chosen[] {
    const { compare } = new Intl.Collator('en', { numeric: true });
    return [...this.#files.values()].sort((a, b) => compare(a.name, b.name));
  }

  /** With `asRange`, all tiles from the one before to this one follow it. */
  toggle(tile: Tile, asRange = false): void {
    const isWanted = !this.#files.has(pageOf(tile));
    const tiles = tilesIn();
    const from = asRange && this.#last?.isConnected ? this.#last : tile;
    const ends = [tiles.indexOf(from), tiles.indexOf(tile)];
    for (const one of tiles.slice(Math.min(...ends), Math.max(...ends) + 1)) {
      if (isWanted) this.#add(one);
      else this.#files.delete(pageOf(one));
    }
    this.#last = tile;
    this.#save();
  }

  clear(): void {
    this.#files.clear();
    this.#save();
  }

  mark(): void {
    for (const tile of tilesIn()) {
      const isSelected = this.#files.has(pageOf(tile));
      // The file may have been replaced since, and so have another address.
      if (isSelected) this.#add(tile);
      tile.classList.toggle('selected', isSelected);
      const state = { role: 'checkbox', 'aria-checked': String(isSelected) };
      for (const [name, value] of Object.entries(state)) {
        if (this.#isChoosing) tile.setAttribute(name, value);
        else tile.removeAttribute(name);
      }
    }
    this.#onChange();
  }

  #add(tile: Tile): void {
    const file = downloadOf(tile, this.#base);
    const download = { ...file, name: storable(file.name) };
    const page = new URL(pageOf(tile), this.#base).href;
    this.#files.set(pageOf(tile), { page, name: nameOf(tile), download });
  }

  #load(): void {
    const stored = recall<Stored>(this.#key, 'localStorage');
    this.#files = new Map(stored?.files);
    this.#isChoosing = stored?.isChoosing ?? false;
  }

  #save(): void {
    const stored: Stored = { isChoosing: this.#isChoosing, files: [...this.#files] };
    remember(this.#key, this.size > 0 ? stored : undefined, 'localStorage');
    this.mark();
  }
}
