import { filterName, mayHold } from '../../lambda/pages/library/filter.ts';
import type { CatalogAlbum, Filters } from '../../lambda/pages/library/formats.ts';
import { finds, fold, keysOf, termsOf, textOf } from '../../lambda/pages/library/terms.ts';
import { formatDate, formatMonthName } from '../../lambda/pages/wording.ts';
import type { Found, Source } from './indexes.ts';

export interface Wish {
  text?: string;
  /** Matched whole. */
  keyword?: string;
  /** `2024-05` */
  month?: string;
}

const ISO_DATE = /(?<!\d)\d{4}-(?:0[1-9]|1[0-2])(?:-\d\d)?(?!\d)/g;
const MONTHS = Array.from({ length: 12 }, (_, index) => String(index + 1).padStart(2, '0'));

const anyFinds = (sought: string, terms: string[]) => terms.some((term) => finds(sought, term));
const labelOf = ({ title, also }: CatalogAlbum) => `${title} ${also}`;

/** Every word must be found: in a file's own text, in its album's names, or in its date. */
export class Query {
  readonly #terms: string[];
  readonly #dates: string[];
  readonly #keyword: string;
  readonly #month: string;
  readonly #monthNames: Map<string, string[]>;
  readonly #albumTerms = new Map<CatalogAlbum, string[]>();
  /** The 22 of `22 October`. Alone, a small number is not taken for a day. */
  readonly #day: string | undefined;

  constructor({ text = '', keyword = '', month = '' }: Wish, lang: string) {
    this.#dates = text.match(ISO_DATE) ?? [];
    this.#terms = termsOf(text.replace(ISO_DATE, ' '));
    this.#keyword = fold(keyword);
    this.#month = month;
    this.#monthNames = new Map(MONTHS.map((number) => [number, monthNames(number, lang)]));
    const names = [...this.#monthNames.values()].flat();
    const namesMonth = this.#terms.some((term) => anyFinds(term, names));
    const numbers = this.#terms.filter((term) => /^\d\d?$/.test(term));
    // Where months go by number, as in 10月22日, the day comes second.
    this.#day = namesMonth ? numbers[names.includes('1') ? 1 : 0] : undefined;
  }

  get isEmpty(): boolean {
    return !this.needsFilters && this.#dates.length === 0 && !this.#month;
  }

  get needsFilters(): boolean {
    return this.#terms.length > 0 || this.#keyword !== '';
  }

  namesAlbum(album: CatalogAlbum): boolean {
    if (this.#keyword || this.#month || this.isEmpty) return false;
    const terms = termsOf(album.title);
    return (
      this.#terms.every((term) => anyFinds(term, terms)) &&
      this.#dates.every((date) => album.title.includes(date))
    );
  }

  /** False only where no file of the part can match. */
  mayMatch({ album, part }: Source, filters: Filters): boolean {
    const filter = filters[filterName(part.url)];
    const holds = (term: string) => !filter || mayHold(filter, keysOf(term));
    const around = [...this.#termsOfAlbum(album), ...part.months.flatMap(this.#termsOfMonth, this)];
    return (
      (!this.#month || part.months.includes(this.#month)) &&
      this.#dates.every(
        (date) => part.months.includes(date.slice(0, 7)) || labelOf(album).includes(date),
      ) &&
      termsOf(this.#keyword).every(holds) &&
      this.#terms.every((term) => term === this.#day || anyFinds(term, around) || holds(term))
    );
  }

  matches({ album, entry }: Found): boolean {
    const { taken = '', keywords = [] } = entry;
    const terms = [
      ...termsOf(textOf(entry)),
      ...this.#termsOfAlbum(album),
      ...this.#termsOfMonth(taken),
    ];
    const isDay = (term: string) =>
      term === this.#day && Number(term) === Number(taken.slice(8, 10));
    return (
      taken.startsWith(this.#month) &&
      this.#dates.every((date) => taken.startsWith(date) || labelOf(album).includes(date)) &&
      (!this.#keyword || keywords.some((keyword) => fold(keyword) === this.#keyword)) &&
      this.#terms.every((term) => isDay(term) || anyFinds(term, terms))
    );
  }

  #termsOfMonth(taken: string): string[] {
    const names = this.#monthNames.get(taken.slice(5, 7));
    return names ? [taken.slice(0, 4), ...names] : [];
  }

  #termsOfAlbum(album: CatalogAlbum): string[] {
    const terms = this.#albumTerms.get(album) ?? termsOf(labelOf(album));
    this.#albumTerms.set(album, terms);
    return terms;
  }
}

/** A month's name alone, the words of a whole date, where it may be declined, and in English. */
function monthNames(number: string, lang: string): string[] {
  const day = `2000-${number}-01`;
  const inDate = formatDate(day, lang).replace(/\p{N}/gu, ' ');
  return termsOf(`${formatMonthName(day, lang)} ${inDate} ${formatMonthName(day, 'en')}`);
}
