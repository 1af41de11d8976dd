import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import type { Serving } from './commands/serve.ts';
import { type Flags, withBuildFlags, withTemplateFlags } from './flags.ts';
import { printable } from './terminal.ts';

export type OnServing = (serving: Serving) => Promise<void>;

const EXAMPLES = `
Examples:
  asb ~/Pictures                        build ./site; the same as "asb build ~/Pictures"
  asb serve ~/Pictures                  build, serve, and rebuild on every change
  asb ~/Pictures --target www --title "Our year" --big
  asb s3://photos --target s3://site --state s3://private/state
  asb share Clients/Autumn --days 30    make a link to a private album
  asb templates --out-template classic  show which template file wins

Exit status:
  0  everything is published
  1  the site is built, but the named files or pages failed
  2  nothing was done`;

const OUTPUTS = [
  '--outputs <file>',
  'what "cdk deploy" wrote (default: ./cdk-outputs.json)',
] as const;

const LINK_STATE = [
  '--state <location>',
  'the state of a site that "asb serve" serves (default: the deployed stack, else ./site.state)',
] as const;

function addSharing(asb: Command): void {
  asb
    .command('share')
    .description('make a link that opens one folder, and print it with its QR code')
    .argument('[folder]', 'an album such as Clients/Autumn, or / for the whole site')
    .option('--add', 'the link may also add pictures and films')
    .option('--days <number>', 'how long it lasts (default: until revoked, or 14 with --add)')
    .option('--label <text>', 'a note for the list, such as who has the link')
    .option('--max-files <number>', 'the most files that it may add (default: 5000)')
    .option('--max-gb <number>', 'the most gigabytes that it may add (default: 50)')
    .option('--qr <file>', 'also save the QR code, as .svg or .png')
    .option('--list', 'list the links instead')
    .option(...LINK_STATE)
    .option('--url <url>', "the site's address (default: where it is served)")
    .option(...OUTPUTS)
    .option('--json', 'print it as JSON')
    .action(async (folder: string | undefined, flags: Flags) => {
      await (await import('./commands/share.ts')).shareCommand(folder, flags);
    });

  asb
    .command('unshare')
    .description('revoke a link')
    .argument('<id>', 'its id from "asb share --list", or the link itself')
    .option(...LINK_STATE)
    .option(...OUTPUTS)
    .action(async (id: string, flags: Flags) => {
      await (await import('./commands/share.ts')).unshareCommand(id, flags);
    });
}

/** Each command loads its code when it runs, so that help comes at once. */
function program(onServing?: OnServing): Command {
  const { version } = createRequire(import.meta.url)('asb-gallery/package.json') as {
    version: string;
  };
  const asb = new Command('asb')
    .description('Turns folders or buckets of photos and films into a static website.')
    .version(version)
    .exitOverride()
    .addHelpText('afterAll', EXAMPLES);

  const build = withBuildFlags(asb.command('build', { isDefault: true }))
    .description('build the site, or bring it up to date')
    .argument('<source...>', 'folders or s3://bucket/prefix; several become top-level albums')
    .option('--json', 'print the report as JSON')
    .action(async (sources: string[], flags: Flags) => {
      process.exitCode = await (await import('./commands/build.ts')).buildCommand(sources, flags);
    });

  withBuildFlags(asb.command('serve'))
    .description('build, serve on this machine, and rebuild when photos or templates change')
    .argument('<source...>', 'folders of photos')
    .option('--port <number>', 'the port, or the next free one', '8080')
    .option(
      '--private <folder>',
      'open this folder only with a link from "asb share"; / is all; may be repeated',
      (folder: string, earlier: string[] = []) => [...earlier, folder],
    )
    .option('--uploads', 'let links from "asb share --add" add pictures and films to the source')
    .action(async (sources: string[], flags: Flags) => {
      const serving = await (await import('./commands/serve.ts')).serveCommand(sources, flags);
      await onServing?.(serving);
    });

  withTemplateFlags(asb.command('templates'))
    .description('show which template file wins for each class, or copy one to change it')
    .option('--copy <name>', 'copy a file of the set into your own layer, to change it there')
    .option('--json', 'print it as JSON')
    .action(async (flags: Flags) => {
      await (await import('./commands/templates.ts')).templatesCommand(flags);
    });

  asb
    .command('status')
    .description('list the files that failed, wait or are left out, and why')
    .option(
      '--state <location>',
      "the site's state (default: the deployed stack's, else ./site.state)",
    )
    .option('--target <location>', 'a site whose state lies beside it')
    .option(...OUTPUTS)
    .option('--json', 'print it as JSON')
    .action(async (flags: Flags) => {
      process.exitCode = await (await import('./commands/status.ts')).statusCommand(flags);
    });

  asb
    .command('rescan')
    .description('ask the deployed stack to check the whole site against its photos')
    .option(
      '--queue <url>',
      "the uploads queue (default: $ASB_UPLOADS_QUEUE, else the deployed stack's)",
    )
    .option(...OUTPUTS)
    .action(async (flags: Flags) => {
      await (await import('./commands/rescan.ts')).rescanCommand(flags);
    });

  asb
    .command('upload')
    .description("copy a folder to the deployed stack's photos, as an album of its name")
    .argument('<folder>', 'the folder of photos')
    .option('--to <location>', "the top of the library (default: the deployed stack's)")
    .option('--album <path>', "the album to fill; / is the top (default: the folder's name)")
    .option('--wait', 'wait until the album is published, and print what failed')
    .option('--delete', "list and delete the album's files that the folder lacks")
    .option('--dry-run', 'only list what would be sent or deleted')
    .option(...OUTPUTS)
    .option('--json', 'print the report as JSON')
    .action(async (folder: string, flags: Flags) => {
      process.exitCode = await (await import('./commands/upload.ts')).uploadCommand(folder, flags);
    });

  asb
    .command('check')
    .description('try the deployed stack from end to end, with a temporary unlisted album')
    .option('--password <text>', "the site's password, if it has one (default: $ASB_PASSWORD)")
    .option('--wait <seconds>', 'how long to wait for pages to come or go (default: 120)')
    .option(...OUTPUTS)
    .option('--json', 'print the results as JSON')
    .action(async (flags: Flags) => {
      process.exitCode = await (await import('./commands/check.ts')).checkCommand(flags);
    });

  addSharing(asb);

  return asb.addHelpText('after', () => `\n${build.helpInformation().trimEnd()}`);
}

export async function runCommand(words: string[], onServing?: OnServing): Promise<void> {
  try {
    const asb = program(onServing);
    if (words.length === 0) asb.help({ error: true });
    await asb.parseAsync(words, { from: 'user' });
  } catch (error) {
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
    if (error instanceof CommanderError) return;
    const { message } = error as Error;
    console.error(`asb: ${printable(message)}`);
    if (words.includes('--json')) console.log(JSON.stringify({ error: message }));
  }
}
