import type { Context } from '../../context.ts';
import { TemplateError } from '../../errors.ts';
import { markup } from '../../markup.ts';
import { asKey, columnsOf, type Hash, isHash, memberOf } from '../../members.ts';
import { spend } from '../../running.ts';
import { noteUnknown } from '../../unknown.ts';
import { isDefined, isTrue, toNumber, toText } from '../../values.ts';
import { assign, call, dot, isPrivate, NO_ARGS, slice } from '../dot.ts';
import { increment } from '../perl/operators.ts';
import { constant, type Segment, type Variable } from '../syntax/tree.ts';
import { compileArguments, compileExpression, type Evaluate } from './expressions.ts';

export type Assign = (context: Context, value: unknown) => void;

interface Step {
  /** The key, where the template spells it out and it is not private. */
  name: string | undefined;
  key: Evaluate;
  args: Evaluate<readonly unknown[]> | undefined;
}

/** What the Toolkit offers where no variable has the name. */
const ROOT_FUNCTIONS = new Map<string, (context: Context, value: unknown) => unknown>([
  ['inc', (_, value) => increment(value)],
  ['dec', (_, value) => toNumber(value) - 1],
  [
    'import',
    (context, hash) => {
      if (isHash(hash)) context.stash.update(hash);
      return '';
    },
  ],
]);

function stepOf({ key, args }: Segment): Step {
  const name = key.kind === 'constant' ? asKey(String(key.value)) : undefined;
  return {
    name: name !== undefined && !isPrivate(name) ? name : undefined,
    key: compileExpression(key),
    args: args && compileArguments(args),
  };
}

function stepsOf({ path }: Variable): [Step, ...Step[]] {
  return path.map(stepOf) as [Step, ...Step[]];
}

function takeRoot(context: Context, step: Step, isDotted: boolean): unknown {
  const name = step.name ?? toText(step.key(context));
  if (step.name === undefined && isPrivate(name)) return undefined;
  const { stash } = context;
  const args = step.args && stash.mindsMissing ? step.args(context) : undefined;
  const value = (isDotted && context.namespaces?.get(name)) || stash.get(name, args);
  if (typeof value === 'function') {
    return call(context, value, args ?? step.args?.(context) ?? NO_ARGS);
  }
  return value ?? ROOT_FUNCTIONS.get(name)?.(context, (args ?? step.args?.(context))?.[0]);
}

function take(context: Context, holder: NonNullable<unknown>, step: Step): unknown {
  const args = step.args ? step.args(context) : NO_ARGS;
  if (step.name !== undefined) return dot(context, holder, step.name, args);
  const key = step.key(context);
  if (Array.isArray(key)) {
    context.budget.weigh(key);
    return slice(holder, key);
  }
  const name = toText(key);
  return isPrivate(name) ? undefined : dot(context, holder, name, args);
}

/** Only a `peek` gives undefined. Otherwise that is the empty text, or an error. */
type Purpose = 'use' | 'test' | 'peek';

export function compileRead(variable: Variable, purpose: Purpose): Evaluate {
  const steps = stepsOf(variable);
  const [root] = steps;
  if (steps.length === 1 && mayBePath(root)) {
    return (context) => {
      const name = toText(root.key(context));
      // A host may have given a variable whose own name holds a dot.
      const isWhole = !name.includes('.') || context.stash.get(name) !== undefined;
      return compileSteps(
        stepsOf(spelt(isWhole ? [name] : namesIn(name), variable)),
        purpose,
      )(context);
    };
  }
  return compileSteps(steps, purpose);
}

/** As in Perl, `$name` and `'a.b'` on their own may spell a whole dotted path. */
const mayBePath = ({ name }: Step): boolean => name === undefined || name.includes('.');

