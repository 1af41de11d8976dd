import type { Block } from '../../document.ts';
import { isOfType, locate, STOP, TemplateError } from '../../errors.ts';
import { checkLength, costOfRun } from '../../limits.ts';
import type { Position } from '../../source.ts';
import type { Assignment, Blocks, Statement, Variable } from '../syntax/tree.ts';
import * as calls from './calls.ts';
import { compileExpression } from './expressions.ts';
import * as flow from './flow.ts';
import { compileFilter, compileGet } from './printing.ts';
import { effect, LAST, NEXT, RETURN, type Run, withOutputOf } from './signals.ts';
import { type Assign, compileDefault, compileWrite } from './variables.ts';

export function compileBlocks(blocks: Blocks): Record<string, Block> {
  return Object.fromEntries([...blocks].map(([name, body]) => [name, compileBody(body)]));
}

/** Whatever a statement throws gets its position here. */
export function compileBody(statements: Statement[]): Run {
  const steps: { lead: string; run: Run; at: Position }[] = [];
  let text = '';
  for (const statement of statements) {
    if (statement.kind === 'text') text += statement.text;
    else {
      steps.push({ lead: text, run: compileStatement(statement), at: statement.at });
      text = '';
    }
  }
  const cost = costOfRun(steps.length);
  return (context) => {
    if (cost > 0) context.budget.spend(cost);
    for (const step of steps) {
      try {
        context.at = step.at;
        if (step.lead !== '') context.output += step.lead;
        const signal = step.run(context);
        if (signal !== undefined) return signal;
        checkLength(context.output.length);
      } catch (thrown) {
        if (isOfType(thrown, 'return')) return RETURN;
        throw locate(thrown, step.at);
      }
    }
    context.output += text;
    return undefined;
  };
}

function compileStatement(node: Exclude<Statement, { kind: 'text' }>): Run {
  switch (node.kind) {
    case 'get':
      return compileGet(node.value);
    case 'call':
      return effect(compileExpression(node.value));
    case 'set':
      return compileAssignments(node.assignments, compileWrite);
    case 'default':
      return compileAssignments(node.assignments, compileDefault);
    case 'capture': {
      const write = compileWrite(node.target);
      return withOutputOf(compileBody(node.body), (context, text) =>
        write(context, context.rendered(text)),
      );
    }
    case 'block':
      return compileAnonymousBlock(node.body);
    case 'insert':
    case 'include':
    case 'process':
      return calls.compileInclusion(node.kind, node.call);
    case 'wrapper':
      return calls.compileWrapper(node);
    case 'filter':
      return compileFilter(node);
    case 'use':
      return calls.compileUse(node);
    case 'macro':
      return calls.compileMacro(node);
    case 'view':
      return calls.compileView(node);
    case 'debug':
      return calls.compileDebug(node.call);
    case 'throw':
      return flow.compileThrow(node.call);
    case 'if':
      return flow.compileIf(node);
    case 'switch':
      return flow.compileSwitch(node);
    case 'for':
      return flow.compileFor(node);
    case 'while':
      return flow.compileWhile(node);
    case 'try':
      return flow.compileTry(node);
    case 'trace':
      return effect((context) => {
        const { line, text, at, file, isOn } = node;
        const startsOn = context.debugsFromStart(file);
        if (!(isOn ?? startsOn)) return;
        context.output += context.debugging('msg', { file: at.source.name, line, text });
      });
    case 'next':
      return () => NEXT;
    case 'last':
      return () => LAST;
    case 'return':
      return () => RETURN;
    case 'clear':
      return effect((context) => {
        context.output = '';
      });
    case 'stop':
      return () => {
        throw STOP;
      };
    case 'perl':
      return () => {
        throw new TemplateError('perl', 'EVAL_PERL not set', { hint: 'there is no Perl here' });
      };
  }
}

/** `RETURN` ends only the block. */
function compileAnonymousBlock(statements: Statement[]): Run {
  const run = withOutputOf(compileBody(statements), (context, text) => {
    context.output += text;
  });
  return (context) => {
    const signal = run(context);
    return signal === RETURN ? undefined : signal;
  };
}

function compileAssignments(nodes: Assignment[], compile: (target: Variable) => Assign): Run {
  const assignments = nodes.map(({ target, value }) => ({
    write: compile(target),
    value: compileExpression(value),
  }));
  return (context) => {
    for (const { write, value } of assignments) write(context, value(context));
    return undefined;
  };
}
