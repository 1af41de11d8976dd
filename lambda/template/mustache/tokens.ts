// Reads Mustache as mustache.js does, but in time that is linear in the length of the text.
import { parseError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Source } from '../source.ts';

export interface Token {
  /** `text`, `name` for a tag without a sign, or else the sign. A triple brace is `&`. */
  type: string;
  value: string;
  start: number;
  end: number;
}

export interface TokenTree extends Token {
  /** Only a section has any. */
  body: TokenTree[];
  /** Where a section's closing tag starts. */
  close: number;
}

type Delimiters = [open: string, close: string];

export const BRACES: Delimiters = ['{{', '}}'];
const SIGN = /\s*([#^/>{&=!]?)/y;

export const isSection = (type: string): boolean => type === '#' || type === '^';

export function tokensOf(source: Source): TokenTree[] {
  return nested(withoutBlankLines(linesOf(source)), source);
}

/** A line end within a tag ends no line. */
function* linesOf(source: Source): Generator<Token[]> {
  const { text } = source;
  let delimiters = BRACES;
  let line: Token[] = [];
  for (let cursor = 0; cursor < text.length; ) {
    const found = text.indexOf(delimiters[0], cursor);
    const plain = text.slice(cursor, found < 0 ? text.length : found);
    for (const [value] of plain.matchAll(/[^\n]+\n?|\n/g)) {
      line.push({ type: 'text', value, start: cursor, end: cursor + value.length });
      cursor += value.length;
      if (!value.endsWith('\n')) continue;
      yield line;
      line = [];
    }
    if (found < 0) break;
    const tag = tagAt(source, found, delimiters);
    if (tag.type === '=') delimiters = delimitersOf(tag, source);
    line.push(tag);
    cursor = tag.end;
  }
  yield line;
}

function tagAt(source: Source, start: number, [open, close]: Delimiters): Token {
  const { text } = source;
  SIGN.lastIndex = start + open.length;
  const sign = SIGN.exec(text)?.[1];
  const from = SIGN.lastIndex;
  const ending = sign === '=' ? '=' : sign === '{' ? `}${close}` : close;
  const to = text.indexOf(ending, from);
  const closer = to < 0 ? to : text.indexOf(close, ending === close && sign !== '=' ? to : to + 1);
  if (closer < 0) throw parseError('Unclosed tag', { source, offset: start });
  const type = sign === '{' ? '&' : sign || 'name';
  return { type, value: text.slice(from, to).trim(), start, end: closer + close.length };
}

function delimitersOf({ value, start }: Token, source: Source): Delimiters {
  const [open, close] = value.split(/\s+/, 2);
  if (!open || !close) throw parseError(`Invalid tags: ${value}`, { source, offset: start });
  return [open, close];
}

/** A line of only white space and tags that print no value keeps just those tags. */
function* withoutBlankLines(lines: Iterable<Token[]>): Generator<Token> {
  const shows = ({ type, value }: Token): boolean =>
    type === 'text' ? /\S/.test(value) : type === 'name' || type === '&';
  for (const line of lines) {
    const tags = line.filter(({ type }) => type !== 'text');
    yield* tags.length > 0 && !line.some(shows) ? tags : line;
  }
}

/** Puts each section's tokens into it, and joins texts that follow one another. */
function nested(tokens: Iterable<Token>, source: Source): TokenTree[] {
  const top: TokenTree[] = [];
  const open: TokenTree[] = [];
  const fail = (problem: string, { start }: Token) =>
    parseError(problem, { source, offset: start });
  for (const token of tokens) {
    const section = open.at(-1);
    const siblings = section?.body ?? top;
    const last = siblings.at(-1);
    if (token.type === '/') {
      if (!section) throw fail(`Unopened section "${token.value}"`, token);
      if (section.value !== token.value) throw fail(`Unclosed section "${section.value}"`, section);
      section.close = token.start;
      open.pop();
    } else if (token.type === 'text' && last?.type === 'text') {
      last.value += token.value;
      last.end = token.end;
    } else {
      const tree = { ...token, body: [], close: token.end };
      siblings.push(tree);
      if (isSection(token.type) && open.push(tree) > LIMITS.nesting) {
        throw fail(`nested more than ${LIMITS.nesting} deep`, token);
      }
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) throw fail(`Unclosed section "${unclosed.value}"`, unclosed);
  return top;
}
