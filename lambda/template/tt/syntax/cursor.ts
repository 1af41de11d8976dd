import { TemplateError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { lineAt, type Position, type Source } from '../../source.ts';
import type { Token } from './lexer.ts';

/** Walks the tokens of one template, and words its parse errors as the Toolkit does. */
export class Cursor {
  readonly source: Source;
  /** The parser may set it back to try another reading. */
  index = 0;
  readonly #tokens: Token[];
  readonly #end: Token;
  #depth = 0;

  constructor(source: Source, tokens: Token[]) {
    this.source = source;
    this.#tokens = tokens;
    const offset = tokens.at(-1)?.offset ?? 0;
    this.#end = { kind: 'end', text: '', offset, end: offset };
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.index + ahead] ?? this.#end;
  }

  get position(): Position {
    return { source: this.source, offset: this.peek().offset };
  }

  is(...kinds: string[]): boolean {
    return kinds.includes(this.peek().kind);
  }

  /** Whether no space parts the next token from the last. */
  get touches(): boolean {
    return this.peek(-1).end === this.peek().offset;
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  accept(kind: string): boolean {
    if (this.peek().kind !== kind) return false;
    this.index++;
    return true;
  }

  expect(kind: string): Token {
    if (this.peek().kind !== kind) throw this.unexpected();
    return this.next();
  }

  nested<Result>(parse: () => Result): Result {
    if (++this.#depth > LIMITS.nesting) throw this.tooDeep();
    const result = parse();
    this.#depth--;
    return result;
  }

  tooDeep(): TemplateError {
    return this.error(`nested more than ${LIMITS.nesting} deep`);
  }

  unexpected(): TemplateError {
    const { kind, offset, end } = this.peek();
    if (kind === 'end') return this.error('unexpected end of input');
    if (kind === ';') return this.error('unexpected end of directive');
    return this.error(`unexpected token (${this.source.text.slice(offset, end)})`);
  }

  error(problem: string, at = this.position, hint = ''): TemplateError {
    const { directive, offset } = this.peek();
    const lines = linesOf(this.source, directive ?? { offset, end: offset });
    const quote = directive ? `\n  [% ${directive.text} %]` : '';
    const summary = `parse error - ${this.source.name} line ${lines}: ${problem}`;
    // The excerpt shows the directive better, so only templates get the Toolkit's quotation.
    return new TemplateError('file', summary + quote, { summary, hint }).at(at);
  }
}

/** `3`, or `3-5` for a directive of several lines. */
export function linesOf(source: Source, { offset, end }: { offset: number; end: number }): string {
  const [first, last] = [lineAt(source, offset).line, lineAt(source, end).line];
  return last > first ? `${first}-${last}` : String(first);
}
