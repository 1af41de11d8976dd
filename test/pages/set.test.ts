import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Root } from '../../lambda/items/classes.ts';
import { mergeOptions } from '../../lambda/options/index.ts';
import { assetKey } from '../../lambda/pages/assets.ts';
import { copyToOwnLayer } from '../../lambda/pages/override.ts';
import { TemplateSet } from '../../lambda/pages/set.ts';
import { shippedTemplates } from '../../lambda/pages/shipped.ts';
import { referencesIn } from '../../lambda/pages/style-sheets.ts';
import { FolderStore } from '../../lambda/store/folder.ts';
import { scratch } from '../support/scratch.ts';

const PAGE = 'ASB__Item__Dir.index.html';

/** The set `mine` in `sets/`, under the layer `user/`. `links` maps a path to its target. */
async function setOf(files, { links = {}, options = {}, sets, ...settings } = {}) {
  const home = scratch(files);
  for (const [path, target] of Object.entries(links)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    symlinkSync(join(home, target), join(home, path));
  }
  const user = new FolderStore(join(home, 'user'));
  const store = new FolderStore(sets ?? join(home, 'sets'));
  const set = await TemplateSet.load({
    name: 'mine',
    layers: [
      { store: user, folder: 'template/', files: await user.walk('') },
      { store, folder: '', files: await store.walk('') },
    ],
    options: { ...mergeOptions([]), ...options },
    target: join(home, 'site'),
    workingFolder: join(home, 'work'),
    ...settings,
  });
  const shown = (notes) =>
    notes.map(({ path, message }) => `${path}: ${message}`.replaceAll(`${home}/`, ''));
  async function render(name = PAGE, page = 'index.html') {
    const item = new Root({ name: '', path: '', title: "<'>", html: '<p>story</p>' });
    const rendered = await set.render(name, page, { item });
    return { ...rendered, notes: shown(rendered.notes) };
  }
  return { home, set, user, render, notes: shown(set.notes) };
}

const one = (text) => [expect.stringContaining(text)];

describe('symbolic links', () => {
  const outside = { 'secret/a.txt': 'private', 'sets/.env': 'private' };

  test.each([
    ['[% INSERT link %]', 'sets/mine/link', 'secret/a.txt'],
    ['{{> link/a.txt}}', 'sets/mine/link', 'secret'],
    ["[% out.copy_to_target('link') %]", 'sets/mine/link', 'secret/a.txt'],
    ['[% INSERT link/a.txt %]', 'sets/link', 'secret'],
    ['[% INSERT mine/link %]', 'sets/mine/link', 'sets/.env'],
  ])('do not lead %s out through %s', async (text, link, target) => {
    const files = { ...outside, [`sets/mine/${PAGE}`]: text };
    const { render, notes } = await setOf(files, { links: { [link]: target } });
    expect(await render()).toEqual({
      error: expect.stringMatching(/index\.html:1:\d+: .*link that leaves.*\n.*link/),
      requiredAssets: [],
      notes: [],
    });
    expect(notes).toEqual(one(`${link}: it is skipped`));
  });

  test("are followed to a set, within it, and in the owner's layer", async () => {
    const files = { ...outside, [`far/${PAGE}`]: '[% INSERT near + own %]', 'far/b/c': 'near ' };
    const links = {
      'sets/mine': 'far',
      'far/near': 'far/b/c',
      'user/template/mine/own': 'secret/a.txt',
    };
    const { render, notes } = await setOf(files, { links });
    expect([(await render()).text, notes]).toEqual(['near private', []]);
  });
});

