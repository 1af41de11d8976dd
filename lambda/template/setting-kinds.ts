// Readers for configuration values. Each gives the value in one shape, or says what it expected.
import { type Hash, isHash } from './members.ts';
import { isTrue } from './values.ts';

export type Reader<Value> = (value: unknown, delimiter: string) => Value;

export class Expected extends Error {}

function expected(what: string): never {
  throw new Expected(what);
}

export function optional<Value>(read: Reader<Value>): Reader<Value | undefined> {
  return (value, delimiter) =>
    value === undefined || value === '' ? undefined : read(value, delimiter);
}

export function flag(fallback = false): Reader<boolean> {
  return (value = fallback) =>
    typeof value === 'boolean' || /^\d?$/.test(String(value))
      ? isTrue(value)
      : expected('true or false');
}

export function text(fallback = ''): Reader<string> {
  return (value = fallback) => (typeof value === 'string' ? value : expected('text'));
}

export function count(fallback: number): Reader<number> {
  return (value = fallback) =>
    Number.isInteger(value) && Number(value) > 0 ? Number(value) : expected('a number above 0');
}

export function oneOf<Word extends string>(words: readonly Word[], fallback: Word): Reader<Word> {
  return (value = fallback) =>
    words.find((word) => word === value) ?? expected(`one of ${words.join(', ')}`);
}

export const names: Reader<string[]> = (value = [], delimiter = ':') => {
  // The colon of a Windows drive does not part two folders.
  if (typeof value === 'string' && /^[a-z]:[\\/][^:]*$/i.test(value)) return [value];
  const list = typeof value === 'string' ? value.split(delimiter) : value;
  return Array.isArray(list) && list.every((name) => typeof name === 'string')
    ? list.filter((name) => name !== '')
    : expected('a name or a list of names');
};

export function table<Entry = unknown>(
  what = 'values',
  accepts: (entry: unknown) => boolean = () => true,
): Reader<Record<string, Entry>> {
  return (value = {}) =>
    isHash(value) && Object.values(value).every(accepts)
      ? (value as Record<string, Entry>)
      : expected(`a map of names to ${what}`);
}

export function objectWith<Shape>(method: keyof Shape & string): Reader<Shape> {
  return (value) =>
    typeof (value as Hash | undefined)?.[method] === 'function'
      ? (value as Shape)
      : expected(`an object with the method ${method}()`);
}

export function callback<Type>(what = 'a function'): Reader<Type> {
  return (value) => (typeof value === 'function' ? (value as Type) : expected(what));
}

export function listOf<Entry>(read: Reader<Entry>): Reader<Entry[]> {
  return (value = [], delimiter = ':') => [value].flat().map((entry) => read(entry, delimiter));
}

const CHOMP_MODES = ['+', '-', '=', '~'] as const;
const CHOMP_NAMES = ['none', 'one', 'collapse', 'greedy'];
export type Chomp = (typeof CHOMP_MODES)[number];

export const chomp: Reader<Chomp> = (value = 0) => {
  const word = String(typeof value === 'boolean' ? Number(value) : value).toLowerCase();
  const name = word.replace(/^chomp_/, '');
  return (
    CHOMP_MODES.find((mode, index) => [mode, `${index}`, CHOMP_NAMES[index]].includes(name)) ??
    expected('0, 1, 2 or 3')
  );
};

/** In the order of the Toolkit's DEBUG_* bits. */
const DEBUG_AREAS = [
  'on',
  'undef',
  'vars',
  'dirs',
  'stash',
  'context',
  'parser',
  'provider',
  'plugins',
  'filters',
  'service',
];

export const debugAreas: Reader<ReadonlySet<string>> = (value = 0) => {
  if (typeof value === 'boolean' || /^\d*$/.test(String(value))) {
    return new Set(DEBUG_AREAS.filter((_, bit) => Number(value) & (1 << bit)));
  }
  const words: string[] = String(value).toLowerCase().match(/\w+/g) ?? [];
  if (words.some((word) => ![...DEBUG_AREAS, 'all', 'off', 'caller'].includes(word))) {
    expected(`a number, or words among all, ${DEBUG_AREAS.join(', ')}`);
  }
  return new Set(words.includes('all') ? DEBUG_AREAS : words);
};

export const errorTemplates: Reader<ReadonlyMap<string, string>> = (value = {}) => {
  const byType = typeof value === 'string' ? { default: value } : value;
  return isHash(byType) && Object.values(byType).every((name) => typeof name === 'string')
    ? new Map(Object.entries(byType as Record<string, string>).filter(([, name]) => name))
    : expected('a name, or a map of error types to names');
};

/** A map, or a list in which each name is followed by its options. */
export const views: Reader<[string, Hash][]> = (value = []) => {
  const flat = isHash(value) ? Object.entries(value).flat() : value;
  const what = 'a map of names to options';
  if (!Array.isArray(flat)) expected(what);
  return flat.flatMap((name, index): [string, Hash][] => {
    if (index % 2 === 1) return [];
    const options: unknown = flat[index + 1];
    return typeof name === 'string' && isHash(options) ? [[name, options]] : expected(what);
  });
};

export const pattern: Reader<string> = (value) => {
  const source = value instanceof RegExp ? value.source : value;
  try {
    if (typeof source === 'string' && !new RegExp(source).test('')) return source;
  } catch {
    // Reported below.
  }
  return expected('a regular expression that matches at least one character');
};

export const timeZone: Reader<string> = (value) => {
  if (value === 'UTC') return value;
  try {
    return new Intl.DateTimeFormat('en', { timeZone: String(value) }).resolvedOptions().timeZone;
  } catch {
    return expected('a time zone such as UTC or Europe/Paris');
  }
};
