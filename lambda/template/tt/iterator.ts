import { checkItems } from '../limits.ts';
import { isHash, isOpaque, MEMBER, memberOf, type Opaque } from '../members.ts';
import { isTrue } from '../values.ts';
import { pairsOf } from './vmethods/hash.ts';

/** The `loop` of a `FOREACH`, and the Iterator plugin. */
export class LoopIterator implements Opaque {
  readonly #items: unknown[];
  #size: number;
  #index = -1;

  constructor(items: unknown[]) {
    this.#items = items;
    this.#size = items.length;
  }

  static over(value: unknown): LoopIterator {
    return value instanceof LoopIterator ? value : new LoopIterator(itemsOf(value));
  }

  get current(): unknown {
    return this.#items[this.#index];
  }

  /** The size is fixed here, so a loop that adds to its own list still ends. */
  rewind(): void {
    this.#size = this.#items.length;
    this.#index = -1;
  }

  advance(): boolean {
    if (this.#index + 1 >= this.#size) return false;
    this.#index++;
    return true;
  }

  remaining(): unknown[] {
    const items = this.#items.slice(this.#index + 1, this.#size);
    this.#index = this.#size - 1;
    return items;
  }

  [MEMBER](name: string): unknown {
    const index = this.#index;
    switch (name) {
      case 'index':
        return index;
      case 'count':
      case 'number':
        return index + 1;
      case 'size':
        return this.#size;
      case 'max':
        return this.#size - 1;
      case 'first':
        return Number(index === 0);
      case 'last':
        return Number(index === this.#size - 1);
      case 'prev':
        return this.#items[index - 1];
      case 'next':
        return this.#items[index + 1];
      case 'odd':
        return Number(index % 2 === 0);
      case 'even':
        return Number(index % 2 === 1);
      case 'parity':
        return index % 2 === 0 ? 'odd' : 'even';
      case 'get_first':
        this.rewind();
        return this[MEMBER]('get_next');
      case 'get_next':
        return this.advance() ? this.current : undefined;
      case 'get_all':
        return this.remaining();
      default:
        // As in Perl, `loop.COUNT` is `loop.count`.
        return name === name.toLowerCase() ? undefined : this[MEMBER](name.toLowerCase());
    }
  }
}

function itemsOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (typeof value !== 'object' || value === null) return isTrue(value) ? [value] : [];
  if (value instanceof Map) return [...value].map(([key, value]) => ({ key, value }));
  if (Symbol.iterator in value) {
    const items: unknown[] = [];
    for (const item of value as Iterable<unknown>) checkItems(items.push(item));
    return items;
  }
  if (isHash(value)) return pairsOf(value);
  const asList = isOpaque(value) ? undefined : memberOf(value, 'as_list');
  return typeof asList === 'function' ? [asList()].flat() : [value];
}
