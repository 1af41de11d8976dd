import { compareText } from '../../items/order.ts';
import type { Store } from '../../store/store.ts';
import { StateFile } from './file.ts';
import { type AlbumRecord, allRecords, type Problem, recordKey } from './record.ts';

export interface Status {
  /** Albums with a record. None means that nothing has been built with this state. */
  albums: number;
  files: number;
  failures: Problem[];
  warnings: Problem[];
  /** Files whose present version has not been read: on their way, or among the dead letters. */
  waiting: string[];
}

/** What the albums' records say, without writing anything. */
export async function statusOf(state: Store): Promise<Status> {
  const status: Status = { albums: 0, files: 0, failures: [], warnings: [], waiting: [] };
  for await (const { album, files, problems, pageProblems, stalled } of allRecords(state)) {
    status.albums++;
    for (const { name, facts, waiting } of files) {
      if (facts?.media) status.files++;
      if (waiting) status.waiting.push(album + name);
    }
    if (stalled) status.failures.push({ path: album || './', kind: 'page', message: stalled });
    for (const problem of [...problems, ...pageProblems]) {
      (problem.kind === 'note' ? status.warnings : status.failures).push(problem);
    }
  }
  for (const problems of [status.failures, status.warnings])
    problems.sort((a, b) => compareText(a.path, b.path));
  status.waiting.sort();
  return status;
}

/** Notes why a publish broke off, until one commits. Only for the album's publisher. */
export async function noteStall(state: Store, album: string, cause: string): Promise<void> {
  const file = await StateFile.open<AlbumRecord>(state, recordKey(album));
  if (file.stored.data) await file.save({ ...file.stored.data, stalled: cause });
}
