import { randomUUID } from 'node:crypto';
import { NOTHING } from '../../pages/summary.ts';
import type { AlbumContent } from '../../pages/tree.ts';
import { isBucket } from '../../store/location.ts';
import { hashOf } from '../../text/hash.ts';
import { mediaFolder } from '../media-names.ts';
import type { Site } from '../site/site.ts';
import { recipeHash } from '../state/recipe.ts';
import type { AlbumRecord, AlbumSummary } from '../state/record.ts';
import { hasBacklog } from './backlog.ts';
import { contentOf, problemsOfSource } from './content.ts';
import type { Diff } from './diff.ts';
import type { Write } from './diff-outputs.ts';
import type { Leftovers } from './leftovers.ts';
import type { AlbumListing } from './listing.ts';
import { type RenderedAlbum, render } from './render.ts';
import type { Request } from './request.ts';
import { stillOwn } from './target-files.ts';
import { assetVersions, listingHashOf } from './unchanged.ts';

/** What a publish is about to do. */
export interface Plan {
  /** The record to commit. Its summary is null where nothing is left of the album. */
  next: AlbumRecord;
  writes: Write[];
  /** Keys to remove from the site. */
  stalePages: string[];
  staleMedia: string[];
}

/** All that a plan is made from. */
export interface Findings {
  record: AlbumRecord;
  request: Request;
  listing: AlbumListing;
  diff: Diff;
  /** Where the site was searched for them. */
  leftovers?: Leftovers;
}

/** Writes nothing. */
export async function planAlbum(site: Site, findings: Findings): Promise<Plan> {
  const { record, request, listing, diff, leftovers } = findings;
  const plan = diff.action === 'keep' ? planToKeep(findings) : await planToRender(site, findings);
  const { summary, files, children, problems, skipped } = plan.next;
  const { settings, source, location } = listing;
  const hasRecipe = isBucket(site.state.location) && !skipped && files.length > 0;
  const next: AlbumRecord = {
    ...plan.next,
    summary: summary && following(record.summary, summary),
    ...(leftovers && {
      problems: [...problems, ...leftovers.problems],
      hasLeftovers: leftovers.problems.length > 0 || undefined,
    }),
    // Old pages and assets are taken over as files are derived again. By the next rescan that is done.
    rebuilt: request.rescan && !record.lost ? undefined : record.rebuilt,
    backlog: hasBacklog(record.files, files) || undefined,
    layers: settings.layers,
    readAbove: await site.readAbove(record.album),
    folder: isBucket(location) && children.length > 0 && !source.unavailable ? source : undefined,
    recipe: hasRecipe ? recipeHash(settings.recipe) : undefined,
  };
  return { ...plan, next };
}

/**
 * Links a changed summary to the one before it. The first link is random, so that no late message
 * of a deleted album fits a new album of the same name.
 */
function following(before: AlbumSummary | null, summary: AlbumSummary): AlbumSummary {
  const unlinked = (one: AlbumSummary) => hashOf({ ...one, previous: undefined });
  if (before && unlinked(before) === unlinked(summary)) return before;
  return { ...summary, previous: before ? hashOf(before) : randomUUID() };
}

/** Renders the album, unless its inputs are as recorded and its outputs in place. */
async function planToRender(
  site: Site,
  { record, request, listing, diff }: Findings,
): Promise<Plan> {
  const { album } = record;
  const { settings, source, modified, inSite } = listing;
  const content = contentOf(album, listing, diff);
  const inputsWith = inputsOf(content, listing);

  const forced = request.force ? record.outputs.map(({ key }) => key) : [];
  const rewrite = new Set([...(record.pending ?? []), ...modified, ...forced]);
  const isUnchanged =
    rewrite.size === 0 && record.inputs === inputsWith(record.summary?.requiredAssets);
  const rendered =
    (isUnchanged && asRecorded(record)) ||
    (await render(site, settings.set, content, record, {
      rewrite,
      keepLastGood: !diff.withdraws,
      inSite,
    }));

  const inputs = inputsWith(rendered.summary.requiredAssets);
  const before = record.summary?.withdrawalHash;
  const withdrawalHash = diff.withdraws && hadPages(record) ? hashOf(before, inputs) : before;
  const summary = { ...rendered.summary, settingsHash: diff.settingsHash, withdrawalHash };
  const { strayMedia, supersededMedia, states } = diff.files;
  const staleMedia = [...strayMedia, ...(rendered.keptOld ? [] : supersededMedia)];
  const removed = { media: new Set(staleMedia), facts: diff.strayFacts.length };
  return {
    next: {
      album,
      source: album === '' ? listing.location : undefined,
      summary: album === '' || remains(listing, diff) ? summary : null,
      inputs,
      listingHash: listingHashOf(album, listing, summary.requiredAssets, removed),
      skipped: diff.action === 'skip',
      restrictions: diff.restrictions,
      mountPoint: source.unavailable ? record.mountPoint : source.mountPoint,
      lastRead: listing.own.lastRead,
      files: states,
      sidecars: listing.sidecars,
      children: diff.children.states,
      outputs: rendered.outputs,
      problems: problemsOfSource(record, listing, diff),
      pageProblems: rendered.problems,
    },
    writes: rendered.writes,
    stalePages: await stalePagesOf(site, record, rendered.removals, modified),
    staleMedia: staleMedia.map((name) => mediaFolder(album, site.target.location) + name),
  };
}

/** A page that someone replaced by one of their own stays. One that they only edited goes. */
async function stalePagesOf(
  { target }: Site,
  { pending }: AlbumRecord,
  removals: string[],
  modified: Set<string>,
): Promise<string[]> {
  // A publish that broke off may have made the change itself.
  const isInDoubt = (key: string) => modified.has(key) && !pending?.includes(key);
  const edited = await stillOwn(target, removals.filter(isInDoubt));
  return [...removals.filter((key) => !isInDoubt(key)), ...edited];
}

/** The parent gets the old summary under the new settings, so that it stops asking. */
function planToKeep({ record, listing, diff }: Findings): Plan {
  const { lost: _lost, stalled: _stalled, pending, ...kept } = record;
  return {
    next: {
      ...kept,
      summary: { ...(record.summary ?? NOTHING), settingsHash: diff.settingsHash },
      children: diff.children.states,
      ...(listing.source.unavailable && {
        problems: problemsOfSource(record, listing, diff),
        listingHash: undefined,
      }),
      pending: pending?.length ? pending : undefined,
    },
    writes: [],
    stalePages: [],
    staleMedia: [],
  };
}

/** The root's outputs also depend on the copied files. */
function inputsOf(content: AlbumContent, listing: AlbumListing) {
  const contentHash = hashOf(listing.settings.hash, content);
  return (assets: string[] = []) =>
    hashOf(contentHash, content.album === '' && assetVersions(listing, assets));
}

/** The last rendering holds, unless it never finished or a page is worth another try. */
function asRecorded({
  summary,
  outputs,
  pageProblems,
  pending,
}: AlbumRecord): RenderedAlbum | undefined {
  if (!summary || pending || pageProblems.some(({ kind }) => kind === 'page')) return undefined;
  return { summary, outputs, writes: [], removals: [], problems: pageProblems };
}

const hadPages = ({ summary, lost }: AlbumRecord): boolean => summary !== null || lost === true;

function remains({ source }: AlbumListing, { children }: Diff): boolean {
  const count = source.files.length + source.unreadable.length + children.states.length;
  return count > 0 || source.unavailable !== undefined;
}
