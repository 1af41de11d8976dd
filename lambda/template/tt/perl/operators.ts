import { TemplateError } from '../../errors.ts';
import { checkItems, checkLength } from '../../limits.ts';
import { concatenate } from '../../markup.ts';
import { spend } from '../../running.ts';
import { floatText, isTextless, toInteger, toNumber, toText } from '../../values.ts';

type Operator = (left: unknown, right: unknown) => unknown;

/** Perl's true and false. */
export const truth = (holds: boolean): 1 | '' => (holds ? 1 : '');

export const OPERATORS: Partial<Record<string, Operator>> = {
  '==': (left, right) => truth(areEqual(left, right)),
  '!=': (left, right) => truth(!areEqual(left, right)),
  '<': (left, right) => truth(toNumber(left) < toNumber(right)),
  '<=': (left, right) => truth(toNumber(left) <= toNumber(right)),
  '>': (left, right) => truth(toNumber(left) > toNumber(right)),
  '>=': (left, right) => truth(toNumber(left) >= toNumber(right)),
  '+': arithmetic((left, right) => left + right),
  '-': arithmetic((left, right) => left - right),
  '*': arithmetic((left, right) => left * right),
  '/': (left, right) => asFloat(divide(left, right)),
  DIV: (left, right) => Math.trunc(divide(left, right)),
  '%': modulus,
  MOD: modulus,
  _: concatenate,
};

/** From here Perl prints a whole number in full, but any other number with an exponent. */
const LARGE = 1e15;

function asFloat(result: number): number | string {
  return Math.abs(result) >= LARGE && Number.isFinite(result) ? floatText(result) : result;
}

/** Perl keeps to whole numbers for as long as both sides are whole. */
function arithmetic(operate: (left: number, right: number) => number): Operator {
  return (leftValue, rightValue) => {
    const [left, right] = [toNumber(leftValue), toNumber(rightValue)];
    const result = operate(left, right);
    return Number.isInteger(left) && Number.isInteger(right) ? result : asFloat(result);
  };
}

/** Texts are compared. What has no text equals only itself, as Perl's addresses would have it. */
export function areEqual(left: unknown, right: unknown): boolean {
  if (typeof left === 'string') spend(left.length >> 8);
  if (left === right) return true;
  const text = toText(left);
  return text === toText(right) && !isTextless(text);
}

/** Equal under `areEqual` exactly where these are the same. */
export function identityOf(value: unknown): unknown {
  const text = toText(value);
  spend(text.length >> 8);
  return isTextless(text) ? value : text;
}

/** Perl's `cmp`: by code point, whatever the locale. */
export function compareText(left: string, right: string): number {
  if (left === right) return 0;
  let index = 0;
  while (index < left.length && left[index] === right[index]) index++;
  spend(index >> 4);
  return (left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1);
}

function divide(left: unknown, right: unknown): number {
  const divisor = toNumber(right);
  if (divisor === 0) throw new TemplateError('undef', 'Illegal division by zero');
  return toNumber(left) / divisor;
}

/** Of whole numbers, with the sign of the divisor. */
function modulus(left: unknown, right: unknown): number {
  const divisor = toInteger(right);
  if (divisor === 0) throw new TemplateError('undef', 'Illegal modulus zero');
  const remainder = toInteger(left) % divisor;
  return remainder !== 0 && remainder < 0 !== divisor < 0 ? remainder + divisor : remainder;
}

/** `[from .. to]`, of numbers or of texts such as `'aa'` to `'az'` and `'01'` to `'12'`. */
export function range(from: unknown, to: unknown): unknown[] {
  const isTextual =
    typeof from === 'string' && typeof to !== 'number' && /^([a-z]+\d*|0\d+)$/i.test(from);
  if (isTextual) return textRange(from, toText(to));
  // Perl cannot count on from any other text, and gives just that one.
  if (typeof from === 'string' && typeof to === 'string' && /^[^\s\d.+-]/.test(from)) {
    return from.length <= to.length ? [from] : [];
  }
  const first = toInteger(from);
  const length = Math.max(0, toInteger(to) - first + 1) || 0;
  checkItems(length);
  const numbers: number[] = [];
  for (let index = 0; index < length; index++) numbers.push(first + index);
  return numbers;
}

function textRange(from: string, to: string): string[] {
  const texts: string[] = [];
  let characters = 0;
  for (let text = from; text.length <= to.length; text = successor(text)) {
    checkItems(texts.push(text));
    characters += text.length;
    checkLength(characters);
    spend(text.length >> 6);
    if (text === to) break;
  }
  return texts;
}

const CARRIES: Record<string, { digit: string; lead: string }> = {
  z: { digit: 'a', lead: 'a' },
  Z: { digit: 'A', lead: 'A' },
  9: { digit: '0', lead: '1' },
};

/** Perl's `++`, which takes `Az` to `Ba`. */
export function increment(value: unknown): unknown {
  const isTextual = typeof value === 'string' && /^([a-z]+\d*|0\d+)$/i.test(value);
  return isTextual ? successor(value) : toNumber(value) + 1;
}

function successor(text: string): string {
  let tail = '';
  let lead = '';
  for (let index = text.length - 1; index >= 0; index--) {
    const carry = CARRIES[text.charAt(index)];
    if (!carry)
      return text.slice(0, index) + String.fromCharCode(text.charCodeAt(index) + 1) + tail;
    tail = carry.digit + tail;
    lead = carry.lead;
  }
  return lead + tail;
}
