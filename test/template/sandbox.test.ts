import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Template } from '../../lambda/template/index.ts';
import { scratch } from '../support/scratch.ts';
import { failureOf, inMemory, render } from './engine.ts';

class Photo {
  static secret = 'static';
  get title() {
    return 'pier';
  }
}

const variables = () => ({
  text: 'a',
  list: [1],
  hash: {},
  photo: new Photo(),
  type: () => Photo,
  frozen: Object.freeze({ list: Object.freeze([1]) }),
});

describe("JavaScript's own members are out of reach", () => {
  const names = [
    'constructor',
    '__proto__',
    'prototype',
    'toString',
    'valueOf',
    'concat',
    'call',
    'secret',
  ];
  const paths = names.flatMap((name) => [
    name,
    ...['text', 'list', 'hash', 'photo', 'type', 'template'].map((holder) => `${holder}.${name}`),
  ]);

  test.each([...paths, 'process', 'globalThis', 'template.block'])('%s', (path) => {
    expect(render(`[% ${path} %]`, variables())).toBe('');
    expect(render(`{{${path}}}{{#${path}}}x{{/${path}}}`, variables())).toBe('');
  });

  test('through methods, slices and errors too', () => {
    const text = `[% hash.item('constructor'); photo.item('__proto__'); k = ['constructor'];
      photo.$k.0; TRY; THROW a 1; CATCH; error.stack; error.cause; END; loop.rewind FOREACH list %]`;
    expect(render(text, variables())).toBe('');
  });

  test('Mustache cannot call what changes a list', () => {
    const list = [1];
    render('{{list.pop}}{{#list.push}}x{{/list.push}}', { list });
    expect(list).toEqual([1]);
  });

  test('no assignment reaches a prototype', () => {
    const given = variables();
    render(
      `[% hash.__proto__.leak = 1; hash.constructor.prototype.leak = 1; k = '__proto__';
        hash.import({ $k = { leak = 1 } }); pair = [k, { leak = 1 }]; hash.made = pair.hash %]`,
      given,
    );
    expect([{}.leak, given.hash.leak, given.hash.made.leak]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('data may use any of those names', () => {
    expect(render('[% seen.constructor = 2; seen.constructor %]')).toBe('2');
  });
});

test.each([
  'photo.title = 1',
  'photo.extra = 1',
  'frozen.x = 1',
  'frozen.list.0 = 2',
  'frozen.list.push(2)',
])('%s is an error', (directive) => {
  expect(failureOf(() => render(`\n[% ${directive} %]`, variables())).line).toBe(2);
});

describe('files outside the include path', () => {
  const setUp = () => {
    const home = scratch({ 'private.txt': 'private', 'set/page': '' });
    symlinkSync(join(home, 'private.txt'), join(home, 'set/link'));
    return { home, INCLUDE_PATH: [join(home, 'set')] };
  };

  test.each(['[% INSERT $name %]', '[% INCLUDE $name %]', '{{>*name}}'])(
    'are refused to %s',
    (text) => {
      const { home, INCLUDE_PATH } = setUp();
      for (const name of [
        '../private.txt',
        'a/../../private.txt',
        '..\\private.txt',
        join(home, 'private.txt'),
        'link',
      ]) {
        const error = failureOf(() => new Template({ INCLUDE_PATH }).processText(text, { name }));
        expect(error.message).toMatch(/not allowed|leaves the include path/);
      }
    },
  );

  test('ABSOLUTE opens the disk, but never beside FILES', () => {
    const { home } = setUp();
    const read = (config) =>
      new Template({ ABSOLUTE: true, INCLUDE_PATH: [home], ...config }).processText(
        '[% INSERT $name %]',
        {
          name: join(home, 'private.txt'),
        },
      );
    expect(read({})).toBe('private');
    expect(failureOf(() => read({ FILES: inMemory({}) })).type).toBe('file');
  });
});

describe('limits', () => {
  const files = { again: '{{> again}}', twice: '[% TRY; INCLUDE twice + twice; CATCH; END %]' };

  // Listing these keys is quick, because they are numbers.
  const wide = { ...new Array(2000).fill(1) };

  test.each(
    [
      ['[% x = [1 .. 99999999999] %]', 'more than 1000000 items'],
      ["[% x = ['a' .. 'zzzzzzzzzz'] %]", 'more than 1000000 items'],
      ['[% l = [1]; WHILE 1; l = l.merge(l); END %]', 'more than 1000000 items'],
      ["[% s = long.lower; t = s _ 'x'; x = [s .. t] %]", 'longer than 50000000 characters'],
      ['[% FOREACH many; wide.size; END %]', 'more than 5000000 steps'],
      ['[% h = many.hash(long) %]', 'more than 5000000 steps'],
      [`[% ${'\\" '.repeat(300_000)} %]`, 'unexpected token'],
      ["[% t = long _ 'x'; FOREACH many; FOREACH many; t == long; END; END %]", '5000000 steps'],
      [
        `[% BLOCK b; ${'TRY; IF 1; '.repeat(48)}INCLUDE b; ${'END; '.repeat(97)} INCLUDE b %]`,
        'limit error - recursion',
      ],
      ['[% l = []; SET l = [l] FOREACH i IN many; l | json %]', 'limit error'],
      ['[% l = []; l.4000000000 = 1 %]', 'more than 1000000 items'],
      [
        '[% l = [1 .. 9999]; FOREACH a IN l; FOREACH b IN l; END; END %]',
        'more than 5000000 steps',
      ],
      ['{{#many}}{{#many}}{{/many}}{{/many}}', 'more than 5000000 steps'],
      ['[% WHILE 1; END %]', 'WHILE loop terminated'],
      ['[% BLOCK b; INCLUDE b; END; INCLUDE b %]', 'more than 200 calls deep'],
      ['[% MACRO m GET m; m %]', 'more than 200 calls deep'],
      ['[% r = \\r; r %]', 'more than 200 calls deep'],
      ['[% INCLUDE twice %]', 'more than 200 calls deep'],
      ["[% t = '[' _ '% t | eval %' _ ']'; t | eval %]", 'more than 200 calls deep'],
      ['{{> again}}', 'more than 200 calls deep'],
      ["[% t = 'x'; WHILE 1; t = t _ t; END %]", 'longer than 50000000 characters'],
      ["[% 'x' | repeat(9999999999) %]", 'longer than 50000000 characters'],
      ["[% 1 | format('%9999999999d') %]", 'longer than 50000000 characters'],
      ['{{#many}}{{{long}}}{{/many}}', 'longer than 50000000 characters'],
      ["[% t = 'a'; t = t.repeat(60) _ '!'; t.match('^(a+)+$') %]", 'a regular expression ran'],
      [`[% ${'('.repeat(5000)}1 %]`, 'nested more than 100 deep'],
      ['[% IF 1 %]'.repeat(5000), 'nested more than 100 deep'],
      ['{{#a}}'.repeat(5000) + '{{/a}}'.repeat(5000), 'nested more than 100 deep'],
    ].map(([text, problem]) => ({ name: text.slice(0, 70), text, problem })),
  )('$name', ({ text, problem }) => {
    const data = { many: new Array(9999).fill(1), long: 'x'.repeat(99999), wide };
    const error = failureOf(() => render(text, data, { RECURSION: true }, files));
    expect(error.message).toContain(problem);
    expect(error.line).toBe(1);
  });

  test('leave room for 50,000 Mustache tags on one line', () => {
    expect(render('{{a}}{{>b}}'.repeat(25_000), { a: 1 })).toHaveLength(25_000);
  });

  test('leave room for a page about 100,000 items', () => {
    const items = Array.from({ length: 100_000 }, (_, index) => ({ name: `p${index}` }));
    const text = `[% BLOCK row; i.name.upper | html; END; seen = [];
      FOREACH i IN items.sort('name'); INCLUDE row; seen.push(i); END; seen.size %]`;
    expect(render(text, { items })).toMatch(/^P0P1P10.*P99999100000$/);
  });
});
