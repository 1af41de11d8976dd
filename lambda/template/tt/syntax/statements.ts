import type { FileSwitch } from '../../debugging.ts';
import { LIMITS } from '../../limits.ts';
import { type Hash, putKey } from '../../members.ts';
import type { Position } from '../../source.ts';
import { type Cursor, linesOf } from './cursor.ts';
import { BLOCK_DIRECTIVES, INLINE_DIRECTIVES, SUFFIXES } from './directives.ts';
import { asTarget, parseAssignments, parseExpression, startsExpression } from './expressions.ts';
import type { Blocks, Directive, Statement, Variable } from './tree.ts';

const BLOCK_ENDS = ['END', 'ELSE', 'ELSIF', 'CASE', 'CATCH', 'FINAL', 'end'];

/** Parses runs of statements, and gathers the blocks and metadata that they define. */
export class StatementParser {
  readonly cursor: Cursor;
  readonly metadata: Hash = {};
  readonly debugSwitch: FileSwitch = {};
  /** Where a `BLOCK` goes: to the template, or to the `VIEW` around it. */
  blocks: Blocks = new Map();
  /** The names of the `BLOCK`s that are open. */
  blockPath: string[] = [];

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  template(): Statement[] {
    const body = this.#statements();
    this.cursor.expect('end');
    return body;
  }

  /** The statements after a directive that opens a block. */
  body(): Statement[] {
    this.cursor.expect(';');
    return this.cursor.nested(() => this.#statements());
  }

  bodyToEnd(opened: Position): Statement[] {
    const body = this.body();
    this.end(opened);
    return body;
  }

  end(opened: Position): void {
    if (this.cursor.is('end')) {
      throw this.cursor.error('unexpected end of input', opened, 'this directive has no END');
    }
    this.cursor.expect('END');
  }

  statement(): Statement {
    const { cursor } = this;
    const at = cursor.position;
    const opener = BLOCK_DIRECTIVES[cursor.peek().kind];
    if (opener) cursor.next();
    let statement: Statement = { ...(opener ? opener(this, at) : this.#inline()), at };
    for (let count = 0; ; count++) {
      const suffix = SUFFIXES[cursor.peek().kind];
      if (!suffix) return statement;
      if (count >= LIMITS.nesting) throw cursor.tooDeep();
      const suffixAt = cursor.position;
      cursor.next();
      const inner = statement;
      statement = { ...suffix(this, suffixAt, () => [inner]), at: suffixAt };
    }
  }

  /** What a macro or an assignment holds. A `BLOCK` here only groups its statements. */
  heldBody(): Statement[] {
    const statement = this.statement();
    return statement.kind === 'block' ? statement.body : [statement];
  }

  readMetadata(into: Hash): void {
    const { cursor } = this;
    while (cursor.is('word', ',')) {
      if (cursor.accept(',')) continue;
      const key = cursor.next().text;
      cursor.expect('=');
      if (!cursor.is('literal', 'number')) throw cursor.unexpected();
      putKey(into, key, cursor.next().text);
    }
  }

  #statements(): Statement[] {
    const { cursor } = this;
    const statements: Statement[] = [];
    while (!cursor.is(...BLOCK_ENDS)) {
      const at = cursor.position;
      if (cursor.is('text')) {
        statements.push({ kind: 'text', text: cursor.next().text, at });
      } else if (cursor.is('trace')) {
        const token = cursor.next();
        const line = linesOf(cursor.source, token.directive ?? token);
        const file = this.debugSwitch;
        statements.push({ kind: 'trace', text: token.text, line, file, isOn: file.on, at });
      } else if (!cursor.accept(';')) {
        statements.push(this.statement());
        cursor.expect(';');
      }
    }
    return statements;
  }

  #inline(): Directive {
    const { cursor } = this;
    const directive = INLINE_DIRECTIVES[cursor.peek().kind];
    if (directive) {
      cursor.next();
      return directive(this);
    }
    const value = parseExpression(cursor);
    if (!cursor.is('=')) return { kind: 'get', value };
    const target = asTarget(cursor, value);
    cursor.next();
    return cursor.nested(() => this.#assignment(target));
  }

  /** Without `SET`, a directive after the `=` is captured: `a = b IF c` always sets `a`. */
  #assignment(target: Variable): Directive {
    const { cursor } = this;
    const start = cursor.index;
    if (startsExpression(cursor)) {
      const value = parseExpression(cursor);
      if (!cursor.is('=') && !SUFFIXES[cursor.peek().kind]) {
        const first = { kind: 'assignment', target, value } as const;
        return { kind: 'set', assignments: [first, ...parseAssignments(cursor)] };
      }
    }
    cursor.index = start;
    return { kind: 'capture', target, body: this.heldBody() };
  }
}
