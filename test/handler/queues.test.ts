import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { MAX_HOPS } from '../../lambda/aws/hops.ts';
import { logger } from '../../lambda/aws/telemetry.ts';
import { handler } from '../../lambda/handler.ts';
import { readBucket, s3Event } from '../support/aws.ts';
import { film } from '../support/films.ts';
import { asb, photo } from '../support/sites.ts';
import { deployment, sqsEvent } from './deployment.ts';

const failuresOf = ({ batchItemFailures }) =>
  batchItemFailures.map(({ itemIdentifier }) => itemIdentifier);
const rescanOf = (album) => ({ asb: 'publish', album, reason: 'rescan' });

test('changes to templates, options and albums fan out through the queues', async () => {
  const aws = await deployment();
  const queues = await aws.useQueues();
  const photos = {
    'A/B/C/a.jpg': await photo(1),
    'A/b.jpg': await photo(2),
    'D/c.jpg': await photo(3),
  };
  await aws.putAll('photos', photos);
  await queues.drain(handler, 2);
  await aws.expectClean(photos);

  const user = {
    'template/default/ASB__Item__File__Image.html': '{{item.name}}',
    'asb.yaml': 'sizes: 32',
  };
  const more = { 'A/index.md': '---\ntitle: Renamed\n---', 'D/index.md': '---\nskip: true\n---' };
  await aws.putAll('templates', user, 'user/');
  await aws.putAll('photos', more);
  await queues.drain(handler, 2);
  await aws.expectClean({ ...photos, ...more }, user);
});

test('a film waits in its own queue, and holds up no photo and no deletion', async () => {
  const aws = await deployment();
  const queues = await aws.useQueues();
  vi.stubEnv('ASB_FILMS_QUEUE', queues.filmsEnv.ASB_FILMS_QUEUE);
  const pages = async () =>
    Object.keys(await readBucket('s3://site')).filter((key) => /^[ab]\..*html$/.test(key));
  await aws.putAll('photos', { 'a.jpg': await photo(), 'b.mp4': readFileSync(film('b.mp4')) });
  await queues.drain(handler);
  expect(await pages()).toEqual(['a.jpg.html']);
  await queues.drainFilms(handler);
  await queues.drain(handler);
  expect(await pages()).toEqual(['a.jpg.html', 'b.mp4.html']);
  await aws.remove('photos', 'b.mp4');
  await queues.drain(handler);
  expect(await pages()).toEqual(['a.jpg.html']);
});

test('messages count their hops, and one that has gone round too often is dropped', async () => {
  const aws = await deployment();
  await aws.put('photos', 'a.jpg', await photo());
  const queues = await aws.useQueues();
  const logged = vi.spyOn(logger, 'error');
  onTestFinished(() => logged.mockRestore());
  await handler(sqsEvent({ body: { asb: 'derive', key: 'a.jpg', hops: MAX_HOPS } }));
  await queues.drain(handler);
  expect(logged.mock.calls).toMatchObject([
    [expect.stringContaining('loop'), { body: { asb: 'publish', hops: MAX_HOPS + 1 } }],
  ]);
  expect(await readBucket('s3://site')).not.toHaveProperty(['index.html']);
});

test("the first release's messages, still in a queue, are understood", async () => {
  const aws = await deployment();
  await aws.put('photos', 'A/a.jpg', await photo());
  const queues = await aws.useQueues();
  const messages = [
    { album: 'A/', reason: 'check' },
    { album: 'A/', reason: 'file', name: 'a.jpg', stamp: 'x' },
    { album: '', reason: 'child', name: 'A', stamp: 'x' },
  ].map((message) => ({ body: { asb: 'publish', ...message }, group: `g${message.album}` }));
  expect(failuresOf(await handler(sqsEvent(...messages)))).toEqual([]);
  await queues.drain(handler);
  expect(await readBucket('s3://site')).toHaveProperty(['A/a.jpg.html']);
});

