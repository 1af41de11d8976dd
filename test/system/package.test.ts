// Installs the package in empty folders, from a tarball and from git. Uses the npm registry.
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { copyCheckout, lendModules, run, workshop } from '../infra/programs.ts';
import { jpeg } from '../support/pictures.ts';
import { writeTree } from '../support/scratch.ts';

const INSTALLATION = 20 * 60_000;
const NODES = ['20.20', '24'];
const QUIETLY = ['--no-audit', '--no-fund', '--prefer-offline'];
const versions = JSON.parse(readFileSync('package.json', 'utf8')).devDependencies;

// Each `@ts-expect-error` fails where the types are missing or have decayed to `any`.
const LIBRARY_USER = `
import { build } from 'asb-gallery';
import { handler } from 'asb-gallery/handler';
import { Template } from 'asb-gallery/template';

const text: string = new Template({}).processText('[% a %]', { a: 'rendered' });
console.log(typeof build, typeof handler, text);

export function misuse() {
  // @ts-expect-error
  build(1);
  // @ts-expect-error
  handler.nothing;
  // @ts-expect-error
  new Template({}).process(true);
}`;

const CDK_USER = `
import { Gallery, type GalleryProps } from 'asb-gallery/cdk';
import { App, Stack } from 'aws-cdk-lib';

const app = new App({ outdir: 'cdk.out' });
new Gallery(new Stack(app, 'Family'), 'Photos', { options: { title: 'Ours' } });
app.synth();

// @ts-expect-error
export const misuse: GalleryProps = { architecture: 'mips' };`;

const folder = workshop();
const repository = join(folder, 'repository');
const origins = { git: `git+${pathToFileURL(repository)}`, tarball: '' };
let packed;

beforeAll(async () => {
  await copyCheckout(repository);
  const git = (...args) => run('git', args, { cwd: repository });
  await git('init');
  await git('add', '.');
  await git('-c', 'user.name=Test', '-c', 'user.email=test@example.org', 'commit', '-m', 'Test');

  lendModules(repository);
  const report = await run('npm', ['pack', '--json', '--pack-destination', folder], {
    cwd: repository,
  });
  const [{ filename, files }] = JSON.parse(report);
  origins.tarball = join(folder, filename);
  packed = files.map((file) => file.path);
}, INSTALLATION);

test('the tarball holds the licences and what was built, but neither sources nor tests', () => {
  expect(packed).toEqual(
    expect.arrayContaining(['LICENSE', 'docs/licences.md', 'dist/bundle/NOTICES.txt']),
  );
  expect(packed.filter((path) => path.startsWith('templates/default/vendor/'))).not.toEqual([]);
  expect(packed.filter((path) => /^test\/|(?<!\.d)\.ts$/.test(path))).toEqual([]);
});

describe.each(NODES)('on Node %s', (release) => {
  const home = join(folder, `node-${release}`);
  // Without the checkout's own programs, which a user would not have.
  const others = process.env.PATH.split(delimiter).filter((path) => !path.includes('node_modules'));
  const PATH = [join(home, 'node_modules', '.bin'), ...others].join(delimiter);
  const env = { ...process.env, PATH };

  beforeAll(async () => {
    const manifest = { dependencies: { node: release }, allowScripts: { node: true } };
    writeTree(home, { 'package.json': JSON.stringify(manifest) });
    await run('npm', ['install', ...QUIETLY], { cwd: home });
    expect(await run('node', ['--version'], { env })).toContain(`v${release}.`);
  }, INSTALLATION);

  describe.each(Object.keys(origins))('from %s', (origin) => {
    const cwd = join(folder, `${origin}-${release}`);
    const here = (program, ...args) => run(program, args, { cwd, env });
    const install = (...packages) => here('npm', 'install', ...QUIETLY, ...packages);
    const tested = (name) => `${name}@${versions[name]}`;

    async function compileAndRun(name, source, ...flags) {
      writeTree(cwd, { [`${name}.mts`]: source });
      const tsc = resolve('node_modules/typescript/bin/tsc');
      await here(
        'node',
        tsc,
        '--strict',
        '--module',
        'nodenext',
        '--types',
        'node',
        ...flags,
        `${name}.mts`,
      );
      return here('node', `${name}.mjs`);
    }

    beforeAll(async () => {
      mkdirSync(cwd);
      await here('npm', 'init', '--yes');
      await install(origins[origin]);
    }, INSTALLATION);

    test('the command builds a site, with neither the CDK nor esbuild installed', async () => {
      writeTree(cwd, { 'photos/Trip/a.jpg': await jpeg() });
      await here(join(cwd, 'node_modules/.bin/asb'), 'photos');

      expect(readFileSync(join(cwd, 'site/Trip/index.html'), 'utf8')).toContain('a.jpg.html');
      expect(readdirSync(join(cwd, 'site/Trip/_asb'))).not.toEqual([]);
      const installed = (name) => existsSync(join(cwd, 'node_modules', name));
      expect(['aws-cdk-lib', 'aws-cdk', 'constructs', 'esbuild'].filter(installed)).toEqual([]);
    });

    test('the library, the handler and the template engine load with their types', async () => {
      await install(tested('@types/node'));
      expect(await compileAndRun('library', LIBRARY_USER)).toBe('function function rendered\n');
    });

    test('another CDK app synthesizes the gallery for arm64', {
      timeout: INSTALLATION,
    }, async () => {
      await install(...['aws-cdk-lib', 'constructs', '@types/node'].map(tested));
      // Checking the CDK's own declarations would take a minute.
      await compileAndRun('app', CDK_USER, '--skipLibCheck');

      const { Resources } = JSON.parse(
        readFileSync(join(cwd, 'cdk.out/Family.template.json'), 'utf8'),
      );
      const { Code, Environment } = Object.values(Resources)
        .map((resource) => resource.Properties)
        .find((properties) => properties?.Environment?.Variables.ASB_FFMPEG);
      const asset = join(cwd, 'cdk.out', `asset.${Code.S3Key.replace('.zip', '')}`);
      const ffmpeg = readFileSync(Environment.Variables.ASB_FFMPEG.replace('/var/task', asset));
      const ELF_MACHINE = 18;
      const AARCH64 = 183;
      expect(ffmpeg.readUInt16LE(ELF_MACHINE)).toBe(AARCH64);
      expect(
        readdirSync(join(asset, 'node_modules/@img')).filter((name) => name.includes('sharp')),
      ).toEqual(['sharp-libvips-linux-arm64', 'sharp-linux-arm64']);
    });
  });
});
