// Each picture holds a caption and a latitude of its own. Whatever a clean build would not show
// must be in no byte of the site, even while a template is broken or a folder is unreadable.
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Site } from '../../lambda/jobs/site/site.ts';
import { runAll } from '../../lambda/local/run.ts';
import { foldersAbove } from '../../lambda/store/store.ts';
import { seeded } from '../support/random.ts';
import { scratch } from '../support/scratch.ts';
import { applyChange, EDITS, pickEdit } from './edits.ts';
import { Scheduler } from './scheduler.ts';
import { cleanOutcomeOf, newWorld, outcomeOf, partsOf, SHIPPED, siteOf } from './world.ts';

const FIRST = Number(process.env.ASB_FIRST_SEED ?? 0);
const SEEDS = Number(process.env.ASB_SEEDS ?? 200) / 5;

const WEIGHTS = { upload: 3, replace: 1, remove: 1, hide: 2, albumSettings: 4, options: 3 };
const TEMPLATES = Object.keys(SHIPPED).filter((name) => name.includes('ASB__'));

const FAULTS = {
  breakTemplate: ({ userDir }, random) =>
    userDir.put(`template/${random.pick(TEMPLATES)}`, '{{#unclosed}}'),
  loseState: ({ state }) => state.objects.clear(),
  async lockFolder(world, random) {
    // What changed inside it before asb last looked cannot be known.
    await runAll(siteOf(world));
    world.source.unreadable.add(random.pick(['A/', 'A/B/', 'D/']));
  },
  async killRun(world, random) {
    const scheduler = new Scheduler(random, { kill: 0.02, error: 0.02 });
    scheduler.spawn(
      (gate) => runAll(new Site(partsOf(world, gate))),
      () => {},
    );
    while (scheduler.workers > 0) await scheduler.step();
  },
  mend({ source, userDir }) {
    source.unreadable.clear();
    for (const key of TEMPLATES) userDir.objects.delete(`template/${key}`);
  },
};

/** Each mark with the unlisted album that it lies in, since outside that it is hidden too. */
async function marksIn(site, world) {
  const reader = siteOf(world);
  const marks = [];
  for (const [key, text] of Object.entries(site)) {
    let within = '';
    for (const folder of foldersAbove(key).slice(1).toReversed())
      if ((await reader.readAlbum(folder)).settings.unlisted) within ||= folder;
    for (const [mark] of text.matchAll(/mark\d+|lat\d+/g)) marks.push({ key, mark, within });
  }
  return marks;
}

/** Gives the marks that are up and should not be. */
async function play(seed, disk, sabotage = () => {}) {
  const random = seeded(seed);
  const world = newWorld(disk);
  sabotage(world);
  let mark = 1;
  const edit = (name) => {
    for (const change of EDITS[name](world, random, mark++)) {
      const isLocked = foldersAbove(change.key).some((one) => world.source.unreadable.has(one));
      if (change.store !== 'source' || !isLocked) applyChange(world, change, 0);
    }
  };
  world.source.put('asb.yaml', 'location: true\nbig: true');
  for (let count = 0; count < 8; count++) edit('upload');
  await runAll(siteOf(world));
  for (let left = 2 + random.below(8); left > 0; left--) {
    if (random.chance(0.5)) await random.pick(Object.values(FAULTS))(world, random);
    edit(pickEdit(WEIGHTS, random));
    if (random.chance(0.4)) await runAll(siteOf(world));
  }
  const { failures, warnings } = await runAll(siteOf(world));
  const named = [...failures, ...warnings].filter(({ message }) =>
    /still in the site|in the way/.test(message),
  );
  const { site } = await outcomeOf(world);

  FAULTS.mend(world);
  const allowed = await marksIn((await cleanOutcomeOf(world, disk)).site, world);
  const isAllowed = ({ mark, within }) =>
    allowed.some((one) => one.mark === mark && within.startsWith(one.within));
  return (await marksIn(site, world)).filter(
    (found) => !isAllowed(found) && !named.some(({ path }) => found.key.startsWith(path)),
  );
}

let disk;
beforeEach(() => {
  disk = scratch();
  // Killed runs leave their temporary files behind.
  vi.stubEnv('TMPDIR', disk);
  onTestFinished(() => vi.unstubAllEnvs());
});

test(`after any edits and faults, nothing hidden is in the site (${SEEDS} seeds)`, async () => {
  for (let seed = FIRST; seed < FIRST + SEEDS; seed++)
    expect(await play(seed, disk), `seed ${seed}`).toEqual([]);
}, 0);

test('the check finds what a site fails to remove', async () => {
  const found = [];
  for (let seed = 0; seed < 5; seed++)
    found.push(
      ...(await play(seed, disk, (world) => Object.assign(world.target, { remove() {} }))),
    );
  expect(found).not.toEqual([]);
});
