import type { Context } from '../../context.ts';
import { TemplateError } from '../../errors.ts';
import { checkItems } from '../../limits.ts';
import { type Hash, isHash } from '../../members.ts';
import { isDefined, isTrue, toInteger } from '../../values.ts';
import { LoopIterator } from '../iterator.ts';
import { splitOptions } from './options.ts';

const fail = (problem: string): TemplateError =>
  new TemplateError('plugin', `table plugin failed: ${problem}\n`);

/** Lays a list out in columns, from the top down. */
export function tablePlugin(context: Context, data: unknown, ...args: unknown[]): Hash {
  const list = data instanceof LoopIterator ? data.remaining() : data;
  if (!Array.isArray(list)) throw fail('invalid table data, expecting a list');
  const items: unknown[] = list;
  if (isTrue(args[0]) && !isHash(args[0])) throw fail('invalid table parameters, expecting a hash');
  const given = Object.entries(splitOptions(args).options);
  const options = Object.fromEntries(given.map(([key, value]) => [key.toLowerCase(), value]));
  const overlap = toInteger(options.overlap);
  const pads = isTrue(options.pad ?? 1);
  const { height, width, stride } = shapeOf(items.length, options, overlap);
  checkItems(height * width);

  function line(length: number, indexOf: (position: number) => number): unknown[] {
    context.budget.spend(length);
    const indexes = Array.from({ length }, (_, position) => indexOf(position));
    return indexes.filter((index) => pads || index < items.length).map((index) => items[index]);
  }

  const rowAt = (row: number) => line(width, (column) => column * stride + row);
  const columnAt = (column: number) => line(height, (row) => column * stride + row);
  const rows = () => Array.from({ length: height }, (_, row) => rowAt(row));
  const filled = Math.min(width, stride > 0 ? Math.ceil(items.length / stride) : items.length);
  const cols = () => Array.from({ length: filled }, (_, column) => columnAt(column));
  const within = (index: unknown, count: number) =>
    toInteger(index) >= 0 && toInteger(index) < count;

  return {
    rows,
    cols,
    row: (index: unknown) => {
      if (!isDefined(index)) return rows();
      return within(index, height) ? rowAt(toInteger(index)) : undefined;
    },
    col: (index: unknown) => {
      if (!isDefined(index)) return cols();
      return within(index, filled) ? columnAt(toInteger(index)) : undefined;
    },
  };
}

interface Shape {
  height: number;
  width: number;
  /** How many items lie between the tops of two columns. */
  stride: number;
}

function shapeOf(size: number, options: Hash, overlap: number): Shape {
  const rows = toInteger(options.rows);
  const cols = toInteger(options.cols);
  // What is left over needs no more room if the overlap has shown it already.
  const shareOf = (parts: number) => Math.floor(size / parts) + Number(size % parts > overlap);
  if (rows > 0 && size >= rows) {
    if (overlap >= rows) throw fail('overlap must be less than rows');
    return { height: rows, width: shareOf(rows - overlap), stride: rows - overlap };
  }
  if (rows > 0 || cols <= 0) return { height: size, width: 1, stride: 0 };
  if (size < cols) return { height: 1, width: size, stride: 1 };
  return { height: shareOf(cols) + overlap, width: cols, stride: shareOf(cols) };
}
