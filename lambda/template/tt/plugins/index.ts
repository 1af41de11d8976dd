import type { Context } from '../../context.ts';
import { isDefined, toText } from '../../values.ts';
import { LoopIterator } from '../iterator.ts';
import { sprintf } from '../perl/sprintf.ts';
import { View } from '../view.ts';
import { assertPlugin } from './assert.ts';
import { classPlugin } from './class.ts';
import { datePlugin } from './date.ts';
import { dumperPlugin } from './dumper.ts';
import { htmlPlugin } from './html.ts';
import { mathPlugin } from './math.ts';
import { splitOptions } from './options.ts';
import { scalarPlugin } from './scalar.ts';
import { stringPlugin } from './string.ts';
import { tablePlugin } from './table.ts';
import { urlPlugin } from './url.ts';
import { wrapPlugin } from './wrap.ts';

/** Makes what `USE` assigns. A class may stand in for the function. */
export type PluginFactory = (context: Context, ...args: unknown[]) => unknown;

/** An entry of `LOAD_PLUGINS`. It declines a name by returning nothing. */
export interface PluginProvider {
  fetch(name: string, args: unknown[], context: Context): unknown;
}

const formatter =
  (format: unknown = '%s') =>
  (...values: unknown[]): string =>
    sprintf(toText(format), values);

export const STANDARD_PLUGINS: ReadonlyMap<string, PluginFactory> = new Map<string, PluginFactory>([
  ['assert', assertPlugin],
  ['class', classPlugin],
  ['date', datePlugin],
  ['dumper', dumperPlugin],
  ['format', (_, format) => (isDefined(format) ? formatter(format) : formatter)],
  ['html', htmlPlugin],
  ['iterator', (_, items) => LoopIterator.over(items)],
  ['math', mathPlugin],
  ['scalar', scalarPlugin],
  ['string', stringPlugin],
  ['table', tablePlugin],
  ['url', urlPlugin],
  ['view', (context, ...args) => new View(context, splitOptions(args).options).seal()],
  ['wrap', wrapPlugin],
]);
