import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Site } from '../../lambda/jobs/site/site.ts';
import { statusOf } from '../../lambda/jobs/state/status.ts';
import { run } from '../../lambda/local/run.ts';
import { newWorld, RESCAN } from '../simulation/world.ts';
import { film, H264 } from '../support/films.ts';
import { scratch } from '../support/scratch.ts';
import { checkLinks, gallery, photo } from '../support/sites.ts';

const clip = (creation_time) =>
  readFileSync(film('clip.mp4', { options: H264, tags: { creation_time } }));

test('a Live Photo is one item with its motion, and comes apart again', async () => {
  const site = gallery({
    'live.jpg': await photo(0),
    'live.mp4': clip('2024-05-01T00:00:01Z'),
    'two.jpg': await photo(30),
    'two.mp4': clip('2023-01-01T12:00:00Z'),
  });
  const itemPages = () => site.pages().filter((page) => /^(live|two)/.test(page));
  expect(await site.build()).toMatchObject({ files: 3, failures: [] });
  expect(itemPages()).toEqual(['live.jpg.html', 'two.jpg.html', 'two.mp4.html']);
  expect(site.text('live.jpg.html')).toMatch(/_asb\/live\.\w+\.\w+\.mp4/);
  expect(checkLinks(site.files()).broken).toEqual([]);
  expect(await site.build()).toMatchObject({ decoded: 0, written: 0 });

  rmSync(join(site.source, 'live.jpg'));
  await site.build();
  expect(itemPages()).toContain('live.mp4.html');
  await site.expectClean();
});

test('a film is cut short only after a full turn, and is then not tried again', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const world = newWorld(scratch());
  world.source.put('long.mov', 'film');
  const facts = {
    kind: 'film',
    type: 'Hevc',
    width: 1,
    height: 1,
    color: '',
    extras: {},
    note: 'only the first part',
  };
  const deriveMedia = vi.fn(async () => ({ facts, renditions: [], hurried: true }));
  const invocation = () =>
    new Site({
      ...world,
      set: 'default',
      flags: {},
      media: { deriveMedia },
      deadline: Date.now() + 600_000,
    });

  const late = invocation();
  vi.advanceTimersByTime(500_000);
  expect((await run(late, RESCAN)).unfinished).toMatchObject([{ path: 'long.mov' }]);
  for (const _ of ['first', 'again'])
    expect((await run(invocation(), RESCAN)).failures).toEqual([]);
  expect(deriveMedia).toHaveBeenCalledTimes(2);
  expect((await statusOf(world.state)).warnings).toMatchObject([
    { path: 'long.mov', message: 'only the first part' },
  ]);
});
