import { checkItems, checkLength } from '../../limits.ts';
import { Markup, markup, toHtml } from '../../markup.ts';
import { type Hash, memberOf, putKey } from '../../members.ts';
import { shownText } from '../../notes.ts';
import { spend } from '../../running.ts';
import { isDefined, isNumeric, isTrue, toInteger, toNumber, toText } from '../../values.ts';
import { compareText, identityOf, increment, range, truth } from '../perl/operators.ts';
import { patternOf } from '../perl/patterns.ts';
import type { VirtualMethod } from './index.ts';

export const LIST_METHODS: Record<string, VirtualMethod<unknown[]>> = {
  item: (list, index) => list.at(toInteger(index)),
  list: (list) => list,
  size: (list) => list.length,
  max: (list) => list.length - 1,
  empty: (list) => Number(list.length === 0),
  defined: (list, index) =>
    truth(index === undefined || (isNumeric(index) && isDefined(list.at(toInteger(index))))),
  first: (list, count) => (isDefined(count) ? pick(list, 0, toInteger(count) - 1) : list[0]),
  last: (list, count) => (isDefined(count) ? pick(list, -toInteger(count), -1) : list.at(-1)),
  reverse: (list) => list.toReversed(),
  push: (list, ...items) => {
    list.push(...items);
    return '';
  },
  unshift: (list, ...items) => {
    list.unshift(...items);
    return '';
  },
  pop: (list) => list.pop(),
  shift: (list) => list.shift(),
  grep: (list, source) => {
    const pattern = patternOf(source);
    return list.filter((item) => pattern.test(toText(item)));
  },
  unique: (list) => {
    const seen = new Set();
    return list.filter((item) => seen.size < seen.add(identityOf(item)).size);
  },
  import: (list, ...others) => {
    for (const item of itemsOfLists(others)) list.push(item);
    return list;
  },
  merge: (list, ...others) => list.concat(itemsOfLists(others)),
  sort: (list, ...fields) => sorted(list, fields, foldCase, compareText),
  nsort: (list, ...fields) => sorted(list, fields, toNumber, (left, right) => left - right),
  join,
  hash,
  slice,
  splice,
};

export function foldCase(value: unknown): string {
  const text = toText(value);
  spend(1 + (text.length >> 6));
  return text.toLowerCase();
}

function join(list: unknown[], separator: unknown = ' '): Markup | string {
  const isMarkup = separator instanceof Markup || list.some((item) => item instanceof Markup);
  const textOf = isMarkup ? toHtml : shownText;
  const between = textOf(separator);
  const texts = Array.from(list, (item) => textOf(item));
  checkLength(texts.reduce((length, text) => length + text.length + between.length, 0));
  return isMarkup ? markup(texts.join(between)) : texts.join(between);
}

/** Items in pairs, or with keys that count up from `first`. */
function hash(list: unknown[], first: unknown): Hash {
  const made: Hash = {};
  if (!isDefined(first)) {
    for (let at = 0; at < list.length; at += 2) putKey(made, toText(list[at]), list[at + 1]);
    return made;
  }
  let key: unknown = isTrue(first) ? first : 0;
  for (const item of list) {
    spend(toText(key).length >> 4);
    putKey(made, toText(key), item);
    key = increment(key);
  }
  return made;
}

function slice(list: unknown[], from: unknown, to: unknown = -1): unknown[] {
  const position = (index: number): number => (index < 0 ? index + list.length : index);
  return pick(list, position(toInteger(from)), position(toInteger(to)));
}

/** As in Perl, an index beyond the list gives an undefined item. */
function pick(list: unknown[], first: number, last: number): unknown[] {
  return (range(first, last) as number[]).map((index) => list.at(index));
}

function splice(list: unknown[], offset: unknown, length: unknown, ...rest: unknown[]): unknown[] {
  const items = rest.length === 1 && Array.isArray(rest[0]) ? [...rest[0]] : rest;
  const tail = list.splice(toInteger(offset));
  const removed = isDefined(length) ? tail.slice(0, toInteger(length)) : tail;
  for (const item of items.concat(tail.slice(removed.length))) list.push(item);
  return removed;
}

function itemsOfLists(values: unknown[]): unknown[] {
  const lists = values.filter((value) => Array.isArray(value));
  checkItems(lists.reduce((count, list) => count + list.length, 0));
  return lists.flat().filter(isDefined);
}

function sorted<Key>(
  list: unknown[],
  fields: unknown[],
  keyOf: (value: unknown) => Key,
  compare: (left: Key, right: Key) => number,
): unknown[] {
  const names = fields.map(toText).filter((name) => name !== '');
  const rows = list.map((item) => {
    const values = names.length > 0 ? names.map((name) => fieldOf(item, name)) : [item];
    return { item, keys: values.map(keyOf) };
  });
  rows.sort((left, right) =>
    left.keys.reduce((order, key, index) => order || compare(key, right.keys[index] as Key), 0),
  );
  return rows.map(({ item }) => item);
}

function fieldOf(item: unknown, name: string): unknown {
  if (typeof item !== 'object' || item === null) return item;
  const member = memberOf(item, name);
  return typeof member === 'function' ? member() : member;
}
