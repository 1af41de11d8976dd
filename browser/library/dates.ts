// Finds dates that are written in numbers among the words of a search.
import { plainDigits } from '../../lambda/pages/library/terms.ts';

export interface TypedDate {
  /** Four digits or the last two. Any of the three may be empty. */
  year: string;
  month: string;
  day: string;
  typed: string;
}

type Field = 'year' | 'month' | 'day';

const DIRECTION_MARK = /[\u061c\u200e\u200f]/g;
/** 2008年10月22日 or 2008년 10월 22일, and any part of them that has the month. */
const MARKED = /(?<!\d)(?:(\d{4}) ?[年년] ?)?(\d\d?) ?[月월](?: ?(\d\d?) ?[日号號일])?/g;
/** 22.10.2008, 10/22/08, 2008-10-22 or 2008. 10. 22., and 10/2008, 2008-10 or 22.10. */
const NUMBERS = /(?<!\d)(\d{4}|\d\d?)(\. ?|[/-])(\d{4}|\d\d?)(?:\2(\d{4}|\d\d?))?(?!\d)/g;

/** The dates in a text, and the text without them. */
export function splitDates(text: string, lang: string): { dates: TypedDate[]; rest: string } {
  const dates: TypedDate[] = [];
  const take = (typed: string, readings: Partial<Record<Field, string>>[]) => {
    const date = readings.find(isPossible);
    if (!date) return typed;
    const two = (digits = '') => (digits ? digits.padStart(2, '0') : '');
    dates.push({ year: date.year ?? '', month: two(date.month), day: two(date.day), typed });
    return ' ';
  };
  const rest = plainDigits(text.normalize('NFKC').replace(DIRECTION_MARK, ''))
    .replace(MARKED, (typed, year, month, day) => take(typed, [{ year, month, day }]))
    .replace(NUMBERS, (typed, first, _, second, third) => {
      const numbers: string[] = third ? [first, second, third] : [first, second];
      const read = (order: Field[]) =>
        Object.fromEntries(order.map((field, index) => [field, numbers[index]]));
      return take(typed, ordersFor(numbers, lang).map(read));
    });
  return { dates, rest };
}

/** The ways to read two or three numbers, the language's own first. */
function ordersFor(numbers: string[], lang: string): Field[][] {
  const own = new Intl.DateTimeFormat([lang || 'en', 'en'], { calendar: 'gregory' })
    .formatToParts(0)
    .map(({ type }) => type as Field)
    .filter((type) => ['year', 'month', 'day'].includes(type));
  const orders: Field[][] = [
    ['year', 'month', 'day'],
    ['day', 'month', 'year'],
    ['month', 'day', 'year'],
  ];
  const all = numbers[0]?.length === 4 ? orders : [own, ...orders.slice(1)];
  if (numbers.length === 3) return all;
  const absent = numbers.some(({ length }) => length === 4) ? 'day' : 'year';
  return all.map((order) => order.filter((field) => field !== absent));
}

function isPossible({ year, month, day }: Partial<Record<Field, string>>): boolean {
  const isWithin = (digits: string, most: number) =>
    digits.length <= 2 && Number(digits) >= 1 && Number(digits) <= most;
  return year?.length !== 1 && isWithin(month ?? '', 12) && isWithin(day ?? '1', 31);
}

/** Whether a month such as `2008-10` may hold the date. */
export function isInMonth({ year, month }: TypedDate, taken: string): boolean {
  return taken.slice(0, 4).endsWith(year) && taken.slice(5, 7) === month;
}

export function isOnDate(date: TypedDate, taken: string): boolean {
  return isInMonth(date, taken) && taken.slice(8, 10).startsWith(date.day);
}
