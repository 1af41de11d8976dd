import { readAlbumFiles } from '../../items/index.ts';
import { type Inherited, inherit, NOTHING_INHERITED } from '../../items/inherited.ts';
import * as media from '../../media/index.ts';
import {
  folderOf,
  foldersAbove,
  type Listing,
  type Source,
  type Store,
  UnreadableFolderError,
} from '../../store/store.ts';
import type { OtherFiles } from '../derive/earlier.ts';
import { skippedKey } from '../state/facts.ts';
import { readState } from '../state/file.ts';
import { type FullRecipe, RECIPE_KEY } from '../state/recipe.ts';
import { type AlbumReading, asPrivate, isPrivate, readAlbum, readFiles } from './album.ts';
import { filesWithOptions, loadSettings, type Settings, type SettingsOrigin } from './settings.ts';

export interface SiteParts extends SettingsOrigin {
  target: Store;
  state: Store;
  /** The target is the source, so nothing there may be overwritten, even by force. */
  inPlace?: boolean;
  /** Overwrite what is in the way, and accept an emptied mount point. */
  force?: boolean;
  ffmpeg?: string;
  deadline?: number;
  media?: Pick<typeof media, 'deriveMedia' | 'fullSize'>;
}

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
  readonly preview: boolean;
  readonly ffmpeg: string | undefined;
  readonly deadline: number | undefined;
  readonly media: NonNullable<SiteParts['media']>;
  /** Set for a run that sees the whole library. */
  otherFiles: OtherFiles | undefined;
  readonly #origin: SettingsOrigin;
  readonly #albums = new Map<string, Promise<AlbumReading>>();
  readonly #skips = new Map<string, Promise<boolean>>();
  readonly #unmarked = new Set<string>();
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
    this.preview = parts.preview ?? false;
    this.ffmpeg = parts.ffmpeg;
    this.deadline = parts.deadline;
    this.media = parts.media ?? media;
  }

  /** Whether a job that begins now has most of the time that a new invocation would give it. */
  hasFullTime(): boolean {
    const budget = (this.deadline ?? Number.POSITIVE_INFINITY) - this.#madeAt;
    return Date.now() - this.#madeAt <= Math.max(budget / 2, 1000);
  }

  /** Always a new listing. The root's first also serves for the settings. */
  list(album: string): Promise<Listing> {
    const listing = this.source.list(album);
    if (album === '') this.#root ??= listing;
    return listing;
  }

  settings(): Promise<Settings> {
    this.#settings ??= loadSettings(
      this.#origin,
      (this.#root ?? this.list('')).then((root) => filesWithOptions(root, this.source.location)),
    );
    return this.#settings;
  }

  /** The recipe that was asked for, or else the root's: one read instead of several listings. */
  async recipe(asked?: FullRecipe): Promise<FullRecipe> {
    if (!asked) {
      this.#recipe ??= readState<FullRecipe>(this.state, RECIPE_KEY).then(
        async ({ data }) => data ?? (await this.settings()).recipe,
      );
    }
    const recipe = asked ?? (await this.#recipe);
    // Only the settings have the watermark's bytes, and the recipe must be the one for those.
    return recipe && !recipe.watermark ? recipe : (await this.settings()).recipe;
  }

  /** An album's own settings. `listing` spares a request where the caller has one. */
  readAlbum(album: string, listing?: Listing & { unavailable?: object }): Promise<AlbumReading> {
    return remembered(this.#albums, album, async () => {
      const found = listing ?? (await this.#listAncestor(album));
      const read = await readAlbum(this, album, found);
      const reading = found.unavailable ? { ...read, outOfReach: true } : read;
      if (!isPrivate(album, this.#origin.privateFolders)) return reading;
      return asPrivate(album, reading, (await this.settings()).set.dispatch);
    });
  }

  async inherited(album: string): Promise<Inherited> {
    if (album === '') return NOTHING_INHERITED;
    const parent = folderOf(album);
    const [above, { settings }] = await Promise.all([
      this.inherited(parent),
      this.readAlbum(parent),
    ]);
    return inherit(parent, above, settings, album);
  }

  /** Whether a folder above could not be read, so that what the album inherits is unknown. */
  async isBelowUnreadable(album: string): Promise<boolean> {
    const above = await Promise.all(foldersAbove(album).map((folder) => this.readAlbum(folder)));
    return above.some(({ outOfReach }) => outOfReach);
  }

  /**
   * For a new `skip` that no publisher has seen yet. It lists nothing, and so misses an `index.md`
   * that is spelt otherwise. The publisher does not, and removes what was derived in vain.
   */
  async seemsSkipped(album: string): Promise<boolean> {
    const skips = [...foldersAbove(album), album].map((folder) =>
      remembered(this.#skips, folder, async () => {
        const files = await readFiles(this.source, folder, ['index.md']);
        return (await readAlbumFiles(folder, files)).settings.skip;
      }),
    );
    return (await Promise.all(skips)).includes(true);
  }

  /** A yes is not remembered, since the album's publisher may take the mark away in this run. */
  async isMarkedSkipped(album: string): Promise<boolean> {
    if (this.#unmarked.has(album)) return false;
    const isMarked = (await this.state.stat(skippedKey(album))) !== undefined;
    if (!isMarked) this.#unmarked.add(album);
    return isMarked;
  }

  async #listAncestor(album: string): Promise<Listing & { unavailable?: object }> {
    try {
      return await ((album === '' && this.#root) || this.list(album));
    } catch (error) {
      if (!(error instanceof UnreadableFolderError)) throw error;
      return { files: [], folders: [], unreadable: [], unavailable: {} };
    }
  }
}

function remembered<T>(memory: Map<string, T>, key: string, make: () => T): T {
  const value = memory.get(key) ?? make();
  memory.set(key, value);
  return value;
}
