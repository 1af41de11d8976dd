import { describe, expect, test } from 'vitest';
import { asMarkup, Templated } from '../../lambda/template/index.ts';
import { failureOf, render } from './engine.ts';

const TEXT = `<i>&'"`;
const ONCE = '&lt;i&gt;&amp;&#39;&quot;';

class Photo extends Templated {
  title = TEXT;
  story = '<p>safe</p>';
  get album() {
    return new Photo();
  }
}

const files = {
  frame: '<div>[% content %]</div>',
  'frame.mustache': '<div>{{{content}}}</div>',
  bold: '<b>[% x %]</b>',
  tag: '{{x}}',
  cell: '<td>[% title %]</td>',
};
const variables = () => ({
  x: TEXT,
  list: [TEXT, 'b'],
  photo: new Photo(),
  lengthOf: (text) => `${typeof text} ${text.length}`,
  rule: asMarkup(() => '<hr>'),
});
const escaped = (text, config = {}) =>
  render(text, variables(), { AUTO_ESCAPE: true, ...config }, files);

describe('a value is escaped once', () => {
  test.each([
    ['[% x %]', ONCE],
    ['[% x | html %]', ONCE],
    ['[% x | html | html %]', ONCE],
    ['[% x.html %]', ONCE],
    ['[% x | xml %]', ONCE.replace('#39', 'apos')],
    ['[% x | trim | lower %]', ONCE],
    ['[% x | truncate(4, "") %]', '&lt;i&gt;&amp;'],
    ['[% x | uri %]', '%3Ci%3E%26&#39;%22'],
    ['[% "<b>$x</b>" %]', `<b>${ONCE}</b>`],
    ["[% '<b>' _ x %] [% x ? '<b>' : x %] [% nope || x %]", `<b>${ONCE} <b> ${ONCE}`],
    ["[% y = '<b>'; y %]", '&lt;b&gt;'],
    ['[% y = x | html; y; y | html %]', ONCE + ONCE],
    ['[% y = x IF 1; y; y == x; y.length; lengthOf(y) %]', `${ONCE}16string 6`],
    ['[% y = BLOCK %] <b>[% x %]</b> [% END; y.trim _ x %]', `<b>${ONCE}</b>${ONCE}`],
    ["[% y = INCLUDE bold; y.replace('b>$', x) %]", `<b>${ONCE}</${ONCE}`],
    ["[% INCLUDE bold | replace('^', x) %]", `${ONCE}<b>${ONCE}</b>`],
    ["[% x | html | format('<b>%s</b>') %]", `<b>${ONCE}</b>`],
    ['[% x | html_para %]', `<p>\n${ONCE}</p>\n`],
    ['[% FILTER html %]<b>[% x %][% END %]', `&lt;b&gt;${ONCE}`],
    ['[% INCLUDE bold | html %]', `&lt;b&gt;${ONCE}&lt;/b&gt;`],
    ['[% FILTER trim %] <b>[% x %] [% END %]', `<b>${ONCE}`],
    ['[% TRY; FILTER html; x; THROW a x; END; CATCH; error.info; END %]', ONCE + ONCE],
    ['[% FILTER html; x; RETURN; END %]', ONCE],
    [
      '[% x WRAPPER frame %] [% x WRAPPER frame.mustache %]',
      `<div>${ONCE}</div> <div>${ONCE}</div>`,
    ],
    ['[% INCLUDE tag %]', ONCE],
    ['[% MACRO m(y) INCLUDE bold x = y; m(m(x)) %]', `<b><b>${ONCE}</b></b>`],
    ["[% list.join('&') %]", `${ONCE}&amp;b`],
    ['[% both = [rule, x]; both.join(x) %]', `<hr>${ONCE}${ONCE}`],
    ["[% photo.template_render('cell') %]", `<td>${ONCE}</td>`],
    [
      '[% VIEW v; BLOCK text %]<u>[% item %][% END; END; v.print(x); v.text(item = x) %]',
      `<u>${ONCE}<u>${ONCE}`,
    ],
    ["[% USE HTML; HTML.element('a', title = x) %]", `<a title="${ONCE}">`],
    ["[% USE url('/a', b = 1, c = 2); url %]", '/a?b=1&amp;c=2'],
    ["[% t = '<b>[' _ '% x %' _ ']'; t | eval %]", `<b>${ONCE}`],
  ])('%s', (text, expected) => {
    expect(escaped(text)).toBe(expected);
  });

  test("also within the service's wrapper", () => {
    expect(escaped('<p>[% x %]', { WRAPPER: 'frame' })).toBe(`<div><p>${ONCE}</div>`);
  });
});

test.each([
  ['[% x | raw %] [% x.raw %] [% y = x | raw; y %]', `${TEXT} ${TEXT} ${TEXT}`],
  ['[% FILTER raw; x; INCLUDE bold; END; x %]', `${TEXT}<b>${ONCE}</b>${ONCE}`],
  ['[% y = BLOCK; x; END; y | raw; y.raw %]', ONCE + ONCE],
  ['[% photo.story; rule %]', '<p>safe</p><hr>'],
])('only what is marked is raw: %s', (text, expected) => {
  expect(escaped(text, { RAW_FIELDS: ['story'] })).toBe(expected);
});

test('without the setting nothing is escaped, and raw does nothing', () => {
  expect(render('[% x; x | raw; x | html %]', { x: "<'" })).toBe("<'<'&lt;'");
});

describe.each([
  ['Template Toolkit', (name, filter) => `[% ${name} | ${filter} %]`, {}],
  ['AUTO_ESCAPE', (name, filter) => `[% ${name} | ${filter} %]`, { AUTO_ESCAPE: true }],
  ['Mustache', (name, filter) => `{{${name} | ${filter}}}`, {}],
])('in %s', (_, tag, config) => {
  test('json gives the same value back, and cannot end a script or an attribute', () => {
    const v = { text: `</script><!-- \\ ${TEXT}\n\u2028📷`, list: [1.5, true, null, {}] };
    const json = render(tag('v', 'json'), { v }, config);
    expect(JSON.parse(json)).toEqual(v);
    expect(json).not.toMatch(/[<>&'\u2028]/);
  });

  test("json gives an object's fields, but not those of the objects within it", () => {
    expect(JSON.parse(render(tag('v', 'json'), { v: [new Photo()] }, config))).toEqual([
      { title: TEXT, story: '<p>safe</p>', album: null },
    ]);
  });

  test('json refuses a value that holds itself', () => {
    const v = [];
    v.push(v);
    expect(failureOf(() => render(tag('v', 'json'), { v }, config)).info).toContain('itself');
  });

  test('dump outlines a value', () => {
    expect(render(tag('v', 'dump'), { v: { tags: ['<'], size: 2 } }, config)).toBe(
      '<pre>(hash)\n  tags: (list of 1)\n    0: &quot;&lt;&quot;\n  size: 2\n</pre>',
    );
    expect(render(tag('photo', 'dump'), variables(), config)).toContain('album: (Photo)\n  isa:');
  });
});
