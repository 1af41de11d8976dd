/** A template's text, with the names by which templates and messages know it. */
export interface Source {
  name: string;
  /** Where it was read from. */
  path: string;
  text: string;
}

export interface Position {
  source: Source;
  offset: number;
}

export interface Location {
  file: string;
  line: number;
  column: number;
  excerpt: string;
}

/** The name of a template that was given as text. */
export const INPUT_TEXT = 'input text';

const EXCERPT_REACH = 60;

/** The line and column of a position, both from 1, and its line with a caret beneath. */
export function locationOf({ source, offset }: Position): Location {
  const { line, start } = lineAt(source, offset);
  const lead = source.text.slice(Math.max(start, offset - EXCERPT_REACH), offset);
  const [rest = ''] = source.text.slice(offset, offset + EXCERPT_REACH).split(/\r?\n/, 1);
  return {
    file: source.path,
    line,
    column: offset - start + 1,
    excerpt: `${lead}${rest}\n${lead.replace(/[^\t]/gu, ' ')}^`,
  };
}

const lineStarts = new WeakMap<Source, number[]>();

/** The number of an offset's line, from 1, and where it starts. The text is read only once. */
export function lineAt(source: Source, offset: number): { line: number; start: number } {
  let starts = lineStarts.get(source);
  if (!starts) {
    starts = [0, ...Array.from(source.text.matchAll(/\n/g), ({ index }) => index + 1)];
    lineStarts.set(source, starts);
  }
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, start: starts[low] ?? 0 };
}
