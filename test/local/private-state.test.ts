import { chmodSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { gallery, photo } from '../support/sites.ts';

const treeOf = (folder) =>
  ['', ...readdirSync(folder, { recursive: true })].map((name) => join(folder, name));
const modeOf = (path) => (statSync(path).mode & 0o777).toString(8);
const modesIn = (folder) => [...new Set(treeOf(folder).map(modeOf))].sort();

async function smallGallery() {
  const before = process.umask(0o022);
  onTestFinished(() => void process.umask(before));
  return gallery({ 'T/a.jpg': await photo(1) }, { 'ASB__Item__Dir.index.html': 'Page' });
}

test('the state is private and the site is not, even after a release that left it open', async () => {
  const site = await smallGallery();
  const state = `${site.target}.state`;
  await site.build();
  expect([modesIn(state), modesIn(site.target)]).toEqual([
    ['600', '700'],
    ['644', '755'],
  ]);
  for (const path of treeOf(state)) chmodSync(path, statSync(path).isFile() ? 0o644 : 0o755);
  await site.build();
  expect(modesIn(state)).toEqual(['600', '700']);
});

test('a state folder that holds the site stays open itself', async () => {
  const site = await smallGallery();
  const state = join(site.home, 'out');
  await site.build({ state, target: join(state, 'www') });
  expect([modeOf(state), modesIn(join(state, 'albums'))]).toEqual(['755', ['600', '700']]);
});
