// Scripts have double braces of their own. Under SYNTAX auto they would pass for Mustache.
import type { Block } from '../document.ts';
import { noteAt } from '../notes.ts';
import type { Position, Source } from '../source.ts';
import type { Node } from './parser.ts';

const SCRIPT_FILE = /\.([cm]?js|jsx|tsx?|json|css|vue)$/i;
const NAME = /^[\p{L}\p{M}\p{N}_.$@-]+$/u;

export const isScript = (source: Source): boolean => SCRIPT_FILE.test(source.name);

export const rootOf = (name: string): string => name.split(/[.|]/, 1)[0]?.trim() ?? '';

/** Whether a tag that nothing defines is more likely a script's own braces than an optional value. */
export function looksLikeScript(name: string, { source, offset }: Position): boolean {
  if (isScript(source) || !NAME.test(name)) return true;
  return scriptMarksOf(source)[offset] === 1;
}

const scriptMarks = new WeakMap<Source, Uint8Array>();

/** A 1 for each character within a `<script>` element. */
function scriptMarksOf(source: Source): Uint8Array {
  let marks = scriptMarks.get(source);
  if (marks) return marks;
  marks = new Uint8Array(source.text.length);
  for (const { 0: element, index } of source.text.matchAll(/<script\b.*?(<\/script|$)/gis)) {
    marks.fill(1, index + element.indexOf('>'), index + element.length);
  }
  scriptMarks.set(source, marks);
  return marks;
}

/** Prints a file as it is written, as Perl's Template Toolkit would. */
export function asText(at: Position, reason: string): Block {
  const remedy = 'use INSERT for a file that is no template';
  const note = noteAt(at, `the {{…}} here is left as it is, because ${reason}: ${remedy}`);
  return (context) => {
    context.notes.add(note);
    return at.source.text;
  };
}

/**
 * What Template Toolkit gets when it includes a file without directives: Mustache if any of the
 * file's names is defined, and otherwise the text.
 */
export function whenIncluded(source: Source, nodes: Node[], mustache: Block): Block | undefined {
  const tags = nodes.filter((node) => node.kind !== 'text' && node.kind !== 'margin');
  // Outside a script, a section is Mustache even where it has nothing to show.
  const isSure = tags.some(
    ({ kind }) => kind === 'partial' || (kind === 'section' && !isScript(source)),
  );
  const [first] = tags;
  if (!first || isSure) return undefined;
  const roots = [...new Set(tags.map(({ name }) => rootOf(name)))];
  let text: Block | undefined;
  return (context) => {
    if (roots.some((root) => root === '' || context.stash.get(root) !== undefined)) {
      return mustache(context);
    }
    text ??= asText(first.at, 'none of the names in this file is defined');
    return text(context);
  };
}
