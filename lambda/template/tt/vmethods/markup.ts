// The methods of text under AUTO_ESCAPE.
import { escapeAll, Markup, markup, toHtml } from '../../markup.ts';
import { escapeXml } from '../filters/markup.ts';
import type { VirtualMethod } from './index.ts';

export const ESCAPING_METHODS: Record<string, VirtualMethod<string>> = {
  html: (text) => markup(escapeAll(text)),
  xml: (text) => markup(escapeXml(text)),
  raw: markup,
};

/** These give a part or a variant of their subject, so of markup they give markup. */
const KEEPING_MARKUP = new Set(
  `chunk collapse item lcfirst list lower match raw remove repeat replace split substr trim ucfirst
   upper`.split(/\s+/),
);

/** The argument that becomes part of the result. */
const INSERTED_ARGUMENT: Record<string, number> = { replace: 1, substr: 2 };

const kept = (value: unknown): unknown => (typeof value === 'string' ? markup(value) : value);

/** A method of text, made to take the HTML of markup. */
export function onMarkup(name: string, method: VirtualMethod<string>): VirtualMethod<string> {
  if (!KEEPING_MARKUP.has(name)) {
    return (html, ...args) => method(new Markup(html).toString(), ...args);
  }
  return (html, ...args) => {
    const safe = args.map((arg, index) => (index === INSERTED_ARGUMENT[name] ? toHtml(arg) : arg));
    const result = method(html, ...safe);
    return Array.isArray(result) ? result.map(kept) : kept(result);
  };
}
