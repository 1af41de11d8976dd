import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ITEM_CLASSES } from '../../lambda/items/classes.ts';
import { Library } from '../../lambda/pages/library/library.ts';
import { Out } from '../../lambda/pages/methods.ts';
import { Pager } from '../../lambda/pages/pager.ts';
import { inheritedMembers } from '../../lambda/template/members.ts';
import { checkLinks, gallery, photo } from '../support/sites.ts';

const manual = readFileSync('docs/templates.md', 'utf8');

test('docs/templates.md lists every field and method that a template can see', () => {
  const hostOnly = ['template_define', 'template_configure', 'template_data'];
  const names = [...ITEM_CLASSES, Out, Pager, Library].flatMap((type) => [
    ...inheritedMembers(Object.create(type.prototype)).keys(),
  ]);
  const isListed = (name) => hostOnly.includes(name) || new RegExp(`\`${name}[\`(]`).test(manual);
  expect(names).toContain('renditions');
  expect([...new Set(names)].filter((name) => !isListed(name))).toEqual([]);
});

test('the set that docs/templates.md writes out makes a site', async () => {
  const blocks = manual.matchAll(/^`template\/plain\/(\S+)`.*\n\n```\w*\n([^`]*)```/gm);
  const files = Object.fromEntries([...blocks].map(([, name, text]) => [name, text]));
  const site = gallery({ 'Trip/a.jpg': await photo(1), 'Trip/notes.pdf': 'text' }, files);
  await site.build();
  expect(site.pages()).toEqual(['Trip/a.jpg.html', 'Trip/index.html', 'index.html', 'plain.css']);
  expect(checkLinks(site.files())).toEqual({ broken: [], links: 7 });
});
