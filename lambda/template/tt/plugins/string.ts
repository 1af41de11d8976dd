import type { Context } from '../../context.ts';
import { TemplateError } from '../../errors.ts';
import { isHash, MEMBER, type Opaque, TEXT, TRUTH } from '../../members.ts';
import { isDefined, isTrue, toInteger, toText } from '../../values.ts';
import type { Filter } from '../filters/index.ts';
import { collapse, lengthOf, padding, repeated, sliceOf, upperFirst } from '../perl/characters.ts';
import { truth } from '../perl/operators.ts';
import { patternOf, split } from '../perl/patterns.ts';
import { sprintf } from '../perl/sprintf.ts';
import { search, substr } from '../vmethods/scalar.ts';
import { splitOptions } from './options.ts';

type Method<Result> = (text: string, ...args: unknown[]) => Result;

const joined = (parts: unknown[]): string =>
  parts.reduce<string>((text, part) => text + toText(part), '');

const append: Method<string> = (text, ...parts) => text + joined(parts);
const prepend: Method<string> = (text, ...parts) => joined(parts) + text;

const centre: Method<string> = (text, width) => {
  const spare = padding(text, toInteger(width));
  const half = Math.floor(spare.length / 2);
  return spare.slice(0, half) + text + spare.slice(half);
};

const without = (text: string, pattern: unknown, most?: number): string =>
  patternOf(pattern).replace(text, () => '', most);

/** Each gives the string's new text. */
const MUTATORS = new Map<string, Method<string>>(
  Object.entries<Method<string>>({
    append,
    push: append,
    prepend,
    unshift: prepend,
    centre,
    center: centre,
    pop: (text, suffix) => without(text, `${toText(suffix)}$`, 1),
    shift: (text, prefix) => without(text, `^${toText(prefix)}`, 1),
    left: (text, width) => text + padding(text, toInteger(width)),
    right: (text, width) => padding(text, toInteger(width)) + text,
    format: (text, format = '%s') => sprintf(toText(format), [text]),
    upper: (text) => text.toUpperCase(),
    lower: (text) => text.toLowerCase(),
    capital: upperFirst,
    chop: (text) => sliceOf(text, 0, -1),
    chomp: (text) => text.replace(/\n$/, ''),
    trim: (text) => text.trim(),
    collapse,
    truncate: (text, length, suffix) => {
      if (!isDefined(length) || lengthOf(text) <= toInteger(length)) return text;
      return sliceOf(text, 0, toInteger(length) - lengthOf(toText(suffix))) + toText(suffix);
    },
    repeat: (text, times = 1) => repeated(text, toInteger(times)),
    remove: (text, pattern) => without(text, pattern),
    replace: (text, pattern, replacement) =>
      isDefined(pattern) ? patternOf(pattern).replace(text, () => toText(replacement)) : text,
  }),
);

const INSPECTORS = new Map<string, Method<unknown>>(
  Object.entries<Method<unknown>>({
    text: (text) => text,
    length: lengthOf,
    equals: (text, other) => truth(text === toText(other)),
    search,
    // Here, unlike in the method of plain text, one space stands for any white space.
    split: (text, pattern = '\\s+', limit) =>
      split(text, pattern === ' ' ? undefined : pattern, toInteger(limit)),
  }),
);

export function stringPlugin(context: Context, ...args: unknown[]): Opaque {
  const { values, options } = splitOptions(args);
  const string = new MutableString(context, toText(options.text ?? values[0]));
  const filters = filtersOf(options.filter ?? options.filters);
  string.outputFilters.push(...filters);
  return string;
}

/** Names, each followed by its arguments or not; or a hash of the same. */
function filtersOf(given: unknown): [string, unknown[]][] {
  if (!isDefined(given)) return [];
  let list: unknown[];
  if (isHash(given)) list = Object.entries(given).flat();
  else if (Array.isArray(given)) list = given;
  else list = toText(given).split(/\s*\W+\s*/);
  return list.flatMap((name, index): [string, unknown[]][] => {
    const next = list[index + 1];
    if (typeof name !== 'string' || name === '') return [];
    return [[name, typeof next === 'object' && next !== null ? [next].flat() : []]];
  });
}

class MutableString implements Opaque {
  readonly outputFilters: [string, unknown[]][] = [];
  readonly #context: Context;
  #text: string;

  constructor(context: Context, text: string) {
    this.#context = context;
    this.#text = text;
  }

  [TEXT](): string {
    return this.outputFilters.reduce(
      (text, [name, args]) => toText(this.#filter(name, args)(text)),
      this.#text,
    );
  }

  [TRUTH](): boolean {
    return isTrue(this[TEXT]());
  }

  [MEMBER](name: string): unknown {
    if (name === 'text') return this[TEXT]();
    if (name === 'new') return (...args: unknown[]) => stringPlugin(this.#context, ...args);
    if (name === 'copy') return new MutableString(this.#context, this.#text);
    if (name === 'throw') {
      return (...parts: unknown[]) =>
        this.#context.throw(new TemplateError('String', joined(parts)));
    }
    if (name === 'output_filter') {
      return (filter: unknown, ...args: unknown[]) => {
        this.outputFilters.push(...filtersOf(args.length > 0 ? [filter, args] : filter));
        return '';
      };
    }
    if (name === 'filter') {
      return (filter: unknown, ...args: unknown[]) => this.#filter(filter, args)(this.#text);
    }
    if (name === 'substr') {
      return (offset: unknown, length: unknown, replacement: unknown) => {
        const part = substr(this.#text, offset, length, undefined);
        this.#become(toText(substr(this.#text, offset, length, replacement ?? part) ?? this.#text));
        return part;
      };
    }
    const mutate = MUTATORS.get(name);
    if (mutate) return (...args: unknown[]) => this.#become(mutate(this.#text, ...args));
    this.#context.budget.weigh(this.#text);
    return INSPECTORS.get(name)?.bind(undefined, this.#text);
  }

  #filter(name: unknown, args: unknown[]): Filter {
    try {
      return this.#context.filter(name, args);
    } catch (error) {
      // That is the type of "filter not found".
      if (!(error instanceof TemplateError) || error.type !== 'undef') throw error;
      throw new TemplateError('String', error.info, { cause: error });
    }
  }

  #become(text: string): this {
    this.#context.budget.weigh(text);
    this.#text = text;
    return this;
  }
}
