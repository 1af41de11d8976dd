// The one place where a template touches a host object, and so the wall of its sandbox.
import { spend } from './running.ts';

export type Hash = Record<string, unknown>;
export type HostFunction = (...args: unknown[]) => unknown;

export const MEMBER = Symbol('member');
export const ASSIGN = Symbol('assign');
export const TEXT = Symbol('text');
export const TRUTH = Symbol('truth');

/** An object of the engine's own, which shows a template only what it answers here. */
export interface Opaque {
  [MEMBER](name: string): unknown;
  [ASSIGN]?(name: string, value: unknown): void;
  [TEXT]?(): string;
  [TRUTH]?(): boolean;
}

export type MemberKind = 'getter' | 'method';

const kindsByPrototype = new WeakMap<object, Map<string, MemberKind>>();
const facades = new WeakMap<object, HostFunction | undefined>();
const markupMakers = new WeakSet<object>();

export function isHash(value: unknown): value is Hash {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || isBase(prototype);
}

export function isOpaque(value: object): value is Opaque {
  return (value as Partial<Opaque>)[MEMBER] !== undefined;
}

/** An own property, or a getter or method of the object's classes. Methods come back bound. */
export function memberOf(holder: object, name: string): unknown {
  if (isOpaque(holder)) return holder[MEMBER](name);
  if (!Object.hasOwn(holder, name) && !inherits(holder, name)) return undefined;
  const value = (holder as Hash)[name];
  return typeof value === 'function' ? bindTo(holder, value as HostFunction) : value;
}

export function inheritedMembers(holder: object): ReadonlyMap<string, MemberKind> {
  const prototype = Object.getPrototypeOf(holder) ?? Object.prototype;
  let kinds = kindsByPrototype.get(prototype);
  if (!kinds) {
    kinds = listMembers(prototype);
    kindsByPrototype.set(prototype, kinds);
  }
  return kinds;
}

/** Every name under which a hash or an object has something, if only null. */
export function namesOf(holder: unknown): string[] {
  if (typeof holder !== 'object' || holder === null) return [];
  if (Array.isArray(holder) || isOpaque(holder)) return [];
  return [...Object.keys(holder), ...inheritedMembers(holder).keys()];
}

/** The same text, in the form with which V8 finds a property fastest. */
export function asKey(name: string): string {
  return Object.keys({ [name]: true })[0] ?? name;
}

/** An object's own fields and its getters, as a hash. */
export function columnsOf(holder: object): Hash {
  const columns: Hash = {};
  if (isOpaque(holder)) return columns;
  const getters = [...inheritedMembers(holder)].filter(([, kind]) => kind === 'getter');
  for (const name of [...Object.keys(holder), ...getters.map(([name]) => name)]) {
    putKey(columns, name, memberOf(holder, name));
  }
  return columns;
}

/** V8 tells longer keys apart only by their length, and so compares each with all the others. */
const LONGEST_QUICK_KEY = 16_383;

/** Sets a key without waking `__proto__`. */
export function putKey(hash: Hash, key: string, value: unknown): void {
  if (key.length > LONGEST_QUICK_KEY) spend(key.length);
  if (key !== '__proto__') hash[key] = value;
}

/** Gives templates `facade` in place of a method, or hides the method where there is none. */
export function restrict(method: object, facade?: HostFunction): void {
  facades.set(method, facade);
}

/** Declares that a function returns finished markup, which must not be escaped again. */
export function asMarkup<Maker extends object>(maker: Maker): Maker {
  markupMakers.add(maker);
  return maker;
}

export function makesMarkup(maker: object): boolean {
  return markupMakers.has(maker);
}

/** A copy of lists and hashes at any depth. Objects of a class are shared. */
export function copyData<Value>(value: Value, seen = new Map<unknown, unknown>()): Value {
  if (!Array.isArray(value) && !isHash(value)) return value;
  if (seen.has(value)) return seen.get(value) as Value;
  const copy = (Array.isArray(value) ? [] : {}) as Hash;
  seen.set(value, copy);
  for (const [key, entry] of Object.entries(value)) putKey(copy, key, copyData(entry, seen));
  return copy as Value;
}

export function bindTo(holder: object, method: HostFunction): HostFunction | undefined {
  const visible = facades.has(method) ? facades.get(method) : method;
  if (!visible) return undefined;
  const bound = visible.bind(holder);
  return markupMakers.has(visible) ? asMarkup(bound) : bound;
}

function inherits(holder: object, name: string): boolean {
  if (inheritedMembers(holder).has(name)) return true;
  if (!(name in holder) || name in Object.prototype || Array.isArray(holder)) return false;
  // The class has gained a member since it was listed.
  kindsByPrototype.delete(Object.getPrototypeOf(holder));
  return inheritedMembers(holder).has(name);
}

// Object.prototype of any realm.
function isBase(prototype: object): boolean {
  return Object.getPrototypeOf(prototype) === null;
}

function listMembers(first: object): Map<string, MemberKind> {
  const kinds = new Map<string, MemberKind>();
  for (let level = first; !isBase(level); level = Object.getPrototypeOf(level)) {
    if (Array.isArray(level) || typeof level === 'function') break;
    for (const [name, property] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      if (name === 'constructor' || kinds.has(name)) continue;
      kinds.set(name, typeof property.value === 'function' ? 'method' : 'getter');
    }
  }
  return kinds;
}
