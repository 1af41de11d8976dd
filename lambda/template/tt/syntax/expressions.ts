import { LIMITS } from '../../limits.ts';
import type { Cursor } from './cursor.ts';
import {
  type Arguments,
  type Assignment,
  constant,
  type Expression,
  type Pair,
  type Segment,
  type Variable,
} from './tree.ts';

/** Perl's order, from the loosest. Tighter than all of these are the operators of a product. */
const PRECEDENCE = [['||'], ['&&'], ['==', '!='], ['<', '<=', '>', '>='], ['+', '-', '_']];
const LEVELS = new Map(PRECEDENCE.flatMap((signs, level) => signs.map((sign) => [sign, level])));
const LONGEST_CHAIN = 10 * LIMITS.nesting;

export const VARIABLE_STARTS = ['word', '$', '${'];
const STARTS = [...VARIABLE_STARTS, 'number', 'literal', '"', '(', '[', '{', '!', '\\'];

export function startsExpression(cursor: Cursor): boolean {
  return cursor.is(...STARTS);
}

export function parseExpression(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const test = parseBinary(cursor, 0);
    if (!cursor.accept('?')) return test;
    const yes = parseExpression(cursor);
    cursor.expect(':');
    return { kind: 'choice', test, yes, no: parseExpression(cursor) };
  });
}

function parseBinary(cursor: Cursor, lowest: number): Expression {
  let left = parseProduct(cursor);
  for (let length = 0; length < LONGEST_CHAIN; length++) {
    const operator = cursor.peek().kind;
    const level = LEVELS.get(operator);
    if (level === undefined || level < lowest) return left;
    cursor.next();
    left = { kind: 'binary', operator, left, right: parseBinary(cursor, level + 1) };
  }
  throw tooLong(cursor);
}

const tooLong = (cursor: Cursor) => cursor.error(`more than ${LONGEST_CHAIN} operators in a row`);

interface Factor {
  operator: string;
  right: Expression;
}

function parseFactors(cursor: Cursor, ...operators: string[]): Factor[] {
  const factors: Factor[] = [];
  while (cursor.is(...operators)) {
    if (factors.length >= LONGEST_CHAIN) throw tooLong(cursor);
    factors.push({ operator: cursor.next().kind, right: parseTerm(cursor) });
  }
  return factors;
}

function applyFactors(first: Expression, factors: Factor[]): Expression {
  return factors.reduce<Expression>((left, factor) => ({ kind: 'binary', left, ...factor }), first);
}

/** From left to right, except that a run of `MOD` and `DIV` is done first if it has a `DIV`. */
function parseProduct(cursor: Cursor): Expression {
  const first = applyFactors(parseTerm(cursor), parseFactors(cursor, 'MOD', 'DIV'));
  const factors: Factor[] = [];
  while (cursor.is('*', '/', '%')) {
    const operator = cursor.next().kind;
    const right = parseTerm(cursor);
    const run = parseFactors(cursor, 'MOD', 'DIV');
    if (run.some((factor) => factor.operator === 'DIV')) {
      factors.push({ operator, right: applyFactors(right, run) });
    } else factors.push({ operator, right }, ...run);
    if (factors.length > LONGEST_CHAIN) throw tooLong(cursor);
  }
  return applyFactors(first, factors);
}

export function parseTerm(cursor: Cursor): Expression {
  if (cursor.is(...VARIABLE_STARTS)) return parseVariable(cursor);
  if (cursor.is('number')) return constant(numberOf(cursor.next().text));
  if (cursor.is('literal')) return constant(cursor.next().text);
  if (cursor.accept('"')) return parseQuoted(cursor);
  if (cursor.accept('[')) return parseList(cursor);
  if (cursor.accept('{')) return parseHash(cursor);
  if (cursor.accept('\\')) return { kind: 'reference', variable: parseVariable(cursor) };
  if (cursor.accept('!')) {
    const term = cursor.nested(() => parseTerm(cursor));
    return { kind: 'not', operand: applyFactors(term, parseFactors(cursor, 'DIV')) };
  }
  cursor.expect('(');
  const inner = parseExpressionOrAssignment(cursor);
  cursor.expect(')');
  return inner;
}

