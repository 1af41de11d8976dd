// A refusal that lasts, such as S3's for an archived object, is reported once and loses nothing.
import { beforeEach, expect, test } from 'vitest';
import { statusOf } from '../../lambda/jobs/state/status.ts';
import { run } from '../../lambda/local/run.ts';
import { DeniedError } from '../../lambda/store/store.ts';
import { cleanOutcomeOf, newWorld, outcomeOf, RESCAN, siteOf } from '../simulation/world.ts';
import { scratch } from '../support/scratch.ts';

const picture = (caption) => JSON.stringify({ kind: 'image', type: 'Jpeg', caption });

let disk;
let world;
let archived;
beforeEach(async () => {
  disk = scratch();
  world = newWorld(disk);
  archived = new Set();
  for (const method of ['read', 'fetch']) {
    const real = world.source[method];
    world.source[method] = (key) =>
      archived.has(key) ? Promise.reject(new DeniedError('it is archived')) : real(key);
  }
  world.source.put('A/index.md', '---\ntitle: The trip\n---');
  world.source.put('A/B/a.jpg', picture('one'));
  await run(siteOf(world), RESCAN);
});

const event = (key) => run(siteOf(world), { uploads: [{ key }], messages: [] });
const page = (key) => world.target.objects.get(key)?.bytes.toString();
const named = (path) => [{ path, message: expect.stringContaining('archived') }];

test('an archived photo stays on show under a new recipe, until it is restored', async () => {
  const before = page('A/B/a.jpg.html');
  archived.add('A/B/a.jpg');
  world.source.put('asb.yaml', 'sizes: 10');
  for (const _ of ['first', 'again']) {
    const report = await run(siteOf(world), RESCAN);
    expect(report).toMatchObject({ files: 1, failures: named('A/B/a.jpg'), unfinished: [] });
  }
  expect(page('A/B/a.jpg.html')).toBe(before);
  expect(await statusOf(world.state)).toMatchObject({ failures: named('A/B/a.jpg'), waiting: [] });

  archived.clear();
  await event('A/B/a.jpg');
  expect(await outcomeOf(world)).toEqual(await cleanOutcomeOf(world, disk));
});

test('an archived index.md keeps its say, and holds up nothing below it', async () => {
  archived.add('A/index.md');
  world.source.put('A/B/b.jpg', picture('two'));
  // An upload takes an unchanged file from the record, so only a rescan meets the refusal.
  expect(await event('A/B/b.jpg')).toMatchObject({ failures: [], unfinished: [] });
  expect(page('A/B/b.jpg.html')).toContain('The trip');

  world.source.put('A/B/c.jpg', picture('three'));
  const report = await run(siteOf(world), RESCAN);
  expect(report).toMatchObject({ failures: named('A/index.md'), unfinished: [] });
  expect(page('A/B/c.jpg.html')).toContain('The trip');
});

test('a changed index.md that cannot be read withholds its album', async () => {
  world.source.put('A/index.md', '---\nskip: true\n---');
  archived.add('A/index.md');
  expect((await event('A/index.md')).failures).toMatchObject(named('A/index.md'));
  expect([...world.target.objects.keys()].filter((key) => key.startsWith('A/'))).toEqual([]);
});
