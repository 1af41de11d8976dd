// Starting a program makes Linux copy or check each page of this process's memory when it is next
// written, which can cost as much as decoding a picture. Several started together cost that once.
import type { ChildProcessWithoutNullStreams as Child } from 'node:child_process';
import type { Socket } from 'node:net';
import { start } from '../../film/process.ts';

const MOST_AHEAD = 8;
const IDLE_MILLISECONDS = 5000;

let command = '';
let waiting: Child[] = [];
/** The first picture may be the only one, so it gets one process. */
let batch = 1;
let timer: NodeJS.Timeout | undefined;

/** A new process for a command that does nothing until it gets input, and ends when that does. */
export function startedAhead(program: string, args: string[]): Child {
  if (command !== JSON.stringify([program, args])) dismiss();
  command = JSON.stringify([program, args]);
  timer ??= setTimeout(dismiss, IDLE_MILLISECONDS).unref();
  timer.refresh();

  waiting = waiting.filter((child) => child.exitCode === null && child.signalCode === null);
  const ready = waiting.shift();
  if (ready) return held(ready, 'ref');

  const own = start(program, args);
  if (own.pid === undefined) return own;
  waiting = Array.from({ length: batch - 1 }, () => start(program, args).on('error', () => {}))
    .filter((child) => child.pid !== undefined)
    .map((child) => held(child, 'unref'));
  batch = MOST_AHEAD;
  return own;
}

/** A waiting process must not keep Node from ending. */
function held(child: Child, how: 'ref' | 'unref'): Child {
  for (const part of [child, child.stdin, child.stdout, child.stderr]) (part as Socket)[how]();
  return child;
}

function dismiss(): void {
  for (const child of waiting.splice(0)) child.kill('SIGKILL');
  batch = 1;
}