describe('a file that has no effect', () => {
  const base = {
    [`sets/mine/${PAGE}`]: '{{> parts/foot.html}}',
    'sets/mine/parts/foot.html': '',
    'sets/mine/style.css': '',
    'sets/other/ASB__Item.html': '',
  };
  const notesOf = async (more) => (await setOf({ ...base, ...more })).notes;
  const toFoot = 'move it to user/template/mine/parts/foot.html';

  test.each([
    ['sets/mine/ASB__Item__File__Film__Odd.html', 'did you mean ASB__Item__File__Film?'],
    ['sets/mine/ASB__Item__Image.html', 'did you mean ASB__Item__File__Image?'],
    ['sets/mine/ASB__Item__File__Image__JPG.html', 'did you mean ASB__Item__File__Image__'],
    ['sets/mine/ASB__Veiw__Feed.feed.xml', 'did you mean ASB__View__Feed?'],
    ['sets/mine/ASB_Item_File.html', 'name it ASB__Item__File.html'],
    ['sets/mine/ASB/Item/Flie/cell', 'did you mean ASB/Item/File?'],
    ['user/template/mine/parts/ASB__Item__File.html', 'the top of the set'],
    ['user/template/mine/foot.html', toFoot],
    ['user/template/mine/Parts/Foot.html', toFoot],
    ['user/template/parts/foot.html', toFoot],
    ['user/template/mien/parts/foot.html', toFoot],
    ['user/foot.html', toFoot],
    [`user/template/${PAGE}`, `move it to user/template/mine/${PAGE}`],
  ])('%s gets a note', async (path, remedy) => {
    const notes = await notesOf({ [path]: '' });
    expect(notes).toEqual(one(remedy));
    expect(notes).toEqual(one(`${path}: `));
  });

  test.each(['user/templates', 'user/mine'])('so does the folder %s', async (folder) => {
    expect(await notesOf({ [`${folder}/style.css`]: '' })).toEqual(one(`${folder}: it overrides`));
  });

  test('but no file that is in use, or that belongs to another set', async () => {
    const files = {
      'user/template/mine/parts/foot.html': '{{> foot.html}}',
      'user/template/mine/foot.html': '',
      'user/template/mine/card__title.css': '',
      'user/template/mine/ASB__Item__Dri.html~': '',
      'user/template/other/style.css': '',
      'user/template/words.yaml': '',
      'sets/mine/words.yaml': '',
    };
    expect(await notesOf(files)).toEqual([]);
  });
});

describe('set.yaml', () => {
  const wrapped = async (yaml, name, page, text = 'x') => {
    const files = { 'sets/mine/frame.html': '({{{content}}})', 'sets/mine/set.yaml': yaml };
    const { render } = await setOf({ ...files, [`sets/mine/${name}`]: text });
    return (await render(name, page)).text;
  };

  test.each([
    ['', 'ASB__View__Feed.feed.xml', 'feed.xml', 'x'],
    ['', 'ASB__Index__Items.items.json', 'a/items-0.json', 'x'],
    ['', 'ASB__View__Map.map.html', 'map.html', '(x)'],
    ['', 'ASB__Item__Dir.index.txt', 'index.txt', '(x)'],
    ['NO_WRAPPER: []', 'ASB__View__Feed.feed.xml', 'feed.xml', '(x)'],
    ['NO_WRAPPER: ["*.txt"]', 'ASB__Item__Dir.index.txt', 'a/index.txt', 'x'],
    ['NO_WRAPPER: map.html', 'ASB__View__Map.map.html', 'map.html', 'x'],
  ])('WRAPPER with "%s" and %s', async (more, name, page, expected) => {
    expect(await wrapped(`WRAPPER: frame.html\n${more}`, name, page)).toBe(expected);
  });

  test('WRAPPER leaves a blank view blank', async () => {
    expect(await wrapped('WRAPPER: frame.html', 'ASB__View__Map.map.html', 'map.html', '\n')).toBe(
      '\n',
    );
  });

  const escaping = {
    [`sets/mine/${PAGE}`]: ' [% item.title; item.caption_html %]',
    'sets/mine/set.yaml': 'AUTO_ESCAPE: true',
  };

  test.each(['user/template/mine/set.yaml', 'user/template/set.yaml'])(
    'AUTO_ESCAPE holds together with the settings of %s',
    async (path) => {
      const { render } = await setOf({ ...escaping, [path]: 'TRIM: true' });
      expect((await render()).text).toBe('&lt;&#39;&gt;<p>story</p>');
    },
  );

  test('turning it off over a set that relies on it gets a note', async () => {
    const files = { ...escaping, 'user/template/mine/set.yaml': 'AUTO_ESCAPE: false' };
    expect((await setOf(files)).notes).toEqual(one('print captions as HTML'));
  });
});

test("words are translated by lang, and one's own words win", async () => {
  const files = {
    [`sets/mine/${PAGE}`]: '{{words.a}} {{words.b}} {{words.c}} {{words.d}}',
    'sets/mine/words.yaml': '{ a: en, b: en, c: en, d: en }',
    'sets/mine/words/zh.yaml': '{ b: zh, c: zh, d: zh }',
    'sets/mine/words/zh-Hant.yaml': '{ c: Hant, d: Hant }',
    'user/template/mine/words.yaml': 'd: own',
  };
  const { render } = await setOf(files, { options: { lang: 'zh-TW' } });
  expect((await render()).text).toBe('en zh Hant own');
});

