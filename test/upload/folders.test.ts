import { mkdirSync, readdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { localUploads } from '../../lambda/access/upload/local.ts';
import { MAX_FILE_BYTES, partCount } from '../../lambda/access/upload/protocol.ts';
import { appleOriginals, originalsByName } from '../../lambda/items/edits.ts';
import { readTree } from '../support/scratch.ts';
import { film, multipartContract, uploadContract } from './contract.ts';
import { md5, overFolders, partsOf } from './guest.ts';

uploadContract(overFolders);
multipartContract(overFolders);

test('a bad request gets its reason, and neither stores nor counts anything', async () => {
  const site = await overFolders();
  const guest = site.guest();
  const good = { folders: [], name: 'a.jpg', size: 3, etag: md5('one') };
  const huge = MAX_FILE_BYTES + 1;
  for (const [error, change, headers] of [
    ['link', {}, { 'x-asb-link': '' }],
    ['link', {}, { 'sec-fetch-site': 'cross-site' }],
    ['link', {}, { 'sec-fetch-site': 'same-site' }],
    ['request', {}, { 'content-type': 'text/plain' }],
    ['request', { size: -3 }],
    ['request', { size: '3' }],
    ['request', { etag: `${good.etag}-2` }],
    ['request', { name: 'x'.repeat(100_000) }],
    ['size', { size: 0 }],
    ['size', { size: huge, etag: `${good.etag}-${partCount(huge)}` }],
    ['kind', { name: 'index.md' }],
    ['folder', { folders: Array(4).fill('x'.repeat(200)) }],
  ]) {
    expect(await guest.call('begin', { ...good, ...change }, headers)).toMatchObject({ error });
  }
  expect(Object.keys(readTree(site.home))).toEqual(['photos/.keep']);
});

test('a signed request holds for one key, size, content, link and five minutes', async () => {
  const site = await overFolders();
  const guest = site.guest();
  const signed = await guest.sign(await guest.begin('a.jpg', 'one'), 'put');
  const url = signed.url.replace(/(?<=grant=)[\w-]+/, (grant) =>
    Buffer.from(Buffer.from(grant, 'base64url').toString().replace('a.jpg', 'b.jpg')).toString(
      'base64url',
    ),
  );
  const refusals = [
    await guest.send({ ...signed, url }, 'PUT', 'one'),
    await guest.send(signed, 'PUT', 'one more'),
    await guest.send(signed, 'PUT', 'two'),
    await site.guest({ id: 'b2' }).send(signed, 'PUT', 'one'),
  ];
  vi.setSystemTime(Date.now() + 301_000);
  onTestFinished(() => void vi.useRealTimers());
  refusals.push(await guest.send(signed, 'PUT', 'one'));
  expect(refusals.map(({ status }) => status)).toEqual([400, 403, 400, 400, 400]);
  expect(await site.photos()).toEqual({});
  expect(readdirSync(join(site.state, 'uploads/parts'))).toEqual([]);
});

test("a guest's file is kept where the owner's has the same name and size", async () => {
  const site = await overFolders();
  await site.guest().begin('a.jpg', 'one');
  await site.ownerAdds({ 'Party/a.jpg': 'own' });
  await site.guest().add('a.jpg', 'one');
  expect(Object.values(await site.photos()).map(String)).toEqual(['one', 'own']);
});

test.each([
  ['x.jpg', 'x-edited.jpg'],
  ['unrelated.jpg', 'later (cropped).jpg'],
  ['IMG_0412.JPG', 'IMG_E0412.JPG'],
  ['IMG_E0412.JPG', 'IMG_0412.JPG'],
  ['x-edited.jpg', 'x.jpg'],
  ['x.jpg', 'X.dng'],
  ['x.dng', 'x.jpg'],
])(
  "beside the owner's %s, a guest's %s gets a name that pairs with nothing",
  async (own, given) => {
    const site = await overFolders();
    await site.ownerAdds({ [`Party/${own}`]: 'own' });
    const { name } = await site.guest().add(given, 'one');
    expect(name).toBe(given.replace('.', `-${md5('one').slice(0, 6)}.`));
    const names = [own, name, 'later.jpg'];
    const hidden = [...originalsByName(names), ...appleOriginals(names.map((name) => ({ name })))];
    expect(hidden).toEqual([]);
  },
);

test("a guest's own RAW and JPEG keep their names, and so stay a pair", async () => {
  const site = await overFolders();
  await site.guest().add('x.jpg', 'one');
  await site.guest().add('x.dng', 'two');
  expect(Object.keys(await site.photos())).toEqual(['Party/x.dng', 'Party/x.jpg']);
});

test('a film with a part missing is not stored, and its parts go after a week', async () => {
  const site = await overFolders();
  const guest = site.guest({ files: 2 });
  const begun = await guest.begin('a.mp4', film());
  const last = partsOf(film())[1];
  await guest.putPart(begun, 2, last);
  expect((await guest.complete(begun, [last])).status).toBe(400);
  expect(await site.photos()).toEqual({});

  const parts = join(site.state, 'uploads/parts');
  const longAgo = new Date(Date.now() - 8 * 86_400_000);
  utimesSync(join(parts, begun.upload.multipartId), longAgo, longAgo);
  const other = await guest.begin('b.mp4', film('other'));
  expect(readdirSync(parts)).toEqual([other.upload.multipartId]);
  expect(await guest.add('a.mp4', film())).toMatchObject({ name: 'a.mp4', stored: 200 });
});

test('nothing is written through a symbolic link, over a file, or into the site', async () => {
  const site = await overFolders([], (home) => ({ exclude: [join(home, 'photos/site')] }));
  await site.ownerAdds({ Notes: 'a file' });
  mkdirSync(join(site.home, 'elsewhere'));
  symlinkSync(join(site.home, 'elsewhere'), join(site.source, 'Linked'));
  symlinkSync(join(site.home, 'gone'), join(site.source, 'Dangling'));
  for (const folders of [['Linked'], ['Linked', 'In'], ['Dangling'], ['Notes', 'In'], ['site']]) {
    const answer = await site.guest({ folder: '' }).add('a.jpg', 'one', folders);
    expect(answer, folders.join()).toMatchObject({ error: 'folder' });
  }
  // The owner may well share a folder that is itself a symbolic link.
  await site.guest({ folder: 'Linked/' }).add('a.jpg', 'one');
  expect(readdirSync(join(site.home, 'elsewhere'))).toEqual(['a.jpg']);
});

test('several sources are albums, and nothing can be added beside them', async () => {
  const site = await overFolders([], (home) => ({
    sources: [join(home, 'photos'), join(home, 'more')],
  }));
  const guest = site.guest({ folder: '' });
  expect(await guest.add('a.jpg', 'one')).toMatchObject({ error: 'folder' });
  expect(await guest.add('a.jpg', 'one', ['New'])).toMatchObject({ error: 'folder' });
  await guest.add('a.jpg', 'one', ['More', 'New']);
  expect(Object.keys(readTree(join(site.home, 'more')))).toEqual(['New/a.jpg']);
});

test('a damaged ledger stops uploads, and only the log says where it is', async () => {
  const site = await overFolders();
  await site.guest().add('a.jpg', 'one');
  const ledger = join(site.state, 'uploads/links/a1.json');
  writeFileSync(ledger, '{');
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  expect(await site.guest().add('b.jpg', 'two')).toEqual({
    status: 503,
    message: 'the upload service failed: try again',
  });
  expect(log.mock.calls.join()).toContain(`${ledger} is damaged`);
});

test('a bucket is refused as the source', async () => {
  await expect(localUploads({ sources: ['s3://photos'], state: 'state' })).rejects.toThrow(
    '--uploads needs folders for the photos and the state, not s3://photos',
  );
});
