// Turns a pattern's tree into instructions for the matcher.
import type { Anchor, Greed, PatternNode } from './pattern-syntax.ts';

export type CharacterTest = (code: number) => boolean;

/** `to` is the index of an instruction, and `slot` that of a number which backtracking restores. */
export type Instruction =
  | { op: 'character'; test: CharacterTest }
  /** A run of single characters, which needs only one point to backtrack to. */
  | { op: 'run'; test: CharacterTest; min: number; max: number; greed: Greed }
  | { op: 'either' | 'jump'; to: number }
  | { op: 'mark' | 'startLoop'; slot: number }
  | { op: 'capture'; slot: number; from: number }
  /** Its slot counts the turns, and the next holds where the last one began. */
  | { op: 'loop'; slot: number; min: number; max: number; lazy: boolean; to: number }
  | { op: 'turn'; slot: number }
  | { op: 'anchor'; anchor: Anchor }
  | { op: 'reference'; slot: number; ignoresCase: boolean }
  /** The instructions up to `to` are a pattern of their own, which is matched once. */
  | { op: 'atomic'; to: number }
  | { op: 'look'; to: number; negated: boolean; behind: number | undefined }
  | { op: 'done' };

export interface Program {
  instructions: Instruction[];
  /** The first two are the match's start and end, and each group's follow. */
  slots: number;
}

export function characterTest(source: string, ignoresCase = false): CharacterTest {
  const regex = new RegExp(source, ignoresCase ? 'iu' : 'u');
  const known: (boolean | undefined)[] = new Array(128).fill(undefined);
  return (code) => {
    if (code >= 128) return regex.test(String.fromCodePoint(code));
    known[code] ??= regex.test(String.fromCharCode(code));
    return known[code];
  };
}

export function compilePattern(tree: PatternNode, groups: number): Program {
  const instructions: Instruction[] = [];
  let slots = 2 * (groups + 1);

  function add<Added extends Instruction>(instruction: Added): Added {
    instructions.push(instruction);
    return instruction;
  }

  function addApart(opening: Instruction & { to: number }, body: PatternNode): void {
    add(opening);
    compile(body);
    add({ op: 'done' });
    opening.to = instructions.length;
  }

  function addChoice(parts: PatternNode[]): void {
    const exits = parts.slice(0, -1).map((part) => {
      const either = add({ op: 'either', to: 0 as number });
      compile(part);
      const exit = add({ op: 'jump', to: 0 as number });
      either.to = instructions.length;
      return exit;
    });
    compile(parts.at(-1) as PatternNode);
    for (const exit of exits) exit.to = instructions.length;
  }

  function addRepeat(node: Extract<PatternNode, { kind: 'repeat' }>): void {
    const { body, min, max, greed } = node;
    if (body.kind === 'character' && greed !== 'lazy') {
      add({ op: 'run', test: characterTest(body.source, body.ignoresCase), min, max, greed });
    } else if (greed === 'possessive') {
      addApart({ op: 'atomic', to: 0 }, { ...node, greed: 'greedy' });
    } else {
      const slot = slots;
      slots += 2;
      add({ op: 'startLoop', slot });
      const top = instructions.length;
      const loop = add({ op: 'loop', slot, min, max, lazy: greed === 'lazy', to: 0 as number });
      add({ op: 'turn', slot });
      compile(body);
      add({ op: 'jump', to: top });
      loop.to = instructions.length;
    }
  }

  function compile(node: PatternNode): void {
    switch (node.kind) {
      case 'character':
        add({ op: 'character', test: characterTest(node.source, node.ignoresCase) });
        break;
      case 'sequence':
        node.parts.forEach(compile);
        break;
      case 'choice':
        addChoice(node.parts);
        break;
      case 'repeat':
        addRepeat(node);
        break;
      case 'group': {
        // Until the group has ended, a reference to it means its last whole match.
        const { slot: from } = add({ op: 'mark', slot: slots++ });
        compile(node.body);
        add({ op: 'capture', slot: 2 * node.number, from });
        break;
      }
      case 'atomic':
        addApart({ op: 'atomic', to: 0 }, node.body);
        break;
      case 'look': {
        const behind = node.behind ? widthOf(node.body) : undefined;
        addApart({ op: 'look', to: 0, negated: node.negated, behind }, node.body);
        break;
      }
      case 'reference':
        add({ op: 'reference', slot: 2 * node.number, ignoresCase: node.ignoresCase });
        break;
      case 'anchor':
        add({ op: 'anchor', anchor: node.anchor });
        break;
      case 'keep':
        add({ op: 'mark', slot: 0 });
    }
  }

  compile(tree);
  add({ op: 'done' });
  return { instructions, slots };
}

/** The most characters that a pattern can match. */
function widthOf(node: PatternNode): number {
  switch (node.kind) {
    case 'character':
      return 1;
    case 'sequence':
      return node.parts.reduce((width, part) => width + widthOf(part), 0);
    case 'choice':
      return node.parts.reduce((width, part) => Math.max(width, widthOf(part)), 0);
    case 'repeat':
      return widthOf(node.body) * node.max || 0;
    case 'group':
    case 'atomic':
      return widthOf(node.body);
    case 'reference':
      return Number.POSITIVE_INFINITY;
    default:
      return 0;
  }
}

/** Finds the next character with which a match can begin, where the pattern tells. */
export function firstCharacterOf(node: PatternNode): RegExp | undefined {
  if (node.kind === 'character') return new RegExp(node.source, node.ignoresCase ? 'giu' : 'gu');
  if (node.kind === 'sequence') return node.parts[0] && firstCharacterOf(node.parts[0]);
  const isNeeded = node.kind === 'group' || (node.kind === 'repeat' && node.min > 0);
  return isNeeded ? firstCharacterOf(node.body) : undefined;
}

/**
 * The characters of the run with which a pattern begins, such as `.*` or `\s+`. Where a match
 * fails at the start of that run it fails throughout it, which spares a search its square.
 */
export function leadingRunOf(node: PatternNode): CharacterTest | undefined {
  if (node.kind === 'sequence') return node.parts[0] && leadingRunOf(node.parts[0]);
  if (node.kind === 'group') return leadingRunOf(node.body);
  if (node.kind !== 'repeat' || node.max !== Number.POSITIVE_INFINITY) return undefined;
  const { body } = node;
  return body.kind === 'character' ? characterTest(body.source, body.ignoresCase) : undefined;
}
