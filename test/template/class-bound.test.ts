import { createReadStream, openSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Templated, templated } from '../../lambda/template/index.ts';
import { scratch } from '../support/scratch.ts';
import { failureOf, render } from './engine.ts';

afterEach(() => vi.unstubAllEnvs());

/** New classes for each test, since what is bound to a class stays. */
function classes() {
  class Work extends Templated {
    static className = 'Art::Work';
    static count() {
      return 3;
    }
    constructor(name) {
      super();
      this.name = name;
    }
    get loud() {
      return this.name.toUpperCase();
    }
    times(count) {
      return this.name.repeat(count);
    }
  }
  class Print extends Work {
    static className = 'Art::Work::Print';
  }
  return { Work, Print };
}

test('a subclass inherits templates, and each object of a mixed list uses its own', () => {
  const { Work, Print } = classes();
  Work.template_define('line', '[% name %] [% loud %] [% times(2) %]');
  Work.template_define('all', "[% w.template_render('line') _ ';' FOREACH w IN works %]");
  expect(new Print('b').template_render('line')).toBe('b B bb');
  Print.template_define('line', 'print {{name}}');
  const works = [new Work('a'), new Print('b')];
  expect(Work.template_render('all', { works })).toBe('a A aa;print b;');
});

test('an object can have a template of its own, and a class its static methods', () => {
  const { Work } = classes();
  const [one, other] = [new Work('a'), new Work('b')];
  Work.template_define('line', '[% count %]');
  one.template_define('line', { text: 'mine' });
  expect([one, other, Work].map((it) => it.template_render('line'))).toEqual(['mine', '', '3']);
});

test('a definition may name a file, and an undefined name is one', () => {
  const { Work, Print } = classes();
  Work.template_configure({ INCLUDE_PATH: [scratch({ card: '[% name %]\n!' })] });
  Print.template_configure({ '-template_options': { POST_CHOMP: 1 } });
  Work.template_define('summary', 'card');
  expect(new Work('a').template_render('summary')).toBe('a\n!');
  expect(new Print('b').template_render('card')).toBe('b!');
  expect(failureOf(() => new Work('a').template_render('absent')).info).toBe('absent: not found');
});

test.each([
  ['a reference to text', () => ({ text: '[% name %]!' })],
  ['bytes', () => Buffer.from('[% name %]!')],
  ['a descriptor', (path) => openSync(path)],
  ['a URL', pathToFileURL],
  ["a file's stream", (path) => createReadStream(path)],
])('a definition may be %s, and is rendered more than once', (_, open) => {
  const { Work } = classes();
  Work.template_define('it', open(join(scratch({ card: '[% name %]!' }), 'card')));
  expect(['a', 'b'].map((name) => new Work(name).template_render('it'))).toEqual(['a!', 'b!']);
});

test('any other stream must be awaited', async () => {
  const { Work } = classes();
  const defined = Work.template_define('it', Readable.from(['[% na', 'me %]']));
  expect(failureOf(() => new Work('a').template_render('it')).info).toContain('await');
  await defined;
  expect(new Work('a').template_render('it')).toBe('a');
});

test('data, settings and variables may be given as pairs', () => {
  const { Work } = classes();
  Work.template_data('a', 1, 'b', { c: 2 });
  Work.template_configure('TRIM', true);
  Work.template_define('it', ' [% a; b.c; d; e %]');
  expect(Work.template_render('it', 'd', 3, 'e', 4)).toBe('1234');
});

test('isa knows the classes above, and the Class plugin gives static methods', () => {
  const { Work, Print } = classes();
  Work.template_define(
    'it',
    "[% USE db = Class('Art::Work'); db.count; db.template_data; db.name %]",
  );
  expect(new Print('a').template_render('it')).toBe('3');
  const text = "[% w.isa('Art::Work') %]|[% w.isa('Art::Work::Print') %]";
  expect([new Work('a'), new Print('b')].map((w) => render(text, { w }))).toEqual(['1|', '1|1']);
  expect(failureOf(() => render("[% USE Class('Art::Work') %]", {}, { CLASSES: [] })).type).toBe(
    'plugin',
  );
});

test('any class can be given the methods', () => {
  const Point = templated(
    class {
      x = 4;
    },
  );
  Point.template_define('show', '{{x}} {{self.x}}');
  expect(new Point().template_render('show')).toBe('4 4');
});

