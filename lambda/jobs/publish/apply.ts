// All the writing that a publish does, in the order that makes a crash at any point harmless.
import { folderOf, nameOf, RefusedNameError } from '../../store/store.ts';
import { hashOf } from '../../text/hash.ts';
import type { Queue } from '../queue.ts';
import { forEachRequest } from '../settled.ts';
import type { Site } from '../site/site.ts';
import { skippedKey } from '../state/facts.ts';
import type { StateFile } from '../state/file.ts';
import type { AlbumRecord, Problem } from '../state/record.ts';
import { byPath } from '../state/status.ts';
import type { Diff } from './diff.ts';
import type { AlbumListing } from './listing.ts';
import type { Plan } from './plan.ts';
import type { Request } from './request.ts';

export interface Change {
  file: StateFile<AlbumRecord>;
  record: AlbumRecord;
  request: Request;
  listing: AlbumListing;
  diff: Diff;
  plan: Plan;
}

/** Gives the record that it committed. */
export async function apply(site: Site, queue: Queue, change: Change): Promise<AlbumRecord> {
  const { file, record, request, listing, diff, plan } = change;
  const { album } = record;
  const { writes, stalePages, staleMedia } = plan;
  const { summary, skipped } = plan.next;
  const isNews = record.pending !== undefined || hashOf(summary) !== hashOf(record.summary);
  const markSkipped = skipped && summary !== null;
  const markChanges = markSkipped !== listing.factsKeys.has(skippedKey(album));
  const touched = [...writes.map(({ key }) => key), ...stalePages];
  const removes = staleMedia.length + diff.strayFacts.length > 0;
  if (isNews || markChanges || removes || touched.length > 0)
    await file.save(intentOf(record, plan.next, touched));

  if (markChanges) await mark(site, album, markSkipped);
  await queue.derive(diff.work.uploads);
  const next = withRefusals(plan.next, await writePages(site, plan));
  if (removes) await site.otherFiles?.beforeRemoving(staleMedia);
  await site.state.remove(diff.strayFacts);
  await site.target.remove([...stalePages, ...staleMedia]);

  // Only now, or each try of an album that keeps failing would bring it more answers to fail on.
  await queue.publish(diff.work.messages);
  // An album without a summary may have removed its record just before a crash.
  if (album !== '' && (isNews || request.answer || !summary)) {
    const hash = hashOf(summary);
    await queue.publish([{ album: folderOf(album), reason: 'child', name: nameOf(album), hash }]);
  }
  await (summary ? file.save(next) : file.remove());
  return next;
}

/** Gives the pages whose names the target refuses, which no retry would mend. */
async function writePages({ target }: Site, { writes, stalePages }: Plan): Promise<Problem[]> {
  // Other stale pages go last, so that links lead somewhere. These are in the way on some disks.
  const fold = (key: string) => key.normalize('NFC').toLowerCase();
  const written = new Set(stalePages.length > 0 ? writes.map(({ key }) => fold(key)) : []);
  await target.remove(stalePages.filter((key) => written.has(fold(key))));

  const refused: Problem[] = [];
  // Reversed, so that an album's own pages come after its files'.
  await forEachRequest(writes.toReversed(), async ({ key, file }) => {
    try {
      await (file ? target.write(key, file.bytes, file.headers) : target.makeFolder(key));
    } catch (error) {
      if (!(error instanceof RefusedNameError)) throw error;
      refused.push({ path: key, kind: 'page', message: error.message });
    }
  });
  return refused;
}

function withRefusals(record: AlbumRecord, refused: Problem[]): AlbumRecord {
  if (refused.length === 0) return record;
  const keys = new Set(refused.map(({ path }) => path));
  return {
    ...record,
    outputs: record.outputs.filter(({ key }) => !keys.has(key)),
    pageProblems: [...record.pageProblems, ...refused.sort(byPath)],
  };
}

/** It holds the new summary, since the parent may read the record before the commit. */
function intentOf(record: AlbumRecord, next: AlbumRecord, touched: string[]): AlbumRecord {
  return {
    ...record,
    summary: next.summary,
    // Old pages and new ones may both be up.
    restrictions: record.restrictions.filter((one) => next.restrictions.includes(one)),
    pending: [...new Set([...(record.pending ?? []), ...touched])],
  };
}

function mark({ state }: Site, album: string, skipped: boolean): Promise<void> {
  const key = skippedKey(album);
  return skipped
    ? state.write(key, Buffer.alloc(0), { contentType: 'text/plain' })
    : state.remove([key]);
}
