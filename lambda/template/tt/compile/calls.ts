// Directives that call or define something: templates, plugins, macros and views.
import { Document } from '../../document.ts';
import { asMarkup, isHash } from '../../members.ts';
import { toText } from '../../values.ts';
import { constant, type Directive, type Expression, type Invocation } from '../syntax/tree.ts';
import { View } from '../view.ts';
import {
  compileArguments,
  compileExpression,
  compileList,
  compileNamed,
  type Evaluate,
} from './expressions.ts';
import { effect, type Run, withOutputOf } from './signals.ts';
import { compileBlocks, compileBody } from './statements.ts';
import { type Assign, compileWrite } from './variables.ts';

type Of<Kind> = Extract<Directive, { kind: Kind }>;

export const firstName = ({ names }: Invocation): Expression => names[0] ?? constant('');

export const hasArguments = ({ args }: Invocation): boolean =>
  args.positional.length + args.named.length + args.assignments.length > 0;

function compileNames(call: Invocation): Evaluate {
  return call.names.length > 1 ? compileList(call.names) : compileExpression(firstName(call));
}

/** Assigns to the variable that a name such as `my.view` spells. */
function compileBinding(name: Expression): Assign {
  const keys = name.kind === 'constant' ? String(name.value).split('.').map(constant) : [name];
  return compileWrite({ kind: 'variable', path: keys.map((key) => ({ key })) });
}

export function compileInclusion(method: 'insert' | 'include' | 'process', call: Invocation): Run {
  const names = compileNames(call);
  const variables = hasArguments(call) ? compileNamed(call.args) : undefined;
  return (context) => {
    const text = context[method](names(context), variables?.(context));
    context.output += text;
    return undefined;
  };
}

export function compileWrapper({ call, body }: Of<'wrapper'>): Run {
  const names = compileList(call.names.toReversed());
  const variables = compileNamed(call.args);
  return withOutputOf(compileBody(body), (context, text) => {
    let content = text;
    for (const name of names(context)) {
      content = context.include(name, {
        ...variables(context),
        content: context.rendered(content),
      });
    }
    context.output += content;
  });
}

export function compileUse({ call, alias }: Of<'use'>): Run {
  const name = compileExpression(firstName(call));
  const args = compileArguments(call.args);
  const bind = compileBinding(alias ?? firstName(call));
  return effect((context) => bind(context, context.plugin(toText(name(context)), args(context))));
}

export function compileMacro({ name, parameters, body }: Of<'macro'>): Run {
  const run = compileBody(body);
  return effect((context) => {
    const macro = (...args: unknown[]): string => {
      const named = args[parameters.length];
      const stash = context.localise();
      try {
        for (const [index, parameter] of parameters.entries()) stash.set(parameter, args[index]);
        if (isHash(named)) context.setLocals(named);
        return context.call(run);
      } finally {
        context.delocalise();
      }
    };
    // Mustache goes by the length to tell a section's method from a value.
    Object.defineProperty(macro, 'length', { value: parameters.length });
    context.stash.set(name, asMarkup(macro));
  });
}

export function compileView(node: Of<'view'>): Run {
  const options = compileNamed(node.call.args);
  const bind = compileBinding(firstName(node.call));
  const { block, blocks } = new Document({
    BLOCK: compileBody(node.body),
    DEFBLOCKS: compileBlocks(node.blocks),
  });
  return effect((context) => {
    const { stash } = context;
    const given = options(context);
    const all = { ...(isHash(given.blocks) && given.blocks), ...Object.fromEntries(blocks) };
    const view = new View(context, { ...given, blocks: all });
    const outer = stash.get('view');
    bind(context, view);
    stash.set('view', view);
    context.capture(block);
    view.seal();
    stash.set('view', outer);
  });
}

export function compileDebug(call: Invocation): Run {
  const words = compileList([...call.names, ...call.args.positional]);
  const named = compileNamed(call.args);
  return effect((context) => {
    context.output += context.debugging(...words(context), named(context));
  });
}
