import { hashOf } from '../../text/hash.ts';
import type { AlbumMessage } from '../queue.ts';
import type { AlbumRecord, FileState, SidecarState } from '../state/record.ts';

/** What an album's messages ask for, taken together. Each message only ever adds to it. */
export interface Request {
  /** Files that `derive` has finished. */
  files: Set<string>;
  /** Sub-albums that have a new summary. */
  children: Set<string>;
  /** Trust neither the record nor any earlier message, and have the sub-albums do the same. */
  rescan: boolean;
  /** Also rescan the albums whose records no parent leads to. */
  recover: boolean;
  /** Decode and write everything again. */
  force: boolean;
  /** The parent waits for an answer. */
  answer: boolean;
}

/** Undefined where the record already holds all that the messages announce. */
export function requestOf(messages: AlbumMessage[], record: AlbumRecord): Request | undefined {
  const news = messages.filter((message) => !covers(record, message));
  if (news.length === 0) return undefined;
  const has = (reason: AlbumMessage['reason']) => news.some((one) => one.reason === reason);
  const namedBy = (reason: 'file' | 'child') =>
    new Set(news.flatMap((message) => (message.reason === reason ? [message.name] : [])));
  // While the settings were broken, messages to any album may have run out of tries.
  const recover = has('recover') || (record.stalled !== undefined && has('settings'));
  const rescan = recover || has('rescan');
  return {
    files: namedBy('file'),
    children: namedBy('child'),
    rescan,
    recover,
    force: news.some((message) => message.reason === 'rescan' && message.force),
    answer: rescan || has('parent'),
  };
}

function covers(record: AlbumRecord, message: AlbumMessage): boolean {
  if (record.pending || record.lost || record.stalled) return false;
  if (message.reason === 'child') {
    const child = record.children.find(({ name }) => name === message.name);
    return child?.summary !== undefined && !child.asked && hashOf(child.summary) === message.hash;
  }
  if (message.reason !== 'file' || message.hash === undefined) return false;
  const same = ({ name, hash }: FileState | SidecarState) =>
    name === message.name && hash === message.hash;
  return record.files.some(same) || record.sidecars.some(same);
}
