import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hash, hashOf } from '../../text/hash.ts';

let known: string | undefined;

/** Changes with the renderer's own code, so that an upgrade renders every page once more. */
export function codeHash(): string {
  // In a bundle this file is not in lambda/jobs/site, and all the code lies beside it.
  const here = dirname(fileURLToPath(import.meta.url));
  const isSource = basename(here) === 'site' && basename(dirname(here)) === 'jobs';
  known ??= isSource ? hashOfCode(join(here, '..', '..'), true) : hashOfCode(here, false);
  return known;
}

function hashOfCode(folder: string, recursive: boolean): string {
  const code = readdirSync(folder, { recursive, encoding: 'utf8' }).filter((name) =>
    /(?<!\.d)\.[cm]?[jt]s$/.test(name),
  );
  return hashOf(code.sort().map((name) => hash(readFileSync(join(folder, name)))));
}