describe('inside a page', () => {
  const files = {
    'Art/Work/cell': '<i>{{name}} {{site}}</i>',
    'Art/Work/Print/cell': '<b>[% name; extra; local %][% site = 0 %]</b>',
  };
  const page = (text, config = {}) => {
    const { Work, Print } = classes();
    return render(text, { works: [new Print('b'), new Work('&')], site: 'S' }, config, files);
  };

  test("the most specific class's file is used, with the page's variables but not its locals", () => {
    const text = "[% local = 1; w.template_render('cell', extra = 2) FOREACH w IN works; site %]";
    expect(page(text)).toBe('<b>b2</b><i>&amp; S</i>S');
  });

  test('Mustache does not escape the result again, and a wrapper goes around the page only', () => {
    const text = '{{#works}}{{#template_render}}cell{{/template_render}}{{/works}}';
    const config = { WRAPPER: 'frame', BLOCKS: { frame: '({{{content}}})' } };
    expect(page(text, config)).toBe('(<b>b</b><i>&amp; S</i>)');
  });

  test('a template can neither change a class nor pass options', () => {
    const define =
      "[% w = works.0; w.template_define('cell', 'mine'); w.template_render('cell') %]";
    expect(page(define)).toBe('<b>b</b>');
    const widen = "[% works.0.template_render('cell', '-stash_order' = 'environment') %]";
    expect(failureOf(() => page(widen)).info).toContain('may not pass');
  });
});

describe('the search order', () => {
  const show = (text, config, args) => {
    const { Work } = classes();
    Work.template_define('it', { text });
    Work.template_data({ name: 'data', shared: 'data', times: 'data', own: (work) => work.name });
    Work.template_configure(config);
    return new Work('column').template_render('it', args);
  };

  test('is arguments, columns, template_data, functions', () => {
    expect(show('[% name %] [% times %] [% own %] [% shared %]', {}, { shared: 'argument' })).toBe(
      'column data column argument',
    );
  });

  test('can be changed for a class or for one call', () => {
    expect(show('{{name}}', { STASH_ORDER: ['template_data', '+'] })).toBe('data');
    expect(show('{{name}}', {}, { '-stash_order': [{ name: 'map' }, '+'] })).toBe('map');
    const late = { STASH_PRELOAD: [], STASH_ORDER: ['+', 'arguments'] };
    expect(show('{{name}} {{n}}', late, { name: 'argument', n: 1 })).toBe('column 1');
    expect(show('{{name}}', { STASH_PRELOAD: ['template_data'] })).toBe('data');
  });

  test('a callback makes undefined variables visible, or fatal', () => {
    const visible = { STASH_ORDER: ['+', (_, term) => `(no ${term})`] };
    expect(show('[% name; lens; lens.mm; name.nope(1) %]', visible)).toBe(
      'column(no lens)(no lens.mm)(no name.nope(1))',
    );
    const refuse = (_, term) => {
      throw new Error(`no ${term}`);
    };
    expect(failureOf(() => show('{{lens}}', { STASH_ORDER: ['+', refuse] })).info).toBe('no lens');
  });

  test('a callback gets the arguments of a top-level term, each time', () => {
    const STASH_ORDER = [(_, term, args) => `${term}<${args}>`];
    expect(show('[% f(1, 2); f(3); f %]', { STASH_ORDER })).toBe('f<1,2>f<3>f<>');
  });

  test.each([['arguments'], ['template_data']])(
    'a function that gives undefined lets the search go on, with %s preloaded',
    (STASH_PRELOAD) => {
      const { Work } = classes();
      Work.prototype.lens = () => undefined;
      Work.template_data({ times: () => undefined, lens: () => null });
      Work.template_configure({ STASH_PRELOAD, STASH_ORDER: ['+', { lens: 'map' }] });
      Work.template_define('it', '[% times(2) %] [% lens %]');
      expect(new Work('a').template_render('it', { lens: null })).toBe('aa map');
    },
  );

  test('what is found is cached, unless STASH_CACHE is off', () => {
    const counting = (STASH_CACHE) => {
      let count = 0;
      return show('{{n}}{{n}}', { STASH_ORDER: [() => ++count], STASH_CACHE });
    };
    expect([counting(true), counting(false)]).toEqual(['11', '12']);
  });

  test('the environment is opt-in, and never shows credentials', () => {
    const secrets = [
      'AWS_SECRET_ACCESS_KEY',
      'AWS_SESSION_TOKEN',
      'AWS_ACCESS_KEY_ID',
      'DB_PASSWORD',
    ];
    for (const name of secrets) vi.stubEnv(name, 'secret');
    vi.stubEnv('STUDIO', 'north');
    const text = `{{STUDIO}}${secrets.map((name) => `{{${name}}}`).join('')}`;
    expect([show(text, {}), render(text)]).toEqual(['', '']);
    for (const config of [{ STASH_ORDER: ['environment'] }, { STASH_PRELOAD: ['environment'] }]) {
      expect([show(text, config), render(text, {}, config)]).toEqual(['north', 'north']);
    }
  });
});

test('a definition may name another of the class, and one that names itself is text', () => {
  class Post extends Templated {
    title = 'Pier';
  }
  Post.template_define('short', '[% title %]');
  Post.template_define('summary', 'short');
  Post.template_define('kind', 'kind');
  expect(['summary', 'kind'].map((name) => new Post().template_render(name))).toEqual([
    'Pier',
    'kind',
  ]);
});
