// Builds dist/ and the default set's browser files. With --quick it does nothing where neither
// the inputs nor the outputs have changed since the last build.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const INPUTS = [
  'lambda',
  'cli',
  'infra',
  'sample',
  'browser',
  'scripts',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'node_modules/.package-lock.json',
];
const OUTPUTS = ['dist', 'templates/default/vendor'];
const STAMP = 'node_modules/.cache/asb-build';
const PROGRAMS = ['dist/cli/asb.cjs', 'dist/cli/main.js'];

function filesBelow(path) {
  if (!fs.existsSync(path)) return [];
  if (!fs.statSync(path).isDirectory()) return [path];
  return fs.readdirSync(path).flatMap((name) => filesBelow(join(path, name)));
}

function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesBelow).sort()) {
    const { size, mtimeMs, mode } = fs.statSync(file);
    hash.update(`${file} ${size} ${mtimeMs} ${mode}\n`);
  }
  return hash.digest('hex');
}

/** Leaves unchanged files alone, so that a program running from `to` is not disturbed. */
function mirror(from, to) {
  for (const file of filesBelow(to)) {
    if (!fs.existsSync(join(from, relative(to, file)))) fs.rmSync(file);
  }
  for (const file of filesBelow(from)) {
    const copy = join(to, relative(from, file));
    const bytes = fs.readFileSync(file);
    if (fs.existsSync(copy) && bytes.equals(fs.readFileSync(copy))) continue;
    fs.mkdirSync(dirname(copy), { recursive: true });
    fs.writeFileSync(copy, bytes);
  }
}

// Standard output belongs to the caller: `cdk synth` and `npm pack` print their results there.
function runNode(...args) {
  execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });
}

async function build() {
  const { bundleHandler } = await import('./bundle-handler.mjs');
  const { bundleEntries } = await import('./bundle-entries.mjs');
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const fresh = fs.mkdtempSync(join(tmpdir(), 'asb-dist-'));
  try {
    runNode(tsc, '--noCheck', '--outDir', fresh);
    await bundleEntries(fresh);
    await bundleHandler(join(fresh, 'bundle'));
    mirror(fresh, 'dist');
  } finally {
    fs.rmSync(fresh, { recursive: true, force: true });
  }
  for (const program of PROGRAMS) fs.chmodSync(program, 0o755);
  runNode('scripts/build-browser.mjs');
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
// Taken first, so that an edit made during the build causes another.
const inputs = fingerprint(INPUTS);
const stamp = () => `${inputs} ${fingerprint(OUTPUTS)}`;
const isCurrent = fs.existsSync(STAMP) && fs.readFileSync(STAMP, 'utf8') === stamp();

if (!(isCurrent && process.argv.includes('--quick'))) {
  await build();
  fs.mkdirSync(dirname(STAMP), { recursive: true });
  fs.writeFileSync(STAMP, stamp());
}
