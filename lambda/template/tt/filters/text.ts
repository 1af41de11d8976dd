import { checkLength } from '../../limits.ts';
import { toInteger, toText } from '../../values.ts';
import {
  collapse,
  lengthOf,
  lowerFirst,
  repeated,
  sliceOf,
  upperFirst,
} from '../perl/characters.ts';
import { patternOf, withoutTrailingBlanks } from '../perl/patterns.ts';
import { sprintf } from '../perl/sprintf.ts';
import type { Filter } from './index.ts';

export const TEXT_FILTERS: Record<string, Filter> = {
  upper: (text) => text.toUpperCase(),
  lower: (text) => text.toLowerCase(),
  ucfirst: upperFirst,
  lcfirst: lowerFirst,
  trim: (text) => text.trim(),
  collapse,
  null: () => '',
};

/** Filters that take arguments. */
export const TEXT_FILTER_MAKERS: Record<string, (...args: unknown[]) => Filter> = {
  format:
    (format = '%s') =>
    (text) => {
      let length = 0;
      const lines = withoutTrailingBlanks(text.split('\n')).map((line) => {
        const formatted = sprintf(toText(format), [line]);
        length += formatted.length;
        checkLength(length);
        return formatted;
      });
      return lines.join('\n');
    },
  indent: (pad = 4) => {
    const margin = /^\d+$/.test(toText(pad)) ? repeated(' ', toInteger(pad)) : toText(pad);
    return (text) => patternOf('(?m)^').replace(text, () => margin);
  },
  truncate:
    (length = 32, dots = '...') =>
    (text) => {
      const most = toInteger(length);
      if (lengthOf(text) <= most) return text;
      const ending = sliceOf(toText(dots), 0, most);
      return sliceOf(text, 0, Math.max(most - lengthOf(ending), 0)) + ending;
    },
  repeat:
    (times = '') =>
    (text) =>
      repeated(text, times === '' ? 1 : toInteger(times)),
  remove: (pattern) => (text) => patternOf(pattern).replace(text, () => ''),
  replace: (pattern, replacement) => (text) =>
    patternOf(pattern).replace(text, () => toText(replacement)),
};
