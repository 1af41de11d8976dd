import { homedir } from 'node:os';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import type { BuildOptions } from '../lambda/index.ts';

export type Flags = Record<string, unknown>;

const PLACES = [
  ['--target <location>', 'where the site goes (default: ./site)'],
  ['--state <location>', 'where asb keeps its private notes (default: TARGET.state)'],
  ['--in-place', 'write the site beside the photos'],
] as const;

const TEMPLATES = [
  ['--out-template <set>', 'the template set: default, classic or your own'],
  ['--out-template-dir <location>', 'where sets lie (default: ./template, else the shipped ones)'],
  ['--user-dir <location>', 'your own templates and asb.yaml (default: ~/.asb)'],
  ['--system-dir <location>', "the machine's templates and asb.yaml (default: /etc/asb)"],
  ['--output <class>', 'the output class; only ASB::Out::Template exists'],
] as const;

const SITE = [
  ['--title <text>', "the site's title"],
  ['--author <text>', 'who made it'],
  ['--email <address>', "the author's address"],
  ['--url <url>', 'where the site is served; turns on the feed and the sitemap'],
  ['--sizes <pixels>', 'long edges of the renditions (default: 512,1024,2048)'],
  ['--format <format>', 'webp, jpeg or avif (default: webp)'],
  ['--quality <number>', '1 to 100 (default: 82)'],
  ['--big', 'offer the full-size file'],
  ['--no-big', 'do not, whatever asb.yaml says'],
  ['--location', 'publish where photos were taken'],
  ['--no-location', 'do not, whatever asb.yaml says'],
  [
    '--min-rating <stars>',
    'publish only what has that many stars; -1 includes rejects (default: 0)',
  ],
  ['--show-originals', 'publish an original beside its edit'],
  ['--no-show-originals', 'do not, whatever asb.yaml says'],
  ['--downloads', 'offer downloads (the default)'],
  ['--no-downloads', 'do not, whatever asb.yaml says'],
  ['--watermark-image <path>', 'a PNG or SVG, among the photos or templates, to draw on pictures'],
  ['--sort <order>', 'date, date-desc, name or name-desc (default: date)'],
  ['--page-size <number>', 'items on an album page, or 0 for all (default: 200)'],
  ['--lang <tag>', 'the language of words and dates (default: en)'],
  ['--extra-always <tags>', 'the camera tags that are always shown'],
  ['--map-tiles <url>', "the map's tiles, with {z}, {x} and {y}"],
  ['--map-attribution <text>', 'the credit shown on the map'],
] as const;

function add(
  command: Command,
  heading: string,
  flags: readonly (readonly [string, string])[],
): Command {
  for (const [flag, description] of flags)
    command.addOption(new Option(flag, description).helpGroup(heading));
  return command;
}

export const withTemplateFlags = (command: Command): Command =>
  add(command, 'Templates:', TEMPLATES);

/** `build()` only notes a bad value for these, since an older program may use the keys as its own. */
async function checkAddedOptions(command: Command): Promise<void> {
  const { addedOptionProblem } = await import('../lambda/options/index.ts');
  const { minRating, watermarkImage } = command.opts();
  const given = { 'min-rating': minRating, 'watermark-image': watermarkImage };
  for (const [flag, value] of Object.entries(given)) {
    const problem = value === undefined ? undefined : addedOptionProblem(flag, value);
    if (problem) throw new Error(problem);
  }
}

export function withBuildFlags(command: Command): Command {
  command.hook('preAction', checkAddedOptions);
  add(command, 'Places (a folder or s3://bucket/prefix):', PLACES);
  add(command, 'Site options (also keys of asb.yaml):', SITE);
  return withTemplateFlags(command)
    .option('--force', 'make everything again, and accept an empty or different source')
    .option(
      '--ffmpeg <path>',
      'the ffmpeg for films (default: $ASB_FFMPEG, PATH, or the one from npm)',
    );
}

/** The options of `build()`, with the defaults and the reach that only the command has. */
export function buildOptions(
  source: string[],
  { json: _json, port: _port, private: _private, uploads: _uploads, ...flags }: Flags,
): BuildOptions {
  return {
    userDir: join(homedir(), '.asb'),
    systemDir: '/etc/asb',
    ...flags,
    source,
    workingFolder: process.cwd(),
  };
}
