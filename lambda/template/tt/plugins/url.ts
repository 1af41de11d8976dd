import type { Context } from '../../context.ts';
import type { HostFunction } from '../../members.ts';
import { isTrue, toList, toText } from '../../values.ts';
import { pairsOf } from '../vmethods/hash.ts';
import { encodeParameter } from './html.ts';
import { splitOptions } from './options.ts';

export function urlPlugin(context: Context, ...defaults: unknown[]): HostFunction {
  const first = splitOptions(defaults);
  return (...args) => {
    const { values, options } = splitOptions(args);
    const base = toText([values[0], first.values[0]].find(isTrue));
    const query = pairsOf({ ...first.options, ...options })
      .filter(({ value }) => toText(value) !== '')
      .flatMap(({ key, value }) =>
        toList(value).map((item) => `${encodeParameter(key)}=${encodeParameter(toText(item))}`),
      )
      // Under AUTO_ESCAPE the whole URL is escaped when it is printed.
      .join(context.settings.AUTO_ESCAPE ? '&' : '&amp;');
    return base && query ? `${base}?${query}` : base + query;
  };
}
