import { type BuildReport, buildWith } from '../../lambda/local/build.ts';
import type { BuildOptions, ServeSettings } from '../../lambda/local/build-options.ts';
import type { Progress } from '../../lambda/local/run.ts';
import { buildOptions, type Flags } from '../flags.ts';
import { printProblems, progressBar, summaryOf } from '../terminal.ts';

/** Gives the exit status. */
export async function buildCommand(sources: string[], flags: Flags): Promise<number> {
  const report = await buildAloud(buildOptions(sources, flags), {}, flags.json === true);
  return report.failures.length > 0 ? 1 : 0;
}

export async function buildAloud(
  options: BuildOptions,
  settings: ServeSettings,
  json = false,
): Promise<BuildReport> {
  const started = performance.now();
  const bar = progressBar();
  const interrupted = () => {
    bar.clear();
    console.error('Stopped. The next run goes on from here.');
    // As a signal, so that the shell sees it, and no running decoder is waited for.
    process.kill(process.pid, 'SIGINT');
  };
  process.once('SIGINT', interrupted);
  const onProgress = (progress: Progress) => {
    bar.update(progress);
    options.onProgress?.(progress);
  };
  const report = await buildWith({ ...options, onProgress }, settings).finally(() => {
    process.off('SIGINT', interrupted);
    bar.clear();
  });
  printProblems(report);
  console.log(
    json
      ? JSON.stringify(report, null, 2)
      : summaryOf(report, (performance.now() - started) / 1000),
  );
  return report;
}
