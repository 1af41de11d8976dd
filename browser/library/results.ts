import { plural } from '../../lambda/pages/wording.ts';
import { required } from '../dom.ts';
import { type Found, loadPart, type Source } from './indexes.ts';
import { tileOf } from './tiles.ts';

/** A search under way. */
interface Run {
  sources: Source[];
  matches(found: Found): boolean;
  order(a: Found, b: Found): number;
  waiting: Found[];
  shown: number;
  isBusy: boolean;
}

const TILES_A_STEP = 100;
const PARTS_AT_ONCE = 6;
// Words that are common but seldom together could otherwise fetch the whole library unasked.
const PARTS_A_STEP = 48;

export const oldestFirst = (a: Found, b: Found) =>
  (a.entry.taken ?? '').localeCompare(b.entry.taken ?? '', 'en');
const newestFirst = (a: Found, b: Found) => oldestFirst(b, a);

/** The grid of partials/results.html. It fetches only as many parts as it needs to fill up. */
export class Results {
  readonly words = required('#results').dataset;
  readonly chips = required('#results .chips');
  readonly #status = required('#results .status');
  readonly #grid = required('#results .grid');
  readonly #more = required<HTMLButtonElement>('#results .more');
  readonly #nearEnd = new IntersectionObserver(
    (changes) => changes.at(-1)?.isIntersecting && this.#step(),
    { rootMargin: '600px' },
  );
  #run: Run | undefined;

  constructor() {
    this.#more.addEventListener('click', () => this.#step());
  }

  say(text = ''): void {
    this.#status.textContent = text;
  }

  /** Runs work that needs the indexes, and tells the visitor where they cannot be had. */
  async attempt(work: () => Promise<void>): Promise<void> {
    if (location.protocol === 'file:') return this.say(this.words.needsServer);
    try {
      await work();
    } catch (error) {
      this.say(this.words.notLoaded);
      console.error(error);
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

  show(sources: Source[], matches: Run['matches'], order = newestFirst): Promise<void> {
    this.clear();
    this.#run = { sources: [...sources], matches, order, waiting: [], shown: 0, isBusy: false };
    return this.#step();
  }

  async #step(): Promise<void> {
    const run = this.#run;
    if (!run || run.isBusy) return;
    run.isBusy = true;
    this.#nearEnd.disconnect();
    await this.attempt(() => this.#fill(run));
    run.isBusy = false;
    if (run === this.#run) this.#more.hidden = run.sources.length + run.waiting.length === 0;
  }

  async #fill(run: Run): Promise<void> {
    const goal = run.shown + TILES_A_STEP;
    if (run.shown === 0) this.say(this.words.searching);
    this.#draw(run, goal);
    for (let parts = 0; parts < PARTS_A_STEP; parts += PARTS_AT_ONCE) {
      if (run.shown >= goal || run.sources.length === 0) break;
      const batch = await Promise.all(run.sources.slice(0, PARTS_AT_ONCE).map(loadPart));
      if (run !== this.#run) return;
      run.sources.splice(0, PARTS_AT_ONCE);
      run.waiting.push(...batch.flat().filter(run.matches).sort(run.order));
      this.#draw(run, goal);
    }
    this.say(this.#summaryOf(run));
    if (run.shown >= goal) this.#nearEnd.observe(this.#more);
  }

  #draw(run: Run, goal: number): void {
    const next = run.waiting.splice(0, goal - run.shown);
    run.shown += next.length;
    this.#grid.append(...next.map((found) => tileOf(found, this.words)));
  }

  #summaryOf({ shown, waiting, sources }: Run): string {
    const { results = '', resultsSoFar = '', noResults = '' } = this.words;
    const count = shown + waiting.length;
    if (count + sources.length === 0) return noResults;
    return plural(
      count,
      sources.length > 0 ? resultsSoFar : results,
      document.documentElement.lang,
    );
  }
}
