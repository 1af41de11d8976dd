import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isRunning, removeLeftovers } from '../jobs/processes.ts';
import { type Locations, SetupError } from '../jobs/site/locations.ts';
import { isBucket } from '../store/location.ts';
import { hash } from '../text/hash.ts';

const TRIES = 4;
const building = new Set<string>();

/**
 * Runs `job` as this machine's only build of the site. Each contender leaves a file named by its
 * process id and then looks for others, so a killed build blocks nobody, not even for a moment.
 */
export async function withLock<T>({ target, state }: Locations, job: () => Promise<T>): Promise<T> {
  if (building.has(target))
    throw new SetupError(`another build of ${target} is running in this process`);
  const claims = [{ folder: tmpdir(), prefix: `asb-lock-${hash(target)}-` }];
  if (!isBucket(state)) claims.push({ folder: state, prefix: 'lock-' });
  const release = () => {
    for (const { folder, prefix } of claims)
      rmSync(join(folder, prefix + process.pid), { force: true });
  };

  building.add(target);
  try {
    for (let tries = 1; ; tries++) {
      const [rival] = claims.flatMap(({ folder, prefix }) => claim(folder, prefix));
      if (!rival) return await job();
      release();
      if (tries === TRIES) {
        throw new SetupError(
          `another build of ${target} is running: wait for it, or delete ${rival} if there is none`,
        );
      }
      // Two that started together both stepped back, and one of them now comes first.
      await setTimeout(20 + Math.random() * 150);
    }
  } finally {
    building.delete(target);
    release();
  }
}

/** Leaves this process's file, and gives those of other running processes. */
function claim(folder: string, prefix: string): string[] {
  try {
    mkdirSync(folder, { recursive: true });
    removeLeftovers(folder, prefix);
    writeFileSync(join(folder, prefix + process.pid), '');
  } catch (cause) {
    throw new SetupError(`cannot write to ${folder}: ${(cause as Error).message}`, { cause });
  }
  return readdirSync(folder)
    .filter((name) => name.startsWith(prefix) && name !== prefix + process.pid)
    .filter((name) => isRunning(Number(name.slice(prefix.length))))
    .map((name) => join(folder, name));
}
