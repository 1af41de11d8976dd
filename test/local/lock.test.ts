import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { startOf } from '../../lambda/jobs/processes.ts';
import { withLock } from '../../lambda/local/lock.ts';
import { scratch } from '../support/scratch.ts';

/** A state whose lock has the id of a running process, which goes by `name`. */
async function lockedBy(name, contentFor) {
  const child = spawn('/bin/sh', ['-c', 'read line', name]);
  onTestFinished(() => child.kill());
  await once(child, 'spawn');
  return { target: scratch(), state: scratch({ [`lock-${child.pid}`]: contentFor(child.pid) }) };
}

test.each([
  ['a running build', 'program', startOf],
  ['a running build of the release', '/usr/bin/asb', () => ''],
])('the lock of %s holds', async (_, name, contentFor) => {
  const places = await lockedBy(name, contentFor);
  await expect(withLock(places, async () => 'ran')).rejects.toThrow('another build');
});

test.each([
  ['another asb', '/usr/bin/asb', () => startOf(1)],
  ["another program, the lock being the release's", 'editor', () => ''],
])('a lock whose process id went to %s blocks nobody', async (_, name, contentFor) => {
  const places = await lockedBy(name, contentFor);
  expect(await withLock(places, async () => 'ran')).toBe('ran');
  expect(readdirSync(places.state)).toEqual([]);
});
