// Reads `terms.json`: of a large library only the rows that a search needs, and otherwise all of it.
import { filterName, mayHold, probesOf } from '../../lambda/pages/library/filter.ts';
import {
  parseRow,
  partListName,
  ROWS,
  type Row,
  rowOf,
  rowTestFor,
} from '../../lambda/pages/library/filter-rows.ts';
import type { Catalog, CatalogPart, Filters } from '../../lambda/pages/library/formats.ts';
import { keysOf } from '../../lambda/pages/library/terms.ts';

/** False only where the term surely finds nothing in the text of the part's files. */
export type MayFind = (part: CatalogPart, term: string) => boolean;

/** False only where the part surely lacks one certain key. */
type KeyTest = (part: CatalogPart) => boolean;

/** The whole file, on its way. */
interface Download {
  /** Answers as soon as that row has arrived, or at the end of a file that lacks it. */
  row(number: number): Promise<Row | undefined>;
  filters: Promise<Filters>;
}

export class FilterFile {
  readonly #url: string;
  readonly #rowBytes: number;
  readonly #ranges = new Map<number, Promise<Row | undefined>>();
  #download: Download | undefined;

  /** `rowBytes` is 0 where the page knows of no rows. A wrong value costs only time. */
  constructor(url: string, rowBytes: number) {
    this.#url = url;
    this.#rowBytes = rowBytes;
  }

  /** Starts on what every search for words will need. */
  fetchAhead(): void {
    if (!this.#rowBytes) this.#whole();
  }

  /** Fetches what these terms need. Of any other term the answer is always yes. */
  async load(terms: string[], catalog: Promise<Catalog>): Promise<MayFind> {
    if (terms.length === 0) return () => true;
    const testFor = await this.#fetchTests(terms.flatMap(keysOf), catalog);
    const tests = new Map(terms.map((term) => [term, keysOf(term).map(testFor)]));
    return (part, term) => (tests.get(term) ?? []).every((test) => test(part));
  }

  async #fetchTests(keys: string[], catalog: Promise<Catalog>): Promise<(key: string) => KeyTest> {
    const loading = Promise.all(keys.map((key) => this.#row(rowOf(key))));
    const [rows, { albums }] = await Promise.all([loading, catalog]);
    const parts = albums.flatMap((album) => album.parts);
    const partList = partListName(parts.map(({ url }) => url));
    if (rows.every((row) => row?.partList === partList)) {
      const places = new Map(parts.map(({ url }, place) => [url, place]));
      return (key) => {
        const [filters, test] = [rows[keys.indexOf(key)]?.filters, rowTestFor(key)];
        return ({ url }) => {
          const filter = filters?.[places.get(url) ?? -1];
          return filter === undefined || test(filter);
        };
      };
    }
    // These go by each part's name, and so serve a catalog of any age.
    const filters = await this.#whole().filters;
    return (key) => {
      const probes = probesOf(key);
      return ({ url }) => {
        const filter = filters[filterName(url)];
        return !filter || mayHold(filter, probes);
      };
    };
  }

  async #row(number: number): Promise<Row | undefined> {
    if (this.#rowBytes && !this.#download && !this.#ranges.has(number)) {
      // Some hosts send a range of the compressed file, which the browser fails to decode.
      const range = this.#fetchRange(number).catch(() => undefined);
      this.#ranges.set(number, range);
    }
    const row = await this.#ranges.get(number);
    if (row) return row;
    this.#ranges.delete(number);
    return this.#whole().row(number);
  }

  async #fetchRange(number: number): Promise<Row | undefined> {
    const start = number * this.#rowBytes;
    const response = await fetch(this.#url, {
      headers: { Range: `bytes=${start}-${start + this.#rowBytes - 1}` },
      // Chromium's cache lets the requests for one address through only one at a time.
      cache: 'no-store',
    });
    if (response.status === 206) {
      const row = parseRow(await response.text());
      return row?.number === number ? row : undefined;
    }
    // A host that knows no ranges answers each of them with the whole file. One copy will do.
    if (response.ok && !this.#download) this.#whole(response);
    else await response.body?.cancel();
    return undefined;
  }

  /** The file is fetched once, unless that failed. */
  #whole(begun?: Response): Download {
    if (!this.#download) {
      this.#download = download(begun ?? fetch(this.#url));
      this.#download.filters.catch(() => {
        this.#download = undefined;
      });
    }
    return this.#download;
  }
}

function download(coming: Response | Promise<Response>): Download {
  const announce: ((row: Row) => void)[] = [];
  const rows = Array.from({ length: ROWS }, () => new Promise<Row>((then) => announce.push(then)));

  async function read(): Promise<Filters> {
    const response = await coming;
    // Without filters a search looks in every part.
    if ([403, 404].includes(response.status)) return {};
    if (!response.ok || !response.body) throw new Error(`${response.url}: HTTP ${response.status}`);
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let [text, openLine] = ['', ''];
    for (;;) {
      const { done, value } = await reader.read();
      if (done) return JSON.parse(text);
      text += value;
      const lines = value.split('\n');
      lines[0] = openLine + lines[0];
      openLine = lines.pop() ?? '';
      for (const row of lines.map(parseRow)) if (row) announce[row.number]?.(row);
    }
  }

  const filters = read();
  return { filters, row: (number) => Promise.race([rows[number], filters.then(() => undefined)]) };
}
