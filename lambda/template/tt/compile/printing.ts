// The directives that print a value, as it is or through filters.
import type { Context } from '../../context.ts';
import { concatenate, Markup, toHtml, toRaw } from '../../markup.ts';
import { makesMarkup } from '../../members.ts';
import { shownText } from '../../notes.ts';
import { isTrue, toText } from '../../values.ts';
import { FILTER_KINDS, type Filter } from '../filters/index.ts';
import type { Directive, Expression, Statement } from '../syntax/tree.ts';
import { firstName, hasArguments } from './calls.ts';
import { compileArguments, compileExpression, type Evaluate } from './expressions.ts';
import { type Run, type Signal, withOutputOf } from './signals.ts';
import { compileBody } from './statements.ts';

type FilterNode = Extract<Directive, { kind: 'filter' }>;

/** With `forMarkup`, the arguments that are not written out are escaped, as they may join it. */
type FindFilter = (context: Context, forMarkup?: boolean) => Filter;

function print(context: Context, value: unknown): void {
  const text = context.printsRaw ? toRaw(value) : toHtml(value);
  context.output += text;
}

export function compileGet(node: Expression): Run {
  const value = compileExpression(node);
  let printed: Evaluate | undefined;
  return (context) => {
    if (context.escapes) {
      printed ??= compilePrinted(node);
      print(context, context.printsRaw ? value(context) : printed(context));
    } else {
      const text = shownText(value(context));
      context.output += text;
    }
    return undefined;
  };
}

/** A quoted text that a directive prints is the template's own, like the text around it. */
function compilePrinted(node: Expression): Evaluate {
  if (node.kind === 'constant') {
    const text = toText(node.value);
    const value = isTrue(text) ? new Markup(text) : text;
    return () => value;
  }
  if (node.kind === 'choice') {
    const test = compileExpression(node.test, true);
    const [yes, no] = [compilePrinted(node.yes), compilePrinted(node.no)];
    return (context) => (isTrue(test(context)) ? yes(context) : no(context));
  }
  if (node.kind === 'binary' && (node.operator === '||' || node.operator === '&&')) {
    const [left, right] = [compileExpression(node.left, true), compilePrinted(node.right)];
    return (context) => {
      const value = left(context);
      return isTrue(value) === (node.operator === '||') ? value : right(context);
    };
  }
  const isPair = node.kind === 'binary' && node.operator === '_';
  const nodes = isPair ? [node.left, node.right] : node.kind === 'join' && node.parts;
  if (!nodes) return compileExpression(node);
  const parts = nodes.map(compilePrinted);
  return (context) => parts.reduce<unknown>((all, part) => concatenate(all, part(context)), '');
}

export function compileFilter(node: FilterNode): Run {
  const find = compileFilterLookup(node);
  const only = onlyStatementOf(node);
  // `value | html` is the commonest directive of all, and needs no output of its own.
  const value = only?.kind === 'get' && compileExpression(only.value);
  const body = compileBody(value ? [] : node.body);
  let chain: Evaluate | false | undefined;
  return (context) => {
    if (context.escapes) {
      chain ??= compileChain(node);
      if (!chain) return filterEscapedBlock(context, find(context, true), body);
      print(context, chain(context));
      return undefined;
    }
    // Before the body, which may use the filter's alias.
    const filter = find(context);
    if (!value) {
      return withOutputOf(body, (_, text) => {
        const filtered = apply(context, filter, text);
        context.output += filtered;
      })(context);
    }
    const filtered = apply(context, filter, value(context));
    context.output += filtered;
    return undefined;
  };
}

function onlyStatementOf({ body }: FilterNode): Statement | undefined {
  return body.length === 1 ? body[0] : undefined;
}

function apply(context: Context, filter: Filter, value: unknown): string {
  const takesValue = typeof value !== 'string' && FILTER_KINDS.get(filter) === 'value';
  const text = takesValue ? '' : shownText(value);
  const filtered = toText(filter(takesValue ? (value as string) : text));
  context.budget.weigh(text.length > filtered.length ? text : filtered);
  return filtered;
}

/** Under AUTO_ESCAPE, `value | a | b` is filtered first, and escaped at the end if it is still text. */
function compileChain(node: FilterNode): Evaluate | false {
  const only = onlyStatementOf(node);
  const input =
    only?.kind === 'get'
      ? compileExpression(only.value)
      : only?.kind === 'filter' && compileChain(only);
  if (!input) return false;
  const find = compileFilterLookup(node);
  return (context) => {
    // Before the body, which may use the filter's alias.
    if (node.alias) find(context);
    const value = input(context);
    return applyEscaping(context, find(context, value instanceof Markup), value);
  };
}

function applyEscaping(context: Context, filter: Filter, value: unknown): Markup | string {
  const kind = kindOf(filter);
  if (kind === 'raw') return new Markup(toRaw(value));
  if (kind === 'url') return apply(context, filter, value);
  if (kind === 'escaping' || kind === 'value') return new Markup(apply(context, filter, value));
  if (kind === 'html' || value instanceof Markup) {
    return new Markup(apply(context, filter, toHtml(value)));
  }
  return apply(context, filter, value);
}

function kindOf(filter: Filter) {
  return FILTER_KINDS.get(filter) ?? (makesMarkup(filter) ? 'escaping' : undefined);
}

/** A filter that will encode its whole block gets the block's values unescaped. */
function filterEscapedBlock(context: Context, filter: Filter, body: Run): Signal {
  const { printsRaw } = context;
  const kind = kindOf(filter);
  const takesText = kind === 'escaping' || kind === 'value' || kind === 'url';
  const before = context.output;
  let text: string | undefined;
  let signal: Signal;
  context.escapes = !takesText;
  context.printsRaw ||= kind === 'raw';
  try {
    signal = withOutputOf(body, (_, output) => {
      text = output;
    })(context);
  } finally {
    context.escapes = true;
    context.printsRaw = printsRaw;
    // A RETURN or an error leaves the block's output so far, which the filter never sees.
    if (takesText && text === undefined) {
      context.output = before + toHtml(context.output.slice(before.length));
    }
  }
  if (text !== undefined) {
    print(context, applyEscaping(context, filter, takesText ? text : new Markup(text)));
  }
  return signal;
}

function compileFilterLookup({ call, alias: aliasNode }: FilterNode): FindFilter {
  const nameNode = firstName(call);
  const name = compileExpression(nameNode);
  const args = compileArguments(call.args);
  const alias = aliasNode && compileExpression(aliasNode);
  const find: FindFilter = (context, forMarkup) => {
    const wanted = name(context);
    const hasPattern = wanted === 'replace' || wanted === 'remove';
    const given = args(context).map((arg, index) => {
      const isWritten = call.args.positional[index]?.kind === 'constant';
      const isText = typeof arg === 'string' || arg instanceof Markup;
      if (!isText || isWritten) return arg;
      return forMarkup && !(hasPattern && index === 0) ? toHtml(arg) : toText(arg);
    });
    return context.filter(wanted, given, alias && toText(alias(context)));
  };
  if (alias || hasArguments(call) || nameNode.kind !== 'constant') return find;
  // A plain name is looked up once in a render, unless a filter is defined meanwhile.
  let last: { budget: object; extensions: object; filter: Filter } | undefined;
  return (context) => {
    const { budget, extensions } = context;
    if (last?.budget !== budget || last.extensions !== extensions) {
      last = { budget, extensions, filter: find(context) };
    }
    return last.filter;
  };
}
