import { type Inherited, inherit } from '../../items/inherited.ts';
import { frontOf } from '../../pages/dispatch.ts';
import { folderOf, nameOf } from '../../store/store.ts';
import { hashOf } from '../../text/hash.ts';
import type { AlbumMessage } from '../queue.ts';
import type { Settings } from '../site/settings.ts';
import type { AlbumSidecar, Site } from '../site/site.ts';
import { recipeStamp } from '../state/facts.ts';
import type { Stored } from '../state/file.ts';
import { type AlbumRecord, readRecord } from '../state/record.ts';
import { type Children, reviewChildren } from './children.ts';
import { type Reconciled, reconcile } from './reconcile.ts';
import { type Survey, survey } from './survey.ts';

/** What an album's messages ask for, taken together. */
export interface Demand {
  /** Files that are finished, and sub-albums that have a new summary. */
  files: Set<string>;
  children: Set<string>;
  rescan: boolean;
  /** The second half of a publish that was put off. */
  resumed: boolean;
  /** Check the record against the target. */
  thorough: boolean;
  /** The parent waits for an answer. */
  answer: boolean;
  /** The news is not just of work done below, so what failed there is worth another try. */
  retry: boolean;
}

export function demandOf(messages: AlbumMessage[], { stalled }: AlbumRecord): Demand {
  const reasons = new Set(messages.map(({ reason }) => reason));
  // While the settings were broken, messages to any album may have run out of tries.
  if (stalled && reasons.has('settings')) reasons.add('rescan');
  const namedBy = (reason: 'file' | 'child') =>
    new Set(messages.flatMap((message) => (message.reason === reason ? [message.name] : [])));
  return {
    files: namedBy('file'),
    children: namedBy('child'),
    rescan: reasons.has('rescan'),
    resumed: reasons.has('check'),
    thorough: reasons.has('rescan') || reasons.has('check'),
    answer: reasons.has('rescan') || reasons.has('parent'),
    retry: !reasons.has('check') && [...reasons].some((reason) => reason !== 'child'),
  };
}

/** An album as it is now, set against its record. */
export interface Review {
  settings: Settings;
  inherited: Inherited;
  basis: string;
  behind: true | undefined;
  sidecar: AlbumSidecar;
  skipped: boolean;
  found: Survey;
  files: Reconciled;
  children: Children;
  /** Keys of the files to send to derive, and of the sub-albums to ask for a publish. */
  heal: string[];
  ask: string[];
}

/** Reads, and writes nothing. `durable` is whether earlier requests will still be delivered. */
export async function review(
  site: Site,
  record: AlbumRecord,
  demand: Demand,
  durable: boolean,
): Promise<Review> {
  const { album } = record;
  const [settings, inherited] = await Promise.all([site.settings(), site.inherited(album)]);
  const recipe = recipeStamp(settings.recipe);
  // An album of albums has nothing derived to look at until a message says so, or may have been lost.
  const derivedToo =
    !record.account ||
    record.files.length + demand.files.size > 0 ||
    demand.thorough ||
    (demand.answer && !durable);
  const found = await survey(site, record, recipe, derivedToo);
  const sidecar = await site.sidecar(album, found.source);
  const skipped = inherited.skip || sidecar.settings.skip;

  const noneOnItsWay = record.skipped || record.lost === true;
  const wanted = skipped ? [] : found.files;
  const files = reconcile({ ...found, files: wanted }, record.files, {
    recipe,
    located: settings.recipe.big === 'with-location',
    named: demand.files,
    all: demand.rescan || (!demand.resumed && noneOnItsWay),
    allSent: demand.resumed && noneOnItsWay,
    sendAgain: !durable && !demand.resumed,
    trustAsked: durable,
  });
  const children = await reviewChildren(site.state, record, {
    folders: found.source.folders,
    answered: demand.children,
    basisOf: (child) => hashOf(settings.stamp, inherit(album, inherited, sidecar.settings, child)),
    trustAsked: durable,
    retry: demand.retry,
  });
  const unanswered =
    files.states.some(({ asked }) => asked) ||
    children.states.some(({ asked, account }) => asked || account?.behind);
  return {
    settings,
    inherited,
    sidecar,
    skipped,
    found,
    files,
    children,
    basis: hashOf(settings.stamp, inherited),
    behind: (unanswered && !durable) || undefined,
    heal: site.force && demand.rescan ? wanted.map(({ entry }) => entry.key) : files.heal,
    ask: demand.rescan ? children.states.map(({ name }) => `${album}${name}/`) : children.ask,
  };
}

/**
 * A record is written before any page, so a page without a record means that state was lost. That
 * is, unless the parent's record shows that asb never made the page: it is then someone else's.
 */
export async function wasLost(
  site: Site,
  album: string,
  { found }: Stored<AlbumRecord>,
): Promise<boolean> {
  if (found !== 'nothing') return found === 'damaged';
  const { dispatch } = (await site.settings()).set;
  const { page } = frontOf(album, dispatch);
  if (page === '' || !(await site.target.stat(page))) return false;
  if (album === '') return true;
  const parent = await readRecord(site.state, folderOf(album));
  if (!parent.data) return wasLost(site, folderOf(album), parent);
  const child = parent.data.children.find(({ name }) => name === nameOf(album));
  return Boolean(parent.data.lost || child?.lost || child?.account?.summary.published);
}
