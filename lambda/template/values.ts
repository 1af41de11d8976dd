// Perl's rules for truth, text and numbers.
import { isHash, isOpaque, type Opaque, TEXT, TRUTH } from './members.ts';
import { spend } from './running.ts';

const LEADING_NUMBER = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/i;
const SIGNIFICANT_DIGITS = 15;
/** The most digits that JavaScript will give. */
export const MOST_DIGITS = 100;

export function isDefined<Value>(value: Value): value is NonNullable<Value> {
  return value !== undefined && value !== null;
}

/** Lists and hashes are true even when empty. */
export function isTrue(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return Boolean(value) && value !== '0';
  return (value as Partial<Opaque>)[TRUTH]?.() ?? true;
}

/** Whether a text is what stands in for a list, a hash, an object or a function. */
export function isTextless(text: string): boolean {
  return text === 'HASH' || text === 'ARRAY' || text === 'OBJECT' || text === 'CODE';
}

export function toText(value: unknown): string {
  return typeof value === 'string' ? value : convertToText(value);
}

// Apart from `toText`, which is then small enough to be inlined.
function convertToText(value: unknown): string {
  switch (typeof value) {
    case 'number':
      return numberText(value);
    case 'boolean':
      return value ? '1' : '';
    case 'bigint':
      return String(value);
    case 'function':
      return 'CODE';
    case 'object':
      return value === null ? '' : objectText(value);
    default:
      return '';
  }
}

/** The number that a text starts with, or 0. */
export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  const text = toText(value);
  spend(text.length >> 6);
  return Number(LEADING_NUMBER.exec(text)?.[0] ?? 0);
}

/** Whether a value is a number and nothing else. */
export function isNumeric(value: unknown): boolean {
  const text = toText(value).trim();
  spend(text.length >> 6);
  return LEADING_NUMBER.exec(text)?.[0] === text;
}

export function toInteger(value: unknown): number {
  return Math.trunc(toNumber(value)) || 0;
}

export function toList(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return isDefined(value) ? [value] : [];
}

/** A number that Perl does not hold as a whole one. */
export function floatText(value: number): string {
  return generalNotation(value, SIGNIFICANT_DIGITS);
}

/** C's `%e`. C rounds an exact half to the even digit, where JavaScript rounds it up. */
export function exponentNotation(value: number, decimals: number): string {
  const [exact = '', power = ''] = value.toExponential(MOST_DIGITS).split('e');
  const kept = evenHalf(exact, decimals);
  const text = kept === undefined ? value.toExponential(decimals) : `${kept}e${power}`;
  return text.replace(/(e[+-])(\d)$/, '$10$2');
}

/** C's `%f`. */
export function fixedNotation(value: number, decimals: number): string {
  if (Math.abs(value) >= 1e21) {
    return BigInt(value) + (decimals > 0 ? `.${'0'.repeat(decimals)}` : '');
  }
  return evenHalf(value.toFixed(MOST_DIGITS), decimals) ?? value.toFixed(decimals);
}

/** C's `%g`. */
export function generalNotation(value: number, digits: number, keepsZeros = false): string {
  const trimmed = keepsZeros ? String : dropZeros;
  const [mantissa = '', power = ''] = exponentNotation(value, digits - 1).split('e');
  const exponent = Number(power);
  if (exponent < -4 || exponent >= digits) return `${trimmed(mantissa)}e${power}`;
  return trimmed(fixedNotation(value, Math.min(MOST_DIGITS, digits - 1 - exponent)));
}

/** The digits up to `decimals`, if they are even and exactly a half is cut off. */
function evenHalf(exact: string, decimals: number): string | undefined {
  const cut = exact.indexOf('.') + 1 + decimals;
  const kept = exact.slice(0, cut).replace(/\.$/, '');
  return /^50*$/.test(exact.slice(cut)) && /[02468]$/.test(kept) ? kept : undefined;
}

function dropZeros(digits: string): string {
  return digits.includes('.') ? digits.replace(/\.?0*$/, '') : digits;
}

function numberText(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  if (Number.isInteger(value) && Math.abs(value) < 2 ** 63) return String(BigInt(value));
  if (Number.isFinite(value)) return shortText(value) ?? floatText(value);
  return String(value).replace('Infinity', 'Inf');
}

/** Most numbers have few digits, and then JavaScript's quick text is Perl's too. */
function shortText(value: number): string | undefined {
  const text = String(value);
  return text.length <= SIGNIFICANT_DIGITS && Math.abs(value) >= 1e-4 && !text.includes('e')
    ? text
    : undefined;
}

// Perl would add an address, which differs from run to run.
function objectText(value: object): string {
  if (Array.isArray(value)) return 'ARRAY';
  if (isOpaque(value)) return value[TEXT]?.() ?? 'OBJECT';
  if (value instanceof Date) return value.toJSON() ?? '';
  if (isHash(value)) return 'HASH';
  return value.toString === Object.prototype.toString ? 'OBJECT' : String(value);
}
