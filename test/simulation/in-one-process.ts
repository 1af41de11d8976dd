import { dispatch } from '../../lambda/aws/dispatch.ts';
import { timeLimitOf } from '../../lambda/aws/time-limit.ts';
import { Site } from '../../lambda/jobs/site/site.ts';
import { writeState } from '../../lambda/jobs/state/file.ts';
import { runAll } from '../../lambda/local/run.ts';
import { Scenario } from './scenario.ts';
import { locationsOf } from './world.ts';

const RESCAN = { asb: 'rescan' };

/** After this many runs the owner mends whatever keeps failing. */
const PATIENCE = 25;

/** Only the last run need finish. Edits are also made while one runs. */
export function asCommand(seed, disk, { without } = {}) {
  const scenario = new Scenario(seed, disk);
  return runInTurn(scenario, without, {
    take: (events) => events.splice(0),
    async job(parts) {
      const force = scenario.hasEdits && scenario.random.chance(0.05);
      const onProgress = () => scenario.invariants.sent();
      const { unfinished } = await runAll(new Site({ ...parts, force }), onProgress);
      if (unfinished.length > 0) throw new Error(unfinished[0].message);
    },
  });
}

/** The handler without queues: one event at a time, in any order, and a failed one comes again. */
export function asHandler(seed, disk, { edits, without } = {}) {
  const scenario = new Scenario(seed, disk, edits);
  const locations = locationsOf(scenario.world);
  return runInTurn(scenario, without, {
    take: (events) => events.splice(scenario.random.below(events.length), 1),
    job: (parts, [event]) => dispatch(event, { locations, parts }, timeLimitOf(undefined)),
  });
}

function forgetUnconfirmed(state) {
  const plain = { ...state };
  state.write = (key, bytes) =>
    key.startsWith('albums/')
      ? writeState(plain, key, { ...JSON.parse(bytes).data, unconfirmed: undefined })
      : plain.write(key, bytes);
}

async function runInTurn(scenario, without, { take, job }) {
  const { random, scheduler, world, invariants } = scenario;
  await scenario.begin();
  if (without === 'unconfirmed pages') forgetUnconfirmed(world.state);
  const events = [RESCAN];
  const hasFailedJobs = () => world.state.objects.has('unfinished.json');
  for (let runs = 0; scenario.hasEdits || events.length > 0; runs++) {
    while (scenario.hasEdits && (events.length === 0 || random.chance(0.4)))
      events.push(...scenario.edit());
    if (runs > PATIENCE) scenario.stopFaults();
    if (without === 'the marker') world.state.objects.delete('unfinished.json');
    const taken = events.length > 0 ? take(events) : [RESCAN];
    invariants.cause(2);
    scenario.spawn(
      (parts) => job(parts, taken),
      (result) => {
        if (result.error) scenario.expectInjected(result.error.message);
        if (!('value' in result)) events.push(...taken);
      },
    );
    while (scheduler.workers > 0) {
      if (scenario.hasEdits && random.chance(0.005)) events.push(...scenario.edit());
      await scenario.step();
    }
    if (scenario.hasEdits || events.length > 0) continue;
    scenario.stopFaults();
    // Any event at all, here a repeat of the last, must finish what earlier runs left undone.
    if (scenario.needsRescan) events.push(RESCAN);
    else if (hasFailedJobs()) events.push(...taken);
    scenario.needsRescan = false;
  }
  return scenario.outcome();
}
