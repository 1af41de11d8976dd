import { workOf } from '../../lambda/aws/events.ts';
import { derive } from '../../lambda/jobs/derive/derive.ts';
import { publish } from '../../lambda/jobs/publish/publish.ts';
import { run } from '../../lambda/local/run.ts';
import { seeded } from '../support/random.ts';
import { ALL_EDITS, applyChange, BROKEN_TEMPLATE, EDITS } from './edits.ts';
import { Scheduler } from './scheduler.ts';
import { cleanOutcomeOf, newWorld, outcomeOf, RESCAN, siteOf } from './world.ts';

const MAX_STEPS = 300_000;
const EXPECTED_ERROR = /injected|changed during the build/;

function begin(seed, disk, edits) {
  const random = seeded(seed);
  const world = newWorld(disk);
  const faults = { kill: random.pick([0, 0.003, 0.015]), error: random.pick([0, 0.003, 0.015]) };
  let left = 4 + random.below(14);
  let clock = 0;
  const places = {
    sources: [world.source.location],
    ...Object.fromEntries(
      ['target', 'state', 'userDir', 'templateDir'].map((name) => [name, world[name].location]),
    ),
  };
  return {
    random,
    world,
    faults,
    editsLeft: () => left > 0,
    /** Makes the next edit, and gives the work that its events ask for. */
    edit() {
      left--;
      // S3's times are whole seconds, so two versions may share one.
      clock += random.below(2);
      const changes = EDITS[random.pick(edits)](world, random);
      if (left === 0 && edits.includes('template')) changes.push(BROKEN_TEMPLATE);
      return changes.map((change) => workOf(applyChange(world, change, clock), places));
    },
    end: async () => ({
      actual: await outcomeOf(world),
      expected: await cleanOutcomeOf(world, disk),
    }),
  };
}

/**
 * The deployed system: two queues that deliver late, twice and out of order, and workers that run
 * side by side. `without` names one of the three rules to take away.
 */
export async function simulateQueues(seed, disk, { edits = ALL_EDITS, without } = {}) {
  const { random, world, faults, edit, editsLeft, end } = begin(seed, disk, edits);
  const scheduler = new Scheduler(random, faults);
  const uploads = [RESCAN];
  const albums = [];
  const busy = new Set();
  const editOdds = random.pick([0.005, 0.03, 0.15]);
  const errors = [];
  if (without === 'intent') {
    const { write } = world.state;
    world.state.write = async (key, bytes) => bytes.includes('"pending"') || write(key, bytes);
  }

  const send = async (gate, queue, values) => {
    for (const value of values) await gate(async () => queue.push(value));
  };
  const queueThrough = (gate) => ({
    durable: true,
    derive: (list) =>
      send(
        gate,
        uploads,
        without === 'heal' ? [] : list.map((upload) => ({ uploads: [upload], messages: [] })),
      ),
    publish: (list) => send(gate, albums, list),
  });
  const comesAgain = (ok, error) => {
    if (error && !EXPECTED_ERROR.test(error.message)) errors.push(error);
    return !ok || random.chance(0.1);
  };

  const startUpload = () => {
    const [work] = uploads.splice(random.below(uploads.length), 1);
    const job = async (gate) => {
      for (const upload of work.uploads)
        await derive(siteOf(world, gate), queueThrough(gate), upload);
      await queueThrough(gate).publish(work.messages);
    };
    scheduler.spawn(job, (ok, error) => comesAgain(ok, error) && uploads.push(work));
  };
  const startAlbum = () => {
    const { album } = random.pick(albums);
    if (busy.has(album) && without !== 'one writer') return;
    const batch = albums
      .filter((message) => message.album === album)
      .slice(0, 1 + random.below(10));
    for (const message of batch) albums.splice(albums.indexOf(message), 1);
    busy.add(album);
    scheduler.spawn(
      (gate) => publish(siteOf(world, gate), queueThrough(gate), album, batch),
      (ok, error) => {
        busy.delete(album);
        if (comesAgain(ok, error)) albums.unshift(...batch);
      },
    );
  };

  for (
    let steps = 0;
    editsLeft() || uploads.length + albums.length + scheduler.workers > 0;
    steps++
  ) {
    if (errors.length > 0) throw errors[0];
    if (steps === MAX_STEPS) throw new Error('the queues never emptied');
    const idle = uploads.length + albums.length + scheduler.workers === 0;
    if (editsLeft() && (idle || random.chance(editOdds))) uploads.push(...edit());
    if (scheduler.workers < 5 && uploads.length > 0 && random.chance(0.2)) startUpload();
    if (scheduler.workers < 5 && albums.length > 0 && random.chance(0.2)) startAlbum();
    await scheduler.step();
  }
  return end();
}

/**
 * One process at a time, whose messages die with it. As `command`, only the last run need finish. As
 * `handler`, a failed event comes again. Edits are also made while it runs.
 */
export async function simulateProcess(seed, disk, as) {
  const { random, world, faults, edit, editsLeft, end } = begin(seed, disk, ALL_EDITS);
  const scheduler = new Scheduler(random, faults);
  const waiting = [RESCAN];
  for (let runs = 0; editsLeft() || waiting.length > 0; runs++) {
    if (runs === 2000) throw new Error('no run ever finished');
    while (editsLeft() && (waiting.length === 0 || random.chance(0.4))) waiting.push(...edit());
    if (runs > 40) Object.assign(faults, { kill: 0, error: 0 });
    const taken = waiting.splice(
      as === 'command' ? 0 : random.below(waiting.length),
      as === 'command' ? Infinity : 1,
    );
    const job = async (gate) => {
      const { unfinished } = await run(
        siteOf(world, gate),
        as === 'command' ? RESCAN : (taken[0] ?? RESCAN),
      );
      if (unfinished.length > 0) throw new Error(unfinished[0].message);
    };
    scheduler.spawn(job, (ok) => ok || waiting.push(...taken));
    for (let steps = 0; scheduler.workers > 0; steps++) {
      if (steps === MAX_STEPS) throw new Error('a run never ended');
      if (editsLeft() && random.chance(0.005)) waiting.push(...edit());
      await scheduler.step();
    }
  }
  return end();
}
