// Perl's matching, substitution and splitting.
import { LIMIT, TemplateError } from '../../errors.ts';
import { checkItems, checkLength } from '../../limits.ts';
import { spend } from '../../running.ts';
import { toText } from '../../values.ts';
import { Matcher } from './pattern-matcher.ts';
import {
  type CharacterTest,
  compilePattern,
  firstCharacterOf,
  leadingRunOf,
  type Program,
} from './pattern-program.ts';
import { parsePattern } from './pattern-syntax.ts';

export interface Match {
  start: number;
  end: number;
  text: string;
  groups: (string | undefined)[];
}

const CACHED_PATTERNS = 500;
const LONGEST_PATTERN = 100_000;
/** This many of the matcher's steps count as one of the render's. */
const MATCHING_PER_STEP = 16;

const cache = new Map<string, Pattern>();

export function patternOf(value: unknown): Pattern {
  const source = value instanceof RegExp ? inPerl(value) : toText(value);
  // Whether or not it is compiled already, so that no page depends on those before it.
  spend(source.length >> 3);
  let pattern = cache.get(source);
  if (!pattern) {
    if (source.length > LONGEST_PATTERN) {
      throw new TemplateError(
        LIMIT,
        `a regular expression is longer than ${LONGEST_PATTERN} characters`,
      );
    }
    if (cache.size >= CACHED_PATTERNS) cache.clear();
    pattern = new Pattern(source);
    cache.set(source, pattern);
  }
  return pattern;
}

function inPerl({ source, flags }: RegExp): string {
  return `(?${flags.replace(/[^ims]/g, '')})${source}`;
}

export class Pattern {
  readonly #program: Program;
  readonly #groups: number;
  readonly #firstCharacter: RegExp | undefined;
  readonly #leadingRun: CharacterTest | undefined;

  constructor(pattern: string) {
    try {
      const { tree, groups } = parsePattern(pattern);
      this.#program = compilePattern(tree, groups);
      this.#groups = groups;
      this.#firstCharacter = firstCharacterOf(tree);
      // With a back-reference it matters where the run began.
      const refersBack = this.#program.instructions.some(({ op }) => op === 'reference');
      this.#leadingRun = refersBack ? undefined : leadingRunOf(tree);
    } catch (error) {
      if (error instanceof RangeError) throw error;
      const problem = (error as Error).message.replace(/^Invalid regular expression: .*: /s, '');
      throw new TemplateError('undef', `bad regular expression /${pattern}/: ${problem}`);
    }
  }

  /** The first `most` matches. */
  matches(text: string, most = Number.POSITIVE_INFINITY): Match[] {
    const matcher = new Matcher(this.#program, text);
    const { slots } = matcher;
    const found: Match[] = [];
    let leastEnd = 0;
    let at = this.#nextStart(text, 0);
    while (at <= text.length && found.length < most) {
      if (!matcher.matchesAt(at, leastEnd)) {
        at = this.#nextStart(text, matcher.after(at, this.#leadingRun));
        continue;
      }
      const [start = 0, end = 0] = slots;
      const groups: Match['groups'] = [];
      for (let slot = 2; slot <= 2 * this.#groups; slot += 2) {
        groups.push(slots[slot] === -1 ? undefined : text.slice(slots[slot], slots[slot + 1]));
      }
      checkItems(found.push({ start, end, text: text.slice(start, end), groups }));
      // As in Perl, an empty match may follow any match but another empty one at that place.
      leastEnd = end === start ? end + 1 : end;
      matcher.reset();
      matcher.searchStart = end;
      at = this.#nextStart(text, end);
    }
    spend(Math.floor((matcher.steps + text.length / 8) / MATCHING_PER_STEP));
    return found;
  }

  #nextStart(text: string, from: number): number {
    const finder = this.#firstCharacter;
    if (!finder) return from;
    finder.lastIndex = from;
    return finder.exec(text)?.index ?? Number.POSITIVE_INFINITY;
  }

  test(text: string): boolean {
    return this.matches(text, 1).length > 0;
  }

  replace(text: string, replacement: (match: Match) => string, most?: number): string {
    let result = '';
    let from = 0;
    for (const match of this.matches(text, most)) {
      result += text.slice(from, match.start) + replacement(match);
      checkLength(result.length);
      from = match.end;
    }
    return result + text.slice(from);
  }
}

/** Captured groups join the fields. Without a limit, empty fields at the end are dropped. */
export function split(whole: string, separator: unknown, limit = 0): (string | undefined)[] {
  const byWords = separator === undefined;
  const text = byWords ? whole.trimStart() : whole;
  if (text === '') return [];
  const pattern = patternOf(byWords ? '\\s+' : separator === '^' ? '(?m)^' : separator);
  const fields: (string | undefined)[] = [];
  let from = 0;
  let count = 1;
  for (const { start, end, groups } of pattern.matches(text)) {
    if (limit > 0 && count >= limit) break;
    if (end === from) continue;
    fields.push(text.slice(from, start), ...groups);
    from = end;
    count++;
  }
  fields.push(text.slice(from));
  return limit === 0 ? withoutTrailingBlanks(fields) : fields;
}

export function withoutTrailingBlanks<Field>(fields: Field[]): Field[] {
  return fields.slice(0, fields.findLastIndex(Boolean) + 1);
}
