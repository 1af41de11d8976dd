import { afterEach, describe, expect, test, vi } from 'vitest';
import { engine, failureOf } from './engine.ts';

afterEach(() => vi.unstubAllEnvs());

class Photo {
  get caption() {
    return null;
  }
}

function rendered(page, files = {}, config = {}) {
  const variables = { lens: { mm: 35 }, tags: ['a'], photo: new Photo(), title: 'T' };
  const { output, notes = [] } = engine({ page, ...files }, config).render('page', variables);
  return { output, notes: notes.map(({ file, line, message }) => `${file}:${line}: ${message}`) };
}

const one = (text) => [expect.stringContaining(text)];

test.each([
  ['[% lens %]', 'a hash is printed as HASH'],
  ['[% lens | html %]', 'a hash is printed as HASH'],
  ['[% x = "a $lens"; x %]', 'a hash is printed as HASH'],
  ['[% l = [lens]; l.join %]', 'a hash is printed as HASH'],
  ['[% lens FOREACH [1 .. 9] %]', 'a hash is printed as HASH'],
  ['[% tags %]', 'a list is printed as ARRAY'],
  ['{{lens}}', 'a hash is printed as HASH'],
  ['{{{photo}}}', 'an object is printed as OBJECT'],
])('%s gets one note', (text, problem) => {
  for (const AUTO_ESCAPE of [false, true]) {
    expect(rendered(`\n${text}`, {}, { AUTO_ESCAPE }).notes).toEqual(
      one(`/set/page:2: ${problem}`),
    );
  }
});

test("the word HASH, and a hash that is only compared, are nobody's mistake", () => {
  expect(rendered("[% x = 'HASH'; x; lens == tags %]").notes).toEqual([]);
});

test('Mustache in a file that one directive made Template Toolkit', () => {
  const text = '\n[% title %]\n{{lens.mm}}';
  expect(rendered(text).notes).toEqual(
    one('/set/page:3: {{lens.mm}} is left as it is, because the "[%" on line 2'),
  );
  expect(rendered(text, {}, { SYNTAX: 'tt' }).notes).toEqual([]);
  expect(rendered('[% title %] @media x {a{b:c}} if (a) {{ b(); }}').notes).toEqual([]);
});

describe("a script's braces", () => {
  test.each([
    ['js', 'f({{a}})'],
    ['app.js', 'show("{{#rows}}{{cell}}{{/rows}}")'],
    ['app.js', 'show("{{#each rows}}{{/each}}")'],
  ])('stay when Template Toolkit includes %s: %s', (name, text) => {
    expect(rendered(`[% INCLUDE ${name} %]`, { [name]: text })).toEqual({
      output: text,
      notes: one(`/set/${name}:1: the {{…}} here is left as it is`),
    });
  });

  test.each([
    ['{{> app.js}}', 'app.js', 'f({{a}})'],
    ['[% INCLUDE app.js %]', 'app.js', 'f({{title}}, {{a}})'],
    ['{{> part}}', 'part', '<script>f({{a}})</script>'],
    ['{{> part}}', 'part', 'f({{a: 1}})'],
  ])('get a note where %s eats them from %s: %s', (page, name, text) => {
    expect(rendered(page, { [name]: text }).notes).toEqual(one(`/set/${name}:1: {{a`));
  });

  test('are not taken for an optional value or section', () => {
    const files = { a: '{{title}}{{subtitle}}', b: '{{#subtitle}}x{{/subtitle}}' };
    expect(rendered('[% INCLUDE a + b %]', files)).toEqual({ output: 'T', notes: [] });
  });

  test('are an error in a partial that cannot be read', () => {
    expect(failureOf(() => rendered('{{> a.js}}', { 'a.js': '\n{{#a}}' })).line).toBe(2);
  });
});

describe('unknown variables', () => {
  const notesOf = (text) => rendered(text, {}, { NOTE_UNKNOWN: true }).notes;

  test.each([
    ['[% titel %]', 'titel is not defined: did you mean title?'],
    ['{{titel}}', 'titel is not defined: did you mean title?'],
    ['{{caption}}', 'caption is not defined: did you mean photo.caption?'],
    ['[% lens.maker.name | html %]', 'lens.maker is not defined'],
    ['{{lens.maker.name}}', 'lens.maker is not defined'],
    ['[% IF photo.captoin; END %]', 'did you mean photo.caption?'],
    ['{{#photo}}{{#captoin}}{{/captoin}}{{/photo}}', 'did you mean caption?'],
    ['[% FOREACH p IN pictures; END %]', 'pictures is not defined'],
  ])('%s', (text, problem) => {
    expect(notesOf(text)).toEqual(one(problem));
    expect(rendered(text).notes).toEqual([]);
  });

  test.each([
    "[% IF wide; END; wide || 'x'; wide.defined; DEFAULT tall = 1; wide ? 1 : 0 %]",
    "[% photo.caption; photo.caption.length; tags.3; lens.$title; lens.item('a') %]",
    '{{#wide}}{{/wide}}{{^lens.zoom}}{{/lens.zoom}}{{photo.caption}}{{photo.caption.text}}',
  ])('%s asks for optional values', (text) => {
    expect(notesOf(text)).toEqual([]);
  });
});

describe('the environment', () => {
  const read = (name, value) => {
    vi.stubEnv(name, value);
    return rendered(`\n{{${name}}}`, {}, { STASH_PRELOAD: ['arguments', 'environment'] });
  };

  test.each([
    ...'MY_APIKEY MY_PASS DBPASS DB_PWD NPM_AUTH stripeKey GH_PAT SENTRY_DSN SSH_PASSPHRASE'
      .split(' ')
      .map((name) => [name, 'hush']),
    ['DATABASE_URL', 'postgres://ann:hush@db/photos'],
    ['CACHE', 'redis://:hu/sh@cache'],
    ['REMOTE', 'https://hush@example.org/a.git'],
    ['TILES', 'https://example.org/1.png?api_key=hush'],
    ['DATABASE', 'Server=db;Password=hush'],
    ['SETTINGS', '{"password": "hush"}'],
  ])('hides %s=%s', (name, value) => {
    expect(read(name, value)).toEqual({ output: '\n', notes: one(`${name} is hidden`) });
  });

  test.each([
    ...'AUTHOR KEYWORDS COMPASS MONKEY'.split(' ').map((name) => [name, 'north']),
    ['SITE', 'https://example.org/@ann?page=2'],
    ['CONTACT', 'mailto:ann@example.org'],
  ])('gives %s=%s, and says so', (name, value) => {
    expect(read(name, value)).toEqual({
      output: `\n${value}`,
      notes: one(`/set/page:2: the environment variable ${name} was read`),
    });
  });
});

test.each(['{{> part}}', '[% INSERT part %]'])(
  'a file in another code page is read rightly or reported: %s',
  (page) => {
    const part = Buffer.from('0a82a082e882aa82c682a482b282b482a282dc82b582bd', 'hex');
    const { output, notes } = rendered(page, { part });
    expect(output === '\nありがとうございました' || notes[0].startsWith('/set/part:2:')).toBe(true);
  },
);
