import { compareText } from '../items/order.ts';
import { derive } from '../jobs/derive/derive.ts';
import { type PublishResult, publish } from '../jobs/publish/publish.ts';
import type { AlbumMessage, Upload } from '../jobs/queue.ts';
import type { Site } from '../jobs/site/site.ts';
import type { Problem } from '../jobs/state/record.ts';
import { noteStall } from '../jobs/state/status.ts';
import { LocalQueue } from './queue.ts';

export interface Progress {
  /** Files read so far, and files known to need it. */
  done: number;
  total: number;
  /** Albums finished so far. */
  albums: number;
}

export interface RunReport {
  /** Pictures and films in the albums that the run looked at. */
  files: number;
  /** Those of the albums that hold any. */
  albums: number;
  decoded: number;
  /** Files written to and removed from the target. */
  written: number;
  removed: number;
  failures: Problem[];
  warnings: Problem[];
  /** Jobs that broke off, which another run may finish. They are among the failures too. */
  unfinished: Problem[];
}

export const STATE_LOST =
  'state was lost or damaged, and has been rebuilt from the source: pages of files deleted meanwhile may remain';

/** Does the given work and all that follows from it, in this process. */
export async function run(
  site: Site,
  work: { uploads: Upload[]; messages: AlbumMessage[] },
  onProgress?: (progress: Progress) => void,
): Promise<RunReport> {
  const totals = { decoded: 0, written: 0, removed: 0 };
  const progress = { done: 0, total: 0, albums: 0 };
  const published = new Map<string, PublishResult>();
  const broken = new Map<string, Problem>();
  let lost = false;

  const queue: LocalQueue = new LocalQueue({
    async derive(upload) {
      try {
        const result = await derive(site, queue, upload);
        totals.decoded += Number(result.decoded);
        totals.written += result.written;
        broken.delete(upload.key);
      } finally {
        progress.done++;
        onProgress?.({ ...progress });
      }
    },
    async publish(album, messages) {
      const result = await publish(site, queue, album, messages);
      if (!result) return;
      totals.written += result.written;
      totals.removed += result.removed;
      lost ||= result.lost;
      progress.albums = published.set(album, result).size;
      onProgress?.({ ...progress });
    },
    failed(key, error) {
      const path = key || './';
      broken.set(path, {
        path,
        kind: 'file',
        message: error instanceof Error ? error.message : String(error),
      });
    },
    queued(count) {
      progress.total += count;
    },
  });
  await queue.derive(work.uploads);
  await queue.publish(work.messages);
  await queue.drained();

  if (broken.size > 0) {
    // For `asb status`. Where the state itself is what failed, the report has to do.
    const causes = [...broken.values()]
      .slice(0, 20)
      .map(({ path, message }) => `${path}: ${message}`);
    await Promise.allSettled([noteStall(site.state, '', causes.join('\n'))]);
  }

  const results = [...published.values()];
  const problems = [...broken.values(), ...results.flatMap((result) => result.problems)];
  if (lost) problems.push({ path: site.state.location, kind: 'note', message: STATE_LOST });
  problems.sort((a, b) => compareText(a.path, b.path));
  return {
    files: results.reduce((sum, { files }) => sum + files, 0),
    albums: results.filter(({ files }) => files > 0).length,
    ...totals,
    failures: problems.filter(({ kind }) => kind !== 'note'),
    warnings: problems.filter(({ kind }) => kind === 'note'),
    unfinished: [...broken.values()],
  };
}
