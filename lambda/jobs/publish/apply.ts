// All the writing that a publish does, in the order that makes a crash at any point harmless.
import { foldedName } from '../../store/spellings.ts';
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
import type { Write } from './diff-outputs.ts';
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
  // A rescan reaches the sub-albums even if a page here cannot be written.
  if (request.rescan) await queue.publish(diff.work.messages);
  const next = withRefusals(plan.next, await changeSite(site, change));
  // Other questions wait for the pages. Each answer brings another publish, so an album that keeps
  // failing would otherwise ask, be answered and fail without end.
  if (!request.rescan) await queue.publish(diff.work.messages);

  // An album without a summary may have removed its record just before a crash.
  if (album !== '' && (isNews || request.answer || !summary)) {
    const hash = hashOf(summary);
    await queue.publish([{ album: folderOf(album), reason: 'child', name: nameOf(album), hash }]);
  }
  await (summary ? file.save(next) : file.remove());
  return next;
}

/** Removals come last, so that links lead somewhere. What is withdrawn cannot wait for that. */
async function changeSite(site: Site, { diff, plan }: Change): Promise<Problem[]> {
  const { writes, stalePages, staleMedia } = plan;
  const remove = async () => {
    if (staleMedia.length + diff.strayFacts.length > 0)
      await site.otherFiles?.beforeRemoving(staleMedia);
    await site.state.remove(diff.strayFacts);
    await site.target.remove([...stalePages, ...staleMedia]);
  };
  // On some disks an old page is in the way of a new one that differs only in case.
  const stale = new Set(stalePages.map(foldedName));
  const removesFirst = diff.withdraws || writes.some(({ key }) => stale.has(foldedName(key)));
  if (removesFirst) await remove();
  const refused = await writePages(site, writes);
  if (!removesFirst) await remove();
  return refused;
}

/** Gives the pages whose names the target refuses, which no retry would mend. */
async function writePages({ target }: Site, writes: Write[]): Promise<Problem[]> {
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
