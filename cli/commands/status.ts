import { statusOf } from '../../lambda/jobs/state/status.ts';
import { normalLocation, openStore } from '../../lambda/store/location.ts';
import type { Flags } from '../flags.ts';
import { stackOutput } from '../stack-outputs.ts';
import { counted, printable, problemLines } from '../terminal.ts';

const WAITING = 'not read yet: on its way, or among the dead letters';

/** Gives the exit status. */
export async function statusCommand(flags: Flags): Promise<number> {
  const beside = (target: unknown) => `${normalLocation(String(target))}.state`;
  const location =
    flags.state ??
    (flags.target
      ? beside(flags.target)
      : process.env.ASB_STATE || stackOutput('StateLocation', flags.outputs));
  const state = await openStore(String(location ?? beside('site')));
  const status = await statusOf(state);
  if (status.albums === 0)
    throw new Error(
      `${state.location} holds no state: nothing has been built there. Name another with --state`,
    );

  const { files, failures, warnings, leftOut, waiting } = status;
  const hidden = leftOut.length > 0 ? `, ${leftOut.length} left out` : '';
  const lines = [
    ...problemLines('note', warnings),
    ...leftOut.map(({ path, reason, remedy }) =>
      printable(`left out: ${path}: ${reason}. To publish it, ${remedy}`),
    ),
    ...waiting.map((path) => printable(`waiting: ${path}: ${WAITING}`)),
    ...problemLines('failed', failures),
    `${counted(files, 'file')} published, ${waiting.length} waiting, ${failures.length} failed${hidden}.`,
  ];
  console.log(flags.json ? JSON.stringify(status, null, 2) : lines.join('\n'));
  return failures.length > 0 ? 1 : 0;
}
