// In a long burst an album would be published every few seconds, each time for a few pictures and
// at the price of many requests. It is published about half as often until the end is near.
import { kindOf } from '../../media/kinds.ts';
import type { AlbumMessage } from '../queue.ts';
import type { FileState } from '../state/record.ts';

/** Fewer are what a slow connection has on the way at any time. */
const LEAST = 12;

/** Whether, at this publish's pace, the waiting pictures would fill two more. Films have their own. */
export function hasBacklog(before: FileState[], now: FileState[]): boolean {
  const done = (files: FileState[]) => files.filter(({ waiting }) => !waiting).length;
  const waiting = now.filter(({ name, waiting }) => waiting && kindOf(name) !== 'film').length;
  return waiting >= Math.max(LEAST, 2 * (done(now) - done(before)));
}

/** The messages to send round the queue once more. Nothing but news of new files can wait. */
export function postponed(news: AlbumMessage[]): AlbumMessage[] | undefined {
  const canWait = (one: AlbumMessage) => one.reason === 'file' && one.copy && !one.postponed;
  return news.every(canWait) ? news.map((one) => ({ ...one, postponed: true })) : undefined;
}
