import { checkItems } from '../../limits.ts';
import { shownText } from '../../notes.ts';
import { isDefined, isTrue, toInteger, toText } from '../../values.ts';
import { escapeHtml, escapeXml } from '../filters/markup.ts';
import {
  collapse,
  lengthOf,
  lowerFirst,
  repeated,
  sliceOf,
  upperFirst,
} from '../perl/characters.ts';
import { type Match, patternOf, split } from '../perl/patterns.ts';
import type { VirtualMethod } from './index.ts';

export const SCALAR_METHODS: Record<string, VirtualMethod<string>> = {
  item: (text) => text,
  list: (text) => [text],
  hash: (text) => ({ value: text }),
  length: lengthOf,
  size: () => 1,
  defined: () => 1,
  empty: (text) => Number(text === ''),
  upper: (text) => text.toUpperCase(),
  lower: (text) => text.toLowerCase(),
  ucfirst: upperFirst,
  lcfirst: lowerFirst,
  trim: (text) => text.trim(),
  collapse,
  html: (text) => escapeHtml(text),
  xml: (text) => escapeXml(text),
  raw: (text) => text,
  squote: (text) => text.replace(/['\\]/g, '\\$&'),
  dquote: (text) => text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n'),
  repeat: (text, times) => repeated(text, toInteger(times)),
  remove: (text, pattern) => patternOf(pattern).replace(text, () => ''),
  split: (text, separator, limit) => split(text, separator, toInteger(limit)),
  match,
  search,
  replace,
  chunk,
  substr,
};

/** The groups; without any, the matches where `global`, and else 1. */
function match(text: string, pattern: unknown, global: unknown): unknown {
  if (!isDefined(pattern)) return text;
  const all = isTrue(global);
  const found = patternOf(pattern).matches(text, all ? undefined : 1);
  if (found.length === 0) return '';
  return found.flatMap<unknown>(({ groups, text }) =>
    groups.length > 0 ? groups : all ? text : 1,
  );
}

/** Perl hands the template its list of groups: nothing, the only one, or a list. */
export function search(text: string, pattern: unknown): unknown {
  const found = match(text, pattern, false);
  if (!Array.isArray(found)) return found;
  return found.length === 1 ? found[0] : found.slice(0, found.findLastIndex(isDefined) + 1);
}

function replace(
  text: string,
  pattern: unknown,
  replacement: unknown,
  global: unknown = 1,
): string {
  const model = shownText(replacement);
  // Backslashes are escapes only in a replacement that refers to a group.
  const expand = ({ groups }: Match): string =>
    model.replace(/\\([\\$])|\$(\d+)/g, (_, char, number) => char ?? groups[number - 1] ?? '');
  const most = isTrue(global) ? undefined : 1;
  return patternOf(pattern).replace(text, /\$\d/.test(model) ? expand : () => model, most);
}

/** A negative size counts from the end, as for thousands. Line ends part chunks, and are dropped. */
function chunk(text: string, size: unknown): string[] {
  const signed = toInteger(size) || 1;
  const width = Math.abs(signed);
  checkItems(lengthOf(text) / width);
  const chunks: string[] = [];
  for (const [line] of text.matchAll(/[^\n]+/g)) {
    const characters = [...line];
    const start = signed < 0 ? (characters.length % width || width) - width : 0;
    for (let from = start; from < characters.length; from += width) {
      checkItems(chunks.push(characters.slice(Math.max(from, 0), from + width).join('')));
    }
  }
  return chunks;
}

export function substr(
  text: string,
  offset: unknown,
  length: unknown,
  replacement: unknown,
): unknown {
  const size = lengthOf(text);
  const start = toInteger(offset) + (toInteger(offset) < 0 ? size : 0);
  if (start > size) return undefined;
  const count = toInteger(length);
  const end = isDefined(length) ? count + (count < 0 ? size : start) : size;
  if (start < 0 && end < 0) return undefined;
  const from = Math.max(start, 0);
  const to = Math.max(end, from);
  if (!isDefined(replacement)) return sliceOf(text, from, to);
  return sliceOf(text, 0, from) + toText(replacement) + sliceOf(text, to);
}
