// `npm start`: serves the given folders, or else a sample library, from .preview/.
import { join, resolve } from 'node:path';
import { hash } from '../lambda/text/hash.ts';
import { type OnServing, runCommand } from './program.ts';
import { printSampleLinks } from './share/sample-links.ts';

const preview = resolve('.preview');
const given = process.argv.slice(2);
// npm runs this in the package's folder, but paths were typed where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');

const flagsAt = given.findIndex((word) => word.startsWith('-'));
const sources = given.slice(0, flagsAt < 0 ? undefined : flagsAt);
let onServing: OnServing | undefined;
if (sources.length === 0) {
  const { drawPrivateAlbum, drawSampleLibrary, PRIVATE_FOLDER } = await import(
    '../sample/index.ts'
  );
  const sample = join(preview, 'sample');
  console.error(`Drawing a sample library in ${sample}`);
  await Promise.all([drawSampleLibrary(sample), drawPrivateAlbum(sample)]);
  given.unshift(sample, '--private', PRIVATE_FOLDER, '--uploads');
  onServing = (serving) => printSampleLinks(serving, PRIVATE_FOLDER);
}
// Each library keeps its own site, so going back to one costs nothing.
const site =
  sources.length === 0 ? 'site' : `site-${hash(sources.map((path) => resolve(path)).join(), 8)}`;
await runCommand(
  ['serve', ...(given.includes('--in-place') ? [] : ['--target', join(preview, site)]), ...given],
  onServing,
);
