import type { Position } from '../media/types.ts';
import { File, type FileData } from './file.ts';
import type { Place } from './item.ts';

/** A published picture or film. */
export interface Published {
  path: string;
  width: number;
  height: number;
  /** Bytes. */
  size: number;
}

export interface VisualData extends FileData {
  /** The last part of the class's name. */
  type: string;
  kind: 'image' | 'film';
  width: number;
  height: number;
  color: string;
  taken?: string;
  keywords?: string[];
  rating?: number;
  camera?: string;
  gps?: Position;
  extras?: Record<string, string>;
  duration?: number;
  /** Smallest first, and never empty. */
  renditions: Published[];
  big?: Published;
  /** A JPEG for link previews, where the renditions have another format. */
  preview?: Published;
  /** A film's MP4, or the motion of a Live Photo. */
  video?: Published;
}

const copy = <T extends object>(value: T | undefined): T | null => (value ? { ...value } : null);

const savedAs = (name: string, { path }: Published): string =>
  name.replace(/\.[^.]*$/, '') + path.slice(path.lastIndexOf('.'));

/** What pictures and films share. It is no class of its own to a template. */
export class Visual extends File {
  readonly #data: VisualData;

  constructor(data: VisualData, place?: Place) {
    super(data, place);
    this.#data = data;
  }

  get width(): number {
    return this.#data.width;
  }

  get height(): number {
    return this.#data.height;
  }

  get color(): string {
    return this.#data.color;
  }

  get taken(): string {
    return this.#data.taken ?? '';
  }

  get keywords(): string[] {
    return [...(this.#data.keywords ?? [])];
  }

  get rating(): number | null {
    return this.#data.rating ?? null;
  }

  get camera(): string {
    return this.#data.camera ?? '';
  }

  get gps(): Position | null {
    return copy(this.#data.gps);
  }

  get extras(): Record<string, string> {
    return { ...this.#data.extras };
  }

  get renditions(): Published[] {
    return this.#data.renditions.map((rendition) => ({ ...rendition }));
  }

  get thumb(): Published | null {
    return copy(this.#data.renditions[0]);
  }

  get medium(): Published | null {
    const { renditions } = this.#data;
    return copy(renditions[Math.floor(renditions.length / 2)]);
  }

  get large(): Published | null {
    return copy(this.#data.renditions.at(-1));
  }

  /** The renditions wider than `thumb`, no two of one width: the rest of a `srcset`. */
  get larger(): Published[] {
    return this.renditions.filter(
      ({ width }, index, all) => width > (all[index - 1]?.width ?? width),
    );
  }

  /** Width over height. */
  get ratio(): number {
    return Number((this.width / this.height).toPrecision(4));
  }

  /** The best words for someone who cannot see the picture. */
  get alt(): string {
    return this.has_title ? this.title : this.summary || this.name;
  }

  override get preview(): Published | null {
    return this.medium;
  }

  override get preview_jpeg(): Published | null {
    const { medium } = this;
    return copy(this.#data.preview) ?? (medium && /\.jpe?g$/.test(medium.path) ? medium : null);
  }

  get has_keywords(): boolean {
    return Boolean(this.#data.keywords?.length);
  }

  get big(): Published | null {
    return copy(this.#data.big);
  }

  /** What to save `big` as: the file's own name, with the extension of what was published. */
  get download_name(): string {
    const { big } = this.#data;
    return big ? savedAs(this.name, big) : '';
  }

  /** The best file that a visitor can save, and the name to save it under. */
  get download(): (Published & { name: string }) | null {
    const best = this.big ?? (this.is_film ? this.video : null) ?? this.large;
    return best && { ...best, name: savedAs(this.name, best) };
  }

  get video(): Published | null {
    return copy(this.#data.video);
  }

  get duration(): number | null {
    return this.#data.duration ?? null;
  }
}

export class Image extends Visual {
  static override className = 'ASB::Item::File::Image';

  override get is_image(): boolean {
    return true;
  }

  get is_live(): boolean {
    return this.video !== null;
  }
}

export class Film extends Visual {
  static override className = 'ASB::Item::File::Film';

  override get is_film(): boolean {
    return true;
  }
}
