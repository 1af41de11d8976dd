import type { Context } from '../../context.ts';
import { escapeAll } from '../../markup.ts';
import { type Hash, isHash, putKey } from '../../members.ts';
import { isTrue, toText } from '../../values.ts';
import { escapeHtml, percentEncoder } from '../filters/markup.ts';
import { pairsOf } from '../vmethods/hash.ts';
import { splitOptions } from './options.ts';

export const encodeParameter = percentEncoder(/[^\w.-]+/g);

export function htmlPlugin(context: Context, ...args: unknown[]): Hash {
  const { options } = splitOptions(args);
  const escaped = context.settings.AUTO_ESCAPE ? escapeAll : escapeHtml;
  let saved: Hash = { ...[options.attributes, options.attrs].find(isHash) };

  function attributes(given: unknown): string {
    const hash = isTrue(given) ? given : saved;
    if (!isHash(hash)) return '';
    const keys = isTrue(options.sorted) ? pairsOf(hash).map(({ key }) => key) : Object.keys(hash);
    return keys.map((key) => `${key}="${escaped(toText(hash[key]))}"`).join(' ');
  }

  function element(first: unknown, second: unknown, ending: string): string {
    const [name, given] = isHash(first) ? (Object.entries(first)[0] ?? []) : [first, second];
    if (toText(name) === '') return '';
    return `<${[toText(name), attributes(given)].join(' ').trimEnd()}${ending}`;
  }

  function add(given: unknown): string {
    for (const [key, value] of Object.entries(isHash(given) ? given : {})) {
      const before = Object.hasOwn(saved, key) ? `${toText(saved[key])} ` : '';
      putKey(saved, key, before + toText(value));
    }
    return '';
  }

  function replace(given: unknown): string {
    saved = { ...saved, ...(isHash(given) ? given : {}) };
    return '';
  }

  return {
    escape: (text: unknown) => context.rendered(escaped(toText(text))),
    url: (text: unknown) => encodeParameter(toText(text)),
    attributes: (given: unknown) => context.rendered(attributes(given)),
    element: (first: unknown, second: unknown) => context.rendered(element(first, second, '>')),
    closed_element: (first: unknown, second: unknown) =>
      context.rendered(element(first, second, ' />')),
    add,
    add_attribute: add,
    add_attributes: add,
    replace,
    replace_attribute: replace,
    replace_attributes: replace,
    clear_attributes: () => {
      saved = {};
      return '';
    },
  };
}
