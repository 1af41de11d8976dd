import { isDeepStrictEqual } from 'node:util';
import { runAll } from '../../lambda/local/run.ts';
import { fetched } from '../../lambda/pages/include-path.ts';
import { seeded } from '../support/random.ts';
import { applyChange, BROKEN_TEMPLATE, EDITS, LIBRARY, mixOfEdits, pickEdit } from './edits.ts';
import { Invariants } from './invariants.ts';
import { Scheduler } from './scheduler.ts';
import { cleanOutcomeOf, newWorld, outcomeOf, partsOf, siteOf } from './world.ts';

const MAX_STEPS = 100_000;
const FAULTY_STEPS = 5000;
const WARM_INSTANCES = 4;
const ACCIDENTS = ['poison', 'damageFile', 'damageRecord', 'loseState', 'deleteOutput'];

/** One seed's library, its own mix of edits, faults and accidents, and the checks on it. */
export class Scenario {
  invariants = new Invariants();
  clock = { now: 0 };
  /** Whether something happened that no event tells of, so that the owner must rescan. */
  needsRescan = false;
  #disk;
  #weights;
  #accidents;
  #faults;
  #editsLeft;
  #mtime = 0;
  #steps = 0;
  /** What each idle instance of the function still holds of the templates and options it fetched. */
  #warm = [];
  #inUse = new Map();
  /** The site's keys at the times when records were lost, which asb may not find again. */
  #orphans;

  /** `edits` fixes the weights, and turns accidents off. */
  constructor(seed, disk, edits) {
    const random = seeded(seed);
    this.random = random;
    this.world = newWorld(disk);
    this.#disk = disk;
    this.#weights = edits ?? mixOfEdits(random);
    this.#accidents = edits ? [] : ACCIDENTS.filter(() => random.chance(0.12));
    this.#faults = { kill: random.pick([0, 0.003, 0.015]), error: random.pick([0, 0.003, 0.015]) };
    this.#editsLeft = 4 + random.below(14);
    this.scheduler = new Scheduler(random, this.#faults);
    fetched.clear();
  }

  /** Half the seeds begin with a published library, since an upload to one takes the short ways. */
  async begin() {
    if (this.random.chance(0.5)) return;
    for (const { key, content } of LIBRARY) this.world.source.put(key, content);
    await runAll(siteOf(this.world));
  }

  get hasEdits() {
    return this.#editsLeft > 0;
  }

  /** Makes the next edit or accident, and gives its S3 events. */
  edit() {
    const { world, random } = this;
    const isLast = --this.#editsLeft === 0;
    if (this.#accidents.length > 0 && random.chance(0.25)) this.#accident();
    // S3's times are whole seconds, so two versions may share one.
    this.#mtime += random.below(2);
    const changes = EDITS[pickEdit(this.#weights, random)](world, random);
    if (isLast && this.#weights.template) changes.push(BROKEN_TEMPLATE);
    if (changes.some(({ key }) => /index\./i.test(key))) this.invariants.forgetSkips();
    this.invariants.cause(changes.length);
    return changes.map((change) => applyChange(world, change, this.#mtime));
  }

  /** The owner mends whatever kept failing. */
  stopFaults() {
    Object.assign(this.#faults, { kill: 0, error: 0 });
    this.world.source.poisoned.clear();
  }

  /** Starts `job(parts, gate)` as a worker whose every request the scheduler decides on. */
  spawn(job, ended) {
    const onWrite = this.invariants.newWorker();
    // One pick in a few is past the last warm instance, and starts a cold one.
    const [instance = new Map()] = this.#warm.splice(this.random.below(this.#warm.length + 1), 1);
    const start = (schedule) => {
      const gate = (act) => schedule(act).finally(() => this.#switchTo(instance));
      this.#switchTo(instance);
      return job(partsOf(this.world, gate, onWrite), gate);
    };
    return this.scheduler.spawn(start, (result) => {
      if ('value' in result && this.#warm.length < WARM_INSTANCES) this.#warm.push(instance);
      ended(result);
    });
  }

  /** Workers share this process, so its one cache is filled with that of the worker whose turn it is. */
  #switchTo(instance) {
    if (instance === this.#inUse) return;
    for (const [path, file] of fetched) this.#inUse.set(path, file);
    fetched.clear();
    for (const [path, file] of instance) fetched.set(path, file);
    this.#inUse = instance;
  }

  /** A job may fail by the simulation's faults, and by nothing else. */
  expectInjected(message) {
    if (message.split('\n').some((line) => !/injected|changed during|keeps changing/.test(line)))
      this.invariants.broken ??= `a job failed: ${message}`;
  }

  async step() {
    if (this.invariants.broken) throw new Error(this.invariants.broken);
    if (this.#steps++ === MAX_STEPS) throw new Error('the work never ended');
    // Each fault excuses more messages, so endless faults would hide an endless loop.
    if (this.#steps === FAULTY_STEPS) Object.assign(this.#faults, { kill: 0, error: 0 });
    this.clock.now++;
    await this.scheduler.step();
  }

  /** What came of it, and what a clean build gives. */
  async outcome() {
    if (this.invariants.broken) throw new Error(this.invariants.broken);
    const actual = await outcomeOf(this.world);
    const expected = await cleanOutcomeOf(this.world, this.#disk);
    if (!this.#orphans) return { actual, expected };
    // A page whose name proves nothing stays after lost state, and is reported if it is in the way.
    const inTheWay = new Set(actual.status.failures.map(({ path }) => path));
    const isExcused = (key) =>
      this.#orphans.has(key) && (!(key in expected.site) || inTheWay.has(key));
    const comparable = ({ site, unfinished, status: { waiting } }) => ({
      site: Object.fromEntries(Object.entries(site).filter(([key]) => !isExcused(key))),
      ...{ unfinished, waiting },
    });
    return { actual: comparable(actual), expected: comparable(expected) };
  }

  #accident() {
    const { random, world, scheduler } = this;
    const { source, state, target } = world;
    const someKey = ({ objects }, test = () => true) =>
      random.pick([...objects.keys()].filter(test));
    const kind = random.pick(this.#accidents);
    if (kind === 'poison') {
      source.poisoned.add(random.pick(['', 'A/', 'D/']) + random.pick(['a.jpg', 'b.jpg']));
      return;
    }
    this.needsRescan = true;
    this.invariants.cause();
    if (kind === 'deleteOutput') {
      target.objects.delete(someKey(target));
      return;
    }
    if (kind === 'loseState' && scheduler.workers > 0) return;
    const key = someKey(state, (one) => one.startsWith('albums/') === (kind === 'damageRecord'));
    if (kind === 'loseState') state.objects.clear();
    else if (key) state.put(key, random.pick(['', '{"format":2,"checksum":"0","data":{}}']));
    if (kind === 'damageFile') return;
    this.invariants.forgetSkips();
    this.#orphans = new Set([...(this.#orphans ?? []), ...target.objects.keys()]);
  }
}

export const isClean = ({ actual, expected }) => isDeepStrictEqual(actual, expected);
