import { openSync, readdirSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { statusOf } from '../../lambda/jobs/state/status.ts';
import { openStore } from '../../lambda/store/location.ts';
import { gallery, photo } from '../support/sites.ts';

// Faked, because permissions do not bind root, and CI runs as root.
vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, openSync: vi.fn(real.openSync), readdirSync: vi.fn(real.readdirSync) };
});

function deny(method, ending, code = 'EACCES') {
  const real = method.getMockImplementation();
  const allow = () => void method.mockImplementation(real);
  method.mockImplementation((path, ...rest) => {
    if (String(path).endsWith(ending)) throw Object.assign(new Error(`${code}: ${path}`), { code });
    return real(path, ...rest);
  });
  onTestFinished(allow);
  return allow;
}

const failuresIn = async (site) =>
  (await statusOf(await openStore(`${site.target}.state`))).failures;

test.each([
  ['a.jpg', 1],
  ['a.jpg.txt', 2],
  ['index.md', 0],
])('%s without permission is named, and read once it may be', async (name, files) => {
  const site = gallery({
    'T/a.jpg': await photo(1),
    'T/b.jpg': await photo(2),
    'T/a.jpg.txt': 'Words',
    'T/index.md': 'Words',
  });
  const allow = deny(openSync, `/T/${name}`);
  expect(await site.build()).toMatchObject({ files, failures: [{ path: `T/${name}` }] });
  expect(await failuresIn(site)).toMatchObject([{ path: `T/${name}` }]);
  allow();
  expect(await site.build()).toMatchObject({ files: 2, failures: [] });
  await site.expectClean();
});

test('a folder that cannot be listed keeps its pages, and shows in the status until it can be', async () => {
  const site = gallery({ 'a.jpg': await photo(1), 'T/b.jpg': await photo(2) });
  await site.build();
  const allow = deny(readdirSync, 'photos/T/');
  expect((await site.build()).failures).toMatchObject([{ path: 'T/' }]);
  expect(site.pages()).toContain('T/b.jpg.html');
  expect(await failuresIn(site)).toMatchObject([
    { path: 'T/', message: expect.stringMatching(/EACCES.*pages are kept/) },
  ]);
  allow();
  await site.build();
  expect(await failuresIn(site)).toEqual([]);
});

test('a full-size file with a position goes with location, even if it cannot be made again', async () => {
  const site = gallery({ 'a.jpg': await photo(1, { gps: { lat: 1, lon: 2 } }) });
  const fullSize = () => Object.keys(site.files()).filter((key) => key.endsWith('.jpg'));
  await site.build({ big: true, location: true });
  expect(fullSize()).toHaveLength(1);
  deny(openSync, 'photos/a.jpg', 'EIO');
  await site.build({ big: true });
  expect(fullSize()).toEqual([]);
  expect(site.pages()).toContain('a.jpg.html');
});
