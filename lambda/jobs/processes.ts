import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  try {
    // In a container, nothing may collect a killed process, which then still answers.
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return true;
  }
}

/** When a process began, which tells it from a later one with its id. Undefined where unknown. */
export function startOf(pid: number): string | undefined {
  try {
    if (process.platform !== 'linux') return ps(pid, 'lstart');
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    // The 22nd field counts ticks since the boot. The second is a name, which may hold spaces.
    const ticks = stat.slice(stat.lastIndexOf(')') + 2).split(' ')[19];
    return `${readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').trim()} ${ticks}`;
  } catch {
    return undefined;
  }
}

/** The words that a process was started with. Undefined where unknown. */
export function commandOf(pid: number): string | undefined {
  try {
    if (process.platform !== 'linux') return ps(pid, 'command');
    return readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ');
  } catch {
    return undefined;
  }
}

function ps(pid: number, field: string): string {
  // Two processes must get the same text for one time.
  const env = { LC_ALL: 'C', TZ: 'UTC' };
  return execFileSync('/bin/ps', ['-o', `${field}=`, '-p', String(pid)], {
    env,
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();
}

/**
 * Removes the entries `PREFIX<pid>-…` of processes that have ended. Call it before making one: an
 * entry with this process's own id is then an earlier process's.
 */
export function removeLeftovers(folder: string, prefix: string): void {
  for (const name of readdirSync(folder).filter((entry) => entry.startsWith(prefix))) {
    const pid = Number.parseInt(name.slice(prefix.length), 10);
    if (pid !== process.pid && (!(pid > 0) || isRunning(pid))) continue;
    try {
      rmSync(join(folder, name), { recursive: true, force: true });
    } catch {
      // Another user's, and theirs to remove.
    }
  }
}
