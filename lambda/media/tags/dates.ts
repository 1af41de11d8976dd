import type { Description } from '../types.ts';

export type Dated = Pick<Description, 'subseconds'> & { taken: string };

const DATE = /^(\d{4})[-:/.]?(\d\d)[-:/.]?(\d\d)/;
const TIME = /^(?:T|\s+)(\d\d?)[:.]?(\d\d)(?:[:.]?(\d\d)(?:[.,](\d+))?)?\s*/i;
const OFFSET = /^(?:UTC|GMT)?([+-])(\d\d?):?(\d\d)?$/i;
/** A year, perhaps a month, and then nothing but the zeros or blanks that stand for the rest. */
const PARTIAL =
  /^(1[89]\d\d|20\d\d)(?:[-:/.](1[0-2]|0?[1-9])|(0[1-9]|1[0-2])(?=00))?(?![1-9])(.*)$/s;
const UNKNOWN_REST = /^(?:[-:/. ]*|(?:[-:/.]?(?:00| {2})){1,2}(?:[T ][\d: ]*(?:Z|[+-][\d:]+)?)?)$/;
/** Before the first photograph. */
const EARLIEST_YEAR = 1800;

/**
 * An EXIF, ISO or XMP date as `2024-05-01T17:27:03`, with its offset or `Z` where it has one.
 * A day, a month or a year alone stays one. Blank, zero and impossible dates give `undefined`.
 */
export function parseTaken(text: string): string | undefined {
  return parseDated(text)?.taken;
}

/** As `parseTaken`, with any fraction of a second beside it. */
export function parseDated(text: string): Dated | undefined {
  const trimmed = text.replaceAll('\0', '').trim();
  const [date, year = '', month = '', day = ''] = DATE.exec(trimmed) ?? [];
  if (!date || !isDay(Number(year), Number(month), Number(day))) return partialDate(trimmed);
  const dayPart = `${year}-${month}-${day}`;

  const rest = trimmed.slice(date.length);
  const [time, hour = '', minute = '', second = '00', fraction = '0'] = TIME.exec(rest) ?? [];
  // EXIF writes an unknown time as blanks between colons.
  if (!time) return /^[\s:]*$/.test(rest) || parseZone(rest) ? { taken: dayPart } : undefined;
  const zone = parseZone(rest.slice(time.length));
  if (zone === undefined || Number(hour) > 24 || Number(minute) > 59 || Number(second) > 60) {
    return undefined;
  }
  // Some phones write the hour after midnight as 24, and a leap second is 60.
  const clock = [Number(hour) % 24, Number(minute), Math.min(Number(second), 59)];
  const taken = `${dayPart}T${clock.map((part) => String(part).padStart(2, '0')).join(':')}${zone}`;
  const subseconds = Number(`0.${fraction}`);
  return subseconds ? { taken, subseconds } : { taken };
}

function partialDate(text: string): Dated | undefined {
  const [, year, divided, packed, rest = ''] = PARTIAL.exec(text) ?? [];
  if (!year || !UNKNOWN_REST.test(rest)) return undefined;
  const month = (divided ?? packed)?.padStart(2, '0');
  return { taken: month ? `${year}-${month}` : year };
}

/** The first of the dates that say when the shutter was pressed, else the first of the weak ones. */
export function bestDate(
  strong: (Partial<Dated> | undefined)[],
  weak: (Partial<Dated> | undefined)[],
): Pick<Description, 'taken' | 'subseconds' | 'takenIsWeak'> {
  const first = strong.find((date) => date?.taken)?.taken;
  if (!first) {
    const { taken, subseconds } = weak.find((date) => date?.taken) ?? {};
    return taken ? { taken, subseconds, takenIsWeak: true } : {};
  }
  // Editors copy only the day into XMP, and leave the time of that day in IPTC.
  const isFuller = (taken = '') => taken.startsWith(first) && taken.length > first.length;
  const fuller = first.includes('T') ? undefined : strong.find((date) => isFuller(date?.taken));
  const taken = fuller?.taken ?? first;
  const sameSecond = [...strong, ...weak].filter((date) =>
    date?.taken?.startsWith(taken.slice(0, 19)),
  );
  const finer = taken.includes('T') ? sameSecond.find((date) => date?.subseconds) : undefined;
  return { taken, subseconds: finer?.subseconds };
}

function parseZone(text: string): string | undefined {
  if (text === '') return '';
  if (/^(Z|UTC|GMT)$/i.test(text)) return 'Z';
  const [, sign, hours = '', minutes = '00'] = OFFSET.exec(text) ?? [];
  if (!sign) return undefined;
  if (Number(hours) > 14 || Number(minutes) > 59) return '';
  const amount = `${hours.padStart(2, '0')}:${minutes}`;
  return amount === '00:00' ? '+00:00' : sign + amount;
}

function isDay(year: number, month: number, day: number): boolean {
  const daysInMonth = new Date(Date.UTC(year, month, 0)).getUTCDate();
  return year >= EARLIEST_YEAR && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth;
}
