import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import {
  Context,
  Parser,
  Provider,
  Service,
  Stash,
  Template,
  unknownConfigKeys,
} from '../../lambda/template/index.ts';
import { scratch } from '../support/scratch.ts';
import { engine, failureOf, inMemory, render } from './engine.ts';

const SYNTAXES = {
  tt: {
    page: '[% name %]',
    frame: '([% content %])',
    sorry: '[% error.type %]!',
    bad: 'x[% fail %]',
  },
  mustache: {
    page: '{{name}}',
    frame: '({{{content}}})',
    sorry: '{{error.type}}!',
    bad: 'x{{fail}}',
  },
};

const fail = () => {
  throw new Error('out of film');
};

describe.each(Object.entries(SYNTAXES))('the service with %s', (_, templates) => {
  const files = { ...templates, head: '<', foot: '>' };

  test('puts header, wrappers and footer around the page', () => {
    const config = { PRE_PROCESS: 'head', POST_PROCESS: ['foot'], WRAPPER: 'frame:frame' };
    expect(engine(files, config).render('page', { name: 'n' })).toEqual({ output: '<((n))>' });
  });

  test('makes the page of the ERROR template, and says so', () => {
    const config = { ERRORS: { file: 'head', default: 'sorry' }, WRAPPER: 'frame' };
    const { output, handled } = engine(files, config).render('bad', { fail });
    expect(output).toBe('(undef!)');
    expect(handled).toMatchObject({ file: '/set/bad', line: 1, info: 'out of film' });
  });

  test('takes VARIABLES, under what the call gives', () => {
    const template = engine(files, { VARIABLES: { name: 'fixed' } });
    expect([template.process('page'), template.process('page', { name: 'n' })]).toEqual([
      'fixed',
      'n',
    ]);
  });

  test('takes BLOCKS and DEFAULT', () => {
    const template = engine(files, { BLOCKS: { page: () => 'block' }, DEFAULT: 'foot' });
    expect([template.process('page'), template.process('absent')]).toEqual(['block', '>']);
  });

  test('asks a STASH of your own what an undefined variable gives', () => {
    class Loud extends Stash {
      missing(path) {
        return `?${path}?`;
      }
    }
    expect(engine(files, { STASH: new Loud() }).process('page')).toBe('?name?');
  });

  test.each([
    ['a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['Windows-1252', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1')],
  ])('reads a file saved with %s', (_, save) => {
    const template = engine({ page: save(`é €\n${templates.page}\n`) });
    expect(template.process('page', { name: 'n' })).toBe('é €\nn\n');
  });
});

test('an ERROR template is chosen by the most specific type', () => {
  const config = { ERROR: { disk: 'general', 'disk.full': 'specific' } };
  const files = { general: 'G', specific: 'S' };
  expect(render('[% THROW disk.full.now 1 %]', {}, config, files)).toBe('S');
  expect(render('[% THROW disk.slow 1 %]', {}, config, files)).toBe('G');
  expect(failureOf(() => render('[% THROW net 1 %]', {}, config, files)).type).toBe('net');
});

test('PROCESS stands in for the page, and can process it', () => {
  const files = { layout: '[% template.title %]: [% PROCESS $template %]' };
  expect(render("[% META title = 'T' %]body", {}, { PROCESS: 'layout' }, files)).toBe('T: body');
});

test('blocks outlast a page only without AUTO_RESET', () => {
  const secondPage = (config) => {
    const template = engine({}, config);
    template.processText('[% BLOCK kept %]kept[% END %]');
    return template.processText('[% TRY; INCLUDE kept; CATCH; "gone"; END %]');
  };
  expect([secondPage({}), secondPage({ AUTO_RESET: false })]).toEqual(['gone', 'kept']);
});

test('nothing that one page does shows in the next', () => {
  const config = {
    VARIABLES: { list: [1] },
    CONSTANTS: { list: [1] },
    VIEWS: { v: { sealed: 0, n: 1 } },
  };
  const template = engine({}, config);
  const look = `[% x; global.x; list.size; constants.list.size; v.n; '<' | html; list.assert;
    TRY; 'a' | wrap; CATCH; 'no wrap'; END; USE Math; Math.rand %]`;
  const before = template.processText(look);
  template.processText(`[% x = 1; global.x = 1; list.push(2); constants.list.push(2); v.n = 2;
    '' | html = upper; USE wrap; USE assert; USE Math; Math.srand(9) %]`);
  expect(template.processText(look)).toBe(before);
  expect(before).toMatch(/^111&lt;no wrap0\.\d+$/);
});

test('a host function may use the same engine in the middle of a page', () => {
  const template = engine({ inner: '[% n = 2; n %]' });
  const inner = () => template.process('inner');
  expect(template.processText('a[% n = 1; inner; n %]', { inner })).toBe('a21');
});

test('folders are searched in order, and a changed file is read again', () => {
  const [first, second] = [scratch(), scratch({ page: 'second' })];
  const template = new Template({ INCLUDE_PATH: [first, second] });
  expect(template.process('page')).toBe('second');
  writeFileSync(join(first, 'page'), 'first');
  expect(template.process('page')).toBe('first');
  expect(failureOf(() => template.process('absent')).message).toContain(`${first}, ${second}`);
});

