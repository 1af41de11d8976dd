import { openStore } from '../../lambda/store/location.ts';
import { Report, type Result } from '../check/report.ts';
import { type DeployedStack, StackCheck } from '../check/run.ts';
import { Waiter } from '../check/visitor.ts';
import type { Flags } from '../flags.ts';
import { stackOutput, stackOutputs } from '../stack-outputs.ts';
import { counted, printable } from '../terminal.ts';

const DEFAULT_WAIT_SECONDS = 120;

const LABELS = { passed: 'ok', failed: 'FAILED', 'not tried': 'not tried' };

function lineOf({ check, status, cause, remedy }: Result): string {
  const lines = [LABELS[status].padEnd(11) + check, cause, remedy].filter(Boolean);
  return printable(lines.join(`\n${' '.repeat(13)}`));
}

async function deployedStack(flags: Flags): Promise<DeployedStack> {
  const url = stackOutput('SiteUrl', flags.outputs);
  const photos = stackOutput('UploadLocation', flags.outputs);
  if (!url || !photos) {
    throw new Error(
      'no deployed stack is known: run this where "cdk deploy" ran, or give --outputs',
    );
  }
  const optional = (name: string) => stackOutputs(name, flags.outputs)?.[0];
  const [state, linkStore] = [optional('StateLocation'), optional('LinkStoreArn')];
  const { privateFolders = [], uploads = false } = JSON.parse(optional('LinkSettings') ?? '{}');
  const { KeyValueLinks } = await import('../../lambda/access/key-value-links.ts');
  return {
    url: new URL(url.replace(/\/?$/, '/')),
    photos: await openStore(photos),
    state: state === undefined ? undefined : await openStore(state),
    links: linkStore === undefined ? undefined : new KeyValueLinks(linkStore),
    privateFolders,
    uploads,
    password:
      flags.password === undefined ? process.env.ASB_PASSWORD || undefined : String(flags.password),
  };
}

/** Gives the exit status. */
export async function checkCommand(flags: Flags): Promise<number> {
  const seconds = Number(flags.wait ?? DEFAULT_WAIT_SECONDS);
  if (!(seconds > 0 && seconds <= 600)) {
    throw new Error(`--wait ${flags.wait} is not a number of seconds up to 600`);
  }
  const stack = await deployedStack(flags);
  const report = new Report((result) => flags.json || console.log(lineOf(result)));

  // Ctrl-C ends the waiting, so that the album is still removed. A second one ends the process.
  const stop = new AbortController();
  const onInterrupt = () => stop.abort();
  process.once('SIGINT', onInterrupt);
  await new StackCheck(stack, report, new Waiter(seconds, stop.signal))
    .run()
    .finally(() => process.off('SIGINT', onInterrupt));

  const { results } = report;
  const failed = results.filter(({ status }) => status === 'failed').length;
  const summary =
    failed > 0 ? `${counted(failed, 'check')} failed.` : `All ${results.length} checks passed.`;
  console.log(flags.json ? JSON.stringify(results, null, 2) : `\n${summary}`);
  return failed > 0 ? 1 : 0;
}
