import { plural } from '../../lambda/pages/wording.ts';
import { isFromFiles, required } from '../dom.ts';
import { type Listing, RESULTS_SHOWN } from '../grid/listing.ts';
import { type AlbumPart, type Found, loadPart } from './indexes.ts';
import { tileOf } from './tiles.ts';

/** A search under way. */
interface Run {
  unread: AlbumPart[];
  partsRead: number;
  matches(found: Found): boolean;
  order(a: Found, b: Found): number;
  waiting: Found[];
  shown: number;
  reading?: Promise<void>;
  stepping?: Promise<boolean>;
}

const TILES_A_STEP = 100;
const PARTS_AT_ONCE = 6;
// Words that are common but seldom together could otherwise fetch the whole library unasked.
const PARTS_A_STEP = 48;
/** The viewer fetches no more than this just to show a count. */
const PARTS_TO_COUNT = 600;

export const oldestFirst = (a: Found, b: Found) =>
  (a.entry.taken ?? '').localeCompare(b.entry.taken ?? '', 'en');
const newestFirst = (a: Found, b: Found) => oldestFirst(b, a);

/** The longer a search has found nothing, the more of the parts to come it asks for at once. */
function fetchAhead({ unread, partsRead }: Run, partsGoal: number): void {
  for (const part of unread.slice(0, Math.min(3 * partsRead, partsGoal - partsRead))) {
    // A failure is reported when the part's turn comes.
    loadPart(part).catch(() => {});
  }
}

/** The grid of partials/results.html. It fetches only as many parts as it needs to fill up. */
export class Results implements Listing {
  readonly before = 0;
  readonly frame = required('#results');
  readonly words = this.frame.dataset;
  readonly chips = required('#results .chips');
  /** Called when a search has ended without a result. */
  onNothing: (() => void) | undefined;
  readonly #status = required('#results .status');
  readonly #grid = required('#results .grid');
  readonly #more = required<HTMLButtonElement>('#results .more');
  readonly #nearEnd = new IntersectionObserver(
    (changes) => changes.at(-1)?.isIntersecting && this.next(),
    { rootMargin: '1200px' },
  );
  #run: Run | undefined;

  constructor() {
    this.#more.addEventListener('click', () => this.next());
    window.asbResults = this;
  }

  get count(): number {
    return this.#run ? this.#run.shown + this.#run.waiting.length : 0;
  }

  get isCounted(): boolean {
    return !this.#run?.unread.length;
  }

  get hasNext(): boolean {
    return !this.isCounted || Boolean(this.#run?.waiting.length);
  }

  say(text = ''): void {
    this.#status.textContent = text;
  }

  /** Runs work that needs the indexes, and tells the visitor where they cannot be had. */
  async attempt(work: () => Promise<unknown>): Promise<boolean> {
    if (isFromFiles()) {
      this.say(this.words.needsServer);
      return false;
    }
    try {
      await work();
      return true;
    } catch (error) {
      this.say(this.words.notLoaded);
      console.error(error);
      return false;
    }
  }

  clear(): void {
    this.#run = undefined;
    this.#nearEnd.disconnect();
    this.#more.hidden = true;
    this.#grid.replaceChildren();
    this.chips.replaceChildren();
    this.say();
  }

  async show(parts: AlbumPart[], matches: Run['matches'], order = newestFirst): Promise<void> {
    this.clear();
    this.#run = { unread: [...parts], partsRead: 0, matches, order, waiting: [], shown: 0 };
    await this.#step(this.#run);
    document.dispatchEvent(new Event(RESULTS_SHOWN));
  }

  async next(): Promise<boolean> {
    return this.#run && this.hasNext ? this.#step(this.#run) : false;
  }

  async previous(): Promise<boolean> {
    return false;
  }

  async countMore(): Promise<boolean> {
    const run = this.#run;
    if (!run || this.isCounted || run.partsRead >= PARTS_TO_COUNT) return false;
    return this.attempt(async () => {
      await this.#read(run);
      if (run === this.#run) this.#report();
    });
  }

  #step(run: Run): Promise<boolean> {
    this.#nearEnd.disconnect();
    run.stepping ??= this.attempt(() => this.#fill(run)).finally(() => {
      run.stepping = undefined;
      if (run === this.#run) this.#more.hidden = !this.hasNext;
    });
    return run.stepping;
  }

  async #fill(run: Run): Promise<void> {
    const goal = run.shown + TILES_A_STEP;
    const partsGoal = run.partsRead + PARTS_A_STEP;
    if (run.shown === 0) this.say(this.words.searching);
    // It would be pushed away by the new tiles.
    this.#more.hidden = true;
    this.#draw(run, goal);
    while (run.shown < goal && run.unread.length > 0 && run.partsRead < partsGoal) {
      const reading = this.#read(run);
      if (this.count === 0) fetchAhead(run, partsGoal);
      await reading;
      if (run !== this.#run) return;
      this.#draw(run, goal);
    }
    this.#report();
    if (run.shown >= goal) this.#nearEnd.observe(this.#more);
  }

  #read(run: Run): Promise<void> {
    run.reading ??= Promise.all(run.unread.slice(0, PARTS_AT_ONCE).map(loadPart))
      .then((batch) => {
        run.partsRead += run.unread.splice(0, PARTS_AT_ONCE).length;
        run.waiting.push(...batch.flat().filter(run.matches));
        run.waiting.sort(run.order);
      })
      .finally(() => {
        run.reading = undefined;
      });
    return run.reading;
  }

  #draw(run: Run, goal: number): void {
    const next = run.waiting.splice(0, goal - run.shown);
    run.shown += next.length;
    this.#grid.append(...next.map((found) => tileOf(found, this.words)));
  }

  #report(): void {
    const { results = '', resultsSoFar = '', noResults } = this.words;
    const { count, isCounted } = this;
    if (count === 0 && isCounted) {
      this.say(noResults);
      this.onNothing?.();
    } else {
      this.say(plural(count, isCounted ? results : resultsSoFar, document.documentElement.lang));
    }
  }
}
