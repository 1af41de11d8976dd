import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { TemplateSet } from '../../lambda/pages/set.ts';
import { RELEASES, snapshotOf, unpack } from '../release/snapshot.ts';
import { writeTree } from '../support/scratch.ts';
import { gallery, photo } from '../support/sites.ts';

afterEach(() => vi.restoreAllMocks());

/** Builds a small site as `asb serve` would, and gives every note of its set. */
async function notesOf(outTemplate, fillLayer) {
  const { load } = TemplateSet;
  const loads = vi
    .spyOn(TemplateSet, 'load')
    .mockImplementation((settings) => load({ ...settings, noteUnknownVariables: true }));
  const renders = vi.spyOn(TemplateSet.prototype, 'render');
  const site = gallery({
    'Trip/a.jpg': await photo(1, { make: 'Canon', model: 'EOS 5D' }),
    'Trip/Day/b.jpg': await photo(2),
    'Trip/index.md': "---\ntitle: Ann's <trip>\n---\nA *good* day",
  });
  fillLayer(join(site.userDir, 'template', outTemplate));
  const options = { outTemplate, url: 'https://example.org/', location: true, page_size: 1 };
  expect((await site.build(options)).failures).toEqual([]);
  const results = [loads, renders].flatMap(({ mock }) => mock.settledResults);
  return { site, notes: results.flatMap(({ value }) => value.notes) };
}

test.each(['default', 'classic'])('%s escapes a title, and gives no notes', async (set) => {
  const { site, notes } = await notesOf(set, () => {});
  expect(notes).toEqual([]);
  expect(site.text('Trip/index.html')).toContain('Ann&#39;s &lt;trip&gt;');
  expect(site.text('Trip/index.html')).toContain('<em>good</em>');
});

test.each(RELEASES.flatMap((release) => ['default', 'classic'].map((set) => [set, release])))(
  'a copy of %s as of %s gives no notes',
  async (set, release) => {
    const { templates } = snapshotOf(release).sets[set];
    expect((await notesOf(set, (layer) => unpack(templates, layer))).notes).toEqual([]);
  },
);

test('an override with a slip does', async () => {
  const { notes } = await notesOf('classic', (layer) =>
    writeTree(layer, { 'caption.html': '[% item.captoin %]' }),
  );
  expect(notes[0].message).toBe('line 1: item.captoin is not defined: did you mean item.caption?');
});
