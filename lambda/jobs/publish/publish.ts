import { folderOf, nameOf } from '../../store/store.ts';
import { hashOf } from '../../text/hash.ts';
import type { AlbumMessage, Queue } from '../queue.ts';
import { forEachRequest } from '../settled.ts';
import type { Site } from '../site/site.ts';
import { RECIPE_KEY } from '../state/facts.ts';
import { StateFile } from '../state/file.ts';
import { type AlbumRecord, covers, emptyRecord, type Problem, recordKey } from '../state/record.ts';
import { type Demand, demandOf, type Review, review, wasLost } from './review.ts';
import { type Revision, revise } from './revision.ts';

export interface PublishResult {
  /** Pictures and films on show in this album itself. */
  files: number;
  written: number;
  removed: number;
  problems: Problem[];
  /** The album's record was lost or damaged. */
  lost: boolean;
}

/**
 * Brings one album's pages in line with its source. The queue makes this the album's only writer.
 * Gives nothing where the record already covered the messages, or the work was put off.
 */
export async function publish(
  site: Site,
  queue: Queue,
  album: string,
  messages: AlbumMessage[],
): Promise<PublishResult | undefined> {
  const file = await StateFile.open<AlbumRecord>(site.state, recordKey(album));
  const record = file.stored.data ?? emptyRecord(album);
  const news = messages.filter((message) => !covers(record, message));
  if (news.length === 0) {
    // The message to the parent may have died with an earlier process.
    if (!queue.durable) await tellParent(queue, record);
    return undefined;
  }

  const demand = demandOf(news, record);
  if (await wasLost(site, album, file.stored)) record.lost = true;
  const now = await review(site, record, demand, queue.durable);
  if (album === '' && (demand.thorough || record.account?.basis !== now.basis)) {
    await (await StateFile.open(site.state, RECIPE_KEY)).save(now.settings.recipe);
  }

  if (!queue.durable && !demand.resumed && now.heal.length + now.ask.length > 0) {
    // This queue brings the album back when all that is done, so its pages are made only once.
    await noteHandedOn(file, record, now, demand);
    await passOn(queue, now, demand);
    await queue.publish([
      { album, reason: 'check' },
      ...news.filter(({ reason }) => reason === 'child'),
    ]);
    return undefined;
  }

  const revision = await revise(site, record, now, demand.thorough);
  const { next, writes, stalePages, staleMedia, staleFacts } = revision;
  const parentIsBehind =
    record.pending !== undefined || hashOf(next.account) !== hashOf(record.account);
  const touched = [...writes.map(({ key }) => key), ...stalePages];
  if (parentIsBehind || touched.length + staleMedia.length + staleFacts.length > 0) {
    // Intent first. It carries the new account, which the parent may read before the commit.
    await file.save({
      ...record,
      account: next.account,
      pending: [...new Set([...(record.pending ?? []), ...touched])],
    });
  }
  await apply(site, revision);
  await passOn(queue, now, demand);
  // An album without a record may have removed it just before a crash.
  if (parentIsBehind || demand.answer || !next.account || !queue.durable)
    await tellParent(queue, next);
  await (next.account ? file.save(next) : file.remove());

  return {
    files: revision.shown,
    written: writes.filter((write) => write.file).length,
    removed: stalePages.length + staleMedia.length,
    problems: [...next.problems, ...next.pageProblems],
    lost: record.lost === true,
  };
}

/** New things first, and an album's own pages after its files', so that links lead somewhere. */
async function apply(
  site: Site,
  { writes, stalePages, staleMedia, staleFacts }: Revision,
): Promise<void> {
  await forEachRequest(writes.toReversed(), ({ key, file }) =>
    file ? site.target.write(key, file.bytes, file.headers) : site.target.makeFolder(key),
  );
  await site.state.remove(staleFacts);
  await site.target.remove([...stalePages, ...staleMedia]);
}

async function passOn(
  queue: Queue,
  { heal, ask, settings }: Review,
  { rescan }: Demand,
): Promise<void> {
  await queue.derive(heal.map((key) => ({ key, heal: settings.recipe })));
  await queue.publish(ask.map((album) => ({ album, reason: rescan ? 'rescan' : 'parent' })));
}

async function tellParent(queue: Queue, { album, account }: AlbumRecord): Promise<void> {
  if (album === '') return;
  await queue.publish([
    { album: folderOf(album), reason: 'child', name: nameOf(album), stamp: hashOf(account) },
  ]);
}

/**
 * What is handed on now dies with this process, and the source may change back before the retry.
 * Only this note then leads to what was written meanwhile.
 */
async function noteHandedOn(
  file: StateFile<AlbumRecord>,
  record: AlbumRecord,
  { children }: Review,
  { rescan }: Demand,
): Promise<void> {
  const noted = new Map(record.children.map((child) => [child.name, child]));
  for (const { name, asked } of children.states) {
    // A rescan is retried as one, and asks every sub-album that it knows of.
    noted.set(name, { name, ...noted.get(name), ...(!rescan && asked && { asked }) });
  }
  if (rescan && noted.size === record.children.length) return;
  const pending = rescan ? record.pending : (record.pending ?? []);
  await file.save({ ...record, children: [...noted.values()], pending });
}
