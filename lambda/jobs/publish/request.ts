import { hashOf } from '../../text/hash.ts';
import type { AlbumMessage } from '../queue.ts';
import type { WrittenFacts } from '../state/facts.ts';
import type { AlbumRecord, ChildState, FileState, SidecarState } from '../state/record.ts';

/** What an album's messages ask for, taken together. Each message only ever adds to it. */
export interface Request {
  /** The messages that the record does not cover. */
  news: AlbumMessage[];
  /** Files that `derive` has finished. */
  files: Set<string>;
  /** Sub-albums that have a new summary. */
  children: Set<string>;
  /** The facts that came with the messages, by file. */
  facts: Map<string, WrittenFacts>;
  /** The summaries that came with the messages, where they follow on from the recorded ones. */
  summaries: ChildState[];
  /**
   * The messages tell only of new files and of summaries, each with its copy, and the record is in
   * no doubt. Any other change has a message of its own, so the record can stand in for the rest.
   */
  trustsRecord: boolean;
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
    news,
    files: namedBy('file'),
    children: namedBy('child'),
    facts: new Map(
      news.flatMap((one) => (one.reason === 'file' && one.copy ? [[one.name, one.copy]] : [])),
    ),
    summaries: [...namedBy('child')].flatMap((name) => summaryIn(news, name, record) ?? []),
    trustsRecord: isSound(record) && news.every((message) => 'copy' in message && message.copy),
    rescan,
    recover,
    force: news.some((message) => message.reason === 'rescan' && message.force),
    answer: rescan || has('parent'),
  };
}

function isSound({ summary, skipped, pending, rebuilt, stalled, hasLeftovers }: AlbumRecord) {
  return summary !== null && !(skipped || pending || rebuilt || stalled || hasLeftovers);
}

/** Each summary names the one before it, so one that comes late or out of order is never taken. */
function summaryIn(
  news: AlbumMessage[],
  name: string,
  record: AlbumRecord,
): ChildState | undefined {
  let summary = record.children.find((child) => child.name === name)?.summary;
  for (const message of news) {
    if (message.reason !== 'child' || message.name !== name) continue;
    if (!summary || message.copy?.previous !== hashOf(summary)) return undefined;
    summary = message.copy;
  }
  return { name, summary };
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
