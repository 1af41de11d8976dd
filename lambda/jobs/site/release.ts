import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hash, hashOf } from '../../text/hash.ts';

let stamp: string | undefined;

/** Changes with the renderer's own code, so that an upgrade renders every page once more. */
export function releaseStamp(): string {
  // In a bundle there is no lambda/ folder above this file, and the code lies beside it.
  const here = dirname(fileURLToPath(import.meta.url));
  stamp ??=
    basename(here) === 'site'
      ? stampOfCode(join(here, '..', '..'), true)
      : stampOfCode(here, false);
  return stamp;
}

function stampOfCode(folder: string, recursive: boolean): string {
  const code = readdirSync(folder, { recursive, encoding: 'utf8' }).filter((name) =>
    /(?<!\.d)\.[cm]?[jt]s$/.test(name),
  );
  return hashOf(code.sort().map((name) => hash(readFileSync(join(folder, name)))));
}
