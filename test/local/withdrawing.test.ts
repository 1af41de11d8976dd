import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { buildWith } from '../../lambda/local/build.ts';
import { writeTree } from '../support/scratch.ts';
import { gallery, photo } from '../support/sites.ts';

// Faked, because permissions do not bind root, and CI runs as root.
vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, readdirSync: vi.fn(real.readdirSync) };
});

function lock(folder) {
  const real = readdirSync.getMockImplementation();
  readdirSync.mockImplementation((path, ...rest) => {
    if (!String(path).endsWith(`/photos/${folder}`)) return real(path, ...rest);
    throw Object.assign(new Error(`EACCES: ${path}`), { code: 'EACCES' });
  });
  onTestFinished(() => void readdirSync.mockImplementation(real));
}

const SECRET = { caption: 'Marmalade', gps: { lat: 12.3456, lon: 7 } };
const setting = (line) => `---\n${line}\n---\n`;
const holding = (site, text) =>
  Object.entries(site.files()).flatMap(([key, bytes]) => (bytes.includes(text) ? key : []));
const below = (site, folder) => Object.keys(site.files()).filter((key) => key.startsWith(folder));

async function builtSite() {
  const site = gallery({
    'asb.yaml': 'location: true',
    'top.jpg': await photo(1),
    'Trip/Day/a.jpg': await photo(2, SECRET),
  });
  await site.build();
  expect(holding(site, 'Marmalade')).toContain('Trip/Day/a.jpg.html');
  expect(holding(site, '12.3456')).toContain('Trip/Day/a.jpg.html');
  return site;
}

test.each([{}, { force: true }])('skip works after the state was lost: %j', async (options) => {
  const site = await builtSite();
  rmSync(`${site.target}.state`, { recursive: true });
  writeTree(site.source, { 'Trip/index.md': setting('skip: true') });
  expect((await site.build(options)).failures).toEqual([]);
  expect(below(site, 'Trip/')).toEqual([]);
  await site.expectClean();
});

test('what cannot be recognised after lost state is named until it is gone', async () => {
  const site = await builtSite();
  rmSync(`${site.target}.state`, { recursive: true });
  writeTree(site.target, { 'Trip/old.htm': 'from another set' });
  writeTree(site.source, { 'Trip/index.md': setting('skip: true') });
  for (const _ of ['first', 'again'])
    expect((await site.build()).failures).toMatchObject([{ path: 'Trip/old.htm' }]);
  rmSync(`${site.target}/Trip/old.htm`);
  expect((await site.build()).failures).toEqual([]);
});

test("lost state deletes none of the owner's files, whatever their names", async () => {
  const site = await builtSite();
  const theirs = [
    'sitemap-0.xml',
    'feed.xml',
    'index-2019.html',
    'Trip/items-1.json',
    'Trip/x.html',
  ];
  writeTree(site.target, Object.fromEntries(theirs.map((key) => [key, 'mine'])));
  rmSync(`${site.target}.state`, { recursive: true });
  expect((await site.build()).failures).toEqual([]);
  expect(theirs.map(site.text)).toEqual(theirs.map(() => 'mine'));
});

test('an album that was moved while the state was lost is named', async () => {
  const site = await builtSite();
  rmSync(`${site.target}.state`, { recursive: true });
  renameSync(`${site.source}/Trip`, `${site.source}/Voyage`);
  expect((await site.build()).failures).toMatchObject([{ path: 'Trip/' }]);
  expect(await site.build()).toMatchObject({ failures: [], warnings: [{ path: 'Trip/' }] });
});

test('skip also takes pages that an older state never knew, and pages that were edited', async () => {
  const site = await builtSite();
  cpSync(`${site.target}.state`, `${site.home}/backup`, { recursive: true });
  writeTree(site.source, { 'Trip/Day/b.jpg': await photo(3, SECRET) });
  await site.build();
  cpSync(`${site.home}/backup`, `${site.target}.state`, { recursive: true });
  appendFileSync(`${site.target}/Trip/Day/a.jpg.html`, '<!-- counted -->');
  writeTree(site.source, { 'Trip/index.md': setting('skip: true') });
  await site.build();
  expect(below(site, 'Trip/')).toEqual([]);
});

