import { TemplateError } from './errors.ts';
import { checkLength } from './limits.ts';
import { columnsOf, isHash, isOpaque } from './members.ts';
import { keysOf, spend } from './running.ts';
import { toText } from './values.ts';

/** These could end a script, a comment or an attribute in single quotes. */
const UNSAFE = /[<>&'\u2028\u2029]/g;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Whether a value is an object of a host's class, such as an item, with fields of its own. */
export function isInstance(value: unknown): value is object {
  if (!isObject(value) || Array.isArray(value) || value instanceof Date) return false;
  return !isHash(value) && !isOpaque(value);
}

/**
 * A value as JSON that may stand in a `<script>`. An object within an object is null, because an
 * item leads to its album and its neighbours, and they lead back.
 */
export function toJson(value: unknown): string {
  return write(value, [], false);
}

function write(value: unknown, within: unknown[], inInstance: boolean): string {
  spend(1);
  if (value === undefined || value === null || typeof value === 'function') return 'null';
  if (typeof value === 'number' || typeof value === 'boolean') return JSON.stringify(value);
  const isOpened = isInstance(value);
  if (isOpened && inInstance) return 'null';
  if (!isOpened && !isHash(value) && !Array.isArray(value)) return quote(toText(value));
  if (within.includes(value)) throw new TemplateError('undef', 'json: the value holds itself');

  const path = [...within, value];
  let length = 0;
  const part = (entry: unknown): string => {
    const text = write(entry, path, inInstance || isOpened);
    length += text.length;
    checkLength(length);
    return text;
  };
  if (Array.isArray(value)) return `[${Array.from(value, part).join(',')}]`;
  const fields = isHash(value) ? value : columnsOf(value as object);
  const keys = keysOf(fields).filter((key) => typeof fields[key] !== 'function');
  return `{${keys.map((key) => `${quote(key)}:${part(fields[key])}`).join(',')}}`;
}

function quote(text: string): string {
  spend(text.length >> 6);
  return JSON.stringify(text).replace(
    UNSAFE,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
