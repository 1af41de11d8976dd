import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { commandOf, isRunning, startOf } from '../jobs/processes.ts';
import { type Locations, SetupError } from '../jobs/site/locations.ts';
import { isBucket } from '../store/location.ts';
import { makeFolders } from '../store/make-folders.ts';
import { hash } from '../text/hash.ts';

const TRIES = 4;
const building = new Set<string>();
let ownStart: string | undefined;

/**
 * Runs `job` as this machine's only build of the site. Each contender leaves a file named by its
 * process id and then looks for others, so a killed build blocks nobody, not even for a moment.
 * The file says when the process began, since a later process may get the same id.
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

/** Leaves this process's file, removes those of builds that have ended, and gives the others. */
function claim(folder: string, prefix: string): string[] {
  const own = prefix + process.pid;
  ownStart ??= startOf(process.pid) ?? '';
  try {
    makeFolders(folder);
    // In the shared temporary folder, other users' builds must be able to read it.
    const mode = folder === tmpdir() ? 0o644 : 0o600;
    // No rival may find it empty.
    const draft = join(folder, `.asb-tmp-${randomUUID()}`);
    writeFileSync(draft, ownStart, { mode });
    renameSync(draft, join(folder, own));
  } catch (cause) {
    throw new SetupError(`cannot write to ${folder}: ${(cause as Error).message}`, { cause });
  }
  return readdirSync(folder).flatMap((name) => {
    const pid = name.startsWith(prefix) ? Number(name.slice(prefix.length)) : 0;
    const path = join(folder, name);
    if (!(pid > 0) || name === own) return [];
    if (isHeld(path, pid)) return [path];
    try {
      rmSync(path, { force: true });
    } catch {
      // Another user's, and theirs to remove.
    }
    return [];
  });
}

function isHeld(path: string, pid: number): boolean {
  if (!isRunning(pid)) return false;
  let written: string;
  try {
    written = readFileSync(path, 'utf8');
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ENOENT';
  }
  if (written !== '') return written === (startOf(pid) ?? written);
  // Release 445a635 left the file empty, so only the process's command can tell.
  return /(^|[ /])asb(\.cjs)?( |$)/.test(commandOf(pid) ?? 'asb');
}