test('a page that cannot be written holds up no withdrawal below it', async () => {
  const site = await builtSite();
  rmSync(`${site.target}/top.jpg.html`);
  mkdirSync(`${site.target}/top.jpg.html/x`, { recursive: true });
  writeTree(site.source, { 'Trip/index.md': setting('skip: true') });
  expect((await site.build()).failures).not.toEqual([]);
  expect(below(site, 'Trip/')).toEqual([]);
});

test('settings behind a broken link neither publish nor delete anything', async () => {
  const site = await builtSite();
  const before = site.files();
  symlinkSync('/no/such/disk/index.md', `${site.source}/Trip/index.md`);
  expect((await site.build()).failures).toMatchObject([{ path: 'Trip/index.md' }]);
  rmSync(`${site.source}/asb.yaml`);
  symlinkSync('/no/such/disk/asb.yaml', `${site.source}/asb.yaml`);
  await expect(site.build()).rejects.toThrow('asb.yaml cannot be read');
  expect(site.files()).toEqual(before);
});

test.each([
  ['skip on a parent', { 'Trip/index.md': setting('skip: true') }, 'Marmalade'],
  ['location turned off', { 'asb.yaml': 'location: false' }, '12.3456'],
])('%s works while a folder is unreadable', async (_name, change, secret) => {
  const site = await builtSite();
  lock('Trip/Day/');
  writeTree(site.source, change);
  expect((await site.build()).failures).toMatchObject([
    { path: 'Trip/Day/', message: expect.stringContaining('withdrawn') },
  ]);
  expect(holding(site, secret)).toEqual([]);
});

test('under a broken template the front page outlasts an upload, but not unlisted', async () => {
  const site = await builtSite();
  writeTree(site.userDir, { 'template/default/ASB__Item__Dir.index.html': '{{#open}}' });
  writeTree(site.source, { 'Trip/Day/b.jpg': await photo(3) });
  await site.build();
  expect(holding(site, 'Trip/index.html')).toContain('index.html');
  writeTree(site.source, { 'Trip/index.md': setting('unlisted: true') });
  await site.build();
  expect(holding(site, 'Trip').filter((key) => !key.startsWith('Trip/'))).toEqual([]);
});

test('a folder that becomes private leaves every page and index outside it', async () => {
  const site = await builtSite();
  const { source, target } = site;
  await buildWith({ source, target }, { privateFolders: ['TRIP/'] });
  expect(site.pages()).toContain('Trip/Day/a.jpg.html');
  expect(holding(site, 'Trip').filter((key) => !key.startsWith('Trip/'))).toEqual([]);
});

test('a private album whose page would lie outside its folder is withheld', async () => {
  const site = gallery({ 'Us/a.jpg': await photo() }, { 'ASB__Item__Dir.html': '{{item.count}}' });
  const { source, target, outTemplateDir } = site;
  const report = await buildWith({ source, target, outTemplateDir }, { privateFolders: ['Us/'] });
  expect(report.failures).toMatchObject([{ path: 'Us/' }]);
  expect(Object.keys(site.files())).toEqual(['index.html']);
});

test('a picture that dev_null hides leaves no rendition, and comes back', async () => {
  const site = gallery({ 'a.jpg': await photo() }, { 'ASB__Item__File.html': 'page' });
  await site.build();
  writeTree(site.userDir, { 'template/ASB__Item__File__Image.dev_null': '' });
  await site.build();
  expect(site.files()).toEqual({});
  expect(await site.build()).toMatchObject({ decoded: 0 });
  rmSync(site.userDir, { recursive: true });
  await site.build();
  await site.expectClean();
});