/** Arguments within such a path are ignored. */
const namesIn = (path: string): string[] =>
  path.split('.').map((name) => name.replace(/\(.*/s, ''));

function spelt(names: string[], { path }: Variable): Variable {
  const args = (index: number) => (index === names.length - 1 ? path[0]?.args : undefined);
  spend(names.length);
  return {
    kind: 'variable',
    path: names.map((name, index) => ({ key: constant(name), args: args(index) })),
  };
}

function compileSteps(steps: [Step, ...Step[]], purpose: Purpose): Evaluate {
  const [root] = steps;
  const isDotted = steps.length > 1;
  const lastName = steps.at(-1)?.name ?? '';
  const isTest = purpose === 'test' || lastName === 'defined';
  return (context) => {
    let value = takeRoot(context, root, isDotted);
    let holder: unknown;
    let taken = 1;
    while (taken < steps.length && value !== undefined && value !== null) {
      holder = value;
      value = take(context, value, steps[taken++] as Step);
    }
    if (value !== undefined && value !== null) {
      const isRaw = context.escapes && context.settings.RAW_FIELDS.includes(lastName);
      return isRaw && typeof value === 'string' ? markup(value) : value;
    }
    if (purpose === 'peek') return undefined;
    const standIn = undefinedValue(context, steps, steps[taken - 1] ?? root);
    if (standIn === '' && context.settings.NOTE_UNKNOWN) {
      const path = steps.slice(0, taken).map(({ name }) => name ?? '…');
      // A key that is computed, or a method such as `item`, may well find nothing.
      const name = path.at(-1) ?? '';
      const isOptional = name === '…' || (taken > 1 && context.extensions.vmethods.hash.has(name));
      if (!isOptional) noteUnknown(context, { path, holder, isTest });
    }
    return standIn;
  };
}

function undefinedValue(context: Context, steps: Step[], failed: Step): unknown {
  const { stash, settings } = context;
  if (!stash.mindsMissing && !settings.STRICT && !settings.DEBUG.has('undef')) return '';
  // Arguments are evaluated again for the message, so only where someone will read it.
  const args = steps.map((step) => step.args?.(context) ?? NO_ARGS);
  const path = steps.map((step, index) => toText(step.key(context)) + showArguments(args[index]));
  const standIn = stash.missing(path.join('.'), [...(args.at(-1) ?? [])]);
  if (isDefined(standIn)) return standIn;
  if (settings.DEBUG.has('undef')) {
    throw new TemplateError('undef', `${toText(failed.key(context))} is undefined\n`);
  }
  if (!settings.STRICT) return '';
  throw new TemplateError('var.undef', `undefined variable: ${path.join('.')}`);
}

function showArguments(args = NO_ARGS): string {
  const shown = args.map((arg) => (/^\d+$/.test(toText(arg)) ? arg : `'${toText(arg)}'`));
  return args.length === 0 ? '' : `(${shown.join(', ')})`;
}

/** `\variable`: a function that finishes the look-up later, with further arguments. */
export function compileReference(variable: Variable): Evaluate {
  const steps = stepsOf(variable);
  const last = steps.at(-1) ?? steps[0];
  const path = variable.path.slice(0, -1);
  const readHolder = path.length > 0 && compileRead({ kind: 'variable', path }, 'peek');
  return (context) => {
    const key = toText(last.key(context));
    const early = last.args?.(context) ?? NO_ARGS;
    const holder = readHolder ? readHolder(context) : undefined;
    return (...late: unknown[]) => {
      if (isPrivate(key)) return '';
      const args = [...early, ...late];
      context.budget.descend();
      try {
        if (!readHolder) return call(context, context.stash.get(key), args);
        return isDefined(holder) ? dot(context, holder, key, args) : '';
      } finally {
        context.budget.ascend();
      }
    };
  };
}

/** Assigning makes the hashes that are missing on the way. */
export function compileWrite(variable: Variable): Assign {
  const [root, ...rest] = stepsOf(variable);
  const last = rest.pop();
  if (!last) {
    return (context, value) => {
      const name = root.name ?? toText(root.key(context));
      if (isPrivate(name)) return;
      if (name.includes('.')) compileWrite(spelt(namesIn(name), variable))(context, value);
      else context.stash.set(name, value);
    };
  }
  return (context, value) => {
    let holder = takeRoot(context, root, false);
    if (!isDefined(holder)) {
      holder = {};
      const name = toText(root.key(context));
      if (!isPrivate(name)) context.stash.set(name, holder);
    }
    for (const step of rest) holder = descend(context, holder, step);
    assign(holder, toText(last.key(context)), last.args?.(context) ?? NO_ARGS, value);
  };
}

function descend(context: Context, holder: unknown, step: Step): unknown {
  if (typeof holder !== 'object' || holder === null) return undefined;
  const key = toText(step.key(context));
  if (isPrivate(key)) return undefined;
  const isAbsent = isHash(holder) && !(Object.hasOwn(holder, key) && isDefined(holder[key]));
  const found = isAbsent ? undefined : dot(context, holder, key, step.args?.(context) ?? NO_ARGS);
  if (isDefined(found)) return found;
  const made: Hash = {};
  assign(holder, key, NO_ARGS, made);
  return made;
}

/** What a variable holds: a function is not called, and a hash's methods are not its items. */
function compileHeld(variable: Variable): Evaluate {
  const steps = stepsOf(variable);
  const last = steps.at(-1) ?? steps[0];
  const path = variable.path.slice(0, -1);
  if (path.length === 0) {
    const { name } = last;
    if (name === undefined || mayBePath(last)) return compileRead(variable, 'peek');
    return (context) => context.stash.get(name);
  }
  const readHolder = compileRead({ kind: 'variable', path }, 'peek');
  return (context) => {
    const holder = readHolder(context);
    if (isHash(holder)) return memberOf(holder, toText(last.key(context)));
    return isDefined(holder) ? take(context, holder, last) : undefined;
  };
}

/** `DEFAULT` assigns only over a false value. */
export function compileDefault(variable: Variable): Assign {
  const read = compileHeld(variable);
  const write = compileWrite(variable);
  return (context, value) => {
    if (!isTrue(read(context))) write(context, value);
  };
}

/** `FOREACH` without a variable shows the fields of each item. */
export function importFields(context: Context, item: unknown): void {
  if (typeof item !== 'object' || item === null || Array.isArray(item)) return;
  context.stash.update(isHash(item) ? item : columnsOf(item));
}
