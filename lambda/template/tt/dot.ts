// The dot operator.
import type { Context } from '../context.ts';
import { TemplateError } from '../errors.ts';
import { checkItems } from '../limits.ts';
import { Markup, withoutMarkup } from '../markup.ts';
import {
  ASSIGN,
  columnsOf,
  type Hash,
  type HostFunction,
  inheritedMembers,
  isHash,
  isOpaque,
  makesMarkup,
  memberOf,
  putKey,
} from '../members.ts';
import { toText } from '../values.ts';
import type { VirtualMethod } from './vmethods/index.ts';
import { onMarkup } from './vmethods/markup.ts';

export const NO_ARGS: readonly unknown[] = Object.freeze([]);

const INDEX = /^-?\d+$/;
/** Methods whose work does not grow with a list. Those of a hash count their own work. */
const QUICK_METHODS = new Set(
  'defined empty exists first item last list max pop push size'.split(' '),
);

/** These move every item, but as one block of memory. */
const SHIFTING_METHODS = new Set(['shift', 'unshift']);

export function isPrivate(key: string): boolean {
  return key.startsWith('_') || key.startsWith('.');
}

/** A function's result, or any other value itself. Only the engine's own functions know Markup. */
export function call(
  context: Context,
  value: unknown,
  args: readonly unknown[],
  knowsMarkup = false,
): unknown {
  if (typeof value !== 'function') return value;
  const isMarkup = context.settings.AUTO_ESCAPE && makesMarkup(value);
  const keepsArgs = !context.settings.AUTO_ESCAPE || isMarkup || knowsMarkup;
  const result = (value as HostFunction)(...(keepsArgs ? args : args.map(withoutMarkup)));
  if (typeof result !== 'string') return result;
  context.budget.weigh(result);
  return isMarkup ? context.rendered(result) : result;
}

/** `holder.key(args)`: a member, else a virtual method. */
export function dot(
  context: Context,
  holder: NonNullable<unknown>,
  key: string,
  args: readonly unknown[],
): unknown {
  if (typeof holder === 'object' && !Array.isArray(holder)) {
    const member = memberOf(holder, key);
    if (member === undefined || member === null) return dotFallback(context, holder, key, args);
    return typeof member === 'function' ? call(context, member, args, isOpaque(holder)) : member;
  }
  return dotVirtual(context, holder, key, args);
}

function dotVirtual(
  context: Context,
  holder: unknown,
  key: string,
  args: readonly unknown[],
): unknown {
  const { vmethods } = context.extensions;
  if (Array.isArray(holder)) {
    const method = vmethods.list.get(key);
    if (method) return invoke(context, method, key, holder, args);
    return INDEX.test(key) ? call(context, holder.at(Number(key)), args) : undefined;
  }
  if (typeof holder === 'function') return undefined;
  const method = vmethods.scalar.get(key);
  if (method) return invoke(context, method, key, toText(holder), args);
  const ofList = vmethods.list.get(key);
  if (ofList) return invoke(context, ofList, key, [holder], args);
  if (!context.settings.DEBUG.has('undef')) return undefined;
  throw new TemplateError('undef', `don't know how to access [ ${toText(holder)} ].${key}\n`);
}

function dotFallback(
  context: Context,
  holder: object,
  key: string,
  args: readonly unknown[],
): unknown {
  const { hash, list, scalar } = context.extensions.vmethods;
  if (isOpaque(holder)) {
    const ofText = scalar.get(key);
    if (ofText && holder instanceof Markup) {
      return invoke(context, onMarkup(key, ofText), key, holder.html, args);
    }
    if (ofText) return invoke(context, ofText, key, toText(holder), args);
  } else {
    const members = inheritedMembers(holder);
    // An album has no `size`, and the number of its fields would pass for one.
    if (members.has(key) || (key === 'size' && members.size > 0)) return undefined;
    const ofHash = hash.get(key);
    if (ofHash)
      return invoke(context, ofHash, key, isHash(holder) ? holder : columnsOf(holder), args);
  }
  if (Object.hasOwn(holder, key)) return undefined;
  const ofList = list.get(key);
  return ofList && invoke(context, ofList, key, [holder], args);
}

function invoke<Subject>(
  { budget }: Context,
  method: VirtualMethod<Subject>,
  name: string,
  subject: Subject,
  args: readonly unknown[],
): unknown {
  const result = method(subject, ...args);
  if (QUICK_METHODS.has(name) && typeof subject !== 'string') {
    if (Array.isArray(subject)) checkItems(subject.length);
  } else if (SHIFTING_METHODS.has(name) && Array.isArray(subject)) {
    checkItems(subject.length);
    budget.spend(subject.length >> 10);
  } else {
    budget.weigh(subject);
    for (const arg of args) budget.weigh(arg);
    budget.weigh(result);
  }
  return result;
}

/** `hash.$keys` and `list.$indexes`. */
export function slice(holder: unknown, keys: unknown[]): unknown[] | undefined {
  if (typeof holder !== 'object' || holder === null) return undefined;
  return keys.map(toText).map((key) => {
    if (Array.isArray(holder)) return INDEX.test(key) ? holder.at(Number(key)) : undefined;
    return isPrivate(key) ? undefined : memberOf(holder, key);
  });
}

/** `holder.key(args) = value`. As in Perl, a text or a number takes no assignment, silently. */
export function assign(
  holder: unknown,
  key: string,
  args: readonly unknown[],
  value: unknown,
): void {
  if (typeof holder !== 'object' || holder === null || isPrivate(key)) return;
  if (isOpaque(holder)) {
    if (!holder[ASSIGN]) throw readOnly(key);
    holder[ASSIGN](key, value);
  } else if (Array.isArray(holder)) {
    if (INDEX.test(key)) assignIndex(holder, Number(key), value);
  } else if (isHash(holder) && !Object.hasOwn(holder, key) && Object.isExtensible(holder)) {
    putKey(holder, key, value);
  } else {
    assignMember(holder, key, args, value);
  }
}

function assignIndex(list: unknown[], index: number, value: unknown): void {
  checkItems(index + 1);
  const position = index < 0 ? index + list.length : index;
  if (position < 0) throw new TemplateError('undef', `the list has no item ${index}`);
  if (!Reflect.set(list, position, value)) throw readOnly(String(index));
}

function assignMember(holder: object, key: string, args: readonly unknown[], value: unknown): void {
  const kind = Object.hasOwn(holder, key) ? 'own' : inheritedMembers(holder).get(key);
  if (kind === 'method') {
    const method = memberOf(holder, key);
    if (!method) throw readOnly(key);
    (method as HostFunction)(...[...args, value].map(withoutMarkup));
  } else if (!kind || !Reflect.set(holder as Hash, key, value)) {
    throw readOnly(key);
  }
}

function readOnly(key: string): TemplateError {
  return new TemplateError('undef', `cannot assign to ${key}, which is read-only`);
}
