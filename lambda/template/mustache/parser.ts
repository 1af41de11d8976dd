import { parseError } from '../errors.ts';
import { lineAt, type Position, type Source } from '../source.ts';
import { BRACES, isSection, type TokenTree, tokensOf } from './tokens.ts';

export type Node =
  | { kind: 'text'; text: string }
  // Where a line of the template starts, and so where a partial's indentation goes.
  | { kind: 'margin' }
  | { kind: 'value'; name: string; escaped: boolean; at: Position }
  | { kind: 'partial'; name: string; indent: string | undefined; at: Position }
  | Section;

export interface Section {
  kind: 'section';
  name: string;
  inverted: boolean;
  body: Node[];
  at: Position;
}

const MARGIN: Node = { kind: 'margin' };

/** Tokens become nodes that know their position and their margins. */
export function parseMustache(source: Source): Node[] {
  const tokens = tokensOf(source);
  const { text } = source;
  const shownLines = new Set<number>();
  const lineStart = (offset: number): number => lineAt(source, offset).start;
  const margin = (offset: number): Node[] => (shownLines.has(offset) ? [MARGIN] : []);

  // A line with nothing but tags that print nothing leaves no trace, not even its margin.
  function findShownLines(list: TokenTree[]): void {
    for (const { type, start, end, body } of list) {
      if (isSection(type)) findShownLines(body);
      else if (!'!=>'.includes(type)) shownLines.add(lineStart(start)).add(lineStart(end - 1));
    }
  }

  function nodesOf({ type, value: name, start, body, close }: TokenTree): Node[] {
    const at = { source, offset: start };
    if (type === 'text') return [{ kind: 'text', text: name }];
    if (type === '!' || type === '=') return [];
    checkName(name, at);
    if (isSection(type)) {
      const nodes = [...convert(body), ...margin(close)];
      return [{ kind: 'section', name, inverted: type === '^', body: nodes, at }];
    }
    if (type !== '>') return [{ kind: 'value', name, escaped: type === 'name', at }];
    const line = lineStart(start);
    const before = text.slice(line, start);
    const standsAlone = !shownLines.has(line) && before.trimEnd() === '';
    return [{ kind: 'partial', name, indent: standsAlone ? before : undefined, at }];
  }

  function convert(list: TokenTree[]): Node[] {
    return list.flatMap((token) => [...margin(token.start), ...nodesOf(token)]);
  }

  findShownLines(tokens);
  return convert(tokens);
}

function checkName(name: string, at: Position): void {
  if (name === '') throw parseError('the tag is empty', at);
  if (name.includes(BRACES[0])) throw parseError('the tag is never closed', at);
  if (name.startsWith('<')) throw parseError('template inheritance is not supported', at);
}
