import { resolve } from 'node:path';
import type { Ffmpeg } from './ffmpeg.ts';
import { type Outcome, run } from './process.ts';

/** A film's file, and how to read it. */
export interface FilmFile {
  ffmpeg: Ffmpeg;
  path: string;
  demuxer: string;
}

/** Failures that another try, or another machine, may not meet. */
const ENVIRONMENT = new RegExp(
  [
    'No space left on device',
    'Disk quota exceeded',
    'File too large',
    'Permission denied',
    'Read-only file system',
    'No such file or directory',
    'Too many open files',
    'Resource temporarily unavailable',
    'Unknown encoder.*',
    'Unknown bitstream filter.*',
    'No such filter.*',
    'Unrecognized option.*',
    'received signal \\d+',
  ].join('|'),
);
const CRASHES = ['SIGSEGV', 'SIGABRT', 'SIGFPE', 'SIGBUS'];
const QUICK_JOB_TIMEOUT = 120_000;

/** The start of every command. Threads are fixed, since their number can change the output. */
export function inputArguments(source: FilmFile, options: string[] = []): string[] {
  return [
    ...words('-hide_banner -nostats -y -filter_threads 4 -threads 4 -flags +bitexact'),
    ...['-protocol_whitelist', 'file', '-f', source.demuxer],
    ...options,
    ...['-i', fileUrl(source.path)],
  ];
}

export function fileUrl(path: string): string {
  return `file:${resolve(path)}`;
}

/** Fixed options, as one would type them. Never for text that comes from outside. */
export function words(options: string): string[] {
  return options.split(' ');
}

/** Runs a job that reads a header or a few frames. */
export async function runBriefly(
  source: FilmFile,
  input: string[],
  output: string[],
): Promise<Outcome> {
  const args = ['-nostdin', ...inputArguments(source, input), ...output];
  const outcome = await run({ program: source.ffmpeg.program, args, timeout: QUICK_JOB_TIMEOUT });
  if (outcome.killed) throw new Error('ffmpeg took over two minutes to look at the film');
  checkEnvironment(outcome);
  return outcome;
}

/** Throws where ffmpeg failed through no fault of the film. */
export function checkEnvironment({ code, signal, killed, log }: Outcome): void {
  if (code === 0 || killed) return;
  if (signal && !CRASHES.includes(signal)) {
    throw new Error(`ffmpeg was ended by ${signal}: check that it has enough memory`);
  }
  const cause = ENVIRONMENT.exec(complaints(log).join('\n'))?.[0];
  if (cause) {
    throw new Error(`ffmpeg failed (${cause}): check the temporary folder and the ffmpeg in use`);
  }
}

/** ffmpeg's reason for failing, without local paths or memory addresses. */
export function causeOf({ signal, log }: Outcome): string {
  if (signal) return `ffmpeg crashed with ${signal}`;
  const lines = complaints(log).map((line) => line.replace(/^(\[[^\]]*\] *)+/, '').trim());
  const reason = lines.find((line) => /error|invalid|not found|failed|unsupported/i.test(line));
  return (reason ?? 'ffmpeg gave no reason').replace(/'?file:.*(?=: )|'?file:.*/, 'file');
}

/** The indented lines describe the film, and may quote its tags. */
function complaints(log: string): string[] {
  return log.split(/\r?\n/).filter((line) => /^\S/.test(line) && !/^(In|Out)put #/.test(line));
}
