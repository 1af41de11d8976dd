import type { Context } from '../context.ts';
import type { Block, Document, Grammar } from '../document.ts';
import { dump } from '../dump.ts';
import { locate, TemplateError } from '../errors.ts';
import { toJson } from '../json.ts';
import { checkLength, costOfRun } from '../limits.ts';
import { escapeAll } from '../markup.ts';
import { type HostFunction, isHash, makesMarkup } from '../members.ts';
import type { Position } from '../source.ts';
import { noteUnknown } from '../unknown.ts';
import { called, compileLookup, display, isEmpty, missOf } from './lookup.ts';
import { type Node, parseMustache, type Section } from './parser.ts';
import { asText, isScript, looksLikeScript, rootOf, whenIncluded } from './scripts.ts';

/** How one copy of a template is compiled. */
interface Mode {
  indent: string;
  /** Off inside the argument of a method. */
  escapes: boolean;
}

type Piece = (context: Context) => void;
type Value = Extract<Node, { kind: 'value' }>;
type Tag = Exclude<Node, { kind: 'text' | 'margin' }>;

/** For each Mustache template, the way to compile it again for use as a partial. */
const variants = new WeakMap<Block, (mode: Mode) => Block>();

const FILTERS: Record<string, (value: unknown) => string> = { json: toJson, dump };
const FILTERED = /^([^|\s]+)\s*\|\s*(json|dump)$/;

export const mustacheGrammar: Grammar = {
  parse(source, settings) {
    const isGuess = settings?.SYNTAX === 'auto' && !settings.GRAMMAR;
    let nodes: Node[];
    try {
      nodes = parseMustache(source);
    } catch (error) {
      if (!isGuess || !isScript(source)) throw error;
      const at = { source, offset: source.text.indexOf('{{') };
      const BLOCK = () => {
        throw error;
      };
      variants.set(BLOCK, () => BLOCK);
      return { BLOCK, INCLUDED: asText(at, 'this file cannot be read as Mustache') };
    }
    const compiled = new Map<string, Block>();
    const variant = (mode: Mode): Block => {
      const key = `${mode.escapes}${mode.indent}`;
      const block = compiled.get(key) ?? compileNodes(nodes, mode);
      compiled.set(key, block);
      return block;
    };
    const BLOCK = variant({ indent: '', escapes: true });
    variants.set(BLOCK, variant);
    return { BLOCK, INCLUDED: isGuess ? whenIncluded(source, nodes, BLOCK) : undefined };
  },
};

function compileNodes(nodes: Node[], mode: Mode): Piece {
  const steps: { lead: string; piece: Piece; at: Position }[] = [];
  let text = '';
  for (const node of nodes) {
    if (node.kind === 'margin') text += mode.indent;
    else if (node.kind === 'text') text += node.text.replace(/\n(?!$)/g, `\n${mode.indent}`);
    else {
      steps.push({ lead: text, piece: compileTag(node, mode), at: node.at });
      text = '';
    }
  }
  const cost = costOfRun(steps.length);
  return (context) => {
    if (cost > 0) context.budget.spend(cost);
    for (const step of steps) {
      try {
        context.at = step.at;
        context.output += step.lead;
        step.piece(context);
        checkLength(context.output.length);
      } catch (thrown) {
        throw locate(thrown, step.at);
      }
    }
    context.output += text;
  };
}

function compileTag(tag: Tag, mode: Mode): Piece {
  if (tag.kind === 'value') return compileValue(tag, tag.escaped && mode.escapes);
  if (tag.kind === 'section') return compileSection(tag, mode);
  const indent = tag.indent === undefined ? '' : mode.indent + tag.indent;
  return compilePartial(tag.name, { ...mode, indent });
}