test('a bad message fails alone', async () => {
  const aws = await deployment();
  await aws.putAll('photos', { 'a.jpg': await photo(1), 'b.jpg': await photo(2) });
  await aws.useQueues();
  aws.refuse = ({ url }) => url.startsWith('/photos/b.jpg') && 403;
  const bodies = [
    s3Event('photos', 'b.jpg'),
    'not JSON',
    s3Event('photos', 'a.jpg'),
    { Event: 's3:TestEvent' },
  ];
  expect(failuresOf(await handler(sqsEvent(...bodies.map((body) => ({ body })))))).toEqual([
    'm0',
    'm1',
  ]);
});

test('the log of a failed message leaves out its copy of the facts', async () => {
  const aws = await deployment();
  await aws.useQueues();
  const logged = vi.spyOn(logger, 'error');
  onTestFinished(() => logged.mockRestore());
  aws.refuse = () => 403;
  const copy = { facts: { media: { gps: { lat: 12.345 } } }, version: 'v' };
  const body = { asb: 'publish', album: '', reason: 'file', name: 'a.jpg', hash: 'h', copy };
  await handler(sqsEvent({ body, group: 'root' }));
  expect(logged.mock.calls[0][1].body).toMatch(/"a\.jpg","hash":"h"…$/);
});

test('a failure takes the rest of its FIFO group with it, and no other group', async () => {
  const aws = await deployment();
  await aws.useQueues();
  aws.refuse = ({ url }) => url.includes('prefix=A%2F') && 403;
  const messages = ['A/', 'B/', 'A/'].map((album) => ({ body: rescanOf(album), group: album }));
  expect(failuresOf(await handler(sqsEvent(...messages)))).toEqual(['m0', 'm2']);
});

test('close to its deadline it hands the work back', async () => {
  const aws = await deployment();
  await aws.putAll('photos', { 'a.jpg': await photo() });
  await aws.useQueues();
  const event = sqsEvent({ body: s3Event('photos', 'a.jpg') });
  expect(failuresOf(await handler(event, { getRemainingTimeInMillis: () => 500 }))).toEqual(['m0']);
  expect(await readBucket('s3://site')).toEqual({});
});

test('asb rescan brings in existing photos, and asb status names what failed', async () => {
  const aws = await deployment();
  const photos = { 'Trip/a.jpg': await photo(), 'Trip/bad.jpg': 'not a picture' };
  await aws.putAll('photos', photos);
  const queues = await aws.useQueues();
  expect(await asb(['rescan', '--queue', queues.env.ASB_UPLOADS_QUEUE])).toMatchObject({
    status: 0,
  });
  expect(await readBucket('s3://site')).toEqual({});
  await queues.drain(handler);
  await aws.expectClean(photos);
  const { status, stdout } = await asb(['status', '--state', 's3://state']);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^failed: Trip\/bad.jpg: .+\n1 file published, 0 waiting, 1 failed/);
});

test('asb status shows a file that never comes back, and a broken asb.yaml', async () => {
  const aws = await deployment();
  await aws.putAll('photos', { 'a.jpg': await photo(1) });
  await handler({ asb: 'rescan' });
  await aws.put('photos', 'fatal.jpg', await photo(2));
  const queues = await aws.useQueues();
  aws.refuse = ({ url }) => url.startsWith('/photos/fatal.jpg') && 403;
  await handler(sqsEvent({ body: s3Event('photos', 'fatal.jpg'), receives: 2 }));
  await queues.drain(handler);

  await aws.put('photos', 'asb.yaml', 'qualty: 3');
  await handler(sqsEvent({ body: rescanOf(''), group: 'root' }));
  const { stdout } = await asb(['status']);
  expect(stdout).toContain('waiting: fatal.jpg');
  expect(stdout).toMatch(/failed: .*s3:\/\/photos\/asb.yaml.*qualty/);
});
