// A backtracking matcher that counts its steps. JavaScript's own can be stopped only by the clock,
// and then a page would fail because the machine was busy.
import { LIMIT, TemplateError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import {
  type CharacterTest,
  characterTest,
  type Instruction,
  type Program,
} from './pattern-program.ts';
import { type Anchor, WORD } from './pattern-syntax.ts';

const FAILED = -1;
const UNSET = -1;
/** In numbers, of which each point to backtrack to takes three. */
const DEEPEST_STACK = 12_000_000;

const isWord = characterTest(`[${WORD}]`);

const widthOf = (code: number): number => (code > 0xffff ? 2 : 1);

/** One use of a pattern on a text, which may find many matches. */
export class Matcher {
  readonly slots: number[];
  steps = 0;
  /** Where `\G` holds. */
  searchStart = 0;
  readonly #instructions: Instruction[];
  readonly #text: string;
  /**
   * Triples. `[instruction, position, least]` is a way not yet tried, which a run of characters
   * may shorten down to `least`. `[~slot, value, 0]` restores a slot.
   */
  readonly #stack: number[] = [];

  constructor({ instructions, slots }: Program, text: string) {
    this.#instructions = instructions;
    this.#text = text;
    this.slots = new Array(slots).fill(UNSET);
  }

  /** Whether a match begins at `start` and ends at `leastEnd` or later. It is then in `slots`. */
  matchesAt(start: number, leastEnd: number): boolean {
    this.slots[0] = start;
    this.slots[1] = this.#run(0, start, leastEnd, this.#text.length);
    return this.slots[1] !== FAILED;
  }

  /** Makes it ready for the next match. */
  reset(): void {
    this.steps += this.slots.length;
    this.slots.fill(UNSET);
  }

  /** The next place to try after a failure: past one character, and past a whole `run` of them. */
  after(start: number, run?: CharacterTest): number {
    let at = start;
    for (;;) {
      const code = this.#text.codePointAt(at);
      at += widthOf(code ?? 0);
      if (code === undefined || !run?.(code)) return at;
    }
  }

  #before(position: number): number {
    return position - widthOf(this.#text.codePointAt(position - 2) ?? 0);
  }

  #set(slot: number, value: number): void {
    this.#stack.push(~slot, this.slots[slot] as number, 0);
    this.slots[slot] = value;
  }

  /** Gives the end of the first match from an instruction on that ends within the two bounds. */
  #run(first: number, start: number, leastEnd: number, mostEnd: number): number {
    const [text, stack, slots] = [this.#text, this.#stack, this.slots];
    const floor = stack.length;
    let next = first;
    let at = start;
    for (;;) {
      if (++this.steps > LIMITS.matching || stack.length > DEEPEST_STACK) {
        throw new TemplateError(
          LIMIT,
          `a regular expression ran for more than ${LIMITS.matching} steps`,
        );
      }
      const step = this.#instructions[next++] as Instruction;
      switch (step.op) {
        case 'character': {
          const code = text.codePointAt(at);
          at = code !== undefined && step.test(code) ? at + widthOf(code) : FAILED;
          break;
        }
        case 'run':
          at = this.#takeRun(step, next, at);
          break;
        case 'either':
          stack.push(step.to, at, at);
          break;
        case 'jump':
          next = step.to;
          break;
        case 'mark':
          this.#set(step.slot, at);
          break;
        case 'capture':
          this.#set(step.slot, slots[step.from] as number);
          this.#set(step.slot + 1, at);
          break;
        case 'startLoop':
          this.#set(step.slot, 0);
          this.#set(step.slot + 1, UNSET);
          break;
        case 'loop': {
          const turns = slots[step.slot] as number;
          if (turns < step.min) break;
          // As in Perl, a turn that matched nothing is the last.
          const isOver = turns >= step.max || slots[step.slot + 1] === at;
          if (!isOver) stack.push(step.lazy ? next : step.to, at, at);
          if (isOver || step.lazy) next = step.to;
          break;
        }
        case 'turn':
          this.#set(step.slot, (slots[step.slot] as number) + 1);
          this.#set(step.slot + 1, at);
          break;
        case 'anchor':
          if (!this.#holds(step.anchor, at)) at = FAILED;
          break;
        case 'reference':
          at = this.#takeAgain(step.slot, step.ignoresCase, at);
          break;
        case 'atomic':
          at = this.#runApart(next, at, 0, text.length);
          next = step.to;
          break;
        case 'look':
          if (this.#looks(next, at, step.behind) === step.negated) at = FAILED;
          next = step.to;
          break;
        case 'done':
          if (at >= leastEnd && at <= mostEnd) {
            stack.length = floor;
            return at;
          }
          at = FAILED;
      }
      while (at === FAILED) {
        if (stack.length === floor) return FAILED;
        const least = stack.pop() as number;
        const value = stack.pop() as number;
        const to = stack.pop() as number;
        if (to < 0) slots[~to] = value;
        else {
          if (value > least) stack.push(to, this.#before(value), least);
          next = to;
          at = value;
        }
      }
    }
  }

  #takeRun(run: Extract<Instruction, { op: 'run' }>, next: number, start: number): number {
    let at = start;
    let least = start;
    let count = 0;
    while (count < run.max) {
      const code = this.#text.codePointAt(at);
      if (code === undefined || !run.test(code)) break;
      at += widthOf(code);
      if (++count === run.min) least = at;
    }
    this.steps += count;
    if (count < run.min) return FAILED;
    if (at > least && run.greed === 'greedy') this.#stack.push(next, this.#before(at), least);
    return at;
  }

  #takeAgain(slot: number, ignoresCase: boolean, at: number): number {
    if (this.slots[slot] === UNSET) return FAILED;
    const wanted = this.#text.slice(this.slots[slot], this.slots[slot + 1]);
    const found = this.#text.slice(at, at + wanted.length);
    this.steps += wanted.length;
    const isSame = ignoresCase ? found.toLowerCase() === wanted.toLowerCase() : found === wanted;
    return isSame ? at + found.length : FAILED;
  }

  /** Like `#run`, and what it captured is undone when the pattern around it backtracks. */
  #runApart(first: number, start: number, leastEnd: number, mostEnd: number): number {
    const before = [...this.slots];
    this.steps += before.length;
    const end = this.#run(first, start, leastEnd, mostEnd);
    for (const [slot, value] of before.entries()) {
      if (this.slots[slot] !== value) this.#stack.push(~slot, value, 0);
    }
    return end;
  }

  #looks(first: number, at: number, behind: number | undefined): boolean {
    if (behind === undefined) return this.#runApart(first, at, 0, this.#text.length) !== FAILED;
    for (let start = at, width = 0; start >= 0 && width <= behind; width++) {
      if (this.#runApart(first, start, at, at) !== FAILED) return true;
      start = this.#before(start);
    }
    return false;
  }

  #holds(anchor: Anchor, at: number): boolean {
    const text = this.#text;
    switch (anchor) {
      case 'start':
        return at === 0;
      case 'end':
        return at === text.length;
      case 'lastLineEnd':
        return at === text.length || (at === text.length - 1 && text[at] === '\n');
      case 'lineStart':
        return at === 0 || (text[at - 1] === '\n' && at < text.length);
      case 'lineEnd':
        return at === text.length || text[at] === '\n';
      case 'searchStart':
        return at === this.searchStart;
      default: {
        const inWord = (position: number) => isWord(text.codePointAt(position) ?? 0);
        return (inWord(this.#before(at)) !== inWord(at)) === (anchor === 'wordEdge');
      }
    }
  }
}
