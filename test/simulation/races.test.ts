// Each of these takes the random simulation thousands of seeds to come upon.
import { availableParallelism } from 'node:os';
import { beforeEach, expect, test, vi } from 'vitest';
import { workOf } from '../../lambda/aws/events.ts';
import { derive } from '../../lambda/jobs/derive/derive.ts';
import { publish } from '../../lambda/jobs/publish/publish.ts';
import { factsKey } from '../../lambda/jobs/state/facts.ts';
import { recordKey } from '../../lambda/jobs/state/record.ts';
import { run } from '../../lambda/local/run.ts';
import { fetched } from '../../lambda/pages/include-path.ts';
import { folderOf, UnreachableError } from '../../lambda/store/store.ts';
import { scratch } from '../support/scratch.ts';
import { BROKEN_TEMPLATE } from './edits.ts';
import { cleanOutcomeOf, locationsOf, newWorld, outcomeOf, RESCAN, siteOf } from './world.ts';

const SKIP = '---\nskip: true\n---';
const picture = (day) =>
  JSON.stringify({ kind: 'image', type: 'Jpeg', taken: `2024-05-0${day}T10:00:00` });
const NO_DELIVERY = { derive: async () => {}, publish: async () => {} };

let disk;
let world;
beforeEach(() => {
  disk = scratch();
  world = newWorld(disk);
});

const rescan = () => run(siteOf(world), RESCAN);
const event = (key) => run(siteOf(world), { uploads: [{ key }], messages: [] });
const deriveAlone = (key) => derive(siteOf(world), NO_DELIVERY, { key });
const expectClean = async () =>
  expect(await outcomeOf(world)).toEqual(await cleanOutcomeOf(world, disk));

/** Runs `work` while a store's method fails for the keys that `refuses` picks. */
async function failing(store, method, refuses, work) {
  const real = store[method];
  const spy = vi
    .spyOn(store, method)
    .mockImplementation((key, ...rest) =>
      refuses(key) ? Promise.reject(new Error('injected')) : real(key, ...rest),
    );
  await work();
  expect(spy.mock.settledResults.map(({ type }) => type)).toContain('rejected');
  spy.mockRestore();
}

async function unskipAlbumWith(key) {
  world.source.put(key, picture(1));
  world.source.put('A/index.md', SKIP);
  await rescan();
  world.source.objects.delete('A/index.md');
}

test("a failed file's message does not keep an album that is no longer skipped from healing", async () => {
  await unskipAlbumWith('A/a.jpg');
  const healed = [];
  const queue = { ...NO_DELIVERY, derive: async (uploads) => healed.push(...uploads) };
  await publish(siteOf(world), queue, 'A/', [
    { album: 'A/', reason: 'failed' },
    { album: 'A/', reason: 'file', name: 'index.md' },
  ]);
  expect(healed).toMatchObject([{ key: 'A/a.jpg' }]);
});

test('a file that always throws is tried alone, and fails no later event', async () => {
  for (const key of ['A/a.jpg', 'B/b.jpg', 'C/c.jpg']) world.source.put(key, picture(1));
  world.source.poisoned.add('A/a.jpg');
  expect((await rescan()).unfinished).toMatchObject([{ path: 'A/a.jpg' }]);

  const list = vi.spyOn(world.source, 'list');
  world.source.put('B/new.jpg', picture(2));
  expect(await event('B/new.jpg')).toMatchObject({
    failures: [{ path: 'A/a.jpg' }],
    unfinished: [],
  });
  expect(list.mock.calls.flat()).not.toContain('C/');
  expect((await event('A/a.jpg')).unfinished).toMatchObject([{ path: 'A/a.jpg' }]);

  world.source.poisoned.clear();
  await event('B/new.jpg');
  await expectClean();
});

test('a lost server stops the run with one message, and the next run catches up', async () => {
  for (let number = 0; number < 40; number++) world.source.put(`A/${number}.jpg`, picture(1));
  const { fetch } = world.source;
  const lost = vi.fn(() => Promise.reject(new UnreachableError('no answer from the server')));
  world.source.fetch = lost;
  expect((await rescan()).failures).toMatchObject([{ message: 'no answer from the server' }]);
  expect(lost.mock.calls.length).toBeLessThanOrEqual(availableParallelism() * 2 + 2);
  world.source.fetch = fetch;
  await event('another.txt');
  await expectClean();
});

test('facts that change between listing and reading, and change back, are read again', async () => {
  const key = factsKey('a.jpg');
  const versions = [];
  for (const day of [1, 2]) {
    world.source.put('a.jpg', picture(day));
    await deriveAlone('a.jpg');
    versions.push(world.state.objects.get(key));
  }
  const finished = [{ album: '', reason: 'file', name: 'a.jpg' }];
  const { read } = world.state;
  world.state.read = async (wanted) => (wanted === key ? versions[0] : read(wanted));
  await publish(siteOf(world), NO_DELIVERY, '', finished);
  world.state.read = read;
  await publish(siteOf(world), NO_DELIVERY, '', finished);
  await expectClean();
});

test.each(['A/a.jpg', 'A/B/C/a.jpg'])(
  'without queues, the retry of an event derives %s, which its album had skipped',
  async (key) => {
    await unskipAlbumWith(key);
    await failing(world.source, 'fetch', Boolean, () => event('A/index.md'));
    await event('A/index.md');
    await expectClean();
  },
);

