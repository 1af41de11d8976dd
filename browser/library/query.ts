import type { CatalogAlbum } from '../../lambda/pages/library/formats.ts';
import { finds, fold, monthOf, termsOf, textOf } from '../../lambda/pages/library/terms.ts';
import { formatDate, formatMonthName, formatRange } from '../../lambda/pages/wording.ts';
import { isInMonth, isOnDate, splitDates, type TypedDate } from './dates.ts';
import type { MayFind } from './filters.ts';
import type { AlbumPart, Found } from './indexes.ts';

export interface Wish {
  text?: string;
  /** Matched whole. */
  keyword?: string;
  /** `2024-05`, or `1978` for the files of which only the year is known. */
  month?: string;
  /** The site's words for a film. */
  filmTerms?: string;
}

interface Calendar {
  monthNames: Map<string, string[]>;
  /** The 22 of `22 October`. Alone, a small number is not taken for a day. */
  day: string | undefined;
}

const MONTHS = Array.from({ length: 12 }, (_, index) => String(index + 1).padStart(2, '0'));
const ORDINAL = /\b(\d\d?)(?:st|nd|rd|th|er|º)(?!\p{L})/giu;

const anyFinds = (sought: string, terms: string[]) => terms.some((term) => finds(sought, term));
const labelOf = ({ title, also }: CatalogAlbum) => `${title} ${also}`;

/** Every word must be found: in a file's own text, its album's names and description, or its date. */
export class Query {
  readonly #terms: string[];
  readonly #dates: TypedDate[];
  readonly #keyword: string;
  readonly #month: string;
  readonly #filmTerms: string[];
  readonly #lang: string;
  readonly #albumTerms = new Map<CatalogAlbum, string[]>();
  #calendar: Calendar | undefined;

  constructor({ text = '', keyword = '', month = '', filmTerms = '' }: Wish, lang: string) {
    const { dates, rest } = splitDates(text.replace(ORDINAL, '$1'), lang);
    this.#dates = dates;
    this.#terms = termsOf(rest);
    this.#keyword = fold(keyword);
    this.#month = month;
    this.#filmTerms = termsOf(`video film ${filmTerms}`);
    this.#lang = lang;
  }

  get isEmpty(): boolean {
    return this.#terms.length + this.#dates.length === 0 && !this.#keyword && !this.#month;
  }

  /** All that `mayMatch` may ask the filters about. */
  get terms(): string[] {
    const whole = [this.#keyword, ...this.#dates.map(({ typed }) => typed)];
    return [...this.#terms, ...whole.flatMap(termsOf)];
  }

  /** Loading a language's dates is slow, so the page does it while it waits for the indexes. */
  loadCalendar(): Calendar {
    if (this.#calendar) return this.#calendar;
    const byMonth = new Map(MONTHS.map((number) => [number, monthNames(number, this.#lang)]));
    const names = [...byMonth.values()].flat();
    const namesMonth = this.#terms.some((term) => anyFinds(term, names));
    const day = namesMonth ? this.#terms.find((term) => /^\d\d?$/.test(term)) : undefined;
    this.#calendar = { monthNames: byMonth, day };
    return this.#calendar;
  }

  namesAlbum(album: CatalogAlbum): boolean {
    if (this.#keyword || this.#month || this.isEmpty) return false;
    const terms = termsOf(`${album.title} ${album.described ?? ''}`);
    return (
      this.#terms.every((term) => anyFinds(term, terms)) &&
      this.#dates.every(({ typed }) => album.title.includes(typed))
    );
  }

  /** False only where no file of the part can match. */
  mayMatch({ album, part }: AlbumPart, mayFind: MayFind): boolean {
    const holds = (term: string) => mayFind(part, term);
    // The filter is asked first, since cutting every album's names into terms takes longer.
    const mayHave = (term: string) =>
      term === this.loadCalendar().day ||
      holds(term) ||
      anyFinds(term, this.#termsOfAlbum(album)) ||
      anyFinds(term, part.months.flatMap(this.#termsOfMonth, this)) ||
      (part.hasFilms && anyFinds(term, this.#filmTerms));
    const mayHaveDate = (date: TypedDate) =>
      part.months.some((month) => isInMonth(date, month)) ||
      labelOf(album).includes(date.typed) ||
      termsOf(date.typed).every(holds);
    return (
      (!this.#month || part.months.includes(this.#month)) &&
      this.#dates.every(mayHaveDate) &&
      termsOf(this.#keyword).every(holds) &&
      this.#terms.every(mayHave)
    );
  }

  matches({ album, entry }: Found): boolean {
    const { taken = '', keywords = [], duration } = entry;
    const text = textOf(entry);
    const terms = [
      ...termsOf(text),
      ...this.#termsOfAlbum(album),
      ...this.#termsOfMonth(taken),
      ...(duration === undefined ? [] : this.#filmTerms),
    ];
    const isDay = (term: string) =>
      term === this.loadCalendar().day && Number(term) === Number(taken.slice(8, 10));
    // What looks like a date may be a name, as in `scan 3-12.jpg`.
    const hasDate = (date: TypedDate) =>
      isOnDate(date, taken) || labelOf(album).includes(date.typed) || holdsWhole(text, date.typed);
    return (
      (!this.#month || monthOf(taken) === this.#month) &&
      this.#dates.every(hasDate) &&
      (!this.#keyword || keywords.some((keyword) => fold(keyword) === this.#keyword)) &&
      this.#terms.every((term) => isDay(term) || anyFinds(term, terms))
    );
  }

  #termsOfMonth(taken: string): string[] {
    const names = this.loadCalendar().monthNames.get(taken.slice(5, 7)) ?? [];
    return taken ? [taken.slice(0, 4), ...names] : [];
  }

  #termsOfAlbum(album: CatalogAlbum): string[] {
    const terms =
      this.#albumTerms.get(album) ?? termsOf(`${labelOf(album)} ${album.described ?? ''}`);
    this.#albumTerms.set(album, terms);
    return terms;
  }
}

function holdsWhole(text: string, typed: string): boolean {
  const held = termsOf(text);
  const isHeld = (term: string) => anyFinds(term, held);
  return text.includes(typed) && termsOf(typed).every(isHeld);
}

/** A month's name alone, the words of a long and a short date, where it may be declined, and English. */
function monthNames(number: string, lang: string): string[] {
  const day = `2000-${number}-01`;
  const inDates = `${formatDate(day, lang)} ${formatRange(day, day, lang)}`.replace(/\p{N}/gu, ' ');
  const alone = formatMonthName(day, lang).replace(/\p{N}/gu, ' ');
  return termsOf(`${alone} ${inDates} ${formatMonthName(day, 'en')}`);
}
