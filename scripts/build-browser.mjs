// Bundles browser/ and its npm libraries into templates/default/vendor/.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const vendor = join(root, 'templates', 'default', 'vendor');

const { outputFiles, metafile } = buildSync({
  absWorkingDir: root,
  entryPoints: readdirSync(join(root, 'browser', 'pages')).map((name) => `browser/pages/${name}`),
  outdir: vendor,
  bundle: true,
  minify: true,
  // Modules do not load from file://.
  format: 'iife',
  target: ['es2022', 'safari16'],
  loader: { '.png': 'dataurl' },
  legalComments: 'none',
  metafile: true,
  write: false,
});

/** The licence of each npm package in an output, in full, since a site hands out copies. */
function licencesOf(name) {
  const { inputs } = metafile.outputs[`templates/default/vendor/${name}`];
  const packages = Object.keys(inputs).flatMap(
    (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
  );
  return [...new Set(packages)].sort().map((folder) => {
    const read = (file) => readFileSync(join(root, folder, file), 'utf8').replaceAll('\r', '');
    const { name, license } = JSON.parse(read('package.json'));
    const file = readdirSync(join(root, folder)).find((one) => /^licen[cs]e(\.\w+)?$/i.test(one));
    if (!file && !license) throw new Error(`${folder} states no licence`);
    return `/*! ${name}\n\n${file ? read(file).trim() : `Licence: ${license}`}\n*/\n`;
  });
}

const wanted = new Map(
  outputFiles.map(({ path, text }) => [basename(path), text + licencesOf(basename(path)).join('')]),
);

mkdirSync(vendor, { recursive: true });
for (const name of readdirSync(vendor)) {
  if (!wanted.has(name)) rmSync(join(vendor, name), { recursive: true });
}
for (const [name, text] of wanted) {
  const path = join(vendor, name);
  // An untouched file keeps its time, so that sites built from it are not rendered again.
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
}
