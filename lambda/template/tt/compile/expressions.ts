import type { Context } from '../../context.ts';
import { costOfRun } from '../../limits.ts';
import { concatenate } from '../../markup.ts';
import { type Hash, putKey } from '../../members.ts';
import { spend } from '../../running.ts';
import { isTrue, toText } from '../../values.ts';
import { OPERATORS, range, truth } from '../perl/operators.ts';
import type { Arguments, Expression, Pair } from '../syntax/tree.ts';
import { compileRead, compileReference, compileWrite } from './variables.ts';

export type Evaluate<Value = unknown> = (context: Context) => Value;

/** `isTest` where the value is only asked for its truth, and so may well be optional. */
export function compileExpression(node: Expression, isTest = false): Evaluate {
  switch (node.kind) {
    case 'constant': {
      const { value } = node;
      return () => value;
    }
    case 'variable':
      return compileRead(node, isTest ? 'test' : 'use');
    case 'reference':
      return compileReference(node.variable);
    case 'join':
      return compileJoin(node.parts);
    case 'list':
      return compileList(node.items);
    case 'hash':
      return compileHash(node.pairs);
    case 'range':
      return compileRange(compileExpression(node.from), compileExpression(node.to));
    case 'binary':
      return compileBinary(node.operator, node.left, node.right, isTest);
    case 'not': {
      const operand = compileExpression(node.operand, true);
      return (context) => truth(!isTrue(operand(context)));
    }
    case 'choice': {
      const test = compileExpression(node.test, true);
      const yes = compileExpression(node.yes);
      const no = compileExpression(node.no);
      return (context) => (isTrue(test(context)) ? yes(context) : no(context));
    }
    case 'assignment': {
      const write = compileWrite(node.target);
      const evaluate = compileExpression(node.value);
      return (context) => {
        const value = evaluate(context);
        write(context, value);
        return value;
      };
    }
  }
}

export function compileList(nodes: Expression[]): Evaluate<unknown[]> {
  const items = nodes.map((node) => compileExpression(node));
  const cost = costOfRun(items.length);
  return (context) => {
    spend(cost);
    return items.map((item) => item(context));
  };
}

/** Named arguments become one hash after the others. */
export function compileArguments(args: Arguments): Evaluate<unknown[]> {
  const positional = compileList(args.positional);
  if (args.named.length + args.assignments.length === 0) return positional;
  const named = compileNamed(args);
  return (context) => [...positional(context), named(context)];
}

export function compileNamed(args: Arguments): Evaluate<Hash> {
  const named = compileHash(args.named);
  if (args.assignments.length === 0) return named;
  const assignments = compileList(args.assignments);
  return (context) => {
    const hash = named(context);
    assignments(context);
    return hash;
  };
}

function compileHash(nodes: Pair[]): Evaluate<Hash> {
  const pairs = nodes.map(({ key, value }) => ({
    key: compileExpression(key),
    value: compileExpression(value),
  }));
  return (context) => {
    const hash: Hash = {};
    for (const { key, value } of pairs) putKey(hash, toText(key(context)), value(context));
    return hash;
  };
}

function compileJoin(nodes: Expression[]): Evaluate {
  const parts = nodes.map((node) => compileExpression(node));
  return (context) => {
    let text: unknown = '';
    for (const part of parts) text = concatenate(text, part(context));
    return text;
  };
}

function compileRange(from: Evaluate, to: Evaluate): Evaluate {
  return (context) => {
    const items = range(from(context), to(context));
    context.budget.weigh(items);
    return items;
  };
}

function compileBinary(
  sign: string,
  leftNode: Expression,
  rightNode: Expression,
  isTest: boolean,
): Evaluate {
  const operator = OPERATORS[sign];
  const left = compileExpression(leftNode, isTest || !operator);
  const right = compileExpression(rightNode, isTest);
  if (operator) return (context) => operator(left(context), right(context));
  const settledBy = sign === '||';
  return (context) => {
    const value = left(context);
    return isTrue(value) === settledBy ? value : right(context);
  };
}