test('without queues, an album that is skipped again leaves nothing of a run that broke off', async () => {
  await unskipAlbumWith('A/B/C/a.jpg');
  const derived = () => world.state.objects.has(factsKey('A/B/C/a.jpg'));
  await failing(world.state, 'read', derived, () => event('A/index.md'));
  world.source.put('A/index.md', SKIP);
  await event('A/index.md');
  await expectClean();
});

test('a deleted album takes its renditions along, though its rescan failed', async () => {
  world.source.put('A/index.md', 'Words');
  await rescan();
  world.source.put('A/a.jpg', picture(2));
  await deriveAlone('A/a.jpg');
  world.source.objects.clear();
  let reads = 0;
  await failing(world.state, 'read', (key) => key === recordKey('A/') && reads++ === 0, rescan);
  await rescan();
  await expectClean();
});

test('an album that comes back for a run that breaks off leaves no record', async () => {
  world.source.put('A/a.jpg', picture(1));
  await rescan();
  // Only litter is left, so the folder is still listed and its parent notes that it has no record.
  world.source.objects.clear();
  world.source.put('A/.DS_Store', '');
  await rescan();
  world.source.put('A/a.jpg', picture(1));
  const published = () => world.target.objects.has('A/index.html');
  await failing(world.state, 'read', published, rescan);
  world.source.objects.clear();
  await rescan();
  await expectClean();
});

test('the page of a publish that broke off goes with its file, though its template fails', async () => {
  await rescan();
  world.source.put('a.jpg', picture(1));
  await failing(world.target, 'write', (key) => key === 'index.html', rescan);
  expect(world.target.objects.has('a.jpg.html')).toBe(true);
  world.userDir.put(BROKEN_TEMPLATE.key, '{{#unclosed}}');
  await rescan();
  world.userDir.objects.clear();
  world.source.objects.clear();
  await rescan();
  await expectClean();
});

/** Does a new file's own two jobs as a stack would, and gives what its album then sent. */
async function uploadToStack(key, content) {
  world.source.put(key, content);
  const sent = [];
  const queue = { ...NO_DELIVERY, publish: async (messages) => sent.push(...messages) };
  await derive(siteOf(world), queue, { key });
  await publish(siteOf(world), queue, folderOf(key), sent.splice(0));
  return sent;
}

test.each([
  ['asb.yaml', 'min_rating: 3'],
  ['index.md', SKIP],
  ['A/index.md', SKIP],
  ['A/B/index.md', SKIP],
  ['A/B/b.jpg.md', SKIP],
])('an upload that overtakes the event of the %s that hides it gets no page', async (key, text) => {
  world.source.put('A/index.md', 'Words');
  world.source.put('A/B/a.jpg', picture(1));
  await rescan();
  world.source.put(key, text);
  await uploadToStack('A/B/b.jpg', JSON.stringify({ kind: 'image', type: 'Jpeg', rating: 1 }));
  expect([...world.target.objects.keys()].filter((one) => one.startsWith('A/B/b.'))).toEqual([]);
});

test("a parent that is behind its child's templates catches up, instead of asking it again", async () => {
  world.source.put('A/a.jpg', picture(1));
  await rescan();
  world.userDir.put('template/default/head', 'mine');
  const sent = [];
  const queue = { ...NO_DELIVERY, publish: async (messages) => sent.push(...messages) };
  await publish(siteOf(world), queue, 'A/', [{ album: 'A/', reason: 'parent' }]);
  await publish(siteOf(world), queue, '', sent.splice(0));
  expect(sent).toEqual([]);
  await expectClean();
});

test('a new instance lists the templates anew, if a recorded one can no longer be fetched', async () => {
  world.userDir.put('template/default/head', 'first');
  world.source.put('A/a.jpg', picture(1));
  await rescan();
  world.userDir.put('template/default/head', 'second');
  fetched.clear();
  await publish(siteOf(world), NO_DELIVERY, '', await uploadToStack('A/b.jpg', picture(2)));
  await expectClean();
});

test('in a long burst a new file goes round the queue once more, and is then published', async () => {
  await rescan();
  for (let number = 0; number < 20; number++) world.source.put(`A/${number}.jpg`, picture(1));
  await uploadToStack('A/first.jpg', picture(2));
  expect(world.target.objects.has('A/first.jpg.html')).toBe(true);
  const again = await uploadToStack('A/second.jpg', picture(3));
  expect(world.target.objects.has('A/second.jpg.html')).toBe(false);
  const bodies = again.map((message) => JSON.parse(JSON.stringify({ asb: 'publish', ...message })));
  await publish(siteOf(world), NO_DELIVERY, 'A/', workOf(bodies, locationsOf(world)).delivered);
  expect(world.target.objects.has('A/second.jpg.html')).toBe(true);
});

test('an album that comes back before it has heard that it is gone is shown again', async () => {
  world.source.put('A/a.jpg', picture(1));
  await rescan();
  world.source.objects.clear();
  await publish(siteOf(world), NO_DELIVERY, '', [{ album: '', reason: 'settings' }]);
  world.source.put('A/a.jpg', picture(1));
  await publish(siteOf(world), NO_DELIVERY, '', await uploadToStack('A/b.jpg', picture(2)));
  await expectClean();
});
