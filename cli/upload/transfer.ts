import pLimit from 'p-limit';
import type { FolderStore } from '../../lambda/store/folder.ts';
import { type Entry, folderOf, nameOf, UnreachableError } from '../../lambda/store/store.ts';
import type { Destination } from './destination.ts';
import {
  type Failure,
  inTurns,
  isOfLibrary,
  localFiles,
  mayBeAlbumFile,
  turnOf,
} from './local-files.ts';

const FILES_AT_ONCE = 8;

export interface TransferProgress {
  files: number;
  totalFiles: number;
  bytes: number;
  totalBytes: number;
  /** The file that has just arrived. */
  sent?: string;
}

export interface Transfer {
  sent: string[];
  unchanged: string[];
  /** Files that were not sent, because one that must arrive before them failed. */
  heldBack: string[];
  /** Files that only the destination has. */
  extra: string[];
  failures: Failure[];
}

interface TransferOptions {
  /** Only find out what would be sent. */
  dryRun?: boolean;
  onProgress?: (progress: TransferProgress) => void;
}

/** Sends the files that differ, turn by turn. It stops, and throws, if the server is lost. */
export async function transfer(
  source: FolderStore,
  destination: Destination,
  { dryRun, onProgress }: TransferOptions = {},
): Promise<Transfer> {
  const { files, failures } = await localFiles(source);
  const listed = await destination.store.walk('', isOfLibrary);
  const there = new Map(listed.map((entry) => [entry.key, entry]));
  const here = new Set(files.map(({ key }) => key));
  const extra = [...there.keys()].filter((key) => isOfLibrary(key) && !here.has(key));
  const result: Transfer = { sent: [], unchanged: [], heldBack: [], extra, failures };
  const totalBytes = files.reduce((sum, { size }) => sum + size, 0);
  const progress = { files: 0, totalFiles: files.length, bytes: 0, totalBytes };

  const update = async (key: string, onBytes: (count: number) => void) => {
    const file = await source.fetch(key);
    if (!file) throw new Error('it was removed before it could be sent');
    const old = there.get(key);
    if (old?.size === file.entry.size && (await destination.holds(old, file))) return 'unchanged';
    if (failures.some((failure) => holdsBack(failure.key, key))) return 'heldBack';
    if (!dryRun) await destination.send(file, onBytes);
    return 'sent';
  };
  let lost: UnreachableError | undefined;
  const attempt = async ({ key, size }: Entry) => {
    if (lost) return;
    let counted = 0;
    const outcome = await update(key, (count) => {
      counted += count;
      progress.bytes += count;
      onProgress?.({ ...progress });
    }).catch((error: Error) => {
      if (error instanceof UnreachableError) lost = error;
      else failures.push({ key, message: error.message });
    });
    if (outcome) result[outcome].push(key);
    progress.files++;
    progress.bytes += size - counted;
    onProgress?.({ ...progress, sent: outcome === 'sent' ? key : undefined });
  };

  const limit = pLimit(FILES_AT_ONCE);
  for (const turn of inTurns(files)) await limit.map(turn, attempt);
  if (lost) throw lost;
  for (const keys of [result.sent, result.unchanged, result.heldBack, extra]) keys.sort();
  return result;
}

/** An album's settings may hide all that is below it. Any other file can only hide its neighbours. */
function holdsBack(failed: string, key: string): boolean {
  if (failed.endsWith('/') || turnOf(failed) >= turnOf(key)) return false;
  const folder = folderOf(failed);
  return mayBeAlbumFile(nameOf(failed)) ? key.startsWith(folder) : folderOf(key) === folder;
}

/** Removes in the reverse order, so that no picture outlasts the file that hides it. */
export async function removeInTurns({ store }: Destination, keys: string[]): Promise<void> {
  for (const turn of inTurns(keys.map((key) => ({ key }))).reverse())
    await store.remove(turn.map(({ key }) => key));
}
