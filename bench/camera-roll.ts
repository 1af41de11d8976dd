// npm run bench -- FOLDER: asb, the release before it and other generators in turn, each cold.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { FFMPEG } from '../test/support/films.ts';
import { BASELINE, baselineCheckout } from './baseline.ts';
import { cameraPhotos } from './camera-photos.ts';
import { hlgFilm } from './hlg-film.ts';
import { ASB, filesBelow, measure, medianUsage, printTable, type Usage, WORK } from './measure.ts';
import { PEERS, type Peer } from './peers.ts';

interface Contender {
  work: string;
  program: string;
  command: string[];
  /** How often it is run. */
  rounds: number;
}

const RUNS = Number(process.env.RUNS ?? 5);
const ONLY = new RegExp(process.env.ONLY ?? '');
const MATCHED = 'JPEGs, matched settings';
const RELEASE = [process.execPath, join(baselineCheckout(), 'dist/cli/asb.cjs')];
const { jpegs, heics } = await cameraPhotos();

/** Copies all the files as often as it takes to have `least`. */
function fill(folder: string, paths: string[], least: number): void {
  if (paths.length === 0) throw new Error(`the folder holds no ${folder} from a camera`);
  mkdirSync(join(WORK, folder), { recursive: true });
  const copies = Array.from({ length: Math.ceil(least / paths.length) }, () => paths).flat();
  for (const [index, path] of copies.entries()) {
    // An empty box past the end keeps a program from knowing a copy by its content.
    const tail = Buffer.from(`\0\0\0\x10free${String(index).padStart(8)}`);
    const name = index + extname(path).toLowerCase();
    writeFileSync(join(WORK, folder, name), Buffer.concat([readFileSync(path), tail]));
  }
  console.log(`${copies.length} ${folder}, made of ${paths.length}.`);
}

const SOURCES: Record<string, () => unknown> = {
  jpegs: () => fill('jpegs', jpegs, 72),
  heics: () => fill('heics', heics, 72),
  async film() {
    mkdirSync(join(WORK, 'film'));
    copyFileSync(await hlgFilm(jpegs, 10), join(WORK, 'film/film.mov'));
  },
};

/** Each with its folder in `SOURCES`, and its flags. */
const WORKS = Object.entries({
  'HEICs, default settings': ['heics'],
  'HLG film': ['film'],
  "HLG film, npm's ffmpeg": ['film', '--ffmpeg', FFMPEG],
  'JPEGs, default settings': ['jpegs'],
  [MATCHED]: ['jpegs', '--sizes', '400,1600', '--format', 'jpeg', '--quality', '82'],
}).filter(([work]) => ONLY.test(work));

function isReady({ name, needs, prepare }: Peer): boolean {
  const missing = needs.filter(
    (program) => spawnSync('sh', ['-c', `command -v ${program}`]).status !== 0,
  );
  if (missing.length > 0) console.log(`Left out ${name}: ${missing.join(' and ')} not on PATH.`);
  else prepare?.();
  return missing.length === 0;
}

for (const source of new Set(WORKS.map(([, [folder = '']]) => folder))) await SOURCES[source]?.();
const contenders: Contender[] = WORKS.flatMap(([work, flags]) => {
  const own = Object.entries({ asb: ASB, [BASELINE]: RELEASE }).map(([program, command]) => ({
    ...{ work, program, rounds: RUNS },
    command: [...command, ...flags, '--target', 'out/site'],
  }));
  const peers = work === MATCHED && process.env.PEERS !== 'no' ? PEERS.filter(isReady) : [];
  // They take minutes, and are too far off for drift to matter.
  return [
    ...own,
    ...peers.map(({ name, command }) => ({ work, program: name, command, rounds: 1 })),
  ];
});

const results = contenders.map((contender) => ({ ...contender, runs: [] as Usage[], bytes: 0 }));
for (let round = 0; round < RUNS; round++) {
  for (const result of results.filter(({ rounds }) => round < rounds)) {
    rmSync(join(WORK, 'out'), { recursive: true, force: true });
    mkdirSync(join(WORK, 'out/site'), { recursive: true });
    result.runs.push(measure(result.command));
    result.bytes = filesBelow(join(WORK, 'out/site'))
      .filter((path) => /\.(jpe?g|webp|mp4)$/.test(path))
      .reduce((sum, path) => sum + statSync(path).size, 0);
  }
}

console.log(`Medians of ${RUNS} runs. Other programs ran once.`);
printTable(
  results.map(({ work, program, runs, bytes }) => {
    const { wall, cpu, memory } = medianUsage(runs);
    const own = medianUsage(results.find((result) => result.work === work)?.runs ?? []);
    return {
      Work: work,
      Program: program,
      'Wall, s': wall.toFixed(2),
      'CPU, s': cpu.toFixed(2),
      'Peak, MB': memory.toFixed(0),
      'Output, MB': (bytes / 1e6).toFixed(2),
      'Wall / asb': (wall / own.wall).toFixed(2),
    };
  }),
);
