import type { Position } from '../media/types.ts';
import type { Sort } from '../options/index.ts';
import { around, HOUR, SAME_TRIP, timeOf } from './times.ts';

interface Sortable {
  name: string;
  taken?: string;
  subseconds?: number;
  where?: Position;
}

export const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** A name in one case and one Unicode form, for matching what someone typed against a file. */
export const typedName = (name: string): string => name.normalize('NFC').toLowerCase();

/** Sorts `img2` before `IMG10`. Intl.Collator is not used, as its order changes with its version. */
function naturalKey(name: string): string {
  const folded = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return folded.replace(/\.(?=[^.]*$)/, '\x01').replace(/\d+/g, (digits) => {
    const number = digits.replace(/^0+/, '');
    return `0${String.fromCharCode(number.length + 2)}${number}`;
  });
}

export function inNameOrder<T extends { name: string }>(items: T[]): T[] {
  return items
    .map((item) => ({ item, key: naturalKey(item.name) }))
    .sort((a, b) => compareText(a.key, b.key) || compareText(a.item.name, b.item.name))
    .map(({ item }) => item);
}

/**
 * Puts an album's files on one time line. A wall clock without an offset borrows that of the file
 * nearest in time. Where there is none to borrow, a UTC time moves to its longitude's wall clock.
 */
function momentsOf(files: Sortable[]): (number | undefined)[] {
  const times = files.map((file) => timeOf(file.taken));
  const zoned = times
    .flatMap((time) =>
      time?.offset === undefined ? [] : [{ at: time.reading, offset: time.offset }],
    )
    .sort((a, b) => a.at - b.at || a.offset - b.offset);
  return files.map(({ where, subseconds = 0 }, index) => {
    const time = times[index];
    if (!time) return undefined;
    const isNear = ({ at }: { at: number }) => Math.abs(at - time.reading) <= SAME_TRIP;
    const offset = time.offset ?? around(zoned, time.reading).find(isNear)?.offset;
    const reading = time.reading + subseconds * 1000;
    if (!time.utc) return reading - (offset ?? 0);
    return reading + (offset === undefined ? Math.round((where?.lon ?? 0) / 15) * HOUR : 0);
  });
}

/** A year comes before its first month, and that before its first day. */
const exactnessOf = ({ taken = '' }: Sortable): number =>
  Math.min(taken.length, 'YYYY-MM-DD'.length);

/** Undated items follow the dated ones, in name order, whichever way the dates run. */
export function inOrder<T extends Sortable>(items: T[], sort: Sort): T[] {
  const named = inNameOrder(items);
  if (sort === 'name') return named;
  if (sort === 'name-desc') return named.reverse();
  const moments = momentsOf(named);
  const dated = named
    .flatMap((item, index) => (moments[index] === undefined ? [] : [{ item, at: moments[index] }]))
    .sort((a, b) => a.at - b.at || exactnessOf(a.item) - exactnessOf(b.item))
    .map(({ item }) => item);
  if (sort === 'date-desc') dated.reverse();
  return dated.concat(named.filter((_, index) => moments[index] === undefined));
}

/** Moves the items that `first` names to the front, in its order. */
export function withFirst<T extends Sortable>(items: T[], first: string[] = []): T[] {
  if (first.length === 0) return items;
  const ranks = new Map(first.map((name, rank) => [typedName(name).replace(/\/$/, ''), rank]));
  const rankOf = (item: T) => ranks.get(typedName(item.name)) ?? first.length;
  return items.toSorted((a, b) => rankOf(a) - rankOf(b));
}
