// What follows each keyword.
import type { Position } from '../../source.ts';
import { parseArguments, parseAssignments, parseExpression } from './expressions.ts';
import { parseAliased, parseBareName, parseInvocation } from './invocations.ts';
import type { StatementParser } from './statements.ts';
import type { Blocks, Branch, Directive, Expression, Statement } from './tree.ts';

type Table<Entry> = Partial<Record<string, Entry>>;
type Inline = (parser: StatementParser) => Directive;
type Opener = (parser: StatementParser, at: Position) => Directive;
type Suffix = (parser: StatementParser, at: Position, body: () => Statement[]) => Directive;

const NOTHING: Directive = { kind: 'text', text: '' };

const negated = (operand: Expression): Expression => ({ kind: 'not', operand });

export const INLINE_DIRECTIVES: Table<Inline> = {
  GET: ({ cursor }) => ({ kind: 'get', value: parseExpression(cursor) }),
  CALL: ({ cursor }) => ({ kind: 'call', value: parseExpression(cursor) }),
  SET: ({ cursor }) => ({ kind: 'set', assignments: parseAssignments(cursor) }),
  DEFAULT: ({ cursor }) => ({ kind: 'default', assignments: parseAssignments(cursor) }),
  INSERT: ({ cursor }) => ({ kind: 'insert', call: parseInvocation(cursor) }),
  INCLUDE: ({ cursor }) => ({ kind: 'include', call: parseInvocation(cursor) }),
  PROCESS: ({ cursor }) => ({ kind: 'process', call: parseInvocation(cursor) }),
  THROW: ({ cursor }) => ({ kind: 'throw', call: parseInvocation(cursor) }),
  DEBUG: ({ cursor, debugSwitch }) => {
    const { text } = cursor.peek();
    if (text === 'on' || text === 'off') debugSwitch.on = text === 'on';
    return { kind: 'debug', call: parseInvocation(cursor) };
  },
  USE: ({ cursor }) => ({ kind: 'use', ...parseAliased(cursor) }),
  NEXT: () => ({ kind: 'next' }),
  LAST: () => ({ kind: 'last' }),
  RETURN: () => ({ kind: 'return' }),
  STOP: () => ({ kind: 'stop' }),
  CLEAR: () => ({ kind: 'clear' }),
  META: (parser) => {
    parser.readMetadata(parser.metadata);
    return NOTHING;
  },
  MACRO: parseMacro,
};

/** Directives that may follow the statement on which they act. */
export const SUFFIXES: Table<Suffix> = {
  IF: ({ cursor }, at, body) => ({
    kind: 'if',
    branches: [{ test: parseExpression(cursor), body: body(), at }],
    otherwise: [],
  }),
  UNLESS: ({ cursor }, at, body) => ({
    kind: 'if',
    branches: [{ test: negated(parseExpression(cursor)), body: body(), at }],
    otherwise: [],
  }),
  FOR: ({ cursor }, _, body) => {
    const isNamed = cursor.is('word') && ['=', 'IN'].includes(cursor.peek(1).kind);
    const name = isNamed ? cursor.next().text : undefined;
    if (isNamed) cursor.next();
    const list = parseExpression(cursor);
    // The Toolkit allows arguments after the list, and makes no use of them.
    const hasSurplus = Object.values(parseArguments(cursor)).flat().length > 0;
    return { kind: 'for', name, list, hasSurplus, body: body() };
  },
  WHILE: ({ cursor }, _, body) => ({ kind: 'while', test: parseExpression(cursor), body: body() }),
  FILTER: ({ cursor }, _, body) => ({ kind: 'filter', ...parseAliased(cursor), body: body() }),
  WRAPPER: ({ cursor }, _, body) => ({
    kind: 'wrapper',
    call: parseInvocation(cursor),
    body: body(),
  }),
};

const asOpener = (keyword: string): Opener | undefined => {
  const suffix = SUFFIXES[keyword];
  return suffix && ((parser, at) => suffix(parser, at, () => parser.bodyToEnd(at)));
};

