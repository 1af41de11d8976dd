import {
  type Document,
  type ErrorCode,
  isMap,
  isNode,
  isScalar,
  LineCounter,
  parseDocument,
  visit,
} from 'yaml';
import { codePageProblems } from './code-page.ts';
import { decodeText } from './decode.ts';

export interface YamlEntry {
  key: string;
  line: number;
  /** With YAML's types, and fit for JSON. A number that would not print as written stays text. */
  value: unknown;
  /** With every scalar as the text that was typed, so that `007` and `True` lose nothing. */
  written: unknown;
  /** A comment such as `#2` or `#fa0`, which was probably meant as part of the value. */
  cutOff?: string;
}

export interface YamlProblem {
  line: number;
  message: string;
}

const FORM = 'write each setting as "name: value", with a space after the colon';
const QUOTE = 'put the value in quotes';
const ADVICE: Partial<Record<ErrorCode, string>> = {
  BLOCK_AS_IMPLICIT_KEY: `${QUOTE} if it holds a colon, and start each setting at the margin`,
  MULTILINE_IMPLICIT_KEY: FORM,
  MISSING_CHAR: `close every quote and bracket, and ${FORM}`,
  BAD_INDENT: 'check the indentation, and close every bracket',
  TAB_AS_INDENT: 'indent with spaces, not tabs',
  BAD_DQ_ESCAPE: 'use single quotes around a backslash',
  MULTIPLE_DOCS: 'remove this line',
};

/** The settings of a YAML text, in order, repeated keys included. */
export function readYamlEntries(text: string): { entries: YamlEntry[]; problems: YamlProblem[] } {
  const source = withPlainSpaces(text);
  const lineCounter = new LineCounter();
  const document = parseDocument(source, { lineCounter, uniqueKeys: false, logLevel: 'error' });
  const lineAt = (offset: number) => lineCounter.linePos(offset).line;
  const lines = source.split('\n');
  const unreadable = (offset: number, advice: string): YamlProblem => {
    // What is never closed is reported at the very end, past the last line that has text.
    const line = lineAt(Math.min(offset, source.trimEnd().length));
    return { line, message: `cannot read ${excerpt(lines[line - 1]?.trim())}: ${advice}` };
  };

  // Later errors are mostly echoes of the first.
  const error = document.errors[0] ?? document.warnings[0];
  if (error) {
    return { entries: [], problems: [unreadable(error.pos[0], ADVICE[error.code] ?? QUOTE)] };
  }
  const { contents } = document;
  if (contents === null || (isScalar(contents) && contents.source === '')) {
    return { entries: [], problems: [] };
  }
  if (!isMap(contents)) return { entries: [], problems: [unreadable(contents.range[0], FORM)] };

  const typed = valuesOf(document, (value) => typeof value === 'number');
  const written = valuesOf(document, (value) => value !== null);
  const entries: YamlEntry[] = [];
  const problems: YamlProblem[] = [];
  for (const [index, { key, value }] of contents.items.entries()) {
    const start = key?.range[0] ?? 0;
    if (!isScalar(key)) {
      problems.push(unreadable(start, FORM));
      continue;
    }
    try {
      entries.push({
        key: key.source,
        line: lineAt(start),
        value: typed(index),
        written: written(index),
        cutOff: cutOffOf(value),
      });
    } catch {
      // An alias that leads nowhere, to itself or to too much: usually text that starts with `*`.
      problems.push(unreadable(start, QUOTE));
    }
  }
  return { entries, problems };
}

/** A YAML file of settings. Throws an error that names the file and the line. */
export function parseYamlMap(path: string, bytes: Uint8Array): Record<string, unknown> {
  const { entries, problems } = readYamlEntries(decodeText(bytes));
  problems.push(...codePageProblems(bytes).filter(({ isDoubt }) => !isDoubt));
  const seen = new Map<string, number>();
  for (const { key, line } of entries) {
    const first = seen.get(key);
    if (first) problems.push({ line, message: `${key} is already set on line ${first}: keep one` });
    else seen.set(key, line);
  }
  if (problems.length > 0) {
    throw new Error(
      problems.map(({ line, message }) => `${path}: line ${line}: ${message}`).join('\n'),
    );
  }
  return Object.fromEntries(entries.map(({ key, value }) => [key, value]));
}

/** A value as a message shows it: quoted, on one line, and short. */
export function excerpt(value: unknown): string {
  const text = JSON.stringify(value ?? '') ?? String(value);
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}

/** Text pasted from a web page has no-break spaces where YAML needs plain ones. */
function withPlainSpaces(text: string): string {
  return text.replace(/^[ \u00a0]*(?:-|[\w-]+[ \u00a0]*:)[ \u00a0]*/gm, (start) =>
    start.replaceAll('\u00a0', ' '),
  );
}

/** Looks up the nth value, with the chosen scalars left as text unless they print as written. */
function valuesOf(document: Document, keepsText: (value: unknown) => boolean) {
  const copy = document.clone();
  visit(copy, {
    Scalar(_, scalar) {
      const isExact = typeof scalar.value === 'number' && String(scalar.value) === scalar.source;
      if (keepsText(scalar.value) && !isExact) scalar.value = scalar.source;
    },
  });
  return (index: number): unknown => {
    const node = isMap(copy.contents) ? copy.contents.items[index]?.value : undefined;
    return isNode(node) ? JSON.parse(JSON.stringify(node.toJS(copy) ?? null)) : null;
  };
}

function cutOffOf(node: unknown): string | undefined {
  if (!isScalar(node) || node.type !== 'PLAIN' || !node.comment) return undefined;
  const looksLikeValue = node.source === '' ? /^[^\s#]/ : /^\d/;
  const isText = node.source === '' || typeof node.value === 'string';
  return isText && looksLikeValue.test(node.comment)
    ? `#${node.comment.split('\n')[0]}`
    : undefined;
}
