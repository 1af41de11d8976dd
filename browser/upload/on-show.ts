import { promisedBy } from '../../lambda/media/kinds.ts';
import type { Chosen } from './chosen.ts';

/** How the set names its pages. */
export interface PageNames {
  album: string;
  fileSuffix: string;
}

/** Files appear roughly in the order of their sending, so a few misses speak for the rest. */
const MISSES_A_ROUND = 3;
const PAUSE_MS = 1500;
const LATE_MS = 2 * 60_000;
const LATE_PAUSE_MS = 15_000;
/** Longer than a film may take to convert. */
const GIVE_UP_MS = 20 * 60_000;

/** Asks past the browser's cache, which then holds the answer. */
async function fetchAnew(url: string, method: string): Promise<Response | undefined> {
  const signal = AbortSignal.timeout(LATE_PAUSE_MS);
  const response = await fetch(url, { method, cache: 'reload', signal }).catch(() => undefined);
  return response?.ok ? response : undefined;
}

const stemOf = ({ file, folders }: Chosen): string =>
  [...folders, file.name.replace(/\.[^.]*$/, '').toLowerCase()].join('/');

const isPicture = ({ file }: Chosen): boolean => promisedBy(file.name) === 'picture';

/** Learns that a file is on show as a visitor would: its page is there. */
export class OnShow {
  /** Whether the album's own page is still to be seen with the newest files. */
  isAlbumBehind = false;
  readonly #names: PageNames;
  readonly #onChange: (chosen?: Chosen) => void;
  #pending: Chosen[] = [];
  readonly #shownPictures = new Set<string>();
  #lastShown?: Chosen;
  #lastNews = Date.now();
  #isLooking = false;

  constructor(names: PageNames, onChange: (chosen?: Chosen) => void) {
    this.#names = names;
    this.#onChange = onChange;
  }

  get isLate(): boolean {
    return Date.now() - this.#lastNews > LATE_MS;
  }

  watch(chosen: Chosen): void {
    this.#pending.push(chosen);
    this.#lastNews = Date.now();
    if (!this.#isLooking) void this.#keepLooking();
  }

  async #keepLooking(): Promise<void> {
    this.#isLooking = true;
    const hasWork = () => this.#pending.length > 0 || this.isAlbumBehind;
    while (hasWork() && Date.now() - this.#lastNews < GIVE_UP_MS) {
      await new Promise((resolve) => setTimeout(resolve, this.isLate ? LATE_PAUSE_MS : PAUSE_MS));
      await this.#lookAtFiles();
      if (this.isAlbumBehind) this.isAlbumBehind = !(await this.#isAlbumCurrent());
      this.#onChange();
    }
    this.#isLooking = false;
  }

  /** A miss goes to the back, so a file that never gets a page holds up no other. */
  async #lookAtFiles(): Promise<void> {
    const missed: Chosen[] = [];
    while (missed.length < MISSES_A_ROUND) {
      const chosen = this.#pending.shift();
      if (!chosen) break;
      if (await this.#isShown(chosen)) this.#markShown(chosen);
      else missed.push(chosen);
    }
    this.#pending = [...this.#pending, ...missed];
  }

  async #isShown(chosen: Chosen): Promise<boolean> {
    // A RAW file, or the motion of a Live Photo, is shown on the page of its picture.
    if (!isPicture(chosen) && this.#shownPictures.has(stemOf(chosen))) return true;
    const { album = '', name = '' } = chosen.stored ?? {};
    const page = album + encodeURIComponent(name) + this.#names.fileSuffix;
    return (await fetchAnew(`/${page}`, 'HEAD')) !== undefined;
  }

  #markShown(chosen: Chosen): void {
    if (isPicture(chosen)) this.#shownPictures.add(stemOf(chosen));
    chosen.state = 'shown';
    this.isAlbumBehind = true;
    this.#lastShown = chosen;
    this.#lastNews = Date.now();
    this.#onChange(chosen);
  }

  /** CloudFront may hand out an older copy for half a minute, and says how old in `Age`. */
  async #isAlbumCurrent(): Promise<boolean> {
    const page = await fetchAnew(`/${this.#lastShown?.stored?.album}${this.#names.album}`, 'GET');
    const age = Number(page?.headers.get('age') ?? 0) * 1000;
    return page !== undefined && age <= Date.now() - this.#lastNews;
  }
}
