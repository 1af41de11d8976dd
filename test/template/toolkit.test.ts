import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { Template, TemplateError } from '../../lambda/template/index.ts';
import { scratch } from '../support/scratch.ts';
import { failureOf, render } from './engine.ts';
import { CASES, CONFIGURED, FILES, VARIABLES } from './toolkit-cases.ts';

const run = (text, config = {}) => render(text, structuredClone(VARIABLES), config, FILES);

describe.each(Object.entries(CASES))('%s', (_, rows) => {
  test.each(rows)('%s', (text, expected) => {
    expect(run(text)).toBe(expected);
  });
});

test.each(CONFIGURED)('with %j', (config, text, expected) => {
  expect(run(text, config)).toBe(expected);
});

describe('where Perl refuses or fails', () => {
  test.each([
    ['[% "in $town." %]', 'in Bergen.'],
    ['[% BLOCK photo-card %]x[% END; INCLUDE photo-card %]', 'x'],
    ['[% list = [year + 1]; list.0 %]', '2025'],
    ["[% FOREACH s IN sizes; TRY; NEXT; FINAL; 'f'; END; 'x'; END %]", 'fff'],
    ["[% 'é<' | html_entity %]", '&eacute;&lt;'],
  ])('%s', (text, expected) => {
    expect(run(text)).toBe(expected);
  });
});

describe('host functions and objects', () => {
  class Roll {
    frames = 36;
    #speed = 400;
    get speed() {
      return this.#speed;
    }
    push_to(speed) {
      this.#speed = speed;
    }
    as_list() {
      return ['a', 'b'];
    }
  }

  test('named arguments arrive as one hash after the others', () => {
    const show = (...args) => JSON.stringify(args);
    expect(render("[% show(1, size = 2, 'x', fit => 'y') %]", { show })).toBe(
      '[1,"x",{"size":2,"fit":"y"}]',
    );
  });

  test('fields, getters and methods are read, and a method takes an assignment', () => {
    const text =
      '[% roll.frames %] [% roll.push_to = 1600; roll.speed %] [% x FOREACH x IN roll %]';
    expect(render(text, { roll: new Roll() })).toBe('36 1600 ab');
  });

  test('a method added to a class after its first use is found', () => {
    class Late {}
    expect(render('[% it.word %]', { it: new Late() })).toBe('');
    Late.prototype.word = () => 'here';
    expect(render('[% it.word %]', { it: new Late() })).toBe('here');
  });

  test('an error of the type stop or return acts as that directive', () => {
    const raise = (type) => {
      throw new TemplateError(type);
    };
    const text = '[% BLOCK b; 1; TRY; raise(type); CATCH; 2; END; 3; END; INCLUDE b; 4 %]';
    expect(render(text, { raise, type: 'stop' })).toBe('1');
    expect(render(text, { raise, type: 'return' })).toBe('14');
  });

  test('true is 1, and false and null are empty', () => {
    expect(render('[% yes %]|[% no %]|[% none %]', { yes: true, no: false, none: null })).toBe(
      '1||',
    );
  });

  test('two objects are equal only if they are one', () => {
    const variables = { a: new Roll(), b: new Roll() };
    expect(render('[% a == b %]|[% a == a %]|[% l = [a, b, a]; l.unique.size %]', variables)).toBe(
      '|1|2',
    );
  });

  test('sets and maps can be looped over', () => {
    const variables = { set: new Set([2, 1]), map: new Map([['k', 'v']]) };
    expect(render('[% n FOREACH n IN set; p.key _ p.value FOREACH p IN map %]', variables)).toBe(
      '21kv',
    );
  });
});

test("a template's modtime is its file's, and is hidden where there is no clock", () => {
  const folder = scratch({ page: '[% template.modtime %]/[% component.modtime %]' });
  utimesSync(join(folder, 'page'), 86400, 86400);
  expect(new Template({ INCLUDE_PATH: folder }).process('page')).toBe('86400/86400');
  expect(new Template({ INCLUDE_PATH: folder, CLOCK: false }).process('page')).toBe('/');
  expect(render('[% template.modtime %]')).toBe('');
});

describe('the Date plugin', () => {
  const format = (args, config) => render(`[% USE date; date.format(${args}) %]`, {}, config);

  test("shows an item's wall clock as written, whatever the zone", () => {
    const args = "'2024-05-01T17:27:03+02:00', '%d %b %H:%M %z'";
    expect(format(args, { TIME_ZONE: 'Asia/Tokyo' })).toBe('01 May 17:27 +0200');
  });

  test('shows seconds in TIME_ZONE, which is UTC unless set', () => {
    vi.stubEnv('TZ', 'Pacific/Auckland');
    expect(format("1720000000, '%H:%M'")).toBe('09:46');
    expect(format("1720000000, '%H:%M %z'", { TIME_ZONE: 'America/St_Johns' })).toBe('07:16 -0230');
    vi.unstubAllEnvs();
  });

  test('names days and months in the language asked for', () => {
    expect(format("1720000000, '%A %B', 'de_DE'")).toBe('Mittwoch Juli');
  });

  test('gives a site no clock, and nothing for an undated item', () => {
    expect(failureOf(() => format('')).message).toContain('the present time is not available');
    expect(format("''")).toBe('');
    expect(format("format = '%Y'", { CLOCK: true })).toMatch(/^2\d{3}$/);
  });
});