function compileValue(tag: Value, escapes: boolean): Piece {
  const [, name = tag.name, filterName = ''] = FILTERED.exec(tag.name) ?? [];
  const lookup = compileLookup(name);
  const missing = compileMissing(name, tag.at);
  const filter = FILTERS[filterName];
  if (filter) {
    return (context) => {
      const found = lookup(context);
      context.output += filter(found === undefined ? missing(context) : called(found));
    };
  }
  return (context) => {
    const found = lookup(context);
    const text = display(found === undefined ? missing(context) : called(found));
    const isMarkup = typeof found === 'function' && makesMarkup(found);
    context.output += escapes && !isMarkup ? escapeAll(text) : text;
  };
}

function compileMissing(name: string, at: Position): (context: Context) => unknown {
  let isScriptText: boolean | undefined;
  return (context) => {
    const { stash, settings } = context;
    const standIn = stash.missing(name, []);
    if (standIn !== undefined) return standIn;
    if (settings.STRICT || settings.DEBUG.has('undef')) {
      throw new TemplateError('var.undef', `undefined variable: ${name}`);
    }
    isScriptText ??= settings.SYNTAX === 'auto' && looksLikeScript(name, at);
    if (isScriptText && stash.get(rootOf(name)) === undefined) {
      const remedy = 'write the braces apart, or bring the script in with copy_to_target';
      context.note(`{{${name.slice(0, 40)}}} is read as Mustache and prints nothing: ${remedy}`);
      return undefined;
    }
    if (settings.NOTE_UNKNOWN) noteUnknown(context, { ...missOf(context, name), isTest: false });
    return undefined;
  };
}

function compileSection(section: Section, mode: Mode): Piece {
  const { name } = section;
  const find = compileLookup(name);
  const lookup = (context: Context): unknown => {
    const found = find(context);
    if (found === undefined && context.settings.NOTE_UNKNOWN) {
      noteUnknown(context, { ...missOf(context, name), isTest: true });
    }
    return found;
  };
  const body = compileNodes(section.body, mode);
  if (section.inverted) {
    return (context) => {
      const found = lookup(context);
      if (!takesArgument(found) && isEmpty(called(found))) body(context);
    };
  }
  let argument: Piece | undefined;
  return (context) => {
    const found = lookup(context);
    if (!takesArgument(found)) {
      repeat(context, called(found), body);
      return;
    }
    argument ??= compileNodes(section.body, { indent: '', escapes: false });
    const given = context.capture(argument);
    context.budget.spend(given.length >> 6);
    const result = found(given);
    if (isHash(result)) {
      throw new TemplateError('undef', `${name} gives fields, where a section needs text`);
    }
    const text = display(result);
    context.output += mode.escapes && !makesMarkup(found) ? escapeAll(text) : text;
  };
}

function takesArgument(value: unknown): value is HostFunction {
  return typeof value === 'function' && value.length > 0;
}

function repeat(context: Context, value: unknown, body: Piece): void {
  if (Array.isArray(value)) for (const entry of value) renderWith(context, entry, body);
  else if (value) renderWith(context, value, body);
}

function renderWith(context: Context, subject: unknown, body: Piece): void {
  const { stash } = context;
  context.budget.spend(1);
  stash.focus(subject);
  try {
    body(context);
  } finally {
    stash.leave();
  }
}

/** `{{>*name}}` takes the partial's name from a variable. */
function compilePartial(name: string, mode: Mode): Piece {
  const lookup = name.startsWith('*') ? compileLookup(name.slice(1).trim()) : undefined;
  let last: { document: Document; block: Block | undefined } | undefined;
  return (context) => {
    const wanted = lookup ? display(called(lookup(context))) : name;
    const { STRICT_PARTIALS, DEFAULT } = context.settings;
    const document = STRICT_PARTIALS || DEFAULT ? context.template(wanted) : context.find(wanted);
    if (!document) return;
    if (last?.document !== document) {
      last = { document, block: variants.get(document.block)?.(mode) };
    }
    const text = last.block ? context.run(document, last.block) : context.include(document);
    context.output += text;
  };
}
