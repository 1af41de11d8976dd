import type { Context } from '../../context.ts';
import { TemplateError } from '../../errors.ts';
import type { Hash } from '../../members.ts';
import { hasClock } from '../../settings.ts';
import { isDefined, isTrue, toText } from '../../values.ts';
import { type Moment, strftime } from '../perl/strftime.ts';
import { splitOptions } from './options.ts';

const DEFAULT_FORMAT = '%H:%M:%S %d-%b-%Y';
const SECONDS = /^-?\d+(\.\d+)?$/;
const YEAR_FIRST =
  /^(\d{4})[-/:](\d+)[-/:](\d+)(?:[ T](\d+):(\d+)(?::(\d+))?[\d.]*(Z|[-+]\d\d:?\d\d)?)?$/;
const SIX_NUMBERS = /^(\d+)\D(\d+)\D(\d+)\D(\d+)\D(\d+)\D(\d+)/;

export function datePlugin({ settings }: Context, ...args: unknown[]): Hash {
  const defaults = splitOptions(args).options;

  function now(): number {
    if (hasClock(settings)) return Math.floor(Date.now() / 1000);
    throw new TemplateError('date', 'the present time is not available', {
      hint: 'a page must be the same whenever it is built: give a time, such as item.taken',
    });
  }

  function format(...given: unknown[]): string {
    const { values, options } = splitOptions(given);
    const [time, layout, locale, gmt] = ['time', 'format', 'locale', 'gmt'].map((key, index) =>
      [values[index], options[key], defaults[key]].find((value) => toText(value) !== ''),
    );
    // An item without a date has an empty `taken`, which is not the present time.
    if (!isDefined(time) && values[0] === '' && !hasClock(settings)) return '';
    const moment = momentOf(toText(time ?? now()), isTrue(gmt) ? 'UTC' : settings.TIME_ZONE);
    return strftime(toText(layout ?? DEFAULT_FORMAT), moment, toText(locale));
  }

  function fail(...reasons: unknown[]): never {
    throw new TemplateError('date', reasons.map(toText).join(', '));
  }

  return { now, format, throw: fail };
}

/** Seconds are shown in `zone`. A written time is shown as it is written. */
function momentOf(time: string, zone = 'UTC'): Moment {
  const moment = SECONDS.test(time) ? inZone(Number(time) * 1000, zone) : written(time, zone);
  if (moment && !Number.isNaN(moment.clock.getTime())) return moment;
  throw new TemplateError('date', `bad time/date string:  expects 'h:m:s d:m:y'  got: '${time}'`);
}

/** Any sign parts the numbers. They start with a year, or else are `h:m:s d:m:y`. */
function sixFields(time: string): (string | undefined)[] | undefined {
  const numbers = SIX_NUMBERS.exec(time)?.slice(1);
  if (!numbers || numbers[0]?.length === 4) return numbers;
  return [5, 4, 3, 0, 1, 2].map((at) => numbers[at]);
}

function written(time: string, zone: string): Moment | undefined {
  const yearFirst = YEAR_FIRST.exec(time);
  const fields = yearFirst?.slice(1, 7) ?? sixFields(time);
  if (!fields) return undefined;
  const [year = 0, month = 1, ...rest] = fields.map((field) => Number(field ?? 0));
  const clock = new Date(Date.UTC(2000, 0));
  clock.setUTCFullYear(year, month - 1, rest[0]);
  clock.setUTCHours(rest[1] ?? 0, rest[2], rest[3]);
  const suffix = yearFirst?.[7];
  if (suffix === undefined) return { ...inZone(clock.getTime(), zone), clock };
  const minutes = suffix === 'Z' ? 0 : Number(suffix.slice(1, 3)) * 60 + Number(suffix.slice(-2));
  const offset = suffix.startsWith('-') ? -minutes : minutes;
  return { clock, offset, zone: offset === 0 ? 'UTC' : suffix };
}

function inZone(instant: number, timeZone: string): Moment {
  const date = new Date(instant);
  if (timeZone === 'UTC' || Number.isNaN(date.getTime())) {
    return { clock: date, offset: 0, zone: 'UTC' };
  }
  const nameOf = (timeZoneName: 'short' | 'longOffset'): string =>
    new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName }).formatToParts(date).at(-1)
      ?.value ?? '';
  const [, sign, hours = 0, minutes = 0] = /([-+])(\d+):(\d+)/.exec(nameOf('longOffset')) ?? [];
  const offset = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  return { clock: new Date(instant + offset * 60_000), offset, zone: nameOf('short') };
}
