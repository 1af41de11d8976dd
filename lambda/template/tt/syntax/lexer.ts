import type { Settings } from '../../settings.ts';
import type { Piece } from './scanner.ts';

/** `kind` is a keyword, an operator, or one of the lower-case kinds of value. */
export interface Token {
  kind: string;
  /** As written, except that `text` and `literal` hold their value. */
  text: string;
  offset: number;
  end: number;
  /** The tag that holds it. */
  directive?: Piece | undefined;
}

type Options = Pick<Settings, 'ANYCASE' | 'INTERPOLATE' | 'V1DOLLAR' | 'DEBUG'>;

const KEYWORDS = new Set(
  `GET CALL SET DEFAULT INSERT INCLUDE PROCESS WRAPPER BLOCK END USE FILTER MACRO PERL RAWPERL
   IF UNLESS ELSE ELSIF FOR IN NEXT WHILE SWITCH CASE META TRY THROW CATCH FINAL LAST RETURN STOP
   CLEAR VIEW DEBUG`.split(/\s+/),
);

const SYNONYMS = new Map(
  Object.entries({
    FOREACH: 'FOR',
    BREAK: 'LAST',
    TO: '..',
    AND: '&&',
    and: '&&',
    OR: '||',
    or: '||',
    NOT: '!',
    not: '!',
    MOD: 'MOD',
    mod: 'MOD',
    DIV: 'DIV',
    div: 'DIV',
    '|': 'FILTER',
    '=>': '=',
    _: '_',
  }),
);

