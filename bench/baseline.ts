import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The release that the benchmarks compare with. */
export const BASELINE = '445a635';

/** A built copy of that release: the folder in `ASB_BASELINE`, or one that is made once and kept. */
export function baselineCheckout(): string {
  if (process.env.ASB_BASELINE) return process.env.ASB_BASELINE;
  const folder = join(homedir(), '.cache/asb-bench', BASELINE);
  const built = join(folder, '.built');
  if (existsSync(built)) return folder;

  console.log(`Building release ${BASELINE} in ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const project = fileURLToPath(new URL('..', import.meta.url));
  const input = execFileSync('git', ['archive', BASELINE], { cwd: project, maxBuffer: 2 ** 30 });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  execFileSync('npm', ['ci', '--no-audit', '--no-fund'], { cwd: folder });
  writeFileSync(built, '');
  return folder;
}
