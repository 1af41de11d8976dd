// The jobs assume that no message is ever lost. A queue in memory cannot promise that, so a run
// promises it from outside, with the marker in `unfinished.json`.
import { type DeriveResult, derive } from '../jobs/derive/derive.ts';
import { publish } from '../jobs/publish/publish.ts';
import { RECOVER, type Work } from '../jobs/queue.ts';
import type { Site } from '../jobs/site/site.ts';
import type { Problem } from '../jobs/state/record.ts';
import { problemOfJob } from '../jobs/state/status.ts';
import { readUnfinished, type Unfinished, writeUnfinished } from '../jobs/state/unfinished.ts';
import { isBucket } from '../store/location.ts';
import { withOtherFiles } from './other-files.ts';
import { LocalQueue } from './queue.ts';
import { type Progress, type RunReport, Totals } from './report.ts';

export type { Progress, RunReport };

/** Brings the whole site in line with its source. Renamed and copied files are not decoded again. */
export function runAll(site: Site, onProgress?: (progress: Progress) => void): Promise<RunReport> {
  const work: Work = {
    uploads: [],
    messages: [{ album: '', reason: 'rescan', force: site.force }],
  };
  return withOtherFiles(site, () => run(site, work, onProgress));
}

/** Does the given work and all that follows from it, and then what earlier runs left undone. */
export async function run(
  site: Site,
  work: Work,
  onProgress?: (progress: Progress) => void,
): Promise<RunReport> {
  const earlier = await readUnfinished(site.state);
  await writeUnfinished(site.state, { ...earlier, running: true });
  site.run = {
    isOfUploads: work.messages.length === 0 && isBucket(site.source.location),
    followsBreak: earlier.running || earlier.failed.length > 0,
  };

  const totals = new Totals(onProgress);
  const queue = queueFor(site, totals);
  await queue.run(work);
  const leftUndone = catchingUp(earlier, queue);
  await queue.run(leftUndone);
  // The records of a lost album's sub-albums may have no parent now.
  if (totals.lost && !earlier.running) await queue.run({ uploads: [], messages: [RECOVER] });

  const report = totals.report(site.state.location, await finish(site, queue));
  // A file that always throws is reported every time, but is no part of this run's work.
  const others = new Set(leftUndone.uploads.map(({ key }) => key));
  return { ...report, unfinished: report.unfinished.filter(({ path }) => !others.has(path)) };
}

function queueFor(site: Site, totals: Totals): LocalQueue {
  const queue: LocalQueue = new LocalQueue(
    {
      queued: (count) => totals.queued(count),
      async derive(upload) {
        let result: DeriveResult | undefined;
        try {
          result = await derive(site, queue, upload);
        } finally {
          totals.derived(result);
        }
      },
      async publish(album, messages) {
        const result = await publish(site, queue, album, messages);
        if (result) totals.published(album, result);
      },
    },
    { early: site.preview },
  );
  return queue;
}

/** A job that threw is tried again alone. Only a run that never ended costs a rescan. */
function catchingUp({ running, failed }: Unfinished, queue: LocalQueue): Work {
  return {
    uploads: failed.flatMap(({ uploads }) => uploads).filter(({ key }) => !queue.hasDerived(key)),
    messages: [...failed.flatMap(({ messages }) => messages), ...(running ? [RECOVER] : [])],
  };
}

/** Leaves the failed jobs in the marker, or removes it. Gives what is unfinished. */
async function finish({ state }: Site, queue: LocalQueue): Promise<Problem[]> {
  const problemOf = ({ message }: Error): Problem => ({ path: './', kind: 'file', message });
  // The marker stays as it is, since the messages that were dropped are lost.
  if (queue.stoppedBy) return [problemOf(queue.stoppedBy)];
  const failed = [...queue.failed.values()];
  try {
    await writeUnfinished(state, { running: false, failed });
    return failed.map(problemOfJob);
  } catch (error) {
    return [...failed.map(problemOfJob), problemOf(error as Error)];
  }
}
