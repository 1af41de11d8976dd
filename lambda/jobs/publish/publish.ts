import { ChangedError } from '../../store/store.ts';
import type { AlbumMessage, Queue } from '../queue.ts';
import type { Site } from '../site/site.ts';
import { StateFile } from '../state/file.ts';
import { RECIPE_KEY } from '../state/recipe.ts';
import { type AlbumRecord, emptyRecord, type LeftOut, type Problem } from '../state/record.ts';
import { leftOutOf, problemsOf } from '../state/status.ts';
import { apply, type Change } from './apply.ts';
import { postponed } from './backlog.ts';
import { diffAlbum } from './diff.ts';
import { findLeftovers, type Leftovers, needsSearch } from './leftovers.ts';
import { knowsRenditions } from './list-derived.ts';
import { listAlbum } from './listing.ts';
import { wasLost } from './lost-record.ts';
import { planAlbum } from './plan.ts';
import { rescansOfOrphans } from './recover.ts';
import { type Request, requestOf } from './request.ts';

export interface PublishResult {
  /** Pictures and films on show in this album itself. */
  files: number;
  written: number;
  removed: number;
  problems: Problem[];
  leftOut: LeftOut[];
  /** The album's record was lost or damaged. */
  lost: boolean;
}

export const STATE_LOST =
  'state was lost or damaged, and has been rebuilt from the source: pages of files deleted meanwhile may remain';

/**
 * Brings one album's pages in line with its source. The queue makes this the album's only writer.
 * Gives nothing where the record already covered the messages, or they were put off.
 */
export async function publish(
  site: Site,
  queue: Queue,
  album: string,
  messages: AlbumMessage[],
): Promise<PublishResult | undefined> {
  const file = await site.openRecord(album);
  const stored = recordIn(site, file.stored.data ?? emptyRecord(album), messages);
  const request = requestOf(messages, stored);
  if (!request) return undefined;
  const later = !site.run && stored.backlog && request.trustsRecord && postponed(request.news);
  if (later) {
    await queue.publish(later);
    return undefined;
  }

  const change =
    (await decideAsRecorded(site, file, stored, request)) ??
    (await decide(site, file, stored, request));
  const { record, listing, diff, plan } = change;
  if (album === '' && (request.rescan || record.summary?.settingsHash !== diff.settingsHash))
    await (await StateFile.open(site.state, RECIPE_KEY)).save(listing.settings.recipe);
  const next = await apply(site, queue, change);
  return {
    files: next.files.filter(({ shown, facts }) => shown === 'item' && facts?.media).length,
    written: plan.writes.filter((write) => write.file).length,
    removed: plan.stalePages.length + plan.staleMedia.length,
    problems: problemsOf(next),
    leftOut: leftOutOf(next),
    lost: record.lost === true,
  };
}

/** Only the marker tells whether `unconfirmed` keys were written, and a stack does not read it. */
function recordIn({ run }: Site, record: AlbumRecord, messages: AlbumMessage[]): AlbumRecord {
  const { unconfirmed, ...rest } = record;
  const isRescan = messages.some(({ reason }) => reason === 'rescan' || reason === 'recover');
  if (!unconfirmed || !(run ? run.followsBreak : isRescan)) return record;
  return { ...rest, pending: [...new Set([...(record.pending ?? []), ...unconfirmed])] };
}

/** Lists and decides, and writes nothing. */
async function decide(
  site: Site,
  file: Change['file'],
  stored: AlbumRecord,
  request: Request,
): Promise<Change> {
  const listing = await listAlbum(site, stored, request);
  const isLost = await wasLost(site, stored.album, file.stored, listing);
  const known: AlbumRecord = isLost ? { ...stored, lost: true, rebuilt: true } : stored;
  const searches = needsSearch(known, request, listing);
  const leftovers = searches ? await findLeftovers(site, known, listing) : undefined;
  const record = leftovers ? withLeftovers(known, leftovers) : known;

  const diff = diffAlbum(record, request, listing);
  if (request.recover) diff.work.messages.push(...(await rescansOfOrphans(site.state)));
  const findings = { record, request, listing, diff, leftovers };
  return { ...findings, file, plan: await planAlbum(site, findings) };
}

/**
 * In a stack, a change of templates reaches every album by a message of its own, so an upload may
 * take them as the record lists them. Gives nothing at the first sign that the settings changed.
 */
async function decideAsRecorded(
  site: Site,
  file: Change['file'],
  record: AlbumRecord,
  request: Request,
): Promise<Change | undefined> {
  if (site.run || !request.trustsRecord) return undefined;
  // Renditions that are newer than the folder's listing would pass for strays.
  const listsNothing = request.files.size === 0 && knowsRenditions(record, request);
  const folder = listsNothing ? record.folder : undefined;
  try {
    const change = await decide(site.asRecorded({ ...record, folder }), file, record, request);
    const { settingsHash, children } = change.diff;
    const isSame = settingsHash === record.summary?.settingsHash && children.ask.length === 0;
    return isSame ? change : undefined;
  } catch (error) {
    if (error instanceof ChangedError) return undefined;
    throw error;
  }
}

/** Pages that were found again are like those of a publish that broke off: ours, but unknown. */
function withLeftovers(record: AlbumRecord, { pages }: Leftovers): AlbumRecord {
  if (pages.length === 0) return record;
  return { ...record, pending: [...(record.pending ?? []), ...pages] };
}