const TOKEN = new RegExp(
  [
    /(?<skip>\s+|#[^\n]*)/,
    /(?<quote>["'])\S{0,40}/,
    /(?<number>-?\d+(?:\.\d+)?)/,
    /(?<word>[\p{L}\p{M}\p{N}_]+)/u,
    /(?<sign>\$\{|=>|[=!<>]=|&&|\|\||\.\.|[-+*/%()[\]{}?:;,.\\$=!<>|])/,
    /\S+/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'uy',
);

/** Under ANYCASE, what shows that `view` or `last` is a name and no keyword. */
const AFTER_NAME = /\s*=|\.\w/y;
const BEFORE_NAME = new Set(
  `GET SET CALL DEFAULT INSERT INCLUDE PROCESS WRAPPER BLOCK USE FILTER MACRO IN IF UNLESS ELSIF FOR
   WHILE SWITCH CASE META THROW CATCH VIEW DIV MOD .. && || ! == != < <= > >= - * % , ( [ {`.split(
    /\s+/,
  ),
);
/** After these, `$name` is a variable even under V1DOLLAR. */
const TAKES_NAME = new Set('INSERT INCLUDE PROCESS WRAPPER FILTER USE THROW VIEW'.split(' '));
const VARIABLE_IN_TEXT = /\\.|\$(?:\{([^}]{0,1000})\}|(\w+(?:\.\w+)*))?/gs;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** One stream for the whole template, in which each directive ends with `;`. */
export function tokenise(pieces: Piece[], options: Options): Token[] {
  return pieces.flatMap((piece): Token[] => {
    const { text, offset } = piece;
    if (piece.kind === 'directive') return directive(piece, ended(text, offset, options), options);
    if (!options.INTERPOLATE) return [{ kind: 'text', text, offset, end: offset + text.length }];
    return interpolate(
      piece,
      (plain) => plain.replaceAll('\\$', '$'),
      (variable, inside, at) => directive(variable, ended(inside, at, options), options),
    );
  });
}

function directive(piece: Piece, tokens: Token[], options: Options): Token[] {
  const { text, offset } = piece;
  if (options.DEBUG.has('dirs')) tokens.unshift({ kind: 'trace', text, offset, end: offset });
  for (const token of tokens) token.directive = piece;
  return tokens;
}

function ended(text: string, offset: number, options: Options): Token[] {
  const end = offset + text.length;
  return [...words(text, offset, options), { kind: ';', text: '', offset: end, end }];
}

function words(text: string, base: number, options: Options): Token[] {
  const tokens: Token[] = [];
  for (let cursor = 0; cursor < text.length; ) {
    TOKEN.lastIndex = cursor;
    const match = TOKEN.exec(text);
    const { skip, quote, number, word, sign } = match?.groups ?? {};
    const quoteEnd = quote ? closingQuote(text, cursor) : undefined;
    const written = text.slice(cursor, quoteEnd ?? TOKEN.lastIndex);
    const place = { offset: base + cursor, end: base + cursor + written.length };
    cursor += written.length;
    const before = tokens.at(-1)?.kind ?? '';
    if (skip || (sign === '$' && options.V1DOLLAR && !TAKES_NAME.has(before))) continue;
    if (quoteEnd) {
      for (const token of quoted(written, place, options)) tokens.push(token);
      continue;
    }
    let kind = number ? 'number' : 'unknown';
    if (sign) kind = SYNONYMS.get(sign) ?? sign;
    if (word) {
      AFTER_NAME.lastIndex = cursor;
      const isName = before === '.' || (options.ANYCASE && AFTER_NAME.test(text));
      const ignoresCase = options.ANYCASE && !BEFORE_NAME.has(before);
      kind = isName ? 'word' : kindOfWord(ignoresCase ? word.toUpperCase() : word);
    }
    tokens.push({ kind, text: written, ...place });
    // A quote that is never closed is an error. Each later one would search to the end again.
    if (quote) break;
  }
  return tokens;
}

function kindOfWord(key: string): string {
  return KEYWORDS.has(key) ? key : (SYNONYMS.get(key) ?? 'word');
}

function closingQuote(text: string, start: number): number | undefined {
  for (let index = start + 1; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === text[start]) return index + 1;
  }
  return undefined;
}

function quoted(
  written: string,
  place: { offset: number; end: number },
  options: Options,
): Token[] {
  const inside = written.slice(1, -1);
  if (written.startsWith("'")) {
    return [{ kind: 'literal', text: inside.replace(/\\(['\\])/g, '$1'), ...place }];
  }
  const parts = interpolate(
    { text: inside, offset: place.offset + 1 },
    (plain) => plain.replace(/\\(.)/gs, (_, char: string) => ESCAPES[char] ?? char),
    (_, variable, at) => ended(variable, at, options),
  );
  if (parts.every(({ kind }) => kind === 'text')) {
    return [{ kind: 'literal', text: parts.map(({ text }) => text).join(''), ...place }];
  }
  const mark = { kind: '"', text: '"', ...place };
  return [mark, ...parts, { ...mark, kind: 'end"' }];
}

/** As in Perl, a `$` that starts no variable is dropped, but `${}` and `$0` stay. */
function interpolate(
  { text, offset: base }: Pick<Piece, 'text' | 'offset'>,
  unescaped: (plain: string) => string,
  tokensOf: (variable: Piece, inside: string, insideOffset: number) => Token[],
): Token[] {
  const tokens: Token[] = [];
  let cursor = 0;
  const addText = (to: number): void => {
    const plain = unescaped(text.slice(cursor, to));
    if (plain) tokens.push({ kind: 'text', text: plain, offset: base + cursor, end: base + to });
  };
  for (const { 0: written, 1: braced, 2: bare, index } of text.matchAll(VARIABLE_IN_TEXT)) {
    const inside = braced ?? bare;
    if (written.startsWith('\\') || inside === '' || inside === '0') continue;
    addText(index);
    cursor = index + written.length;
    if (!inside?.trim()) continue;
    const offset = base + index;
    const variable: Piece = { kind: 'directive', text: written, offset, end: base + cursor };
    for (const token of tokensOf(variable, inside, offset + (braced ? 2 : 1))) tokens.push(token);
  }
  addText(text.length);
  return tokens;
}
