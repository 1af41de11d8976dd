import { beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { logger } from '../../lambda/aws/telemetry.ts';
import { readAlbumFiles } from '../../lambda/items/index.ts';
import { scratch } from '../support/scratch.ts';
import { FILE_EDITS } from './edits.ts';
import { asCommand, asHandler } from './in-one-process.ts';
import { isClean } from './scenario.ts';
import { throughQueues } from './through-queues.ts';

const FIRST = Number(process.env.ASB_FIRST_SEED ?? 0);
const SEEDS = Number(process.env.ASB_SEEDS ?? 100);
const NO_LIMIT = 0;

// A module that loads in the middle of a run would shift the order of its requests.
beforeAll(() => readAlbumFiles('', [{ name: 'index.md', bytes: Buffer.from('Words') }]));

let disk;
let unexpected;
beforeEach(() => {
  disk = scratch();
  // Killed workers leave their temporary files behind.
  vi.stubEnv('TMPDIR', disk);
  // The handler logs a failed message and goes on, so only its log shows a fault of its own.
  unexpected = [];
  const { error: logError } = logger;
  logger.error = (text, { error }) => {
    if (!/injected|changed during/.test(error?.message)) unexpected.push(error?.stack ?? text);
  };
  onTestFinished(() => {
    logger.error = logError;
    vi.unstubAllEnvs();
  });
});

test.each([
  ['through queues', SEEDS, throughQueues],
  ['as a command', SEEDS / 5, asCommand],
  ['as a handler without queues', SEEDS / 5, asHandler],
])(
  'edits, faults and accidents end in a clean build %s (%i seeds)',
  async (_name, seeds, simulate) => {
    for (let seed = FIRST; seed < FIRST + seeds; seed++) {
      const outcome = await simulate(seed, disk).catch((cause) => {
        throw new Error(`seed ${seed}: ${cause.message}`, { cause });
      });
      expect(unexpected, `seed ${seed}`).toEqual([]);
      if (!isClean(outcome)) expect(outcome.actual, `seed ${seed}`).toEqual(outcome.expected);
    }
  },
  NO_LIMIT,
);

const SKIPS = { upload: 3, albumSettings: 2 };
const DIFFERS = /^differs$/;

// With edits to files alone, nothing but a race or a crash needs the first three rules.
// The search begins at the seed that last showed the fault, which only saves time.
test.each([
  ['one writer', throughQueues, FILE_EDITS, DIFFERS, 4],
  ['intent', throughQueues, FILE_EDITS, DIFFERS, 38],
  ['heal', throughQueues, FILE_EDITS, DIFFERS, 67],
  ['the marker', asHandler, undefined, DIFFERS, 7],
  ['unconfirmed pages', asHandler, FILE_EDITS, DIFFERS, 1],
  ['new listings', throughQueues, { upload: 1, template: 1 }, DIFFERS, 0],
  ['linked summaries', throughQueues, FILE_EDITS, DIFFERS, 69],
  ['the skipped mark', throughQueues, SKIPS, /known to be skipped/, 3],
  ['facts', throughQueues, FILE_EDITS, /messages were sent/, 5],
])('some seed goes wrong without %s', async (without, simulate, edits, fault, first) => {
  const faultOf = (seed, options) =>
    simulate(seed, disk, { edits, ...options }).then(
      (outcome) => (isClean(outcome) ? 'none' : 'differs'),
      ({ message }) => message,
    );
  let seed = first;
  while (seed < 300 && !fault.test(await faultOf(seed, { without }))) seed++;
  expect(seed).toBeLessThan(300);
  expect(await faultOf(seed)).toBe('none');
});
