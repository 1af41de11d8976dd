import { compareText } from '../../items/order.ts';
import type { Store } from '../../store/store.ts';
import { type AlbumRecord, allRecords, type LeftOut, openRecord, type Problem } from './record.ts';
import { type FailedJob, readUnfinished } from './unfinished.ts';

export interface Status {
  /** Albums with a record. None means that nothing has been built with this state. */
  albums: number;
  files: number;
  failures: Problem[];
  warnings: Problem[];
  leftOut: LeftOut[];
  /** Files whose present version has not been read: on their way, or among the dead letters. */
  waiting: string[];
}

const RUNNING = 'a build is under way, or was stopped: the next one finishes its work';

/** What the state says, without writing anything. */
export async function statusOf(state: Store): Promise<Status> {
  const { running, failed } = await readUnfinished(state);
  const problems = failed.map(problemOfJob);
  if (running) problems.push({ path: './', kind: 'note', message: RUNNING });
  const status = { albums: 0, files: 0, leftOut: [] as LeftOut[], waiting: [] as string[] };
  for await (const record of allRecords(state)) {
    const { album, files } = record;
    status.albums++;
    status.files += files.filter(({ facts, shown }) => shown && facts?.media).length;
    for (const { name, waiting } of files) if (waiting) status.waiting.push(album + name);
    for (const file of leftOutOf(record)) status.leftOut.push(file);
    for (const problem of problemsOf(record)) problems.push(problem);
  }
  status.waiting.sort();
  status.leftOut.sort(byPath);
  return { ...status, ...sortProblems(problems) };
}

export const byPath = (a: { path: string }, b: { path: string }): number =>
  compareText(a.path, b.path);

/** Each problem once, since every album meets the same mistake in a template. */
export function sortProblems(problems: Problem[]): { failures: Problem[]; warnings: Problem[] } {
  const distinct = new Map(problems.map((one) => [`${one.path}\n${one.message}`, one]));
  const sorted = [...distinct.values()].sort(byPath);
  return {
    failures: sorted.filter(({ kind }) => kind !== 'note'),
    warnings: sorted.filter(({ kind }) => kind === 'note'),
  };
}

export function problemOfJob({ path, cause }: FailedJob): Problem {
  return { path: path || './', kind: 'file', message: cause };
}

export function problemsOf({ album, problems, pageProblems, stalled }: AlbumRecord): Problem[] {
  const all = [...problems, ...pageProblems];
  return stalled ? [{ path: album || './', kind: 'page', message: stalled }, ...all] : all;
}

export function leftOutOf({ album, files }: AlbumRecord): LeftOut[] {
  return files.flatMap(({ name, leftOut }) => (leftOut ? { path: album + name, ...leftOut } : []));
}

/** Notes why a publish broke off, until one commits. Only for the album's publisher. */
export async function noteStall(state: Store, album: string, cause: string): Promise<void> {
  const file = await openRecord(state, album);
  if (file.stored.data) await file.save({ ...file.stored.data, stalled: cause });
}
