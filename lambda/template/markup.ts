// What AUTO_ESCAPE needs to tell finished HTML from text. Without it there is no Markup.
import { escaper, HTML_ENTITIES } from './escape.ts';
import { checkLength } from './limits.ts';
import { isHash, MEMBER, type Opaque, TEXT } from './members.ts';
import { shownText } from './notes.ts';
import { spend } from './running.ts';

/** Safe between tags, and within either kind of quotes. */
export const escapeAll = escaper({ ...HTML_ENTITIES, "'": '&#39;' });

const CHARACTERS: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  '#39': "'",
};

/** Finished HTML, which is printed as it is. */
export class Markup implements Opaque {
  readonly html: string;

  constructor(html: string) {
    checkLength(html.length);
    this.html = html;
  }

  [MEMBER](name: string): unknown {
    return name === 'length' ? [...this[TEXT]()].length : undefined;
  }

  /** Without tags it is only escaped text, and comparisons, URLs and methods want the original. */
  [TEXT](): string {
    const { html } = this;
    spend(html.length >> 6);
    if (html.includes('<')) return html;
    return html.replace(/&(amp|lt|gt|quot|apos|#39);/g, (_, name) => CHARACTERS[name] ?? '');
  }

  toString(): string {
    return this[TEXT]();
  }
}

/** The two false texts stay texts, since every object is true. */
export function markup(html: string): Markup | string {
  return html === '' || html === '0' ? html : new Markup(html);
}

/** A value as it is printed under AUTO_ESCAPE. */
export function toHtml(value: unknown): string {
  if (value instanceof Markup) return value.html;
  const text = shownText(value);
  spend(text.length >> 6);
  return escapeAll(text);
}

/** A value as it is printed where nothing is escaped. */
export function toRaw(value: unknown): string {
  return value instanceof Markup ? value.html : shownText(value);
}

/** Two values as one text. If either is markup, the other is escaped and the whole is markup. */
export function concatenate(left: unknown, right: unknown): Markup | string {
  if (left instanceof Markup || right instanceof Markup) {
    return markup(toHtml(left) + toHtml(right));
  }
  const text = shownText(left) + shownText(right);
  checkLength(text.length);
  return text;
}

/** An argument for a host function, which expects strings. */
export function withoutMarkup(value: unknown): unknown {
  if (value instanceof Markup) return value.toString();
  const isMarkup = (entry: unknown) => entry instanceof Markup;
  if (!isHash(value) || !Object.values(value).some(isMarkup)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, entry]) => [key, isMarkup(entry) ? String(entry) : entry]),
  );
}
