import type { FileSwitch } from '../../debugging.ts';
import type { Position } from '../../source.ts';

export type Expression =
  | { kind: 'constant'; value: string | number }
  | { kind: 'join'; parts: Expression[] }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'range'; from: Expression; to: Expression }
  | { kind: 'hash'; pairs: Pair[] }
  | { kind: 'not'; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'choice'; test: Expression; yes: Expression; no: Expression }
  | { kind: 'reference'; variable: Variable }
  | Assignment
  | Variable;

export interface Variable {
  kind: 'variable';
  path: Segment[];
}

export interface Segment {
  key: Expression;
  args?: Arguments;
}

export interface Assignment {
  kind: 'assignment';
  target: Variable;
  value: Expression;
}

export interface Pair {
  key: Expression;
  value: Expression;
}

export interface Arguments {
  positional: Expression[];
  named: Pair[];
  /** `a.b = 1` among the arguments sets that variable. */
  assignments: Assignment[];
}

/** What follows `INCLUDE`, `FILTER`, `USE` and their like. */
export interface Invocation {
  names: Expression[];
  args: Arguments;
}

export interface Branch {
  test: Expression;
  body: Statement[];
  at: Position;
}

export type Directive =
  | { kind: 'text'; text: string }
  | { kind: 'get' | 'call'; value: Expression }
  | { kind: 'set' | 'default'; assignments: Assignment[] }
  | { kind: 'capture'; target: Variable; body: Statement[] }
  | { kind: 'insert' | 'include' | 'process' | 'throw'; call: Invocation }
  | { kind: 'wrapper'; call: Invocation; body: Statement[] }
  | { kind: 'filter'; call: Invocation; alias: Expression | undefined; body: Statement[] }
  | { kind: 'use'; call: Invocation; alias: Expression | undefined }
  | { kind: 'view'; call: Invocation; body: Statement[]; blocks: Blocks }
  | { kind: 'macro'; name: string; parameters: string[]; body: Statement[] }
  | { kind: 'block'; body: Statement[] }
  | { kind: 'if'; branches: Branch[]; otherwise: Statement[] }
  | { kind: 'switch'; value: Expression; cases: Branch[]; otherwise: Statement[] }
  | {
      kind: 'for';
      name: string | undefined;
      list: Expression;
      hasSurplus: boolean;
      body: Statement[];
    }
  | { kind: 'while'; test: Expression; body: Statement[] }
  | { kind: 'try'; body: Statement[]; catches: Blocks; final: Statement[] }
  | { kind: 'debug'; call: Invocation }
  | { kind: 'trace'; line: string; text: string; file: FileSwitch; isOn: boolean | undefined }
  | { kind: 'next' | 'last' | 'return' | 'stop' | 'clear' | 'perl' };

export type Statement = Directive & { at: Position };

export type Blocks = Map<string, Statement[]>;

export function constant(value: string | number): Expression {
  return { kind: 'constant', value };
}
