import type { Store } from '../../store/store.ts';
import type { Work } from '../queue.ts';
import { readState, writeState } from './file.ts';

const KEY = 'unfinished.json';

/** A job that threw, with what to send in order to try it again. */
export interface FailedJob extends Work {
  /** The file's key, or the album's. */
  path: string;
  cause: string;
}

/** The marker of a run whose queue is in memory. It is absent when all went well. */
export interface Unfinished {
  /** A run began and has not ended. If it was killed, its messages are lost. */
  running: boolean;
  failed: FailedJob[];
}

export async function readUnfinished(state: Store): Promise<Unfinished> {
  const { found, data } = await readState<Unfinished>(state, KEY);
  return data ?? { running: found === 'damaged', failed: [] };
}

export async function writeUnfinished(state: Store, marker: Unfinished): Promise<void> {
  if (marker.running || marker.failed.length > 0) await writeState(state, KEY, marker);
  else await state.remove([KEY]);
}
