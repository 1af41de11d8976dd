// Reads a Perl regular expression into a tree. JavaScript's own are used only for sets of characters.
import { LIMITS } from '../../limits.ts';

/** A place between characters. `searchStart` is `\G`. */
export type Anchor =
  | 'start'
  | 'end'
  | 'lastLineEnd'
  | 'lineStart'
  | 'lineEnd'
  | 'wordEdge'
  | 'noWordEdge'
  | 'searchStart';

export type Greed = 'greedy' | 'lazy' | 'possessive';

export type PatternNode =
  /** One character that the JavaScript pattern `source` matches. */
  | { kind: 'character'; source: string; ignoresCase: boolean }
  | { kind: 'sequence' | 'choice'; parts: PatternNode[] }
  | { kind: 'repeat'; body: PatternNode; min: number; max: number; greed: Greed }
  | { kind: 'group'; body: PatternNode; number: number }
  | { kind: 'atomic'; body: PatternNode }
  | { kind: 'look'; body: PatternNode; behind: boolean; negated: boolean }
  | { kind: 'reference'; number: number; ignoresCase: boolean }
  | { kind: 'anchor'; anchor: Anchor }
  /** `\K`: the match is taken to start here. */
  | { kind: 'keep' };

export const WORD = '\\p{L}\\p{M}\\p{Nd}\\p{Pc}';
const VERTICAL = '\\n-\\r\\x85\\u2028\\u2029';

/** What goes between square brackets. */
const SETS: Record<string, string> = { w: WORD, d: '\\d', s: '\\s', h: '\\t\\p{Zs}', v: VERTICAL };

const POSIX_SETS: Record<string, string> = {
  alpha: '\\p{L}',
  alnum: '\\p{L}\\p{Nd}',
  ascii: '\\0-\\x7F',
  blank: '\\t\\p{Zs}',
  cntrl: '\\p{Cc}',
  digit: '\\d',
  graph: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}',
  lower: '\\p{Ll}',
  print: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}',
  punct: '!-\\/:-@\\[-`\\{-~\\p{P}',
  space: '\\s',
  upper: '\\p{Lu}',
  word: WORD,
  xdigit: '\\dA-Fa-f',
};

const ANY = '[^]';
const NOTHING: PatternNode = { kind: 'sequence', parts: [] };

const anchor = (name: Anchor): PatternNode => ({ kind: 'anchor', anchor: name });
const oneOf = (source: string, ignoresCase = false): PatternNode => ({
  kind: 'character',
  source,
  ignoresCase,
});

const ESCAPES: Record<string, PatternNode> = {
  A: anchor('start'),
  z: anchor('end'),
  Z: anchor('lastLineEnd'),
  b: anchor('wordEdge'),
  B: anchor('noWordEdge'),
  G: anchor('searchStart'),
  K: { kind: 'keep' },
  N: oneOf('[^\\n]'),
  R: {
    kind: 'atomic',
    body: {
      kind: 'choice',
      parts: [{ kind: 'sequence', parts: [oneOf('\\r'), oneOf('\\n')] }, oneOf(`[${VERTICAL}]`)],
    },
  },
};

const CONTROLS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, f: 12, r: 13, e: 27 };
const QUANTIFIER = /([*+?])|\{(?=[ ,]*\d) *(\d*) *(?:(,) *(\d*) *)?\}/y;

/** Members of a character class, or with `negated` everything but them. */
interface CharSet {
  members: string;
  negated: boolean;
}

export function parsePattern(pattern: string): { tree: PatternNode; groups: number } {
  return new PatternParser(pattern).whole();
}

class PatternParser {
  readonly #pattern: string;
  readonly #names = new Map<string, number>();
  #flags = new Set<string>();
  #cursor = 0;
  #depth = 0;
  #groups = 0;
  #highestReference = 0;

  constructor(pattern: string) {
    this.#pattern = pattern;
  }

