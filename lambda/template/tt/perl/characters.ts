// Perl counts characters where JavaScript counts UTF-16 units.
import { checkLength } from '../../limits.ts';

const SURROGATE = /[\uD800-\uDFFF]/;

export function lengthOf(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let length = 0;
  for (const _ of text) length++;
  return length;
}

export function sliceOf(text: string, from: number, to?: number): string {
  return SURROGATE.test(text) ? [...text].slice(from, to).join('') : text.slice(from, to);
}

export function repeated(text: string, times: number): string {
  if (!(times > 0) || text === '') return '';
  checkLength(text.length * times);
  return text.repeat(times);
}

export function padding(text: string, width: number, fill = ' '): string {
  return repeated(fill, width - lengthOf(text));
}

/** The letters that stand for two, such as ǆ, have a form of their own to start a word. */
const TITLE_DIGRAPHS: Record<string, string> = { Ǆ: 'ǅ', Ǉ: 'ǈ', Ǌ: 'ǋ', Ǳ: 'ǲ' };

/** In title case, as Perl's `ucfirst`: ﬁ becomes Fi, and Georgian stays as it is. */
export function upperFirst(text: string): string {
  return text.replace(/^\p{Changes_When_Titlecased}/u, (letter) => {
    const [first = '', ...rest] = letter.toUpperCase();
    return TITLE_DIGRAPHS[first] ?? first + rest.join('').toLowerCase();
  });
}

export function lowerFirst(text: string): string {
  return text.replace(/^./su, (first) => first.toLowerCase());
}

export function collapse(text: string): string {
  return text.trim().replace(/\s+/g, ' ');
}
