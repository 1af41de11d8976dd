import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { png } from '../support/pictures.ts';
import { scratch, writeTree } from '../support/scratch.ts';
import { gallery, photo } from '../support/sites.ts';

async function rendered(template, options = {}, more = {}) {
  const site = gallery(
    { 'My trip/a#1.jpg': await photo(0, { make: 'Canon', model: 'EOS 5D' }) },
    { 'ASB__Item__File.txt': template, ...more },
  );
  expect((await site.build(options)).failures).toEqual([]);
  return { site, text: site.text('My trip/a#1.jpg.txt') };
}

test('the include path has six steps, in order', async () => {
  const site = gallery({ 'a.jpg': await photo() }, { 'ASB__Item__File.txt': '{{> part}}' });
  const steps = [
    'user/template/default',
    'system/template/default',
    'sets/default',
    'user/template',
    'system/template',
    'sets',
  ];
  for (const step of steps) writeTree(site.home, { [`${step}/part`]: step });
  for (const step of steps) {
    await site.build();
    expect(site.text('a.jpg.txt')).toBe(step);
    rmSync(join(site.home, step, 'part'));
  }
});

test('options come from flags, the source, the user and the system, in that order', async () => {
  const site = gallery(
    { 'asb.yaml': 'title: source\nauthor: source' },
    { 'ASB__Item__Dir.index.txt': '{{opts.title}} {{opts.author}} {{opts.mine}} {{opts.theirs}}' },
  );
  writeTree(site.userDir, { 'asb.yaml': 'author: user\nmine: user' });
  writeTree(site.systemDir, { 'ASB.YML': 'mine: system\ntheirs: system' });
  await site.build({ title: 'flag' });
  expect(site.text('index.txt')).toBe('flag source user system');
});

test('the most specific class wins, then the first layer, and the extension names the page', async () => {
  const site = gallery(
    { 'T/a.jpg': await photo(), 'T/b.jpg': await png(), 'T/c.pdf': '%PDF' },
    {
      'ASB__Item__Dir.json': '{{item.class}} {{target_file}}',
      'ASB__Item__Dir__Root.front.html': '{{item.class}} {{target_file}}',
      'ASB__Item__File__Image.xml': 'shipped',
      'ASB__Item__File__Image__Png.page.html': '{{item.class}}',
      'ASB__Item__File__Image__Jpeg.html~': 'a backup',
    },
  );
  writeTree(site.userDir, {
    'template/default/ASB__Item.md': '{{item.class}}',
    'template/default/ASB__Item__File__Image.txt': 'user',
  });
  await site.build();
  expect(Object.fromEntries(site.pages().map((page) => [page, site.text(page)]))).toEqual({
    'front.html': 'ASB::Item::Dir::Root front.html',
    'T.json': 'ASB::Item::Dir T.json',
    'T/a.jpg.txt': 'user',
    'T/b.jpg/page.html': 'ASB::Item::File::Image::Png',
    'T/c.pdf.md': 'ASB::Item::File',
  });
});

test('dev_null is run, writes nothing and hides its items', async () => {
  const site = gallery(
    { 'a.jpg': await photo(), 'b.pdf': '%PDF' },
    {
      'ASB__Item__Dir.index.txt': '{{#item.children}}{{name}}{{/item.children}}',
      'ASB__Item__File.dev_null':
        '{{#out.copy_to_target}}ran{{target_file}}.txt{{/out.copy_to_target}}',
      'ASB__Item__File__Image.txt': '',
      'ran.txt': '',
    },
  );
  await site.build();
  expect(site.pages()).toEqual(['a.jpg.txt', 'index.txt', 'ran.txt']);
  expect(site.text('index.txt')).toBe('a.jpg');
});

