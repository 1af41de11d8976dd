import { type Film, playingTime } from './probe.ts';
import { type Control, run } from './process.ts';
import { outputArguments, type Route } from './routes.ts';
import { causeOf, checkEnvironment, fileUrl, inputArguments, words } from './source.ts';

export interface Allowance {
  /** The `Date.now()` by which ffmpeg must be gone. */
  until: number;
  /** What to do when the whole film will not be done by then. */
  whenLate: 'abandon' | 'cut';
}

export type Result = { status: 'whole' | 'cut' | 'late' } | { status: 'failed'; cause: string };

/** Long enough to move the index of a very large MP4 to its front, which shows no progress. */
const SILENCE_TIMEOUT = 30 * 60_000;
/** The pace is judged only after this share of the time, since the start is always slow. */
const TRIAL_SHARE = 0.1;
const TRIAL_MINIMUM = 2000;
/** A film is cut after this share of the time. The rest is for closing the file. */
const CUT_SHARE = 0.7;
const NEARLY_DONE = 0.9;
const DAMAGE = /corrupt input packet|Packet corrupt|partial file|Invalid NAL|bitstream filters/;

/** Whether to stop, with `done` of the film converted in `elapsed` of `allowed` milliseconds. */
export function isLate(
  whenLate: Allowance['whenLate'],
  { done, elapsed, allowed }: { done: number; elapsed: number; allowed: number },
): boolean {
  if (whenLate === 'cut') return elapsed > allowed * CUT_SHARE && done < NEARLY_DONE;
  return elapsed > Math.max(TRIAL_MINIMUM, allowed * TRIAL_SHARE) && elapsed > allowed * done;
}

/** Writes an MP4 by one route, within the time allowed. */
export async function attempt(
  film: Film,
  route: Route,
  target: string,
  { until, whenLate }: Allowance,
): Promise<Result> {
  const start = Date.now();
  if (start >= until) return { status: 'late' };
  const timeout = () => Math.min(SILENCE_TIMEOUT, until - Date.now());
  let stopped = false;

  function onProgress(report: string, control: Control): void {
    control.renew(timeout());
    if (stopped || !report.includes('progress=continue')) return;

    // Despite its name, this is in microseconds.
    const [, written = 0] = [...report.matchAll(/out_time_ms=(\d+)/g)].at(-1) ?? [];
    const done = film.duration > 0 ? Number(written) / 1e6 / playingTime(film) : 1;
    stopped = isLate(whenLate, { done, elapsed: Date.now() - start, allowed: until - start });
    if (stopped) control[whenLate === 'cut' ? 'finish' : 'kill']();
  }

  const outcome = await run({
    program: film.ffmpeg.program,
    args: [
      ...inputArguments(film, [...words('-v warning -progress pipe:1'), ...route.input]),
      ...outputArguments(film, route),
      fileUrl(target),
    ],
    timeout: timeout(),
    onOutput: onProgress,
  });

  if (outcome.killed) return { status: 'late' };
  // Older versions exit with 0 when the disk fills as they close the file.
  const unfinished = /Error (writing trailer|closing file)/.test(outcome.log);
  checkEnvironment(unfinished ? { ...outcome, code: 1 } : outcome);
  if (outcome.code !== 0 || unfinished) return { status: 'failed', cause: causeOf(outcome) };
  // Browsers stop at the first damaged frame, which a conversion would have patched over.
  if (route.name === 'copy' && DAMAGE.test(outcome.log)) {
    return { status: 'failed', cause: 'some of its frames are damaged' };
  }
  return { status: stopped ? 'cut' : 'whole' };
}
