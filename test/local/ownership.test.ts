import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTree, scratch, writeTree } from '../support/scratch.ts';
import { digest, gallery, photo } from '../support/sites.ts';

const IN_PLACE = { inPlace: true, target: undefined };

test('a hand-made page is not taken for a sign of lost state', async () => {
  const site = gallery({ 'a.jpg': await photo(1), 'Trip/b.jpg': await photo(2) });
  writeTree(site.target, { 'Trip/index.html': 'mine', 'Blog/index.html': 'mine' });
  expect(await site.build()).toMatchObject({
    failures: [{ path: 'Trip/index.html' }],
    warnings: [],
  });
  writeTree(site.source, { 'Blog/c.jpg': await photo(3) });
  await site.build();
  expect([site.text('Trip/index.html'), site.text('Blog/index.html')]).toEqual(['mine', 'mine']);
});

test('old state gives no right to what has since been put in the target', async () => {
  const site = gallery({ 'a.jpg': await photo(1), 'b.jpg': await photo(2) });
  await site.build();
  writeTree(site.target, { 'b.jpg.html': 'mine' });
  rmSync(join(site.source, 'b.jpg'));
  await site.build();
  expect(site.text('b.jpg.html')).toBe('mine');

  rmSync(site.target, { recursive: true });
  writeTree(site.target, { 'index.html': 'mine' });
  await expect(site.build()).rejects.toThrow('index.html that asb did not write');
});

test('in place, an album can be renamed with its pages inside', async () => {
  const photos = { 'a.jpg': await photo(1), 'Day/b.jpg': await photo(2) };
  const below = (album) =>
    Object.fromEntries(Object.entries(photos).map(([key, bytes]) => [album + key, bytes]));
  const [site, clean] = [gallery(below('Trip/')), gallery(below('Holiday/'))];
  await site.build(IN_PLACE);
  renameSync(join(site.source, 'Trip'), join(site.source, 'Holiday'));
  expect(await site.build(IN_PLACE)).toMatchObject({ failures: [], warnings: [] });
  await clean.build(IN_PLACE);
  expect(digest(readTree(site.source))).toEqual(digest(readTree(clean.source)));
});

test("another site's renditions are not photos", async () => {
  const site = gallery({ 'a.jpg': await photo() });
  await site.build({ target: join(site.source, 'old') });
  expect(await site.build()).toMatchObject({ files: 1 });
});

test('a file of the current folder that hides an asset of the set is noted', async () => {
  const workingFolder = scratch({ 'style.css': 'other' });
  const { warnings } = await gallery({ 'a.jpg': await photo() }).build({ workingFolder });
  expect(warnings.find(({ path }) => path === 'style.css').message).toContain('is used instead of');
});

test.each(['html', 'htm'])(
  'under a broken .%s template the last good page keeps its picture',
  async (extension) => {
    const site = gallery(
      { 'a.jpg': await photo() },
      { 'ASB__Item__File.html': '{{item.thumb.path}}' },
    );
    await site.build();
    writeTree(site.userDir, { [`template/ASB__Item__File__Image.${extension}`]: '{{#open}}' });
    await site.build({ sizes: [30] });
    expect(site.files()).toHaveProperty([site.text('a.jpg.html')]);
    rmSync(site.userDir, { recursive: true });
    await site.build({ sizes: [30] });
    await site.expectClean({ sizes: [30] });
  },
);

test('a last good page does not outlast location', async () => {
  const site = gallery(
    { 'a.jpg': await photo(1, { gps: { lat: 48.5, lon: 2 } }) },
    { 'ASB__Item__File.html': '{{item.gps.lat}}' },
  );
  await site.build({ location: true });
  expect(site.text('a.jpg.html')).toBe('48.5');
  writeTree(site.userDir, { 'template/default/ASB__Item__File.html': '{{#open}}' });
  await site.build();
  expect(site.pages()).toEqual([]);
});
