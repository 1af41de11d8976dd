import type { Block, Document } from '../document.ts';
import { bindTo, type Hash, isHash } from '../members.ts';

/** A string is a name where a template has that name, and otherwise the template's text. */
export type Definition = string | { text: string } | { file: string } | Block | Document;

/** What has been bound to one class or one object. */
export interface Binding {
  templates: Map<string, Definition>;
  config: Hash;
  data: Hash;
}

// Kept apart from the objects, so that making one costs nothing and templates find nothing.
const bindings = new WeakMap<object, Binding>();

/** The classes that have been given templates, settings or data, by name. */
export const boundClasses = new Map<string, object>();

export function classNameOf(type: object): string {
  const { className, name } = type as { className?: unknown; name?: unknown };
  return String(Object.hasOwn(type, 'className') ? className : name);
}

export function staticMethod(type: object, name: string): unknown {
  for (let level = type; level !== Function.prototype; level = Object.getPrototypeOf(level)) {
    const method = Object.getOwnPropertyDescriptor(level, name)?.value;
    if (typeof method === 'function') return bindTo(type, method);
  }
  return undefined;
}

/** A class, or an object's class, then the classes above it. */
export function classesOf(subject: object): object[] {
  const classes: object[] = [];
  let type = typeof subject === 'function' ? subject : Object.getPrototypeOf(subject).constructor;
  for (; type !== Function.prototype && type; type = Object.getPrototypeOf(type)) {
    classes.push(type);
  }
  return classes;
}

export function bindingOf(owner: object): Binding {
  if (typeof owner === 'function') boundClasses.set(classNameOf(owner), owner);
  const binding = bindings.get(owner) ?? { templates: new Map(), config: {}, data: {} };
  bindings.set(owner, binding);
  return binding;
}

export interface Level {
  binding: Binding | undefined;
  /** The folder of the class's own templates: `ASB/Item/Dir` for `ASB::Item::Dir`. */
  folder: string | undefined;
}

/** The object itself, then its classes from the most specific. */
export function lineageOf(subject: object): Level[] {
  const isClass = typeof subject === 'function';
  const levels: Level[] = isClass ? [] : [{ binding: bindings.get(subject), folder: undefined }];
  for (const type of classesOf(subject)) {
    const isNamed = Object.hasOwn(type, 'className');
    const folder = isNamed ? classNameOf(type).replaceAll('::', '/') : undefined;
    levels.push({ binding: bindings.get(type), folder });
  }
  return levels;
}

export function inherited(lineage: Level[], part: 'config' | 'data'): Hash {
  return Object.assign({}, ...lineage.map(({ binding }) => binding?.[part]).reverse());
}

/** `-stash_order` is `STASH_ORDER`, and `-template_options` holds further keys. */
export function normaliseConfig(config: Hash): Hash {
  const entries = Object.entries(config).flatMap(([key, value]): [string, unknown][] => {
    if (key === '-template_options' && isHash(value)) return Object.entries(value);
    return [[key.startsWith('-') ? key.slice(1).toUpperCase() : key, value]];
  });
  return Object.fromEntries(entries);
}
