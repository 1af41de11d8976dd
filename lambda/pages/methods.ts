import type { Item } from '../items/item.ts';
import { Visual } from '../items/visual.ts';
import type { SiteOptions } from '../options/index.ts';
import { dump, dumpVariables } from '../template/dump.ts';
import { asMarkup } from '../template/index.ts';
import { toJson } from '../template/json.ts';
import { shownText } from '../template/notes.ts';
import { encodePath, relativePath } from './addresses.ts';
import { formatDate, formatDuration, formatRange, formatTime, plural } from './wording.ts';

export interface PageContext {
  /** The page being made, relative to the site's root. Empty for `dev_null`. */
  page: string;
  /** The target's location. */
  target: string;
  options: SiteOptions;
  /** The item whose page this is. */
  item?: Item;
  /** The set's `words`. */
  words?: Record<string, unknown>;
  /** Asks for a file to be copied, and gives its path in the site. Throws where there is none. */
  needAsset(name: string): string;
  needFolder(path: string): void;
}

interface Row {
  key: string;
  /** The key as the set's words give it under `tags`. */
  label: string;
  value: string;
}

const CLOCK = /^(\d{4})[:-](\d\d)[:-](\d\d)(?:[ T](\d\d:\d\d(?::\d\d)?))?/;

function text(value: unknown): string {
  const isFields = typeof value === 'object' && !Array.isArray(value);
  return isFields ? shownText(value) : String(value ?? '');
}

const keysOf = (extras: unknown): string[] =>
  typeof extras === 'object' && extras !== null ? Object.keys(extras) : [];

function pathOf(parts: unknown[]): string {
  return parts
    .flat()
    .flatMap((part) => text(part).split(/[\\/]/))
    .filter((name) => name !== '' && name !== '.' && name !== '..')
    .join('/');
}

/** The `out` of a template: ASB::Out::Template's methods, for one page. */
export class Out {
  readonly #context: PageContext;

  constructor(context: PageContext) {
    this.#context = context;
  }

  /** The URL of a path in the site, from the current page. */
  link(path: unknown): string {
    return encodePath(relativePath(text(path), this.#context.page)) || './';
  }

  /** The absolute URL of a path in the site. It needs the `url` option. */
  url(path: unknown): string {
    return this.#context.options.url + encodePath(text(path));
  }

  copy_to_target(source: unknown, relativeFile: unknown = this.#context.page): string {
    const { target, needAsset } = this.#context;
    const from = text(relativeFile);
    const inSite = from.startsWith(`${target}/`) ? from.slice(target.length + 1) : from;
    return relativePath(needAsset(text(source).trim()), inSite);
  }

  targetfile(first: unknown, ...rest: unknown[]): string {
    const path = pathOf([first, ...rest]);
    return path ? `${this.#context.target}/${path}` : this.#context.target;
  }

  targetdir(first: unknown, ...rest: unknown[]): string {
    const path = pathOf([first, ...rest]);
    if (path) this.#context.needFolder(path);
    return this.targetfile(path);
  }

  /** Seconds since 1970 are shown in UTC, so that a page is the same wherever it is built. */
  format_time(time: unknown): string {
    const value = text(time).trim();
    const instant = /^-?\d+(\.\d+)?$/.test(value) ? new Date(Number(value) * 1000).toJSON() : null;
    const [, year, month, day, clock] = CLOCK.exec(instant ?? value) ?? [];
    if (!year) return value;
    if (year === '0000') return '';
    return clock ? `${year}-${month}-${day} ${clock}` : `${year}-${month}-${day}`;
  }

  get_html_id(name: unknown): string {
    const escaped = text(name).replace(
      /[^A-Za-z0-9-]/gu,
      (char) => `_${char.codePointAt(0)?.toString(16)}_`,
    );
    return `id-${escaped}`;
  }

  get_html_value(value: unknown): string {
    const entities: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };
    return text(value).replace(/[&<>"']/g, (char) => `&${entities[char] ?? '#39'};`);
  }

  href(path: unknown): string {
    return encodePath(text(path).replaceAll('\\', '/'));
  }

  extra_always(extras: unknown): string[] {
    const keys = keysOf(extras);
    return this.#context.options.extra_always.flatMap((wanted) =>
      keys.filter((key) => key.toLowerCase() === wanted.toLowerCase()),
    );
  }

  extra_not_always(extras: unknown): string[] {
    const always = this.extra_always(extras);
    return keysOf(extras)
      .filter((key) => !always.includes(key))
      .sort();
  }

  /** `extra_always` of the page's own item, with the values. */
  get extras_shown(): Row[] {
    return this.#rows((extras) => this.extra_always(extras));
  }

  get extras_folded(): Row[] {
    return this.#rows((extras) => this.extra_not_always(extras));
  }

  /** The absolute URL of the current page, or nothing without the `url` option. */
  get canonical(): string {
    return this.#context.options.url ? this.url(this.#context.page) : '';
  }

  /** A value for a URL's query. */
  query(value: unknown): string {
    return encodePath(text(value)).replaceAll('/', '%2F');
  }

  /** Text without the characters that XML cannot hold, even escaped. */
  xml(value: unknown): string {
    return text(value).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
  }

  /** A value as JSON that may stand in a script. */
  json(value: unknown): string {
    return toJson(value);
  }

  /** An outline of a value, or without one of every variable in view. */
  dump(...value: unknown[]): string {
    return value.length > 0 ? dump(value[0]) : dumpVariables();
  }

  /** The day of a `taken`, in the site's language. */
  date(taken: unknown): string {
    return formatDate(text(taken).trim(), this.#context.options.lang);
  }

  /** The time of day of a `taken`, where it has one. */
  time(taken: unknown): string {
    return formatTime(text(taken).trim(), this.#context.options.lang);
  }

  /** Two `taken` values with a space between them, as a short range. */
  date_range(ends: unknown): string {
    const [from = '', to = from] = text(ends).trim().split(/\s+/);
    return formatRange(from, to, this.#context.options.lang);
  }

  /** Seconds as `1:05`. */
  duration(seconds: unknown): string {
    return text(seconds).trim() ? formatDuration(Number(seconds)) : '';
  }

  /** A number, a space and its forms: `3 one: # item | other: # items` gives `3 items`. */
  plural(countAndForms: unknown): string {
    const [count, ...forms] = text(countAndForms).trim().split(' ');
    return plural(Number(count), forms.join(' '), this.#context.options.lang);
  }

  #rows(choose: (extras: object) => string[]): Row[] {
    const { item, words } = this.#context;
    const labels = new Map(Object.entries(words?.tags ?? {}));
    const extras = item instanceof Visual ? item.extras : {};
    return choose(extras).map((key) => ({
      key,
      label: text(labels.get(key) ?? key),
      value: extras[key] ?? '',
    }));
  }
}

asMarkup(Out.prototype.get_html_value);
asMarkup(Out.prototype.json);
asMarkup(Out.prototype.dump);
