// All the writing that a publish does, in the order that makes a crash at any point harmless.
import { foldedName } from '../../store/spellings.ts';
import { folderOf, nameOf, RefusedNameError } from '../../store/store.ts';
import { hashOf } from '../../text/hash.ts';
import type { Queue } from '../queue.ts';
import { forEachRequest } from '../settled.ts';
import type { Site } from '../site/site.ts';
import { albumRecipeKey, skippedKey } from '../state/facts.ts';
import { type StateFile, writeState } from '../state/file.ts';
import type { AlbumRecord, Problem } from '../state/record.ts';
import { byPath } from '../state/status.ts';
import type { Write } from './diff-outputs.ts';
import type { Findings, Plan } from './plan.ts';

export interface Change extends Findings {
  file: StateFile<AlbumRecord>;
  plan: Plan;
}

/** Gives the record that it committed. */
export async function apply(site: Site, queue: Queue, change: Change): Promise<AlbumRecord> {
  const { file, record, request, diff, plan } = change;
  const { album } = record;
  const { summary } = plan.next;
  const isNews = record.pending !== undefined || hashOf(summary) !== hashOf(record.summary);
  const notices = noticesToDerive(site, change);
  const planned = await saveIntent(site, change, isNews || notices.length > 0);

  for (const give of notices) await give();
  await queue.derive(diff.work.uploads);
  // A rescan reaches the sub-albums even if a page here cannot be written.
  if (request.rescan) await queue.publish(diff.work.messages);
  const next = withRefusals(planned, await changeSite(site, change));
  // Other questions wait for the pages. Each answer brings another publish, so an album that keeps
  // failing would otherwise ask, be answered and fail without end.
  if (!request.rescan) await queue.publish(diff.work.messages);

  // An album without a summary may have removed its record just before a crash.
  if (album !== '' && (isNews || request.answer || !summary)) {
    const news = { name: nameOf(album), hash: hashOf(summary), copy: summary ?? undefined };
    await queue.publish([{ album: folderOf(album), reason: 'child', ...news }]);
  }
  await (summary ? file.save(next) : file.remove());
  return next;
}

/** Saves nothing where nothing but the record is about to change. Gives the record to commit. */
async function saveIntent(
  { isUndisturbed }: Site,
  change: Change,
  tellsOthers: boolean,
): Promise<AlbumRecord> {
  const { file, record, diff, plan } = change;
  const touched = [...plan.writes.map(({ key }) => key), ...plan.stalePages];
  if (!tellsOthers && touched.length + plan.staleMedia.length + diff.strayFacts.length === 0)
    return { ...plan.next, unconfirmed: record.unconfirmed };

  // A run's marker tells whether its writes were made, so one save can be both intent and commit.
  const savesOnce = isUndisturbed && onlyWritesPages(change);
  const next = { ...plan.next, unconfirmed: savesOnce ? touched : undefined };
  await file.save(savesOnce ? next : intentOf(record, next, touched));
  return next;
}

/** Whether a retry would need nothing of the old record, if it knew which pages are in doubt. */
function onlyWritesPages({ record, request, diff, plan }: Change): boolean {
  const { stalePages, staleMedia, next } = plan;
  const others = [stalePages, staleMedia, diff.strayFacts, diff.work.uploads, diff.work.messages];
  return (
    request.trustsRecord &&
    next.summary?.settingsHash === record.summary?.settingsHash &&
    !diff.withdraws &&
    others.every((list) => list.length === 0)
  );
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

/** The writes that tell `derive` that the album is skipped, or else by which recipe it is shown. */
function noticesToDerive({ state }: Site, change: Change): (() => Promise<unknown>)[] {
  const { record, listing, plan } = change;
  const { album, summary, skipped, recipe } = plan.next;
  const [markKey, recipeKey] = [skippedKey(album), albumRecipeKey(album)];
  const has = (key: string) => listing.factsKeys.has(key);
  const isMarked = skipped && summary !== null;
  // A publish that broke off may have left another recipe than the recorded one.
  const isRecipeRight = has(recipeKey) && recipe === record.recipe && !record.pending;
  const unwanted = [isMarked ? [] : markKey, recipe ? [] : recipeKey].flat().filter(has);
  const notices = [];
  if (isMarked && !has(markKey))
    notices.push(() => state.write(markKey, Buffer.alloc(0), { contentType: 'text/plain' }));
  if (unwanted.length > 0) notices.push(() => state.remove(unwanted));
  if (recipe && !isRecipeRight)
    notices.push(() => writeState(state, recipeKey, listing.settings.recipe));
  return notices;
}
