import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

/** Tells which folders have a disk mounted on them. It reads the system's table of mounts once. */
export class MountPoints {
  #table: Set<string> | undefined;

  has(folder: string): boolean {
    const real = realpathSync.native(folder);
    // A bind mount may be on the same device as its parent, so only the table shows it.
    this.#table ??= readMountTable();
    return this.#table.has(real) || statSync(real).dev !== statSync(dirname(real)).dev;
  }
}

function readMountTable(): Set<string> {
  try {
    return mountPointsIn(readFileSync('/proc/self/mountinfo', 'utf8'));
  } catch {
    // Only Linux has this file.
    return new Set();
  }
}

/** The fifth field of each line is the folder, with spaces and backslashes as octal escapes. */
export function mountPointsIn(mountinfo: string): Set<string> {
  const unescaped = (path: string) =>
    path.replace(/\\([0-7]{3})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 8)));
  return new Set(
    mountinfo.split('\n').flatMap((line) => line.split(' ').slice(4, 5).map(unescaped)),
  );
}
