import type { Context } from '../../context.ts';
import { escaper } from '../../escape.ts';
import { checkLength } from '../../limits.ts';
import { columnsOf, type Hash, isHash, isOpaque } from '../../members.ts';
import { spend } from '../../running.ts';
import { isDefined, isTrue, toInteger, toText } from '../../values.ts';
import { escapeHtml } from '../filters/markup.ts';
import { pairsOf } from '../vmethods/hash.ts';
import { splitOptions } from './options.ts';

const escapeTags = escaper({ '&': '&amp;', '<': '&lt;', '>': '&gt;' });

/**
 * Shows data as Perl's Data::Dumper does, with its options `Indent`, `Pad`, `Quotekeys`, `Terse`,
 * `Useqq` and `Varname`. An object within the data is not opened.
 */
export function dumperPlugin(context: Context, ...args: unknown[]): Hash {
  const given = Object.entries(splitOptions(args).options);
  const options = Object.fromEntries(given.map(([key, value]) => [key.toLowerCase(), value]));
  const indent = toInteger(options.indent ?? 2);
  const pad = toText(options.pad);
  const quote = isTrue(options.useqq) ? inDoubleQuotes : inSingleQuotes;
  const keyText = (key: string): string =>
    !isTrue(options.quotekeys ?? 1) && /^([a-z_]\w*|0|[1-9]\d{0,8})$/i.test(key) ? key : quote(key);
  // Under AUTO_ESCAPE the result may be printed anywhere, so quotes are escaped too.
  const escaped = context.settings.AUTO_ESCAPE ? escapeHtml : escapeTags;
  const lineBreak = (margin: string): string => (indent > 0 ? `\n${pad}${margin}` : '');
  const aligned = (margin: string, lead: string): string =>
    indent > 1 ? margin + ' '.repeat(lead.length) : margin;

  function show(value: unknown, margin: string, within: unknown[]): string {
    context.budget.spend(1 + within.length);
    if (!isDefined(value)) return 'undef';
    if (Number.isInteger(value)) return toText(value);
    const isOpen = Array.isArray(value) || isHash(value) || within.length === 0;
    if (typeof value !== 'object' || !isOpen || within.includes(value)) return quote(value);
    if (isOpaque(value)) return quote(value);
    const inner = `${margin}  `;
    const path = [...within, value];
    const lines = Array.isArray(value)
      ? value.map((item) => show(item, inner, path))
      : pairsOf(columnsOf(value)).map((pair) => {
          const lead = `${keyText(pair.key)} => `;
          return lead + show(pair.value, aligned(inner, lead), path);
        });
    const [open, close] = Array.isArray(value) ? '[]' : '{}';
    if (lines.length === 0) return `${open}${close}`;
    checkLength(
      lines.reduce((length, line) => length + pad.length + inner.length + line.length, 0),
    );
    return open + lineBreak(inner) + lines.join(`,${lineBreak(inner)}`) + lineBreak(margin) + close;
  }

  function dumpOne(value: unknown, index: number): string {
    const isTerse = isTrue(options.terse);
    const lead = isTerse ? '' : `$${toText(options.varname ?? 'VAR')}${index + 1} = `;
    const ending = (isTerse ? '' : ';') + (indent > 0 ? '\n' : '');
    return pad + lead + show(value, aligned('', lead), []) + ending;
  }

  const dump = (...values: unknown[]): string => values.map(dumpOne).join('');

  return {
    dump,
    dump_html: (...values: unknown[]) =>
      context.rendered(escaped(dump(...values)).replaceAll('\n', '<br>\n')),
  };
}

const CONTROLS: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\f': 'f' };

function inDoubleQuotes(value: unknown): string {
  spend(toText(value).length >> 4);
  const text = toText(value).replace(/["\\$@]|[^ -~]/gu, (char) => {
    const code = char.codePointAt(0) ?? 0;
    if (code > 127) return `\\x{${code.toString(16)}}`;
    const isControl = code < 32 || code === 127;
    return `\\${isControl ? (CONTROLS[char] ?? code.toString(8).padStart(3, '0')) : char}`;
  });
  return `"${text}"`;
}

function inSingleQuotes(value: unknown): string {
  spend(toText(value).length >> 6);
  return `'${toText(value).replace(/['\\]/g, '\\$&')}'`;
}
