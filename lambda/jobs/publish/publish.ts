import type { AlbumMessage, Queue } from '../queue.ts';
import type { Site } from '../site/site.ts';
import { StateFile } from '../state/file.ts';
import { RECIPE_KEY } from '../state/recipe.ts';
import {
  type AlbumRecord,
  emptyRecord,
  type LeftOut,
  openRecord,
  type Problem,
} from '../state/record.ts';
import { leftOutOf, problemsOf } from '../state/status.ts';
import { apply } from './apply.ts';
import { diffAlbum } from './diff.ts';
import { findLeftovers, type Leftovers, needsSearch } from './leftovers.ts';
import { listAlbum } from './listing.ts';
import { wasLost } from './lost-record.ts';
import { planAlbum } from './plan.ts';
import { rescansOfOrphans } from './recover.ts';
import { requestOf } from './request.ts';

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
 * Gives nothing where the record already covered the messages.
 */
export async function publish(
  site: Site,
  queue: Queue,
  album: string,
  messages: AlbumMessage[],
): Promise<PublishResult | undefined> {
  const file = await openRecord(site.state, album);
  const stored = file.stored.data ?? emptyRecord(album);
  const request = requestOf(messages, stored);
  if (!request) return undefined;

  const listing = await listAlbum(site, stored, request);
  const isLost = await wasLost(site, album, file.stored, listing);
  const known: AlbumRecord = isLost ? { ...stored, lost: true, rebuilt: true } : stored;
  const leftovers =
    needsSearch(known, request, listing) && (await findLeftovers(site, known, listing));
  const record = leftovers ? withLeftovers(known, leftovers) : known;

  const diff = diffAlbum(record, request, listing);
  if (request.recover) diff.work.messages.push(...(await rescansOfOrphans(site.state)));
  const plan = await planAlbum(site, record, request, listing, diff);
  if (leftovers) {
    plan.next.problems = [...plan.next.problems, ...leftovers.problems];
    plan.next.hasLeftovers = leftovers.problems.length > 0 || undefined;
  }
  // Old pages and assets are taken over as files are derived again. By the next rescan that is done.
  plan.next.rebuilt = request.rescan && !record.lost ? undefined : record.rebuilt;

  if (album === '' && (request.rescan || record.summary?.settingsHash !== diff.settingsHash))
    await (await StateFile.open(site.state, RECIPE_KEY)).save(listing.settings.recipe);
  const next = await apply(site, queue, { file, record, request, listing, diff, plan });
  return {
    files: next.files.filter(({ shown, facts }) => shown === 'item' && facts?.media).length,
    written: plan.writes.filter((write) => write.file).length,
    removed: plan.stalePages.length + plan.staleMedia.length,
    problems: problemsOf(next),
    leftOut: leftOutOf(next),
    lost: record.lost === true,
  };
}

/** Pages that were found again are like those of a publish that broke off: ours, but unknown. */
function withLeftovers(record: AlbumRecord, { pages }: Leftovers): AlbumRecord {
  if (pages.length === 0) return record;
  return { ...record, pending: [...(record.pending ?? []), ...pages] };
}
