import { checkLength } from '../../limits.ts';
import {
  exponentNotation,
  fixedNotation,
  generalNotation,
  MOST_DIGITS,
  toInteger,
  toNumber,
  toText,
} from '../../values.ts';
import { padding, sliceOf } from './characters.ts';

const CONVERSION = /%(?:([1-9]\d*)\$)?([-+ 0#]*)(\d+|\*)?(?:\.(\*|\d*))?(?:ll|hh|[hlqL])?(.)/gs;
const RADIXES: Record<string, number> = { d: 10, i: 10, u: 10, o: 8, x: 16, b: 2 };
const RADIX_MARKS: Record<string, string> = { o: '0', x: '0x', b: '0b' };

export function sprintf(format: string, values: readonly unknown[]): string {
  let next = 0;
  let total = 0;
  const sized = (size: string | undefined): number | undefined =>
    size === undefined ? undefined : size === '*' ? toInteger(values[next++]) : Number(size);

  return format.replace(CONVERSION, (written, position, flags, width, precision, letter) => {
    if (letter === '%') return '%';
    if (!/[csdiuoxXbBeEfFgG]/.test(letter)) return written;
    const columns = sized(width) ?? 0;
    const asked = sized(precision);
    const digits = asked !== undefined && asked < 0 ? undefined : asked;
    const value = values[position ? Number(position) - 1 : next++];
    const [lead, body] = convert(letter, value, flags, digits);
    const text = pad(lead, body, Math.abs(columns), {
      left: flags.includes('-') || columns < 0,
      zeros: flags.includes('0') && !(digits !== undefined && letter.toLowerCase() in RADIXES),
    });
    total += text.length;
    checkLength(total);
    return text;
  });
}

function pad(lead: string, body: string, width: number, how: { left: boolean; zeros: boolean }) {
  const text = lead + body;
  if (how.left) return text + padding(text, width);
  return how.zeros ? lead + padding(text, width, '0') + body : padding(text, width) + text;
}

/** The sign or radix mark, which zeros must follow, and the rest. */
function convert(letter: string, value: unknown, flags: string, digits?: number): [string, string] {
  if (letter === 's') return ['', sliceOf(toText(value), 0, digits)];
  if (letter === 'c') return ['', digits === 0 ? '' : String.fromCodePoint(toInteger(value))];
  const number = toNumber(value);
  if (!Number.isFinite(number)) return ['', toText(number)];
  const kind = letter.toLowerCase();
  const cased = (text: string): string => (kind === letter ? text : text.toUpperCase());
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  const radix = RADIXES[kind];
  if (radix === undefined) {
    return [
      number < 0 ? '-' : plus,
      cased(decimal(kind, Math.abs(number), digits ?? 6, flags.includes('#'))),
    ];
  }
  const whole = BigInt(Math.trunc(number));
  const isSigned = kind === 'd' || kind === 'i';
  const written = (isSigned ? whole : BigInt.asUintN(64, whole)).toString(radix).replace('-', '');
  const keepsZero = digits !== 0 || (kind === 'o' && flags.includes('#'));
  const shortest = whole === 0n && !keepsZero ? '' : written;
  const body = padding(shortest, digits ?? 0, '0') + shortest;
  const isMarked = flags.includes('#') && whole !== 0n && !(kind === 'o' && body.startsWith('0'));
  const mark = isMarked ? (RADIX_MARKS[kind] ?? '') : '';
  const lead = isSigned ? (whole < 0n ? '-' : plus) : cased(mark);
  return [lead, cased(body)];
}

/** The flag `#` keeps the point, and the zeros after it. */
function decimal(kind: string, number: number, wanted: number, keepsPoint: boolean): string {
  const digits = Math.min(wanted, MOST_DIGITS);
  let text: string;
  if (kind === 'g') text = generalNotation(number, digits || 1, keepsPoint);
  else text = kind === 'e' ? exponentNotation(number, digits) : fixedNotation(number, digits);
  return keepsPoint && !text.includes('.') ? text.replace(/e|$/, '.$&') : text;
}
