// Conditions, loops and exceptions.
import type { Context } from '../../context.ts';
import { handlerFor, LIMIT, locate, TemplateError } from '../../errors.ts';
import { checkLength } from '../../limits.ts';
import { asKey } from '../../members.ts';
import { isTrue, toList } from '../../values.ts';
import { LoopIterator } from '../iterator.ts';
import { areEqual } from '../perl/operators.ts';
import type { Branch, Directive, Invocation } from '../syntax/tree.ts';
import { compileExpression, compileList, compileNamed, type Evaluate } from './expressions.ts';
import { LAST, RETURN, type Run, type Signal } from './signals.ts';
import { compileBody } from './statements.ts';
import { importFields } from './variables.ts';

type Of<Kind> = Extract<Directive, { kind: Kind }>;

function compileBranch(branch: Branch): { test: Evaluate; body: Run } {
  const evaluate = compileExpression(branch.test, true);
  const test: Evaluate = (context) => {
    try {
      context.at = branch.at;
      return evaluate(context);
    } catch (thrown) {
      throw locate(thrown, branch.at);
    }
  };
  return { test, body: compileBody(branch.body) };
}

export function compileIf(node: Of<'if'>): Run {
  const branches = node.branches.map(compileBranch);
  const otherwise = compileBody(node.otherwise);
  return (context) => {
    for (const { test, body } of branches) if (isTrue(test(context))) return body(context);
    return otherwise(context);
  };
}

export function compileSwitch(node: Of<'switch'>): Run {
  const subject = compileExpression(node.value);
  const cases = node.cases.map(compileBranch);
  const otherwise = compileBody(node.otherwise);
  return (context) => {
    const value = subject(context);
    for (const { test, body } of cases) {
      const matches = toList(test(context));
      context.budget.weigh(matches);
      if (matches.some((match) => areEqual(match, value))) return body(context);
    }
    return otherwise(context);
  };
}

const SURPLUS = 'FOREACH ignores what follows its list: add a ";", or join lists with merge';

export function compileFor(node: Of<'for'>): Run {
  const name = node.name && asKey(node.name);
  const list = compileExpression(node.list);
  const body = compileBody(node.body);
  return (context) => {
    const { stash } = context;
    if (node.hasSurplus) context.note(SURPLUS);
    const loop = LoopIterator.over(list(context));
    const outer = stash.get('loop');
    if (name === undefined) stash.enter();
    stash.set('loop', loop);
    try {
      for (loop.rewind(); loop.advance(); ) {
        if (name === undefined) importFields(context, loop.current);
        else stash.set(name, loop.current);
        const signal = turn(context, body);
        if (signal === RETURN) return signal;
        if (signal === LAST) break;
      }
      return undefined;
    } finally {
      if (name === undefined) stash.leave();
      else stash.set('loop', outer);
    }
  };
}

export function compileWhile(node: Of<'while'>): Run {
  const test = compileExpression(node.test, true);
  const body = compileBody(node.body);
  return (context) => {
    const { WHILE_MAX } = context.settings;
    for (let turns = 1; isTrue(test(context)); turns++) {
      if (turns >= WHILE_MAX) {
        throw new TemplateError('undef', `WHILE loop terminated (> ${WHILE_MAX} iterations)\n`);
      }
      const signal = turn(context, body);
      if (signal === RETURN) return signal;
      if (signal === LAST) break;
    }
    return undefined;
  };
}

function turn(context: Context, body: Run): Signal {
  context.budget.spend(1);
  checkLength(context.output.length);
  return body(context);
}

export function compileTry(node: Of<'try'>): Run {
  const body = compileBody(node.body);
  const final = compileBody(node.final);
  const catches = new Map([...node.catches].map(([type, body]) => [type, compileBody(body)]));

  const attempt: Run = (context) => {
    let signal: Signal;
    try {
      signal = body(context);
    } catch (error) {
      if (!(error instanceof TemplateError) || error.type === LIMIT) throw error;
      context.budget.spend(COST_OF_ERROR);
      context.stash.update({ error, e: error });
      const handler = handlerFor(error.type, catches) ?? catches.get('');
      if (!handler) {
        final(context);
        throw error;
      }
      signal = handler(context);
    }
    return signal === RETURN ? signal : (final(context) ?? signal);
  };

  // With an output of its own, so that CLEAR reaches back only to the TRY.
  return (context) => {
    let signal: Signal;
    const text = context.capture(() => {
      signal = attempt(context);
    });
    context.output += text;
    return signal;
  };
}

/** In steps. Making an error takes about as long as this many turns of a loop. */
const COST_OF_ERROR = 50;

export function compileThrow({ names, args }: Invocation): Run {
  const types = compileList(names);
  const positional = compileList(args.positional);
  const named = args.named.length > 0 ? compileNamed(args) : undefined;
  return (context) => {
    const [type] = types(context);
    const values = positional(context);
    if (!named && values.length <= 1) {
      return context.throw(type, values[0]);
    }
    const numbered = Object.fromEntries(values.entries());
    return context.throw(type, { args: values, ...numbered, ...named?.(context) });
  };
}
