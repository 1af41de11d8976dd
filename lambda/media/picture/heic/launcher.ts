// Runs ffmpeg by way of a small process of its own. To start a program Linux copies the page tables
// of the process that asks, and then traps its next write to each page. For a process full of
// pixels, that costs nearly as much as decoding a picture.
import { type ChildProcess, spawn } from 'node:child_process';
import { environment, onPath } from '../../film/process.ts';

/** Text, so that it starts alike from source, from dist/ and from a bundle. */
const PROGRAM = `
const { execFile } = require('node:child_process');
const running = new Set();
process.on('message', ({ id, program, args, timeout }) => {
  const options = { timeout, killSignal: 'SIGKILL', windowsHide: true };
  const child = execFile(program, args, options, (error, _output, log) => {
    running.delete(child);
    process.send({ id, isClean: !error && log === '' });
  });
  running.add(child);
});
process.on('disconnect', () => {
  for (const child of running) child.kill('SIGKILL');
  process.exit();
});
`;

interface Launcher {
  child: ChildProcess;
  waiting: Map<number, (isClean: boolean) => void>;
}

let current: Launcher | undefined;
let lastId = 0;

/** Whether the program ended in time, with status 0 and no complaint. */
export async function runsCleanly(
  program: string,
  args: string[],
  timeout: number,
): Promise<boolean> {
  const request = { id: ++lastId, program: onPath(program), args, timeout };
  current ??= start();
  const { child, waiting } = current;
  // Only an answer that is due keeps Node from ending.
  child.ref();
  const isClean = await new Promise<boolean>((resolve) => {
    waiting.set(request.id, resolve);
    child.send(request);
  });
  waiting.delete(request.id);
  if (waiting.size === 0) child.unref();
  return isClean;
}

function start(): Launcher {
  const child = spawn(process.execPath, ['-e', PROGRAM], {
    // In a desktop app, `execPath` is the app unless it is told to be Node.
    env: { ...environment(), ELECTRON_RUN_AS_NODE: '1' },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    windowsHide: true,
  });
  const launcher: Launcher = { child, waiting: new Map() };
  // Waited for, so that tools such as `time` count ffmpeg's work.
  const dismiss = () => {
    child.ref();
    child.kill();
  };
  process.once('beforeExit', dismiss);
  const giveUp = () => {
    if (current === launcher) current = undefined;
    process.off('beforeExit', dismiss);
    for (const answer of launcher.waiting.values()) answer(false);
  };
  child.on('error', giveUp).on('exit', giveUp);
  child.on('message', ({ id, isClean }: { id: number; isClean: boolean }) =>
    launcher.waiting.get(id)?.(isClean),
  );
  child.channel?.unref();
  return launcher;
}
