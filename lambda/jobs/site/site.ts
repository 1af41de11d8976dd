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
import { readState, type StateFile } from '../state/file.ts';
import { type FullRecipe, RECIPE_KEY } from '../state/recipe.ts';
import { type AlbumRecord, type LastRead, openRecord } from '../state/record.ts';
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

/** A run whose queue is in memory. It is the only writer, and has a marker in the state. */
export interface Run {
  /** It began with nothing but files of a bucket, and so reaches few albums. */
  isOfUploads: boolean;
  /** It found the marker of an earlier run. */
  followsBreak: boolean;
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
  /** Whether guests can add files to the source. */
  readonly uploads: boolean;
  readonly deadline: number | undefined;
  readonly media: NonNullable<SiteParts['media']>;
  /** Set for a run that sees the whole library. */
  otherFiles: OtherFiles | undefined;
  run: Run | undefined;
  readonly #origin: SiteParts;
  /** The root's first listing, which serves for the settings. In a run of uploads, every album's. */
  readonly #listings = new Map<string, Promise<Listing>>();
  /** What was read before an album's publish, and can serve for that one publish. */
  readonly #spareListings = new Map<string, Promise<Listing>>();
  readonly #spareRecords = new Map<string, Promise<StateFile<AlbumRecord>>>();
  readonly #albums = new Map<string, Promise<AlbumReading>>();
  readonly #lastReads = new Map<string, LastRead | undefined>();
  readonly #skips = new Map<string, Promise<boolean>>();
  readonly #unmarked = new Set<string>();
  readonly #madeAt = Date.now();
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
    this.uploads = parts.uploads ?? false;
    this.deadline = parts.deadline;
    this.media = parts.media ?? media;
  }

  /** In a run of uploads that follows no break, the state holds nothing that the records lack. */
  get isUndisturbed(): boolean {
    return this.run?.isOfUploads === true && !this.run.followsBreak;
  }

  /** Whether a job that begins now has most of the time that a new invocation would give it. */
  hasFullTime(): boolean {
    const budget = (this.deadline ?? Number.POSITIVE_INFINITY) - this.#madeAt;
    return Date.now() - this.#madeAt <= Math.max(budget / 2, 1000);
  }

  /** A view for one album, which takes the template directories and any `folder` from its record. */
  asRecorded({ album, layers, folder, lastRead, readAbove }: AlbumRecord): Site {
    const site = new Site({ ...this.#origin, layers });
    for (const [key, read] of Object.entries({ ...readAbove, [album]: lastRead }))
      site.#lastReads.set(key, read);
    if (folder) {
      site.#listings.set(album, Promise.resolve(folder));
      site.#spareListings.set(album, Promise.resolve(folder));
    }
    return site;
  }

  /** Always a new listing. */
  list(album: string): Promise<Listing> {
    const listing = this.source.list(album);
    const isKept = album === '' || this.run?.isOfUploads;
    if (isKept && !this.#listings.has(album)) this.#listings.set(album, listing);
    return listing;
  }

  /** Any listing that this view has made, or else a new one. */
  listOnce(album: string): Promise<Listing> {
    const known = this.#listings.get(album);
    if (known) return known;
    const listing = this.list(album);
    if (this.run?.isOfUploads) this.#spareListings.set(album, listing);
    return listing;
  }

  /** For the album's publisher: a listing that was made earlier, and that no publish has used. */
  takeListing(album: string): Promise<Listing> | undefined {
    return taken(this.#spareListings, album);
  }

  /** Reads a record ahead of its publisher, which only the one writer of the state may do. */
  async peekRecord(album: string): Promise<AlbumRecord | undefined> {
    const file = await remembered(this.#spareRecords, album, () => openRecord(this.state, album));
    this.#lastReads.set(album, file.stored.data?.lastRead);
    return file.stored.data;
  }

  /** Only for the album's publisher. */
  openRecord(album: string): Promise<StateFile<AlbumRecord>> {
    return taken(this.#spareRecords, album) ?? openRecord(this.state, album);
  }

  settings(): Promise<Settings> {
    this.#settings ??= loadSettings(
      this.#origin,
      this.listOnce('').then((root) => filesWithOptions(root, this.source.location)),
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
      const read = await readAlbum(this, album, found, this.#lastReads.get(album));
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

  /** For the record: what each `index.md` above an album said, less what no album inherits. */
  async readAbove(album: string): Promise<AlbumRecord['readAbove']> {
    const reads: [string, LastRead][] = [];
    for (const folder of foldersAbove(album)) {
      const { lastRead } = await this.readAlbum(folder);
      if (!lastRead?.by) continue;
      const { title, skip, unlisted, cover } = lastRead.settings;
      reads.push([folder, { ...lastRead, settings: { title, skip, unlisted, cover } }]);
    }
    return reads.length > 0 ? Object.fromEntries(reads) : undefined;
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
      return await this.listOnce(album);
    } catch (error) {
      if (!(error instanceof UnreadableFolderError)) throw error;
      return { files: [], folders: [], unreadable: [], unavailable: {} };
    }
  }
}

function taken<T>(memory: Map<string, T>, key: string): T | undefined {
  const value = memory.get(key);
  memory.delete(key);
  return value;
}

function remembered<T>(memory: Map<string, T>, key: string, make: () => T): T {
  const value = memory.get(key) ?? make();
  memory.set(key, value);
  return value;
}
