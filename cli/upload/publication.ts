// Follows an upload through the state of a deployed stack, until its pages are up.
import { setTimeout } from 'node:timers/promises';
import { forEachRequest } from '../../lambda/jobs/settled.ts';
import {
  type AlbumRecord,
  type LeftOut,
  type Problem,
  readRecord,
} from '../../lambda/jobs/state/record.ts';
import { leftOutOf, problemsOf, sortProblems } from '../../lambda/jobs/state/status.ts';
import { readUnfinished } from '../../lambda/jobs/state/unfinished.ts';
import {
  type Entry,
  folderOf,
  foldersAbove,
  nameOf,
  type Store,
} from '../../lambda/store/store.ts';
import { hashOf } from '../../lambda/text/hash.ts';
import { SETTINGS, turnOf } from './local-files.ts';

/** Keys start at the top of the library. */
export interface Arrivals {
  /** The uploaded folder's files, as the bucket has them. */
  files: Entry[];
  /** Those that were sent or removed just now. */
  changed: string[];
  /** The stack's records of their albums before that. */
  before: Records;
}

export interface Publication {
  failures: Problem[];
  warnings: Problem[];
  leftOut: LeftOut[];
  /** The files and albums that the stack had not finished when the wait was given up. */
  waiting: string[];
}

type Records = Map<string, AlbumRecord | undefined>;

const WAITS = {
  betweenLooks: 2000,
  /** A setting that changes nothing leaves no trace in the state. */
  forSettings: 60_000,
  /** Longer than one function may spend on a film. */
  withoutProgress: 16 * 60_000,
};

/** The records of the albums that hold `keys`, and of all above them. */
export async function recordsAround(state: Store, keys: string[]): Promise<Records> {
  const records: Records = new Map();
  await forEachRequest(new Set(keys.flatMap(foldersAbove)), async (album) =>
    records.set(album, (await readRecord(state, album)).data),
  );
  return records;
}

export async function waitForPages(
  state: Store,
  arrivals: Arrivals,
  onWaiting: (count: number) => void,
  waits = WAITS,
): Promise<Publication> {
  const keys = [...arrivals.files.map(({ key }) => key), ...arrivals.changed];
  const startedAt = Date.now();
  let last = { waiting: '', since: startedAt };
  for (;;) {
    const records = await recordsAround(state, keys);
    const missing = unpublished(arrivals, records, Date.now() - startedAt < waits.forSettings);
    const waiting = missing.length > 0 ? missing : await beingWritten(state, records);
    if (hashOf(waiting) !== last.waiting) last = { waiting: hashOf(waiting), since: Date.now() };
    if (waiting.length === 0 || Date.now() - last.since > waits.withoutProgress) {
      const found = [...records.values()].filter((record) => record !== undefined);
      return {
        ...sortProblems(found.flatMap(problemsOf)),
        leftOut: found.flatMap(leftOutOf),
        waiting,
      };
    }
    onWaiting(waiting.length);
    // A large upload has many records, and each look reads them all.
    await setTimeout(waits.betweenLooks * Math.ceil(records.size / 50));
  }
}

/** The files that the records do not show yet, or else the albums whose news has not reached the top. */
function unpublished(
  { files, changed, before }: Arrivals,
  records: Records,
  awaitSettings: boolean,
): string[] {
  const isSkipped = (key: string) => foldersAbove(key).some((album) => records.get(album)?.skipped);
  const versions = new Map<string, string | undefined>();
  for (const [album, record] of records) {
    for (const { name, entry, facts, waiting } of record?.files ?? [])
      versions.set(album + name, waiting ? '' : (entry ?? facts)?.version);
  }
  const wanted = new Map(files.map(({ key, version }) => [key, version]));
  const isUntouched = (album: string) => hashOf(records.get(album)) === hashOf(before.get(album));

  const settings = new Set(changed.filter((key) => turnOf(key) === SETTINGS).map(folderOf));
  const waiting = [
    ...[...new Set([...wanted.keys(), ...changed])].filter(
      (key) => turnOf(key) !== SETTINGS && versions.get(key) !== wanted.get(key) && !isSkipped(key),
    ),
    ...(awaitSettings ? [...settings].filter(isUntouched) : []),
  ];
  if (waiting.length > 0) return waiting.sort();
  return [...records.keys()].filter((album) => isUnderWay(album, records)).sort();
}

/** A handler without queues may save a record before its pages, and then its marker tells. */
async function beingWritten(state: Store, records: Records): Promise<string[]> {
  const albums = [...records].flatMap(([album, record]) => (record?.unconfirmed ? album : []));
  return albums.length > 0 && (await readUnfinished(state)).running ? albums.sort() : [];
}

function isUnderWay(album: string, records: Records): boolean {
  const record = records.get(album);
  if (record?.pending || record?.children.some(({ asked }) => asked)) return true;
  const parent = records.get(folderOf(album));
  if (album === '' || parent?.skipped) return false;
  const known = parent?.children.find(({ name }) => name === nameOf(album));
  return hashOf(known?.summary) !== hashOf(record?.summary);
}
