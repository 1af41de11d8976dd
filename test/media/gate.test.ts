import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Gate } from '../../lambda/media/gate.ts';

const MB = 2 ** 20;

/** For each job, in the order of starting, how many ran once it had started. */
async function crowding(gate, megabytes) {
  const seen = [];
  let running = 0;
  const job = async (size) => {
    seen.push([size, ++running]);
    await setImmediate();
    running--;
  };
  await Promise.all(megabytes.map((size) => gate.run(size * MB, () => job(size))));
  return seen;
}

const most = (seen) => Math.max(...seen.map(([, running]) => running));

test('small work is bounded by the cores', async () => {
  expect(most(await crowding(new Gate(2, 3008 * MB), [1, 1, 1, 1, 1]))).toBe(2);
});

test('light work has one more place, and other work does not', async () => {
  const gate = new Gate(2, 3008 * MB, 10 * MB);
  expect(most(await crowding(gate, [1, 1, 1, 1, 1]))).toBe(3);
  expect(most(await crowding(gate, [10, 10, 10, 10]))).toBe(2);
});

test('large work is bounded by the memory', async () => {
  expect(most(await crowding(new Gate(8, 3008 * MB), [500, 500, 500, 500, 500]))).toBe(3);
});

test('work too large to share runs alone, and is not overtaken', async () => {
  expect(await crowding(new Gate(8, 3008 * MB), [1, 2000, 2])).toEqual([
    [1, 1],
    [2000, 1],
    [2, 1],
  ]);
});

test('work that cannot fit fails without being tried', async () => {
  await expect(crowding(new Gate(1, 512 * MB), [400])).rejects.toThrow(/600 MB .* 512 MB/);
});

test('a failure frees its place', async () => {
  const gate = new Gate(1, 3008 * MB);
  await expect(gate.run(MB, () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(await gate.run(MB, async () => 'next')).toBe('next');
});
