import type { Context } from '../../context.ts';
import { checkLength } from '../../limits.ts';
import { columnsOf, type Hash, isHash, isOpaque } from '../../members.ts';
import { spend } from '../../running.ts';
import { isDefined, isTrue, toInteger, toText } from '../../values.ts';
import { escapeHtml } from '../filters/markup.ts';
import { pairsOf } from '../vmethods/hash.ts';
import { splitOptions } from './options.ts';

/**
 * Shows data as Perl's Data::Dumper does, with its options `Indent`, `Pad`, `Terse` and `Varname`.
 * An object within the data is not opened.
 */
export function dumperPlugin(context: Context, ...args: unknown[]): Hash {
  const given = Object.entries(splitOptions(args).options);
  const options = Object.fromEntries(given.map(([key, value]) => [key.toLowerCase(), value]));
  const indent = toInteger(options.indent ?? 2);
  const pad = toText(options.pad);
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
          const lead = `${quote(pair.key)} => `;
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
      context.rendered(escapeHtml(dump(...values)).replaceAll('\n', '<br>\n')),
  };
}

function quote(value: unknown): string {
  spend(toText(value).length >> 6);
  return `'${toText(value).replace(/['\\]/g, '\\$&')}'`;
}
