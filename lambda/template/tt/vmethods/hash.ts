import { type Hash, isHash, memberOf, putKey } from '../../members.ts';
import { keysOf } from '../../running.ts';
import { isDefined, toNumber, toText } from '../../values.ts';
import { compareText, truth } from '../perl/operators.ts';
import type { VirtualMethod } from './index.ts';
import { foldCase } from './list.ts';

const itemsOf = (hash: Hash): unknown[] => keysOf(hash).flatMap((key) => [key, hash[key]]);

const valuesOf = (hash: Hash): unknown[] => keysOf(hash).map((key) => hash[key]);

const item = (hash: Hash, key: unknown): unknown => memberOf(hash, toText(key));

export const HASH_METHODS: Record<string, VirtualMethod<Hash>> = {
  item,
  hash: (hash) => hash,
  size: (hash) => keysOf(hash).length,
  empty: (hash) => Number(keysOf(hash).length === 0),
  keys: (hash) => keysOf(hash),
  values: (hash) => valuesOf(hash),
  each: itemsOf,
  items: itemsOf,
  pairs: pairsOf,
  list: (hash, what) => {
    if (what === 'keys') return keysOf(hash);
    if (what === 'values') return valuesOf(hash);
    return what === 'each' ? itemsOf(hash) : pairsOf(hash);
  },
  exists: (hash, key) => truth(Object.hasOwn(hash, toText(key))),
  defined: (hash, ...key) => truth(key.length === 0 || isDefined(item(hash, key[0]))),
  delete: (hash, ...keys) => {
    for (const key of keys) delete hash[toText(key)];
    return '';
  },
  import: (hash, other) => {
    if (isHash(other)) for (const key of keysOf(other)) putKey(hash, key, other[key]);
    return '';
  },
  sort: (hash) =>
    keysOf(hash)
      .map((key) => ({ key, text: foldCase(hash[key]) }))
      .sort((a, b) => compareText(a.text, b.text))
      .map(({ key }) => key),
  nsort: (hash) => keysOf(hash).sort((a, b) => toNumber(hash[a]) - toNumber(hash[b])),
};

/** In the order of the keys. */
export function pairsOf(hash: Hash): { key: string; value: unknown }[] {
  return keysOf(hash)
    .sort(compareText)
    .map((key) => ({ key, value: hash[key] }));
}
