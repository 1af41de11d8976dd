// Shows the writer of a template what the template can see.
import { isInstance } from './json.ts';
import { checkLength } from './limits.ts';
import { escapeAll } from './markup.ts';
import { type Hash, inheritedMembers, isHash, memberOf, putKey } from './members.ts';
import { keysOf, runningContext, spend } from './running.ts';
import { toText } from './values.ts';

/** A value as an outline in a `<pre>`. An object within an object is only named. */
export function dump(value: unknown): string {
  let text = '';

  function add(line: string): void {
    spend(1 + (line.length >> 6));
    text += `${line}\n`;
    checkLength(text.length);
  }

  function show(label: string, entry: unknown, within: unknown[]): void {
    const isClosed = within.includes(entry) || (isInstance(entry) && within.some(isInstance));
    const fields = isClosed ? [] : fieldsOf(entry);
    add('  '.repeat(within.length) + label + describe(entry));
    for (const [name, field] of fields) show(`${name}: `, field, [...within, entry]);
  }

  show('', value, []);
  return `<pre>${escapeAll(text)}</pre>`;
}

/** `dump` of every variable that the running template can see. */
export function dumpVariables(): string {
  const variables: Hash = {};
  const stash = runningContext()?.stash;
  for (const name of stash?.names().sort() ?? []) {
    const value = stash?.get(name);
    putKey(variables, name, typeof value === 'function' && value.length === 0 ? value() : value);
  }
  return dump(variables);
}

function fieldsOf(value: unknown): [string, unknown][] {
  if (Array.isArray(value)) return Array.from(value, (entry, index) => [`${index}`, entry]);
  if (isHash(value)) return keysOf(value).map((name) => [name, value[name]]);
  if (!isInstance(value)) return [];
  const names = new Set([...keysOf(value), ...inheritedMembers(value).keys()]);
  return [...names]
    .sort()
    .map((name): [string, unknown] => [name, memberOf(value, name)])
    .filter(([, member]) => member !== undefined);
}

function describe(value: unknown): string {
  if (value === undefined || value === null) return 'null';
  if (typeof value === 'function') return '(method)';
  if (Array.isArray(value)) return `(list of ${value.length})`;
  if (isHash(value)) return '(hash)';
  if (isInstance(value)) {
    const type = Object.getPrototypeOf(value).constructor;
    return `(${type.className ?? type.name})`;
  }
  const isPlain = typeof value === 'number' || typeof value === 'boolean';
  return isPlain ? String(value) : JSON.stringify(toText(value));
}