  whole(): { tree: PatternNode; groups: number } {
    const tree = this.#choice();
    if (this.#cursor < this.#pattern.length) throw new SyntaxError('unmatched )');
    if (!(this.#highestReference <= this.#groups)) throw new SyntaxError('there is no such group');
    return { tree, groups: this.#groups };
  }

  #read(expected: RegExp): RegExpExecArray | null {
    expected.lastIndex = this.#cursor;
    const match = expected.exec(this.#pattern);
    if (match) this.#cursor = expected.lastIndex;
    return match;
  }

  #skipComments(): void {
    while (this.#read(/\(\?#[^)]*\)/y) || (this.#flags.has('x') && this.#read(/\s+|#.*/y)));
  }

  #choice(): PatternNode {
    const parts = [this.#sequence()];
    while (this.#read(/\|/y)) parts.push(this.#sequence());
    return parts.length === 1 ? (parts[0] as PatternNode) : { kind: 'choice', parts };
  }

  #sequence(): PatternNode {
    const parts: PatternNode[] = [];
    for (this.#skipComments(); !this.#read(/(?=[|)])|$/y); this.#skipComments()) {
      const part = this.#quantified(this.#atom());
      if (part !== NOTHING) parts.push(part);
    }
    return parts.length === 1 ? (parts[0] as PatternNode) : { kind: 'sequence', parts };
  }

  #quantified(body: PatternNode): PatternNode {
    this.#skipComments();
    const [found, sign, least, comma, most] = this.#read(QUANTIFIER) ?? [];
    if (!found) return body;
    const min = sign ? Number(sign === '+') : Number(least);
    const isOpen = sign ? sign !== '?' : comma !== undefined && most === '';
    const max = isOpen ? Number.POSITIVE_INFINITY : Number(sign ? 1 : (most ?? least));
    const greed = this.#read(/\+/y) ? 'possessive' : this.#read(/\?/y) ? 'lazy' : 'greedy';
    return min > max ? oneOf('[]') : { kind: 'repeat', body, min, max, greed };
  }

  #atom(): PatternNode {
    const isMultiline = this.#flags.has('m');
    const ignoresCase = this.#flags.has('i');
    if (this.#read(/[*+?]/y)) throw new SyntaxError('a quantifier follows nothing');
    const named = this.#read(/\(\?P=(\w+)\)/y)?.[1];
    if (named) return this.#reference(named);
    if (this.#read(/\(/y)) return this.#group();
    if (this.#read(/\[/y)) return oneOf(this.#class(), ignoresCase);
    if (this.#read(/\./y)) return oneOf(this.#flags.has('s') ? ANY : '[^\\n]');
    if (this.#read(/\^/y)) return anchor(isMultiline ? 'lineStart' : 'start');
    if (this.#read(/\$/y)) return anchor(isMultiline ? 'lineEnd' : 'lastLineEnd');
    const escaped = this.#read(/\\([AzZbBGKR]|N(?!\{U))/y)?.[1];
    if (escaped) return ESCAPES[escaped] ?? NOTHING;
    const reference = this.#read(/\\([1-9])|\\g(-?\d+)|\\[gk][<{']([-\w]+)[>}']/y);
    if (reference) return this.#reference(reference[1] ?? reference[2] ?? reference[3] ?? '');
    const set = this.#set();
    if (set) return oneOf(`[${set.negated ? '^' : ''}${set.members}]`, ignoresCase);
    return oneOf(written(this.#character()), ignoresCase);
  }

  #reference(name: string): PatternNode {
    const given = this.#names.get(name) ?? Number(name);
    const number = given < 0 ? this.#groups + 1 + given : given;
    if (!(number > 0)) throw new SyntaxError('there is no such group');
    this.#highestReference = Math.max(this.#highestReference, number);
    return { kind: 'reference', number, ignoresCase: this.#flags.has('i') };
  }

  #group(): PatternNode {
    const outer = this.#flags;
    const modifiers = this.#read(/\?(\^?)([adilmnsux]*)(?:-([imnsx]*))?([:)])/y);
    if (modifiers) {
      const [, reset, on = '', off = '', ending] = modifiers;
      this.#flags = new Set([...(reset ? [] : outer), ...on].filter((flag) => !off.includes(flag)));
      if (ending === ')') return NOTHING;
    }
    const around = modifiers ? undefined : this.#opening();
    if (++this.#depth > LIMITS.nesting)
      throw new SyntaxError(`nested more than ${LIMITS.nesting} deep`);
    const body = this.#choice();
    this.#depth--;
    if (!this.#read(/\)/y)) throw new SyntaxError('unmatched (');
    this.#flags = outer;
    return around?.(body) ?? body;
  }

  /** Reads what kind of group has begun, and gives the way to finish it. */
  #opening(): ((body: PatternNode) => PatternNode) | undefined {
    if (this.#read(/\?>/y)) return (body) => ({ kind: 'atomic', body });
    const [, behind, sign] = this.#read(/\?(<?)([=!])/y) ?? [];
    if (sign)
      return (body) => ({ kind: 'look', body, behind: behind === '<', negated: sign === '!' });
    const name = this.#read(/\?P?[<'](\w+)[>']/y)?.[1];
    if (!name && this.#read(/[?*]/y)) throw new SyntaxError('this kind of group is not supported');
    if (!name && this.#flags.has('n')) return undefined;
    const number = ++this.#groups;
    if (name) this.#names.set(name, number);
    return (body) => ({ kind: 'group', body, number });
  }

  #class(): string {
    const isNegated = this.#read(/\^/y) !== null;
    const choices: string[] = [];
    let members = '';
    do {
      if (this.#read(/$/y)) throw new SyntaxError('unmatched [');
      const set = this.#posixSet() ?? this.#set();
      if (set?.negated) choices.push(`[^${set.members}]`);
      else members += set ? set.members : this.#range();
    } while (!this.#read(/\]/y));
    if (choices.length === 0) return `[${isNegated ? '^' : ''}${members}]`;
    const any = [`[${members}]`, ...choices].join('|');
    return isNegated ? `(?:(?!${any})${ANY})` : `(?:${any})`;
  }

  #range(): string {
    const from = written(this.#character());
    const isRange = this.#read(/-(?!\]|\\[wdshvp]|\[:|$)/iy);
    return isRange ? `${from}-${written(this.#character())}` : from;
  }

  #posixSet(): CharSet | undefined {
    const [, negated, name] = this.#read(/\[:(\^?)([a-z]+):\]/y) ?? [];
    if (name === undefined) return undefined;
    if (!Object.hasOwn(POSIX_SETS, name)) throw new SyntaxError(`unknown class [:${name}:]`);
    return { members: POSIX_SETS[name] ?? '', negated: Boolean(negated) };
  }

  #set(): CharSet | undefined {
    const match = this.#read(/\\(?:([wdshv])|(p)(?:\{(?:Is)?([\w=]+)\}|(\w)))/iy);
    if (!match) return undefined;
    const letter = match[1] ?? match[2] ?? '';
    const members = SETS[letter.toLowerCase()] ?? propertySet(match[3] ?? match[4] ?? '');
    return { members, negated: letter !== letter.toLowerCase() };
  }

  #character(): number {
    const hex = this.#read(/\\(?:x\{|N\{U\+)([\da-fA-F]+)\}|\\x([\da-fA-F]{0,2})/y);
    if (hex) return Number.parseInt(hex[1] ?? (hex[2] || '0'), 16);
    const octal = this.#read(/\\(?:[0-7]{1,3}|o\{[0-7]+\})/y)?.[0].replace(/\D/g, '');
    if (octal) return Number.parseInt(octal, 8);
    const control = this.#read(/\\c(.)/y)?.[1];
    if (control) return control.toUpperCase().charCodeAt(0) ^ 64;
    const unsupported = this.#read(/\\X|\\$/y);
    if (unsupported) throw new SyntaxError(`${unsupported[0]} is not supported`);
    const [, escaped, char = ''] = this.#read(/(\\)?(.)/suy) ?? [];
    return (escaped ? CONTROLS[char] : undefined) ?? char.codePointAt(0) ?? 0;
  }
}

function written(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

/** Perl lets the name of a script stand alone, as in `\p{Greek}`. */
function propertySet(name: string): string {
  if (Object.hasOwn(POSIX_SETS, name.toLowerCase())) return POSIX_SETS[name.toLowerCase()] ?? '';
  try {
    return new RegExp(`\\p{${name}}`, 'u').source;
  } catch {
    return `\\p{Script=${name}}`;
  }
}
