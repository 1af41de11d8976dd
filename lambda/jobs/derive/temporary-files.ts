import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeLeftovers } from '../processes.ts';

const PREFIX = 'asb-work-';

/** Runs `job` with a source of temporary files in `parent`, which are gone when it ends. */
export async function withTemporaryFiles<T>(
  job: (temporaryFile: (extension?: string) => Promise<string>) => Promise<T>,
  parent = tmpdir(),
): Promise<T> {
  let folder: string | undefined;
  let count = 0;
  try {
    return await job(async (extension = 'source') => {
      folder ??= newFolder(parent);
      return join(folder, `${count++}.${extension.replace(/^\./, '')}`);
    });
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}

const swept = new Set<string>();

function newFolder(parent: string): string {
  // Lambda keeps /tmp when it restarts a process that was killed.
  if (!swept.has(parent)) removeLeftovers(parent, PREFIX);
  swept.add(parent);
  return mkdtempSync(join(parent, `${PREFIX}${process.pid}-`));
}
