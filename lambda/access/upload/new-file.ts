import { randomBytes } from 'node:crypto';
import { linkSync, lstatSync, renameSync } from 'node:fs';
import { mkdir, open, readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Joins `pieces` into a file that appears whole or not at all. False where the name is taken. */
export async function writeNewFile(path: string, pieces: string[]): Promise<boolean> {
  await mkdir(dirname(path), { recursive: true });
  // Builds ignore a hidden file.
  const temporary = join(dirname(path), `.asb-upload-${randomBytes(8).toString('hex')}`);
  try {
    const file = await open(temporary, 'wx');
    try {
      for (const piece of pieces) await file.appendFile(await readFile(piece));
      // The guest is told that it has arrived, and may delete the original.
      await file.sync();
    } finally {
      await file.close();
    }
    return nameUnlessTaken(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}

/** A hard link never replaces a file, as a rename does. Memory cards and some shares have none. */
function nameUnlessTaken(temporary: string, path: string): boolean {
  try {
    linkSync(temporary, path);
  } catch {
    if (lstatSync(path, { throwIfNoEntry: false })) return false;
    renameSync(temporary, path);
  }
  return true;
}