export const BLOCK_DIRECTIVES: Table<Opener> = {
  IF: (parser, at) => parseConditional(parser, parseExpression(parser.cursor), at),
  UNLESS: (parser, at) => parseConditional(parser, negated(parseExpression(parser.cursor)), at),
  FOR: asOpener('FOR'),
  WHILE: asOpener('WHILE'),
  FILTER: asOpener('FILTER'),
  WRAPPER: asOpener('WRAPPER'),
  SWITCH: parseSwitch,
  TRY: parseTry,
  BLOCK: parseBlock,
  VIEW: parseView,
  PERL: parsePerl,
  RAWPERL: parsePerl,
};

function parseConditional(parser: StatementParser, test: Expression, at: Position): Directive {
  const { cursor } = parser;
  const branches: Branch[] = [{ test, body: parser.body(), at }];
  while (cursor.accept('ELSIF')) {
    branches.push({ at: cursor.position, test: parseExpression(cursor), body: parser.body() });
  }
  const otherwise = cursor.accept('ELSE') ? parser.body() : [];
  parser.end(at);
  return { kind: 'if', branches, otherwise };
}

function parseSwitch(parser: StatementParser, at: Position): Directive {
  const { cursor } = parser;
  const value = parseExpression(cursor);
  const cases: Branch[] = [];
  let otherwise: Statement[] | undefined;
  // What stands before the first CASE never runs.
  parser.body();
  while (!otherwise && cursor.accept('CASE')) {
    if (cursor.accept('DEFAULT') || cursor.is(';')) otherwise = parser.body();
    else cases.push({ at: cursor.position, test: parseExpression(cursor), body: parser.body() });
  }
  parser.end(at);
  return { kind: 'switch', value, cases, otherwise: otherwise ?? [] };
}

function parseTry(parser: StatementParser, at: Position): Directive {
  const { cursor } = parser;
  const body = parser.body();
  const catches: Blocks = new Map();
  while (cursor.accept('CATCH')) {
    const type = cursor.accept('DEFAULT') || cursor.is(';') ? '' : parseLabel(parser);
    const handler = parser.body();
    if (!catches.has(type)) catches.set(type, handler);
  }
  const final = cursor.accept('FINAL') ? parser.body() : [];
  parser.end(at);
  return { kind: 'try', body, catches, final };
}

function parseLabel({ cursor }: StatementParser): string {
  return cursor.is('literal') ? cursor.next().text : parseBareName(cursor);
}

function parseBlock(parser: StatementParser, at: Position): Directive {
  if (parser.cursor.is(';')) return { kind: 'block', body: parser.bodyToEnd(at) };
  parser.blockPath.push(parseLabel(parser));
  // The Toolkit allows metadata on a block, and makes no use of it.
  parser.readMetadata({});
  parser.blocks.set(parser.blockPath.join('/'), parser.bodyToEnd(at));
  parser.blockPath.pop();
  return NOTHING;
}

function parseView(parser: StatementParser, at: Position): Directive {
  const call = parseInvocation(parser.cursor);
  const outer = { blocks: parser.blocks, blockPath: parser.blockPath };
  const blocks: Blocks = new Map();
  Object.assign(parser, { blocks, blockPath: [] });
  const body = parser.bodyToEnd(at);
  Object.assign(parser, outer);
  return { kind: 'view', call, body, blocks };
}

function parsePerl(parser: StatementParser, at: Position): Directive {
  parser.bodyToEnd(at);
  return { kind: 'perl' };
}

function parseMacro(parser: StatementParser): Directive {
  const { cursor } = parser;
  const name = cursor.expect('word').text;
  const parameters: string[] = [];
  if (cursor.accept('(')) {
    while (!cursor.accept(')')) {
      if (!cursor.accept(',')) parameters.push(cursor.expect('word').text);
    }
  }
  return { kind: 'macro', name, parameters, body: cursor.nested(() => parser.heldBody()) };
}