test.each([
  [`[% out.href('a b\\\\c#?%+&:"é(.jpg') %]`, 'a%20b/c%23%3F%25%2B%26%3A%22%C3%A9%28.jpg'],
  ['[% out.link(item.page) %] [% out.link("x y.css") %]', 'a%231.jpg.txt ../x%20y.css'],
  ['[% out.format_time(86399) %]', '1970-01-01 23:59:59'],
  ['[% out.format_time("2024:05:01 17:27:03") %]', '2024-05-01 17:27:03'],
  [
    '[% out.format_time(item.taken) %]|[% out.format_time("0000:00:00 00:00:00") %]',
    '2024-05-01 00:00:00|',
  ],
  [
    '[% FOR n IN ["a b", "a_b", "a_20_b"] %][% out.get_html_id(n) %] [% END %]',
    'id-a_20_b id-a_5f_b id-a_5f_20_5f_b ',
  ],
  [`[% out.get_html_value('<"a" & b>') %]`, '&lt;&quot;a&quot; &amp; b&gt;'],
  ['{{#out.get_html_value}}a & b{{/out.get_html_value}}', 'a &amp; b'],
  ['[% out.extra_always(item.extras).join %]', 'Model'],
  ['[% out.extra_not_always(item.extras).grep("^M").join %]', 'Make'],
])('%s gives %s', async (template, expected) => {
  expect((await rendered(template)).text).toBe(expected);
});

test('the always-shown list is an option', async () => {
  const { text } = await rendered('[% out.extra_always(item.extras).join %]', {
    extra_always: 'make',
  });
  expect(text).toBe('Make');
});

test('targetfile and targetdir stay inside the target, and targetdir makes its folder', async () => {
  const { site, text } = await rendered(
    '[% out.targetfile("..", "a", "../b.txt") %] [% out.targetdir("x/..", "y") %]',
  );
  expect(text).toBe(`${site.target}/a/b.txt ${site.target}/x/y`);
  expect(existsSync(join(site.target, 'x/y'))).toBe(true);
  expect(await site.build()).toMatchObject({ written: 0, removed: 0 });
});

test('copy_to_target copies to the top, and gives the path from the named file', async () => {
  const template =
    '[% out.copy_to_target("i/up.png", target_file) %] [% out.copy_to_target("i/up.png", "i/x.html") %]';
  const { site, text } = await rendered(template, {}, { 'i/up.png': 'icon' });
  expect(text).toBe('../i/up.png up.png');
  expect(site.text('i/up.png')).toBe('icon');
});

test('copy_to_target leaves the include path only with a working folder', async () => {
  const workingFolder = scratch({ 'here.css': 'one', 'far/abs.css': 'two' });
  const template = `[% out.copy_to_target("here.css") %] [% out.copy_to_target("${workingFolder}/far/abs.css") %]`;
  const { site, text } = await rendered(template, { workingFolder });
  expect(text).toBe('../here.css ../abs.css');
  writeTree(workingFolder, { 'here.css': 'changed' });
  await site.build({ workingFolder });
  expect(site.text('here.css')).toBe('changed');

  const { failures } = await site.build({ target: join(site.home, 'other') });
  expect(failures[0].message).toContain('"here.css" is not in');
});

test('an album is paged only for a template that reads the pager', async () => {
  const photos = { 'a.jpg': await photo(1), 'b.jpg': await photo(2), 'c.jpg': await photo(3) };
  const paged = gallery(photos, {
    'ASB__Item__Dir.index.txt': '{{#pager.files}}{{name}} {{/pager.files}}{{pager.next}}',
    'ASB__Item__File.txt': '{{item.album_page}}',
  });
  await paged.build({ page_size: 2 });
  expect(['index.txt', 'index-2.txt', 'b.jpg.txt', 'c.jpg.txt'].map(paged.text)).toEqual([
    'a.jpg b.jpg index-2.txt',
    'c.jpg ',
    'index.txt',
    'index-2.txt',
  ]);
  const whole = gallery(photos, { 'ASB__Item__Dir.index.txt': '{{item.count}}' });
  await whole.build({ page_size: 2 });
  expect(whole.pages()).toEqual(['index.txt']);
});
