import type { Context } from '../../context.ts';
import { Document } from '../../document.ts';
import { dump } from '../../dump.ts';
import { TemplateError } from '../../errors.ts';
import { toJson } from '../../json.ts';
import { escapeAll } from '../../markup.ts';
import { INPUT_TEXT } from '../../source.ts';
import { isTrue } from '../../values.ts';
import { toolkitGrammar } from '../grammar.ts';
import { ESCAPING_FILTERS, HTML_FILTERS, URL_FILTERS } from './markup.ts';
import { TEXT_FILTER_MAKERS, TEXT_FILTERS } from './text.ts';

export type Filter = (text: string) => unknown;
export type FilterFactory = (context: Context, ...args: unknown[]) => Filter;

/** As in the Toolkit's `FILTERS`: a filter, or `[factory, 1]` for one that takes arguments. */
export type FilterDefinition = Filter | [Filter | FilterFactory, unknown?];

/** An entry of `LOAD_FILTERS`. It declines a name by returning nothing. */
export interface FilterProvider {
  fetch(name: string, args: unknown[], context: Context): Filter | undefined;
}

/**
 * What a filter takes and gives, which AUTO_ESCAPE must know. One that is not listed gives text
 * for text, and markup for markup.
 *
 * - `escaping` takes text and gives markup.
 * - `value` is the same, but also takes lists and hashes as they are.
 * - `html` takes escaped text and adds tags.
 * - `url` takes text and gives text.
 * - `raw` declares that its text is markup.
 */
type FilterKind = 'escaping' | 'value' | 'html' | 'url' | 'raw';

export const FILTER_KINDS = new WeakMap<Filter, FilterKind>();

function ofKind(kind: FilterKind, filter: Filter): Filter {
  FILTER_KINDS.set(filter, kind);
  return filter;
}

const evaluate: FilterFactory = (context) =>
  ofKind('escaping', (text) => {
    const { settings } = context;
    context.budget.spend(text.length);
    const source = { name: INPUT_TEXT, path: INPUT_TEXT, text };
    const parsed = (settings.GRAMMAR ?? toolkitGrammar).parse(source, settings);
    return context.process(new Document(parsed, INPUT_TEXT));
  });

const refused =
  (type: string, info: string): FilterFactory =>
  () => {
    throw new TemplateError(type, info, { hint: 'a template can only make its own page' });
  };

const FACTORIES: Record<string, FilterFactory> = {
  eval: evaluate,
  evaltt: evaluate,
  perl: refused('perl', 'EVAL_PERL is not set'),
  evalperl: refused('perl', 'EVAL_PERL is not set'),
  redirect: refused('redirect', 'OUTPUT_PATH is not set'),
  file: refused('redirect', 'OUTPUT_PATH is not set'),
  // Standard output belongs to the program that renders, so both go to standard error.
  stderr: () => writeToStandardError,
  stdout: () => writeToStandardError,
};

function writeToStandardError(text: string): string {
  process.stderr.write(text);
  return '';
}

export function factoryOf(definition: FilterDefinition): FilterFactory {
  const [maker, isDynamic] = Array.isArray(definition) ? definition : [definition];
  return isTrue(isDynamic) ? (maker as FilterFactory) : () => maker as Filter;
}

export function standardFilters(autoEscape: boolean): Map<string, FilterFactory> {
  const filters = new Map(Object.entries(FACTORIES));
  const families: [FilterKind | undefined, Record<string, Filter>][] = [
    [undefined, TEXT_FILTERS],
    ['escaping', { ...ESCAPING_FILTERS, ...(autoEscape && { html: escapeAll }) }],
    ['html', HTML_FILTERS],
    ['url', URL_FILTERS],
    ['value', { json: toJson, dump }],
    ['raw', { raw: (text) => text }],
  ];
  for (const [kind, family] of families) {
    for (const [name, filter] of Object.entries(family)) {
      if (kind) ofKind(kind, filter);
      filters.set(name, () => filter);
    }
  }
  for (const [name, make] of Object.entries(TEXT_FILTER_MAKERS)) {
    filters.set(name, (_, ...args) => make(...args));
  }
  return filters;
}