describe('style sheets', () => {
  test.each([
    ['a { b: url(x.png), URL( "y z.png?v=1#f" ) }', ['x.png', 'y z.png']],
    ["@import 'a.css'; @import url(b.css) print; a { content: 'c.css' }", ['a.css', 'b.css']],
    ['a { b: image-set("x.png" 1x, "y.avif" type("image/avif")) }', ['x.png', 'y.avif']],
    ['a { src: url(f.woff2) format("woff2"), local("F") }', ['f.woff2']],
    ['a { b: url(x%20y.png), url(x\\(1\\).png) }', ['x y.png', 'x(1).png']],
    ['/* url(a.png) */ a { b: "url(b.png)"; c: url(#f), url(//cdn/x), url(data:a;b) }', []],
    [`a { b: url("data:image/svg+xml,<a fill='url(c.png)'/>") }`, []],
  ])('%s names %j', (css, paths) => {
    expect(referencesIn(css).map(({ path }) => path)).toEqual(paths);
  });

  test('bring what they name, and note what is missing', async () => {
    const { render } = await setOf({
      [`sets/mine/${PAGE}`]: "[% out.copy_to_target('css/a.css') %]",
      'sets/mine/css/a.css': '@import "b.css";\na { b: url(gone.png), url(../../up.png) }',
      'sets/mine/css/b.css': '@import "a.css"; a { src: url(../fonts/f.woff2) }',
      'user/template/mine/fonts/f.woff2': '',
      'work/css/gone.png': "not the set's",
    });
    expect(await render()).toMatchObject({
      requiredAssets: ['css/a.css', 'css/b.css', 'fonts/f.woff2'],
      notes: [
        ...one('sets/mine/css/a.css: line 2: gone.png is not copied'),
        ...one('line 2: ../../up.png would lie above the site'),
      ],
    });
  });

  test('from outside the include path get a note, as do their files', async () => {
    const { set, render } = await setOf({
      [`sets/mine/${PAGE}`]: "\n[% out.copy_to_target('../far/a.css') %]",
      'far/a.css': 'a { b: url(img/x.png) }',
      'far/img/x.png': '',
    });
    const { requiredAssets, notes } = await render();
    expect(requiredAssets.map(assetKey)).toEqual(['a.css', 'img/x.png']);
    expect(existsSync(set.assets.find(requiredAssets[1]).path)).toBe(true);
    expect(notes).toEqual([
      ...one(`${PAGE}: line 2: copy_to_target publishes far/a.css, which is outside`),
      ...one('far/a.css: line 1: img/x.png is published from outside'),
    ]);
  });
});

test.each(['{{out.dump}}', '[% out.dump %]'])('%s shows every variable', async (text) => {
  const { render } = await setOf({ [`sets/mine/${PAGE}`]: text });
  const page = (await render()).text;
  expect(page).toContain('\n  item: (ASB::Item::Dir::Root)\n');
  expect(page).toContain('\n    title: &quot;&lt;&#39;&gt;&quot;\n');
  expect(page).toContain('\n    link: (method)\n');
});

test('unknown variables are noted on request, but not the fields of another class', async () => {
  const files = { [`sets/mine/${PAGE}`]: '{{item.taken}}\n{{item.titel}}' };
  const { render } = await setOf(files, { noteUnknownVariables: true });
  expect((await render()).notes).toEqual(one('line 2: item.titel is not defined'));
});

describe('an override', () => {
  const classic = () => setOf({}, { name: 'classic', sets: shippedTemplates() });

  test.each([
    ['page.html', 'page.html'],
    ['defstyle', 'defstyle.css'],
    ['ASB::Item::File::Image::Jpeg', 'ASB__Item__File__Image.html'],
  ])('starts as a copy of %s, and is never overwritten', async (wanted, name) => {
    const { set, user, home } = await classic();
    const { from, to } = await copyToOwnLayer(wanted, set, 'classic', user);
    expect(to).toBe(join(home, 'user/template/classic', name));
    expect(readFileSync(to)).toEqual(readFileSync(from));
    await expect(copyToOwnLayer(wanted, set, 'classic', user)).rejects.toThrow('already');
  });

  test.each([
    ['cells', /several.*\n {2}ASB\/Item\/Dir\/cells\n {2}ASB\/Item\/File\/cells$/],
    ['../default/style.css', /has no file.*page\.html/s],
  ])('of %s is refused, with the choices', async (wanted, message) => {
    const { set, user } = await classic();
    await expect(copyToOwnLayer(wanted, set, 'classic', user)).rejects.toThrow(message);
  });
});
