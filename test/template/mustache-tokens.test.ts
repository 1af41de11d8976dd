import fc from 'fast-check';
import Mustache from 'mustache';
import { expect, test } from 'vitest';
import { tokensOf } from '../../lambda/template/mustache/tokens.ts';
import { render } from './engine.ts';

const asLists = (tokens) =>
  tokens.map(({ type, value, start, end, body, close }) =>
    '#^'.includes(type)
      ? [type, value, start, end, asLists(body), close]
      : [type, value, start, end],
  );

/** mustache.js adds its own notes on indentation to a partial. */
const trimmed = (tokens) =>
  tokens.map((token) =>
    '#^'.includes(token[0]) ? token.with(4, trimmed(token[4])) : token.slice(0, 4),
  );

function outcome(parse) {
  try {
    return parse();
  } catch {
    return 'an error';
  }
}

test('templates are read as mustache.js reads them', () => {
  const piece = fc.constantFrom(
    ...[
      'a',
      ' ',
      '\t',
      '\n',
      '\n',
      '\r\n',
      '{',
      '}',
      '}}',
      '=',
      '{{',
      '{{=<% %>=}}',
      '<%={{ }}=%>',
    ],
    ...['{{a}}', '{{ a b }}', '{{{ a }}}', '{{& a}}', '{{ > a}}', '{{!\n}}', '<% a %>', '<%{a}%>'],
  );
  const run = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
  const section = fc.constantFrom(['{{#s}}', '{{/s}}'], ['{{^ s }}', '{{/ s}}'], ['', '']);
  const template = fc
    .tuple(section, section, run, run, run, run)
    .map(([outer, inner, a, b, c, d]) => a + outer[0] + inner[0] + b + inner[1] + c + outer[1] + d);
  const property = fc.property(template, (text) => {
    expect(outcome(() => asLists(tokensOf({ name: '', path: '', text })))).toEqual(
      outcome(() => trimmed(new Mustache.Writer().parse(text))),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

// Work that grew with the square of these lengths would take hours.
const SPACES = ' '.repeat(3_000_000);

test.each([
  ['a comment', `{{! a${SPACES}b }}x`],
  ['a name', `{{a${SPACES}b}}{{{a${SPACES}b}}}{{a${SPACES}b | json}}x`],
  ['new delimiters', `{{=<${SPACES}>=}}x`],
  ['a line of partials', `${SPACES}${'{{>p}}'.repeat(5000)}\nx`],
  ['text after tags without a brace', `{{=< >=}}${'<a>'.repeat(5000)}${SPACES}x`],
])('a long run of spaces in %s is read once', (_, text) => {
  expect(render(text, {}, { SYNTAX: 'mustache' }).at(-1)).toBe('x');
});
