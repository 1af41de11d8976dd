import { Templated } from '../../template/index.ts';
import { encodePath } from '../addresses.ts';
import type { About } from './about.ts';
import type { Digest } from './digest.ts';
import { type Feed, feedOf } from './feed.ts';
import type { Catalog, CatalogPart } from './formats.ts';
import { byText, mergeKeywords } from './tally.ts';
import { type TermsFile, termsFileOf } from './terms-file.ts';
import { type Year, yearsOf } from './timeline.ts';

export interface Album {
  path: string;
  page: string;
  title: string;
  about: About;
  parts: { digest: Digest; outputs: Record<string, string> }[];
}

/** The limit of the sitemap protocol. */
const MAX_SITEMAPS = 50_000;

/** The `library` of a view. Each field is worked out when read, so an unused one costs nothing. */
export class Library extends Templated {
  readonly #albums: Album[];
  readonly #lang: string;
  #terms: TermsFile | undefined;

  constructor(albums: Album[], lang: string) {
    super();
    this.#albums = albums.toSorted((a, b) => byText(a.path, b.path));
    this.#lang = lang;
  }

  get albums(): { path: string; page: string; title: string; count: number }[] {
    return this.#albums.map(({ path, page, title, about }) => ({
      path,
      page,
      title,
      count: about.count,
    }));
  }

  get years(): Year[] {
    return yearsOf(this.#digests(), this.#lang);
  }

  get has_dates(): boolean {
    return this.#digests().some(({ months }) => months.length > 0);
  }

  get keywords(): { keyword: string; count: number }[] {
    return this.#keywords().map(([keyword, count]) => ({ keyword, count }));
  }

  get feed(): Feed {
    return feedOf(this.#albums);
  }

  /** The paths that `ASB::Index::Sitemap` wrote. */
  get sitemaps(): string[] {
    return this.#parts()
      .flatMap(({ outputs }) => outputs.Sitemap ?? [])
      .slice(0, MAX_SITEMAPS);
  }

  get has_sitemaps(): boolean {
    return this.#parts().some(({ outputs }) => outputs.Sitemap);
  }

  get catalog_json(): string {
    const catalog: Catalog = {
      albums: this.#albums.map(({ page, title, about, parts }) => ({
        page: encodePath(page),
        title,
        also: about.also,
        described: about.described,
        parts: parts.flatMap(catalogPartOf),
      })),
      keywords: this.#keywords(),
    };
    return JSON.stringify(catalog);
  }

  get terms_json(): string {
    return this.#termsFile().text;
  }

  /** The length of each row in `terms_json`, or 0 where it has no rows. */
  get terms_row_bytes(): number {
    return this.#termsFile().rowBytes;
  }

  #termsFile(): TermsFile {
    this.#terms ??= termsFileOf(
      this.#parts().flatMap(({ digest, outputs }) =>
        outputs.Items ? [{ url: encodePath(outputs.Items), digest }] : [],
      ),
    );
    return this.#terms;
  }

  #parts(): Album['parts'] {
    return this.#albums.flatMap(({ parts }) => parts);
  }

  #digests(): Digest[] {
    return this.#parts().map(({ digest }) => digest);
  }

  #keywords(): Catalog['keywords'] {
    return mergeKeywords(this.#digests().flatMap(({ keywords }) => keywords));
  }
}

function catalogPartOf({ digest, outputs }: Album['parts'][number]): CatalogPart[] {
  if (!outputs.Items) return [];
  const months = digest.months.map(([month]) => month);
  const cells = digest.cells.length > 0 ? digest.cells : undefined;
  return [{ url: encodePath(outputs.Items), months, cells, hasFilms: digest.hasFilms }];
}