function numberOf(digits: string): number {
  return /^-?0[0-7]+$/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
}

export function parseExpressionOrAssignment(cursor: Cursor): Expression {
  const left = parseExpression(cursor);
  if (!cursor.is('=')) return left;
  const target = asTarget(cursor, left);
  cursor.next();
  return { kind: 'assignment', target, value: parseExpression(cursor) };
}

export function asTarget(cursor: Cursor, left: Expression): Variable {
  if (left.kind === 'variable') return left;
  if (left.kind === 'constant' && typeof left.value === 'string') {
    return { kind: 'variable', path: [{ key: left }] };
  }
  throw cursor.unexpected();
}

export function parseAssignments(cursor: Cursor): Assignment[] {
  const assignments: Assignment[] = [];
  while (cursor.is(...VARIABLE_STARTS, 'literal', ',')) {
    if (cursor.accept(',')) continue;
    const target = asTarget(cursor, parseTerm(cursor));
    cursor.expect('=');
    assignments.push({ kind: 'assignment', target, value: parseExpression(cursor) });
  }
  return assignments;
}

export function parseVariable(cursor: Cursor): Variable {
  const path = [parseSegment(cursor)];
  while (cursor.accept('.')) {
    if (!cursor.is('number')) path.push(parseSegment(cursor));
    // In `list.0.1` the indexes look like one number.
    else for (const index of cursor.next().text.split('.')) path.push({ key: constant(index) });
  }
  return { kind: 'variable', path };
}

function parseSegment(cursor: Cursor): Segment {
  const key = parseKey(cursor);
  if (!cursor.accept('(')) return { key };
  const args = parseArguments(cursor);
  cursor.expect(')');
  return { key, args };
}

/** `name`, `$name` or `${expression}`. */
export function parseKey(cursor: Cursor): Expression {
  if (cursor.accept('$')) {
    return { kind: 'variable', path: [{ key: constant(cursor.expect('word').text) }] };
  }
  if (!cursor.accept('${')) return constant(cursor.expect('word').text);
  const key = parseExpression(cursor);
  cursor.expect('}');
  return key;
}

export function parseArguments(cursor: Cursor): Arguments {
  const args: Arguments = { positional: [], named: [], assignments: [] };
  while (startsExpression(cursor) || cursor.is(',')) {
    if (cursor.accept(',')) continue;
    const left = parseExpression(cursor);
    if (!cursor.is('=')) {
      args.positional.push(left);
      continue;
    }
    const target = asTarget(cursor, left);
    cursor.next();
    const value = parseExpression(cursor);
    const [first, second] = target.path;
    if (first && !second) args.named.push({ key: first.key, value });
    else args.assignments.push({ kind: 'assignment', target, value });
  }
  return args;
}

function parseQuoted(cursor: Cursor): Expression {
  const parts: Expression[] = [];
  while (!cursor.accept('end"')) {
    if (cursor.accept(';')) continue;
    parts.push(cursor.is('text') ? constant(cursor.next().text) : parseExpression(cursor));
  }
  return { kind: 'join', parts };
}

function parseList(cursor: Cursor): Expression {
  const items: Expression[] = [];
  while (!cursor.accept(']')) {
    if (cursor.accept(',')) continue;
    const item = parseExpression(cursor);
    if (items.length === 0 && cursor.accept('..')) {
      const to = parseExpression(cursor);
      cursor.expect(']');
      return { kind: 'range', from: item, to };
    }
    items.push(item);
  }
  return { kind: 'list', items };
}

function parseHash(cursor: Cursor): Expression {
  const pairs: Pair[] = [];
  while (!cursor.accept('}')) {
    if (cursor.accept(',')) continue;
    const isNumbered = cursor.is('number') && cursor.peek(1).kind === '=';
    const key = isNumbered || cursor.is('literal', '"') ? parseTerm(cursor) : parseKey(cursor);
    cursor.expect('=');
    pairs.push({ key, value: parseExpression(cursor) });
  }
  return { kind: 'hash', pairs };
}
