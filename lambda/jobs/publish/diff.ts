// Sets an album's listing against its record. Pure: it neither reads nor writes.
import { File, visualClass } from '../../items/classes.ts';
import { selectFiles } from '../../items/index.ts';
import { inherit } from '../../items/inherited.ts';
import { lineageOf } from '../../items/item.ts';
import { withName } from '../../media/index.ts';
import { writesNothing } from '../../pages/dispatch.ts';
import { nameOf } from '../../store/store.ts';
import { hashOf } from '../../text/hash.ts';
import type { Work } from '../queue.ts';
import { type Facts, factsKey, isFactsKey } from '../state/facts.ts';
import type { AlbumRecord } from '../state/record.ts';
import { type ChildrenDiff, diffChildren } from './diff-children.ts';
import { diffFiles, type FilesDiff } from './diff-files.ts';
import type { AlbumListing } from './listing.ts';
import type { Request } from './request.ts';
import { isUnchanged } from './unchanged.ts';
import { isStricter, restrictionsOf, withdrawsChild, withdrawsFile } from './withdrawal.ts';

export interface Diff {
  /** `keep` leaves the pages as they are: nothing changed, or the folder is out of reach. */
  action: 'show' | 'skip' | 'keep';
  settingsHash: string;
  restrictions: string[];
  /** The pages in the site may show something that they no longer should. */
  withdraws: boolean;
  files: FilesDiff;
  children: ChildrenDiff;
  /** Keys in the state that belong to nothing. */
  strayFacts: string[];
  /** The files to derive, and the sub-albums to ask. */
  work: Work;
}

export function isSkipped({ inherited, own }: AlbumListing): boolean {
  return inherited.skip || own.settings.skip;
}

export function diffAlbum(record: AlbumRecord, request: Request, listing: AlbumListing): Diff {
  const { album } = record;
  const { settings, inherited, own } = listing;
  const skip = isSkipped(listing);
  const unlisted = inherited.unlisted || own.settings.unlisted;
  const restrictions = restrictionsOf(settings.options, { ...own.settings, skip, unlisted });
  const children = childrenOf(record, listing);
  const hidesMore =
    isStricter(restrictions, record.restrictions) ||
    withdrawsChild(record.children, children.present);

  const action = actionOf(record, request, listing, hidesMore);
  const files = filesOf(record, request, listing, action);
  // After a crash or a lost record, nobody knows what the pages show.
  const pagesUnknown = record.pending !== undefined || record.lost === true;
  const factsInUse = new Set(files.wanted.map(({ key }) => factsKey(key)));
  const isStray = (key: string) => isFactsKey(key) && !factsInUse.has(key);
  return {
    ...{ action, files, children },
    settingsHash: hashOf(settings.hash, inherited),
    restrictions: action === 'keep' ? record.restrictions : restrictions,
    withdraws:
      action !== 'keep' && (hidesMore || pagesUnknown || withdrawsFile(record.files, files.states)),
    strayFacts: action === 'keep' ? [] : [...listing.factsKeys].filter(isStray),
    work: workOf(album, request, listing, files, children),
  };
}

function actionOf(
  record: AlbumRecord,
  request: Request,
  listing: AlbumListing,
  hidesMore: boolean,
): Diff['action'] {
  // A folder that is out of reach cannot be rendered under stricter rules, so all of it must go.
  if (listing.source.unavailable) return hidesMore ? 'skip' : 'keep';
  if (isUnchanged(record, request, listing)) return 'keep';
  return isSkipped(listing) ? 'skip' : 'show';
}

function childrenOf(record: AlbumRecord, listing: AlbumListing): ChildrenDiff {
  const { album } = record;
  const { settings, inherited, own, source, answers } = listing;
  const broken = source.unreadable
    .filter(({ harmless }) => !harmless)
    .map(({ key }) => nameOf(key));
  const recorded = [...record.children, ...answers].map(({ name }) => name);
  return diffChildren(record, {
    folders: source.folders.map(nameOf),
    brokenLinks: source.unavailable ? recorded : broken,
    answers,
    settingsHashOf: (name) =>
      hashOf(settings.hash, inherit(album, inherited, own.settings, `${album}${name}/`)),
  });
}

function filesOf(
  record: AlbumRecord,
  request: Request,
  listing: AlbumListing,
  action: Diff['action'],
): FilesDiff {
  const { settings, assignment } = listing;
  const texts = action === 'show' ? listing.texts : [];
  // An edit that cannot be opened still keeps its original out.
  const listed = new Set(listing.files.map(({ name }) => name));
  const broken = (action === 'show' ? listing.source.unreadable : [])
    .map(({ key, cause }) => ({ name: nameOf(key), facts: { error: cause } }))
    .filter(({ name }) => !listed.has(name) && !assignment.claimed.has(name));
  const named = (name: string, facts?: Facts) => ({
    name,
    facts: facts?.media ? { media: withName(facts.media, name) } : facts,
  });
  const diff = diffFiles(record.files, {
    files: action === 'show' ? listing.files : [],
    media: action === 'keep' ? new Map() : listing.media,
    recipe: settings.recipe,
    finished: request.files,
    eventsComing: !(request.rescan || record.skipped || record.lost),
    select: (files) =>
      selectFiles({
        album: record.album,
        files: [
          ...files.map(({ name, facts }) => named(name, facts)),
          ...texts.map(({ key }) => ({ name: nameOf(key), facts: {} })),
          ...broken,
        ],
        assignment,
        sidecars: new Map(listing.sidecars.map((sidecar) => [sidecar.name, sidecar])),
        options: settings.options,
      }),
    hasNoPage: ({ media }) =>
      writesNothing(
        settings.set.dispatch.templateFor(lineageOf(media ? visualClass(media) : File)),
      ),
  });
  return action === 'keep' ? { ...diff, states: record.files } : diff;
}

function workOf(
  album: string,
  { rescan, force }: Request,
  { settings }: AlbumListing,
  files: FilesDiff,
  children: ChildrenDiff,
): Work {
  const uploads = (force ? files.wanted : files.heal).map(({ key }) => ({
    key,
    heal: settings.recipe,
    ...(force && { force }),
  }));
  const messages = rescan
    ? children.states.map(({ name }) => ({
        name,
        reason: 'rescan' as const,
        ...(force && { force }),
      }))
    : children.ask.map((name) => ({ name, reason: 'parent' as const }));
  return {
    uploads,
    messages: messages.map(({ name, ...message }) => ({ album: `${album}${name}/`, ...message })),
  };
}
