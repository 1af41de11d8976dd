// Replaces the compiled entry points by bundles: loading 400 small modules took longer than
// decoding the first photos.
import { join } from 'node:path';
import { bundle, readJson } from './bundle.mjs';

const ENTRIES = [
  'cli/main.ts',
  'cli/start.ts',
  'lambda/index.ts',
  'lambda/handler.ts',
  'lambda/template/index.ts',
];

/** What every build loads. The rest is loaded when needed, and stays the user's to update. */
const BUNDLED = [
  'commander',
  'entities',
  'exifr',
  'fastest-levenshtein',
  'mrmime',
  'p-limit',
  'saxes',
  'yaml',
  'zod',
];

export function bundleEntries(outdir) {
  const { dependencies, optionalDependencies } = readJson('package.json');
  return bundle(join(outdir, 'chunks/NOTICES.txt'), {
    entryPoints: ENTRIES,
    outdir,
    outbase: '.',
    chunkNames: 'chunks/[name]-[hash]',
    target: 'node20',
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter(
      (name) => !BUNDLED.includes(name),
    ),
  });
}
