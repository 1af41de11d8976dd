import Mustache from 'mustache';
import { parseError, type TemplateError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Position, Source } from '../source.ts';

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

/** As mustache.js gives it. Only a section has the last two. */
type Token = [
  type: string,
  value: string,
  start: number,
  end: number,
  body: Token[],
  close: number,
];

const TAGS: [string, string] = ['{{', '}}'];
const MARGIN: Node = { kind: 'margin' };

const isSection = (type: string): boolean => type === '#' || type === '^';

/** mustache.js reads the text. Its tokens become nodes that know their position and their margins. */
export function parseMustache(source: Source): Node[] {
  let tokens: Token[];
  try {
    // A writer of its own, since the shared one keeps every template for ever.
    tokens = new Mustache.Writer().parse(source.text, TAGS);
  } catch (error) {
    throw explain((error as Error).message, source);
  }
  const { text } = source;
  const shownLines = new Set<number>();
  const lineStart = lineFinder(text);
  const margin = (offset: number): Node[] => (shownLines.has(offset) ? [MARGIN] : []);

  // A line with nothing but tags that print nothing leaves no trace, not even its margin.
  function findShownLines(list: Token[], depth: number): void {
    for (const [type, , start, end, body] of list) {
      if (isSection(type) && depth >= LIMITS.nesting) {
        throw parseError(`nested more than ${LIMITS.nesting} deep`, { source, offset: start });
      }
      if (isSection(type)) findShownLines(body, depth + 1);
      else if (!'!=>'.includes(type)) shownLines.add(lineStart(start)).add(lineStart(end - 1));
    }
  }

  function nodesOf([type, name, start, , body, close]: Token): Node[] {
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
    const standsAlone = !shownLines.has(line) && !/\S/.test(before);
    return [{ kind: 'partial', name, indent: standsAlone ? before : undefined, at }];
  }

  function convert(list: Token[]): Node[] {
    return list.flatMap((token) => [...margin(token[2]), ...nodesOf(token)]);
  }

  findShownLines(tokens, 0);
  return convert(tokens);
}

/** Gives the start of an offset's line, without reading a long line again for each of its tags. */
function lineFinder(text: string): (offset: number) => number {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return starts[low] ?? 0;
  };
}

function checkName(name: string, at: Position): void {
  if (name === '') throw parseError('the tag is empty', at);
  if (name.includes(TAGS[0])) throw parseError('the tag is never closed', at);
  if (name.startsWith('<')) throw parseError('template inheritance is not supported', at);
}

/** For what is never closed mustache.js names the end of the text; a user needs the start. */
function explain(message: string, source: Source): TemplateError {
  const [, problem = message, position = 0] = /^(.*) at (\d+)$/s.exec(message) ?? [];
  const section = /^Unclosed section "(.*)"$/s.exec(problem)?.[1];
  let offset = Number(position);
  if (section !== undefined)
    offset = unclosedSection(source.text.slice(0, offset), section) ?? offset;
  else if (problem === 'Unclosed tag') offset = source.text.lastIndexOf(TAGS[0]);
  else if (problem.startsWith('Invalid tags')) offset = source.text.lastIndexOf(`${TAGS[0]}=`);
  return parseError(problem, { source, offset: Math.max(offset, 0) });
}

function unclosedSection(text: string, name: string): number | undefined {
  const open: number[] = [];
  for (const { 1: sigil, 2: found, index } of text.matchAll(/\{\{\s*([#^/])([^{}]*)\}\}/g)) {
    if (found?.trim() !== name) continue;
    if (sigil === '/') open.pop();
    else open.push(index);
  }
  return open.at(-1);
}
