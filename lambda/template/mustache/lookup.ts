import type { Context } from '../context.ts';
import { toRaw } from '../markup.ts';
import { asKey, type HostFunction, memberOf } from '../members.ts';
import type { Miss } from '../unknown.ts';

export type Lookup = (context: Context) => unknown;

/** Finds a dotted name. A function on the way is called; one at the end is left to the caller. */
export function compileLookup(name: string): Lookup {
  if (name === '.') return (context) => context.stash.subject;
  const [first = '', ...rest] = name.split('.').map(asKey);
  if (rest.length === 0) return (context) => context.stash.get(first);
  return (context) => {
    let value = context.stash.get(first);
    for (const key of rest) {
      value = called(value);
      if (value === null) return null;
      if (typeof value === 'object') value = memberOf(value, key);
      else value = typeof value === 'string' && key === 'length' ? value.length : undefined;
    }
    return value;
  };
}

/** Where the look-up of a name that gave nothing broke off. */
export function missOf(context: Context, name: string): Omit<Miss, 'isTest'> {
  const path = name.split('.');
  for (let length = path.length - 1; length > 0; length--) {
    const holder = called(compileLookup(path.slice(0, length).join('.'))(context));
    if (holder !== undefined) return { path: path.slice(0, length + 1), holder };
  }
  return { path: path.slice(0, 1) };
}

export function called(value: unknown): unknown {
  return typeof value === 'function' ? (value as HostFunction)() : value;
}

export function isEmpty(value: unknown): boolean {
  return !value || (Array.isArray(value) && value.length === 0);
}

export function display(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (!Array.isArray(value)) return toRaw(value);
  return value.map((entry) => (Array.isArray(entry) ? toRaw(entry) : display(entry))).join(',');
}
