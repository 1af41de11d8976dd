import { type ChildProcess, spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { devNull } from 'node:os';
import { delimiter, resolve as resolvePath } from 'node:path';

export interface Command {
  program: string;
  args: string[];
  /** Milliseconds after which the process is killed, counted again from each `renew`. */
  timeout: number;
  /** Takes standard output as it comes, in place of `Outcome.output`. */
  onOutput?(text: string, control: Control): void;
}

export interface Control {
  /** Has ffmpeg close its output properly where it has got to. */
  finish(): void;
  kill(): void;
  renew(timeout: number): void;
}

export interface Outcome {
  code: number | null;
  signal: NodeJS.Signals | null;
  /** Whether it was ended from here, by `kill` or the timeout. */
  killed: boolean;
  output: Buffer;
  log: string;
}

/** A damaged film can log an error for every frame, so only this much of each end is kept. */
const LOG_END = 1024 * 1024;
const FATAL_SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM'] as const;
/** Strangers' films reach ffmpeg, so it inherits only what a build needs to load its libraries. */
const PASSED_ON = /^(DY)?LD_LIBRARY_PATH$/;
const running = new Set<ChildProcess>();

/** Runs a program, with no shell. Settles only when the process is gone. */
export function run({ program, args, timeout, onOutput }: Command): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(onPath(program), args, { env: environment(), windowsHide: true });
    const output: Buffer[] = [];
    let head = '';
    let tail = '';
    let killed = false;
    let timer: NodeJS.Timeout | undefined;

    const control: Control = {
      finish: () => child.stdin.end('q'),
      kill() {
        killed = true;
        child.kill('SIGKILL');
        // A wrapper script's own child would hold the pipes open.
        child.stdout.destroy();
        child.stderr.destroy();
      },
      renew(milliseconds) {
        clearTimeout(timer);
        timer = setTimeout(control.kill, Math.max(0, milliseconds));
      },
    };
    const forget = () => {
      clearTimeout(timer);
      release(child);
    };

    child.on('error', (error) => {
      forget();
      reject(error);
    });
    if (child.pid === undefined) return;
    adopt(child);
    control.renew(timeout);

    // It may have ended just before `finish`, which its exit status then shows.
    child.stdin.on('error', () => {});
    child.stdout.on('data', (chunk: Buffer) => {
      if (onOutput) onOutput(chunk.toString('latin1'), control);
      else output.push(chunk);
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      if (head.length < LOG_END) head += text;
      else tail = (tail + text).slice(-LOG_END);
    });
    child.on('close', (code, signal) => {
      forget();
      resolve({ code, signal, killed, output: Buffer.concat(output), log: head + tail });
    });
  });
}

/** The child gets no PATH, so a bare name is looked up here. Windows searches by itself. */
export function onPath(program: string): string {
  if (program.includes('/') || process.platform === 'win32') return program;
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => folder !== '');
  const found = folders.map((folder) => resolvePath(folder, program)).find(isProgram);
  if (found) return found;
  throw Object.assign(new Error(`${program} is not on PATH`), { code: 'ENOENT' });
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function environment(): NodeJS.ProcessEnv {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_ON.test(name))),
    TZ: 'UTC',
    LC_ALL: 'C',
    AV_LOG_FORCE_NOCOLOR: '1',
    // Static builds crash on an MTS when they load the host's character sets from glibc's cache.
    GCONV_PATH: devNull,
  };
}

function adopt(child: ChildProcess): void {
  if (running.size === 0) {
    process.on('exit', killAll);
    for (const signal of FATAL_SIGNALS) process.prependListener(signal, onSignal);
  }
  running.add(child);
}

function release(child: ChildProcess): void {
  running.delete(child);
  if (running.size > 0) return;
  process.off('exit', killAll);
  for (const signal of FATAL_SIGNALS) process.off(signal, onSignal);
}

function killAll(): void {
  for (const child of running) {
    child.kill('SIGKILL');
    release(child);
  }
}

/** A signal that nobody handles ends Node without its `exit` event. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  killAll();
  process.kill(process.pid, signal);
}
