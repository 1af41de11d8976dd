import type { AlbumContent } from '../../pages/tree.ts';
import { hashOf } from '../../text/hash.ts';
import type { Site } from '../site/site.ts';
import { mediaFolder } from '../state/facts.ts';
import type { AlbumRecord, Problem } from '../state/record.ts';
import { albumFiles, fileProblems } from './content.ts';
import { assetsStamp, type OutputPlan, planOutputs, type Write } from './outputs.ts';
import type { Review } from './review.ts';
import { spoiledOutputs } from './target-files.ts';

/** What a publish is about to do. */
export interface Revision {
  /** The record to commit. Its account is null where nothing is left of the album. */
  next: AlbumRecord;
  writes: Write[];
  /** Keys to remove: of pages and assets, of renditions, and in the state. */
  stalePages: string[];
  staleMedia: string[];
  staleFacts: string[];
  /** The pictures and films on show. */
  shown: number;
}

/** Renders the album, unless its inputs are as recorded and its outputs in place. Writes nothing. */
export async function revise(
  site: Site,
  record: AlbumRecord,
  review: Review,
  thorough: boolean,
): Promise<Revision> {
  const { album } = record;
  const { settings, basis, behind, sidecar, skipped, found, files, children } = review;
  const content: AlbumContent = {
    album,
    inherited: review.inherited,
    settings: sidecar.settings,
    files: skipped ? [] : albumFiles(album, files.shown, found, settings.options),
    subalbums: children.present.flatMap(({ name, account }) =>
      account ? [{ name, summary: account.summary }] : [],
    ),
  };
  const contentStamp = hashOf(settings.stamp, content);
  const inputsWith = (needs: string[] = []) =>
    hashOf(contentStamp, album === '' && assetsStamp(needs, settings.set));

  const spoiled = new Set(thorough ? await spoiledOutputs(site.target, record) : []);
  const forced = site.force && thorough ? record.outputs.map(({ key }) => key) : [];
  const unknown = new Set([...(record.pending ?? []), ...spoiled, ...forced]);
  const unchanged =
    unknown.size === 0 && record.inputs === inputsWith(record.account?.summary.requiredAssets);
  const plan =
    (unchanged && standingPlan(record)) ||
    (await planOutputs(site, settings.set, content, record, unknown));

  const remains =
    found.source.files.length + found.source.unreadable.length + children.states.length;
  return {
    next: {
      album,
      account: album === '' || remains > 0 ? { basis, summary: plan.summary, behind } : null,
      inputs: inputsWith(plan.summary.requiredAssets),
      skipped,
      located: settings.options.location,
      files: files.states,
      sidecars: found.sidecars,
      children: children.states,
      outputs: plan.outputs,
      problems: [
        ...sidecar.problems.map(
          (message): Problem => ({ path: sidecar.key, kind: 'file', message }),
        ),
        ...(skipped ? [] : fileProblems(album, files.shown, found)),
      ],
      pageProblems: plan.problems,
    },
    writes: plan.writes,
    // What stands at a spoiled key is no longer asb's, unless a publish that broke off put it there.
    stalePages: plan.removals.filter((key) => !spoiled.has(key) || record.pending?.includes(key)),
    staleMedia: [...files.strayMedia, ...(plan.keptOld ? [] : files.supersededMedia)].map(
      (name) => mediaFolder(album) + name,
    ),
    staleFacts: files.strayFacts,
    shown: content.files.filter(({ data }) => 'kind' in data).length,
  };
}

/** The last plan holds, unless it never finished or a page is worth another try. */
function standingPlan({
  account,
  outputs,
  pageProblems,
  pending,
}: AlbumRecord): OutputPlan | undefined {
  if (!account || pending || pageProblems.some(({ kind }) => kind === 'page')) return undefined;
  return { summary: account.summary, outputs, writes: [], removals: [], problems: pageProblems };
}
