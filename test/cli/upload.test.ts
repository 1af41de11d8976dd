import { randomBytes } from 'node:crypto';
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { uploadCommand } from '../../cli/commands/upload.ts';
import { inTurns } from '../../cli/upload/local-files.ts';
import { handler } from '../../lambda/handler.ts';
import { deployment } from '../handler/deployment.ts';
import { readBucket } from '../support/aws.ts';
import { readTree, scratch, writeTree } from '../support/scratch.ts';
import { digest, photo } from '../support/sites.ts';

const album = (files) =>
  join(
    scratch(
      Object.fromEntries(Object.entries(files).map(([key, bytes]) => [`Trip/${key}`, bytes])),
    ),
    'Trip',
  );

async function upload(folder, flags = {}) {
  const [log, error] = ['log', 'error'].map((name) =>
    vi
      .spyOn(console, name)
      .mockImplementation(() => {})
      .mockClear(),
  );
  onTestFinished(() => vi.restoreAllMocks());
  const status = await uploadCommand(folder, { to: 's3://photos', json: true, ...flags });
  return { status, said: error.mock.calls.flat(), ...JSON.parse(log.mock.lastCall[0]) };
}

const putKeys = ({ requests }) =>
  requests
    .filter(({ method, url }) => method === 'PUT' && url.startsWith('/photos/Trip/'))
    .map(({ url }) => url.slice('/photos/Trip/'.length).split('?')[0]);

test('settings come first, and each edit before what it replaces', () => {
  const turns = [
    ['index.md', 'Day/a.jpg.xmp', 'asb.yaml'],
    ['a-Edit-Edit.jpg'],
    ['a-Edit.jpg', 'IMG_E0001.JPG'],
    ['a.jpg', 'IMG_0001.JPG'],
    ['IMG_O0001.JPG'],
  ].map((keys) => keys.map((key) => ({ key })));
  expect(inTurns(turns.toReversed().flat())).toEqual(turns);
});

test('a folder becomes an album, in order, and only what differs is sent again', async () => {
  const aws = await deployment();
  const files = { 'a.jpg': 'one', 'a-edited.jpg': 'two', 'index.md': '', 'Day 1/é+%.jpg': 'three' };
  const folder = album({ ...files, '.DS_Store': 'x', '@eaDir/a.jpg': 'x' });
  expect(await upload(folder, { dryRun: true })).toMatchObject({ sent: Object.keys(files).sort() });
  expect(putKeys(aws)).toEqual([]);

  expect(await upload(folder)).toMatchObject({ status: 0, location: 's3://photos/Trip' });
  expect(putKeys(aws).slice(0, 2)).toEqual(['index.md', 'a-edited.jpg']);
  expect(digest(await readBucket('s3://photos/Trip'))).toEqual(digest(files));

  writeTree(folder, { 'a.jpg': 'ONE', 'a-edited.jpg': 'two' });
  expect((await upload(folder)).sent).toEqual(['a.jpg']);
  expect(putKeys(aws)).toHaveLength(5);
});

test('a large file goes in parts, and is known again', async () => {
  const aws = await deployment();
  const film = randomBytes(9 * 1024 * 1024);
  const folder = album({ 'a.mp4': film });
  await upload(folder);
  expect((await upload(folder)).unchanged).toEqual(['a.mp4']);
  expect(putKeys(aws)).toEqual(['a.mp4', 'a.mp4']);
  expect((await readBucket('s3://photos'))['Trip/a.mp4'].equals(film)).toBe(true);
});

test('no picture goes ahead of a setting or an edit that failed', async () => {
  const aws = await deployment();
  const folder = album({
    'a.jpg': '',
    'S/index.md': '',
    'S/Day/b.jpg': '',
    'E/c.jpg': '',
    'E/c-edited.jpg': '',
  });
  aws.refuse = ({ url }) => /index\.md|edited/.test(url) && 403;
  expect(await upload(folder)).toMatchObject({
    status: 1,
    sent: ['a.jpg'],
    heldBack: ['E/c.jpg', 'S/Day/b.jpg'],
    failures: [{ path: 'S/index.md' }, { path: 'E/c-edited.jpg' }],
  });
});

test('only --delete deletes, and never what merely cannot be read', async () => {
  const to = scratch({ 'Other/x.jpg': '', 'Trip/gone.jpg': '', 'Trip/Disk/b.jpg': '' });
  const folder = album({ 'a.jpg': '' });
  expect(await upload(folder, { to })).toMatchObject({
    extra: ['Disk/b.jpg', 'gone.jpg'],
    deleted: [],
  });
  symlinkSync('unplugged', join(folder, 'Disk'));
  expect(await upload(folder, { to, delete: true })).toMatchObject({ status: 1, deleted: [] });
  rmSync(join(folder, 'Disk'));
  const empty = await upload(scratch(), { to, album: 'Trip', delete: true });
  expect(empty).toMatchObject({ status: 1, deleted: [] });
  expect((await upload(folder, { to, delete: true, dryRun: true })).said).toContain(
    'would delete: gone.jpg',
  );
  expect(Object.keys(readTree(to))).toHaveLength(4);

  expect((await upload(folder, { to, delete: true })).said).toContain('to delete: gone.jpg');
  expect(Object.keys(readTree(to))).toEqual(['Other/x.jpg', 'Trip/a.jpg']);
});

test.each([
  [{ to: undefined }, 'no deployed stack'],
  [{ to: 's3:/photos' }, 's3://bucket/prefix'],
  [{ album: '../up' }, 'never published'],
  [{ wait: true }, '--wait needs'],
])('%j is refused', (flags, message) =>
  expect(upload(album({ 'a.jpg': '' }), flags)).rejects.toThrow(message),
);

test('--wait ends when the pages are up, with the address and the failures', async () => {
  const aws = await deployment();
  const queues = await aws.useQueues();
  const Asb = {
    UploadLocation: 's3://photos/',
    StateLocation: 's3://state/',
    SiteUrl: 'https://example.org',
  };
  const outputs = join(scratch({ 'outputs.json': JSON.stringify({ Asb }) }), 'outputs.json');
  const folder = album({
    'Day/a.jpg': await photo(1),
    'bad.jpg': 'no picture',
    'S/index.md': '---\nskip: true\n---',
    'S/D/b.jpg': await photo(2),
  });

  const ended = vi.fn();
  const waiting = upload(folder, {
    to: undefined,
    outputs,
    album: '2024/Our trip',
    wait: true,
  }).finally(ended);
  await vi.waitUntil(
    () => console.error.mock.calls.some(([line]) => line.startsWith('Waiting')),
    60_000,
  );
  expect(ended).not.toHaveBeenCalled();
  await queues.drain(handler);
  expect(await waiting).toMatchObject({
    status: 1,
    url: 'https://example.org/2024/Our%20trip/',
    waiting: [],
    failures: [{ path: '2024/Our trip/bad.jpg' }],
  });
});
