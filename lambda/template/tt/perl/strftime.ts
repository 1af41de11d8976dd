import { padding } from './characters.ts';

export interface Moment {
  /** Its UTC fields are the local time. */
  clock: Date;
  /** Minutes ahead of UTC. */
  offset: number;
  zone: string;
}

const DAY = 86_400_000;

const dayOfYear = (clock: Date): number => {
  const newYear = new Date(clock);
  newYear.setUTCMonth(0, 1);
  return Math.round((clock.getTime() - newYear.getTime()) / DAY);
};
const daysSinceMonday = (clock: Date): number => (clock.getUTCDay() + 6) % 7;
/** An ISO week belongs to the year of its Thursday. */
const thursday = (clock: Date): Date =>
  new Date(clock.getTime() + (3 - daysSinceMonday(clock)) * DAY);
const hourOfTwelve = (clock: Date): number => clock.getUTCHours() % 12 || 12;

const NUMBERS: Record<string, [read: (clock: Date) => number, width: number, fill?: string]> = {
  C: [(clock) => Math.floor(clock.getUTCFullYear() / 100), 2],
  d: [(clock) => clock.getUTCDate(), 2],
  e: [(clock) => clock.getUTCDate(), 2, ' '],
  G: [(clock) => thursday(clock).getUTCFullYear(), 1],
  g: [(clock) => thursday(clock).getUTCFullYear() % 100, 2],
  H: [(clock) => clock.getUTCHours(), 2],
  I: [hourOfTwelve, 2],
  j: [(clock) => dayOfYear(clock) + 1, 3],
  k: [(clock) => clock.getUTCHours(), 2, ' '],
  l: [hourOfTwelve, 2, ' '],
  M: [(clock) => clock.getUTCMinutes(), 2],
  m: [(clock) => clock.getUTCMonth() + 1, 2],
  S: [(clock) => clock.getUTCSeconds(), 2],
  U: [(clock) => Math.floor((dayOfYear(clock) + 7 - clock.getUTCDay()) / 7), 2],
  u: [(clock) => daysSinceMonday(clock) + 1, 1],
  V: [(clock) => Math.floor(dayOfYear(thursday(clock)) / 7) + 1, 2],
  W: [(clock) => Math.floor((dayOfYear(clock) + 7 - daysSinceMonday(clock)) / 7), 2],
  w: [(clock) => clock.getUTCDay(), 1],
  Y: [(clock) => clock.getUTCFullYear(), 1],
  y: [(clock) => clock.getUTCFullYear() % 100, 2],
};

const SHORTHANDS: Record<string, string> = {
  c: '%a %b %e %T %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  R: '%H:%M',
  r: '%I:%M:%S %p',
  T: '%H:%M:%S',
  X: '%H:%M:%S',
  x: '%m/%d/%y',
  n: '\n',
  t: '\t',
  '%': '%',
};

const NAMES: Record<string, Intl.DateTimeFormatOptions> = {
  a: { weekday: 'short' },
  A: { weekday: 'long' },
  b: { month: 'short' },
  h: { month: 'short' },
  B: { month: 'long' },
};

const TEXTS: Record<string, (moment: Moment) => string> = {
  p: ({ clock }) => (clock.getUTCHours() < 12 ? 'AM' : 'PM'),
  P: ({ clock }) => (clock.getUTCHours() < 12 ? 'am' : 'pm'),
  s: ({ clock, offset }) => String(Math.floor(clock.getTime() / 1000) - offset * 60),
  Z: ({ zone }) => zone,
  z: ({ offset }) => {
    const digits = Math.floor(Math.abs(offset) / 60) * 100 + (Math.abs(offset) % 60);
    return (offset < 0 ? '-' : '+') + String(digits).padStart(4, '0');
  },
};

const FILLS: Record<string, string> = { '-': '', _: ' ', 0: '0' };
const namers = new Map<string, Intl.DateTimeFormat>();

/** `locale` gives the names of days and months; the host's own locale plays no part. */
export function strftime(format: string, moment: Moment, locale: string): string {
  return format.replace(/%([-_0^#]?)(\d{0,3})[EO]?([A-Za-z%])/g, (written, flag, width, letter) => {
    const number = NUMBERS[letter];
    const text = number ? String(number[0](moment.clock)) : textOf(letter, moment, locale);
    if (text === undefined) return written;
    const fill = FILLS[flag] ?? (number ? (number[2] ?? '0') : ' ');
    const padded = padding(text, Number(width || (number?.[1] ?? 0)), fill) + text;
    // `#` asks for the other case, which is the lower for what is usually in capitals.
    if (flag === '#' && 'pZ'.includes(letter)) return padded.toLowerCase();
    return flag === '^' || (flag === '#' && letter in NAMES) ? padded.toUpperCase() : padded;
  });
}

function textOf(letter: string, moment: Moment, locale: string): string | undefined {
  const shorthand = SHORTHANDS[letter];
  if (shorthand) return strftime(shorthand, moment, locale);
  const options = NAMES[letter];
  if (!options) return TEXTS[letter]?.(moment);
  // English of any country has the C locale's names, and it stands in for a language unknown.
  const language = /^(?!en)[a-z]{2,3}([-_][A-Z]{2})?(?![a-zA-Z])/.exec(locale)?.[0] ?? 'en-US';
  const key = `${letter} ${language}`;
  let namer = namers.get(key);
  if (!namer) {
    const fixed = { timeZone: 'UTC', calendar: 'gregory' };
    namer = new Intl.DateTimeFormat([language.replace('_', '-'), 'en-US'], {
      ...options,
      ...fixed,
    });
    namers.set(key, namer);
  }
  return namer.format(moment.clock);
}
