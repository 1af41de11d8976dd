import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Usage {
  /** Seconds. */
  wall: number;
  cpu: number;
  /** Megabytes, of the largest process. */
  memory: number;
}

/** The built command, as npm installs it. */
export const ASB = [
  process.execPath,
  fileURLToPath(new URL('../dist/cli/asb.cjs', import.meta.url)),
];

export const WORK = mkdtempSync(join(tmpdir(), 'asb-bench-'));
process.on('exit', () => rmSync(WORK, { recursive: true, force: true }));

/** Runs a whole process under GNU time, and throws if it fails. */
export function measure(command: string[], cwd = WORK): Usage {
  const report = join(WORK, 'time.txt');
  const started = performance.now();
  const { status, stderr, error } = spawnSync(
    'time',
    ['-f', '%U %S %M', '-o', report, ...command],
    {
      cwd,
      env: { ...process.env, HOME: WORK },
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  const wall = (performance.now() - started) / 1000;
  if (error) throw new Error(`the benchmarks need GNU time on PATH: ${error.message}`);
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  const [user = 0, system = 0, kilobytes = 0] = readFileSync(report, 'utf8').split(' ').map(Number);
  return { wall, cpu: user + system, memory: kilobytes / 1024 };
}

let spentLooking = 0;

/** Seconds of CPU that this process has used, and that all the processes below it have. Linux only. */
export function cpuSeconds(): { own: number; children: number } {
  const { user, system } = process.cpuUsage();
  const children = ticksBelow('self') / 100;
  // Looking for the children is no part of what is measured.
  const looking = process.cpuUsage({ user, system });
  const own = (user + system - spentLooking) / 1e6;
  spentLooking += looking.user + looking.system;
  return { own, children };
}

/** Those that have ended, and those that still run. */
function ticksBelow(pid: string, withOwn = false): number {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const times = stat
      .slice(stat.lastIndexOf(')') + 2)
      .split(' ')
      .slice(withOwn ? 11 : 13, 15);
    const running = readdirSync('/proc').filter(
      (other) => parentOf(other) === Number.parseInt(stat, 10),
    );
    return [...times.map(Number), ...running.map((child) => ticksBelow(child, true))].reduce(
      (sum, ticks) => sum + ticks,
    );
  } catch (error) {
    if (pid === 'self') throw error;
    // It has just ended, and its parent counts it from now on.
    return 0;
  }
}

function parentOf(pid: string): number | undefined {
  try {
    return /^\d+$/.test(pid)
      ? Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'latin1'))?.[1])
      : undefined;
  } catch {
    return undefined;
  }
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export function medianUsage(runs: Usage[]): Usage {
  const of = (field: keyof Usage) => median(runs.map((run) => run[field]));
  return { wall: of('wall'), cpu: of('cpu'), memory: of('memory') };
}

export function filesBelow(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile())
    .sort();
}

/** Prints a Markdown table under a line that names the machine. */
export function printTable(rows: Record<string, string | number>[]): void {
  const columns = Object.keys(rows[0] ?? {});
  const line = (cells: unknown[]) => console.log(`| ${cells.join(' | ')} |`);
  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(
    `\n${cpus().length} × ${cpus()[0]?.model}, ${memory} GB, Node ${process.versions.node}\n`,
  );
  line(columns);
  line(columns.map(() => '---'));
  for (const row of rows) line(columns.map((column) => row[column]));
}
