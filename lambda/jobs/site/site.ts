import { type Inherited, inherit, NOTHING_INHERITED } from '../../items/inherited.ts';
import {
  type AlbumSettings,
  albumSidecarOf,
  readAlbumSidecar,
  SIDECAR_LIMIT,
} from '../../items/sidecars/index.ts';
import * as media from '../../media/index.ts';
import {
  DeniedError,
  folderOf,
  foldersAbove,
  type Listing,
  nameOf,
  type Source,
  type Store,
} from '../../store/store.ts';
import { type FullRecipe, RECIPE_KEY } from '../state/facts.ts';
import { readState } from '../state/file.ts';
import { loadSettings, type Settings, type SettingsOrigin } from './settings.ts';

export interface SiteParts extends SettingsOrigin {
  target: Store;
  state: Store;
  /** The target is the source, so nothing there may be overwritten, even by force. */
  inPlace?: boolean;
  /** Decode and write everything again. */
  force?: boolean;
  ffmpeg?: string;
  deadline?: number;
  media?: Pick<typeof media, 'deriveMedia' | 'fullSize'>;
}

export interface AlbumSidecar {
  key: string;
  settings: AlbumSettings;
  problems: string[];
}

const NO_SIDECAR: AlbumSidecar = {
  key: '',
  settings: { skip: false, unlisted: false },
  problems: [],
};

/**
 * One view of a site for the jobs. It reads settings and each `index.md` once, so it must be made
 * after the messages that it serves were received, and dropped with them.
 */
export class Site {
  readonly source: Source;
  readonly target: Store;
  readonly state: Store;
  readonly inPlace: boolean;
  readonly force: boolean;
  readonly ffmpeg: string | undefined;
  readonly deadline: number | undefined;
  readonly media: NonNullable<SiteParts['media']>;
  readonly #origin: SettingsOrigin;
  readonly #sidecars = new Map<string, Promise<AlbumSidecar>>();
  readonly #skips = new Map<string, Promise<boolean>>();
  readonly #madeAt = Date.now();
  #root: Promise<Listing> | undefined;
  #settings: Promise<Settings> | undefined;
  #recipe: Promise<FullRecipe> | undefined;

  constructor(parts: SiteParts) {
    this.#origin = parts;
    this.source = parts.source;
    this.target = parts.target;
    this.state = parts.state;
    this.inPlace = parts.inPlace ?? false;
    this.force = parts.force ?? false;
    this.ffmpeg = parts.ffmpeg;
    this.deadline = parts.deadline;
    this.media = parts.media ?? media;
  }

  /** Whether a job that begins now has most of the time that a new invocation would give it. */
  hasFullTime(): boolean {
    const budget = (this.deadline ?? Number.POSITIVE_INFINITY) - this.#madeAt;
    return Date.now() - this.#madeAt <= Math.max(budget / 2, 1000);
  }

  settings(): Promise<Settings> {
    this.#settings ??= loadSettings(
      this.#origin,
      this.#list('').then(({ files }) => files),
    );
    return this.#settings;
  }

  /** The recipe as the root last saw it: one read instead of several listings for each upload. */
  recipe(): Promise<FullRecipe> {
    this.#recipe ??= readState<FullRecipe>(this.state, RECIPE_KEY).then(
      async ({ data }) => data ?? (await this.settings()).recipe,
    );
    return this.#recipe;
  }

  /** `listing` spares a request where the caller has one. */
  sidecar(album: string, listing?: Listing): Promise<AlbumSidecar> {
    return remembered(this.#sidecars, album, async () => {
      const { files, unreadable } = listing ?? (await this.#list(album));
      const among = (found: { key: string }[]) =>
        albumSidecarOf(found.map(({ key }) => nameOf(key)));
      // It may say `skip` or `unlisted`.
      if (among(unreadable)) return unreadableSidecar(album + among(unreadable));
      const name = among(files);
      return name === undefined ? NO_SIDECAR : this.#readSidecar(album + name);
    });
  }

  async inherited(album: string): Promise<Inherited> {
    if (album === '') return NOTHING_INHERITED;
    const parent = folderOf(album);
    const [above, { settings }] = await Promise.all([this.inherited(parent), this.sidecar(parent)]);
    return inherit(parent, above, settings, album);
  }

  /**
   * Lists nothing, and so misses an `index.md` in another case. The publisher does not miss it, and
   * removes what was derived in vain.
   */
  async seemsSkipped(album: string): Promise<boolean> {
    const skips = [...foldersAbove(album), album].map((folder) =>
      remembered(
        this.#skips,
        folder,
        async () => (await this.#readSidecar(`${folder}index.md`)).settings.skip,
      ),
    );
    return (await Promise.all(skips)).includes(true);
  }

  async #readSidecar(key: string): Promise<AlbumSidecar> {
    try {
      const file = await this.source.read(key, SIDECAR_LIMIT + 1);
      return file ? { key, ...(await readAlbumSidecar(file.bytes)) } : NO_SIDECAR;
    } catch (error) {
      if (error instanceof DeniedError) return unreadableSidecar(key);
      throw error;
    }
  }

  #list(album: string): Promise<Listing> {
    if (album !== '') return this.source.list(album);
    this.#root ??= this.source.list('');
    return this.#root;
  }
}

function unreadableSidecar(key: string): AlbumSidecar {
  return {
    key,
    settings: { skip: true, unlisted: false },
    problems: ['it cannot be read, so the album is not published'],
  };
}

function remembered<T>(memory: Map<string, T>, key: string, make: () => T): T {
  const value = memory.get(key) ?? make();
  memory.set(key, value);
  return value;
}