describe('seams', () => {
  test('parse gives the main block, the defined blocks and the metadata', () => {
    const parsed = new Parser().parse("[% META a = 'b'; BLOCK c %]d[% END %]e");
    const context = new Context();
    expect(parsed.METADATA).toEqual({ a: 'b' });
    expect([context.capture(parsed.BLOCK), context.capture(parsed.DEFBLOCKS.c)]).toEqual([
      'e',
      'd',
    ]);
  });

  test('a GRAMMAR of your own gets the whole service', () => {
    const GRAMMAR = {
      parse: ({ text }) => ({
        BLOCK: ({ stash }) => text.replace(/@(\w+)/g, (_, name) => stash.get(name)),
      }),
    };
    expect(render('@a', { a: 1 }, { GRAMMAR, WRAPPER: 'frame' }, { frame: '(@content)' })).toBe(
      '(1)',
    );
  });

  test('providers, plugins and filters of your own', () => {
    class Counter {
      constructor(_, start) {
        this.value = start;
      }
    }
    const config = {
      LOAD_TEMPLATES: [
        { fetch: (name) => (name === 'made' ? '[% 1 + 1 %]' : undefined) },
        new Provider({ FILES: inMemory({ made: 'file' }) }),
      ],
      PREFIX_MAP: { disk: '1' },
      LOAD_PLUGINS: [{ fetch: (name, args) => (name === 'echo' ? args[0] : undefined) }],
      LOAD_FILTERS: [{ fetch: (name) => (name === 'stars' ? (text) => `*${text}*` : undefined) }],
      PLUGINS: { counter: Counter },
      FILTERS: { end: [(_, mark) => (text) => text + mark, 1] },
    };
    const text = `[% INCLUDE made + disk:made; USE echo('e'); USE counter(7); counter.value;
      echo | stars | upper | end('!') %]`;
    expect(render(text, {}, config)).toBe('2file7*E*!');
  });

  test('a CONTEXT and a SERVICE of your own', () => {
    class Upper extends Context {
      include(name, variables) {
        return super.include(name, variables).toUpperCase();
      }
    }
    class Signed extends Service {
      render(template, variables) {
        return { output: `${super.render(template, variables).output}.` };
      }
    }
    const SERVICE = new Signed({ CONTEXT: new Upper({ BLOCKS: { b: 'b' } }) });
    expect(new Template({ SERVICE }).processText('a[% INCLUDE b %]')).toBe('aB.');
  });

  test("the context's methods work on their own", () => {
    const { context } = engine({ raw: '[% x %]', set: '[% x = 2; x %]' });
    context.define_block('block', '[% x.twice | shout %][% v.n %]');
    context.define_filter('shout', (text) => `${text}!`);
    context.define_vmethod('item', 'twice', (text) => text + text);
    context.define_view('v', { n: 7 });
    context.localise({ x: 1 });
    expect(context.include('set') + context.process('block')).toBe('211!7');
    expect(context.process('set') + context.include('raw') + context.insert('raw')).toBe(
      '22[% x %]',
    );
    expect(context.delocalise().get('x')).toBeUndefined();
    expect(context.filter('repeat', [2])('a') + context.plugin('format', ['%02d'])(1)).toBe('aa01');
    expect(context.template('raw').name).toBe('raw');
    expect(failureOf(() => context.throw('kind', 'why'))).toMatchObject({
      type: 'kind',
      info: 'why',
    });
    expect(context.catch(new Error('why'))).toMatchObject({ type: 'undef', info: 'why' });
    context.debugging('on', 'format', '<$line>');
    expect(context.debugging('msg', { line: 3 })).toBe('<3>');
  });
});

test('the service takes a reference to text, or a stream', async () => {
  const service = new Service({ WRAPPER: 'frame', BLOCKS: { frame: '([% content %])' } });
  expect(service.process({ text: '[% n %]' }, { n: 1 })).toBe('(1)');
  const bytes = [...Buffer.from('é{{n}}')].map((byte) => Buffer.of(byte));
  expect(await service.process(Readable.from(bytes), { n: 2 })).toBe('(é2)');
});

test('a template cannot pass data off as a reference to text', () => {
  expect(failureOf(() => render("[% t = { text = 'x' }; INCLUDE $t %]")).type).toBe('file');
});

test('the context gives its settings and its providers', () => {
  const mine = { fetch: () => undefined };
  const context = new Context({ TRIM: 1, EVAL_PERL: 1, LOAD_FILTERS: [mine] });
  expect([context.trim(), context.eval_perl(), new Context().trim()]).toEqual([true, true, false]);
  expect(context.templates()).toEqual([expect.any(Provider)]);
  expect(context.filters()[0]).toBe(mine);
  expect(context.filters()[1].fetch('upper')('a')).toBe('A');
  expect(context.plugins()[0].fetch('format', ['%02d'])(1)).toBe('01');
  context.filter('format', '%3s', 'padright');
  expect(context.filter('padright')('a')).toBe('  a');
});

test('an error carries the output that was thrown with it', () => {
  const context = new Context();
  const buffer = { text: 'outer ' };
  const error = failureOf(() => context.throw('yack', 'why', 'inner'));
  expect([error.text, context.catch(error, buffer).text, buffer.text]).toEqual([
    'inner',
    'outer inner',
    'outer inner',
  ]);
  const BLOCKS = { talk: (running) => running.throw('yack', 'why', 'blah ') };
  expect(render('[% TRY; INCLUDE talk; CATCH; error.info; END %]', {}, { BLOCKS })).toBe(
    'blah why',
  );
});

test('every bad setting is named at once', () => {
  const config = {
    SYNTAX: 'jinja',
    PRE_CHOMP: 9,
    START_TAG: '(',
    TRIM: 'maybe',
    WRAPPER: { a: 1 },
  };
  expect(() => new Template(config)).toThrow(/SYNTAX.*START_TAG.*PRE_CHOMP.*WRAPPER.*TRIM/);
  expect(() => new Template({ STASH_ORDER: ['colums'] })).toThrow('STASH_ORDER may hold only');
  expect(unknownConfigKeys({ WRAPER: 'x', ERRORS: 'y', TRIM: 1 })).toEqual(['WRAPER']);
});
