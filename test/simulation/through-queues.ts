import { dispatch } from '../../lambda/aws/dispatch.ts';
import { timeLimitOf } from '../../lambda/aws/time-limit.ts';
import { isDerived } from '../../lambda/jobs/media-names.ts';
import { factsFolder } from '../../lambda/jobs/state/facts.ts';
import { recordKey } from '../../lambda/jobs/state/record.ts';
import { folderOf } from '../../lambda/store/store.ts';
import { hashOf } from '../../lambda/text/hash.ts';
import { Scenario } from './scenario.ts';
import { SimulatedQueue } from './sqs.ts';
import { locationsOf } from './world.ts';

const WORKERS = 5;

/** Each takes one rule away, to show that the simulation would notice. */
const WITHOUT = {
  intent: (key, text) => key.startsWith('albums/') && text.includes('"pending"'),
  'the skipped mark': (key) => key.endsWith('/skipped'),
  facts: (key) => key.startsWith('facts/'),
};

/** The deployed system: the handler's own dispatch, between two queues that behave as SQS does. */
export async function throughQueues(seed, disk, { edits, without } = {}) {
  const scenario = new Scenario(seed, disk, edits);
  const { random, world, scheduler, clock } = scenario;
  await scenario.begin();
  const stack = new Stack(scenario, without);
  const { uploads, albums } = stack;
  const { write } = world.state;
  world.state.write = async (key, bytes) =>
    WITHOUT[without]?.(key, String(bytes)) || write(key, bytes);
  const editOdds = random.pick([0.005, 0.03, 0.15]);
  const isIdle = () => uploads.messages.length + albums.messages.length + scheduler.workers === 0;

  const drain = async () => {
    while (scenario.hasEdits || !isIdle()) {
      if (scenario.hasEdits && (isIdle() || random.chance(editOdds)))
        for (const event of scenario.edit()) uploads.send(event);
      if (scheduler.workers === 0 && !isIdle())
        clock.now = Math.max(clock.now, Math.min(uploads.nextVisible, albums.nextVisible));
      stack.poll();
      await scenario.step();
    }
  };
  uploads.send({ asb: 'rescan' });
  await drain();

  // The owner follows the manual: mends the cause, then sends the dead letters back or rescans.
  scenario.stopFaults();
  while (uploads.deadLetters.length + albums.deadLetters.length > 0 || scenario.needsRescan) {
    const purges = random.chance(0.5) && !stack.losesFiles();
    for (const queue of [uploads, albums]) {
      scenario.invariants.cause(queue.deadLetters.length + 1);
      if (purges) queue.deadLetters.length = 0;
      queue.redrive();
    }
    if (purges || scenario.needsRescan) uploads.send({ asb: 'rescan' });
    scenario.needsRescan = false;
    await drain();
  }
  return scenario.outcome();
}

/** The two queues, and Lambda's part: polling, deleting, and ending a function that is too slow. */
class Stack {
  #scenario;
  #without;
  #timeout;
  #running = new Set();
  #firstLayers;

  constructor(scenario, without) {
    const { random, clock } = scenario;
    this.#scenario = scenario;
    this.#without = without;
    this.#firstLayers = { [scenario.world.userDir.location]: [] };
    this.#timeout = random.pick([1500, 20_000]);
    const tries = without ? 100 : random.pick([2, 5, 10]);
    // A standard queue may hand a message out twice at once, so its visibility can be anything.
    const visibility = random.pick([150, 1000, this.#timeout]);
    this.uploads = new SimulatedQueue({ random, clock, visibility, tries });
    this.albums = new SimulatedQueue({
      ...{ random, clock, tries },
      fifo: without !== 'one writer',
      visibility: this.#timeout + 1,
    });
  }

  poll() {
    const { random, scheduler, clock } = this.#scenario;
    for (const invocation of this.#running) if (clock.now >= invocation.endsAt) invocation.kill();
    for (const queue of [this.uploads, this.albums]) {
      if (scheduler.workers >= WORKERS || (scheduler.workers > 0 && !random.chance(0.2))) continue;
      const records = queue.receive(queue === this.albums ? 1 + random.below(10) : 1);
      if (records.length > 0) this.#invoke(queue, records);
    }
  }

  /** A rescan finds albums by their folders and records, so not one that has neither. */
  losesFiles() {
    const { source, state } = this.#scenario.world;
    const inSource = new Set([...source.objects.keys()].map((key) => factsFolder(folderOf(key))));
    const hasRecord = (folder) => state.objects.has(`albums/${folder.slice(6, -1)}.json`);
    const derived = [...this.#scenario.world.target.objects.keys()].filter(isDerived);
    const folders = [
      ...[...state.objects.keys()].filter((key) => key.startsWith('facts/')).map(folderOf),
      ...derived.map((key) => factsFolder(folderOf(folderOf(key)))),
    ];
    return folders.some((folder) => !inSource.has(folder) && !hasRecord(folder));
  }

  #invoke(from, Records) {
    const scenario = this.#scenario;
    const { random, clock, invariants, world } = scenario;
    invariants.cause(Records.filter((one) => one.attributes.ApproximateReceiveCount > 1).length);
    const invocation = { endsAt: clock.now + this.#timeout };
    if (this.#without === 'linked summaries') for (const one of Records) this.#forgeLink(one);
    const layers = this.#without === 'new listings' ? this.#firstLayers : undefined;
    const job = (parts, gate) =>
      dispatch(
        { Records },
        {
          locations: locationsOf(world),
          parts: { ...parts, layers },
          queue: this.#portThrough(gate),
        },
        timeLimitOf(undefined),
      );
    const { kill } = scenario.spawn(job, ({ value, error }) => {
      this.#running.delete(invocation);
      if (error) invariants.broken ??= `the handler threw: ${error.stack}`;
      const failed = value?.batchItemFailures.map(({ itemIdentifier }) => itemIdentifier);
      // Now and then a deletion is lost, and the whole batch comes again.
      if (!failed || (scenario.hasEdits && random.chance(0.1))) return;
      for (const { messageId } of Records) if (!failed.includes(messageId)) from.delete(messageId);
    });
    this.#running.add(Object.assign(invocation, { kill }));
  }

  /** Makes a summary seem to follow whichever one its parent holds. */
  #forgeLink(delivered) {
    const message = JSON.parse(delivered.body);
    const stored = this.#scenario.world.state.objects.get(recordKey(message.album ?? ''));
    if (message.reason !== 'child' || !message.copy || !stored) return;
    const held = JSON.parse(stored.bytes).data.children.find(({ name }) => name === message.name);
    message.copy.previous = hashOf(held?.summary);
    delivered.body = JSON.stringify(message);
  }

  #portThrough(gate) {
    const { uploads, albums } = this;
    const send = async (queue, bodies) => {
      for (const body of bodies) {
        await gate(async () => {
          this.#scenario.invariants.sent();
          queue.send(body, body.album);
        });
      }
    };
    const typed = (asb, messages) => messages.map((message) => ({ asb, ...message }));
    return {
      derive: (list) => send(uploads, this.#without === 'heal' ? [] : typed('derive', list)),
      // The films queue is one more standard queue, so the same one can stand for it.
      convert: (list) => send(uploads, typed('convert', list)),
      publish: (list) => send(albums, typed('publish', list)),
      retryAfter: ({ eventSourceARN, receiptHandle }, seconds) =>
        gate(async () =>
          (eventSourceARN.endsWith('.fifo') ? albums : uploads).showAfter(receiptHandle, seconds),
        ),
    };
  }
}
