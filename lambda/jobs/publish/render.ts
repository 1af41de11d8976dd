// Renders an album, and works out what that changes in the site. It writes nothing.
import { assetKey } from '../../pages/assets.ts';
import { bytesOf } from '../../pages/include-path.ts';
import { renderAlbum } from '../../pages/pages.ts';
import type { TemplateSet } from '../../pages/set.ts';
import type { Summary } from '../../pages/summary.ts';
import type { AlbumContent } from '../../pages/tree.ts';
import { assetHeaders, pageHeaders } from '../headers.ts';
import type { Site } from '../site/site.ts';
import type { AlbumRecord, Problem, Written } from '../state/record.ts';
import { OutputsDiff, type Write } from './diff-outputs.ts';
import { foreignFiles, type ListedFolder } from './target-files.ts';

export interface RenderedAlbum {
  summary: Summary;
  outputs: Written[];
  writes: Write[];
  removals: string[];
  problems: Problem[];
  /** Some page failed, and its last good version stays. */
  keptOld?: boolean;
}

export interface RenderRules {
  /** Keys that are written even where the record says that they are right. */
  rewrite: Set<string>;
  /** Whether a failing page may keep its last good version. */
  keepLastGood: boolean;
  /** Spares the requests for whether a new page's key is free. */
  inSite?: ListedFolder;
}

const WITHDRAWN =
  'its last good version was removed, since it may show something that is now deleted or hidden';

export async function render(
  site: Site,
  set: TemplateSet,
  content: AlbumContent,
  record: AlbumRecord,
  { rewrite, keepLastGood, inSite }: RenderRules,
): Promise<RenderedAlbum> {
  const diff = new OutputsDiff(record.outputs, rewrite);
  const failures: Problem[] = [];
  const notes = new Map<string, Problem>();
  const summary = await renderAlbum(content, set, {
    page: (key, text) => diff.addFile(key, Buffer.from(text), pageHeaders),
    failed: (path, message) => failures.push({ path, kind: 'page', message }),
    note: (message, path = `${content.album}index.md`) =>
      notes.set(`${path}\n${message}`, { path, kind: 'note', message }),
  });
  const problems = [...failures, ...notes.values()];

  const lastGood = diff.lastGood(failures.map(({ path }) => path));
  const keptOld = keepLastGood && lastGood.length > 0;
  if (keptOld) {
    diff.keep(lastGood);
    // What those pages link to must stay too.
    const stillThere = (name: string) => name.endsWith('/') || set.assets.find(name);
    const earlier = record.summary?.requiredAssets.filter(stillThere) ?? [];
    summary.requiredAssets = [...new Set([...summary.requiredAssets, ...earlier])].sort();
  } else if (lastGood[0]) {
    const others = lastGood.length > 1 ? ` (and those of ${lastGood.length - 1} more)` : '';
    problems.push({ path: lastGood[0], kind: 'note', message: WITHDRAWN + others });
  }

  const assets = content.album === '' ? summary.requiredAssets : [];
  const copies = await addAssets(diff, set, assets, problems);
  if (site.inPlace || !(site.force || record.rebuilt))
    problems.push(...(await dropForeign(site, diff, copies, inSite)));
  const { outputs, writes, removals } = diff;
  return { summary, outputs, writes, removals, problems, keptOld };
}

/** Gives the file that each copied key comes from. */
async function addAssets(
  diff: OutputsDiff,
  set: TemplateSet,
  names: string[],
  problems: Problem[],
): Promise<Map<string, string>> {
  const copies = new Map<string, string>();
  for (const name of names.filter((one) => one.endsWith('/'))) diff.addFolder(name);
  for (const name of names.filter((one) => !one.endsWith('/'))) {
    const key = assetKey(name);
    const file = set.assets.find(name);
    // A file that is gone was required by a sub-album that is about to be rendered again.
    if (!file || copies.get(key) === file.path) continue;
    if (diff.has(key)) {
      const message = `${file.path} cannot be copied: the name is in use`;
      problems.push({ path: key, kind: 'page', message });
      continue;
    }
    copies.set(key, file.path);
    const hidden = set.includePath.find(name);
    if (hidden && hidden.path !== file.path) {
      const message = `${file.path} is used instead of ${hidden.path}`;
      problems.push({ path: key, kind: 'note', message });
    }
    diff.addFile(key, await bytesOf(file), assetHeaders);
  }
  return copies;
}

/** Files that asb did not write are never overwritten. */
async function dropForeign(
  site: Site,
  diff: OutputsDiff,
  copies: Map<string, string>,
  inSite?: ListedFolder,
): Promise<Problem[]> {
  const remedy = site.inPlace ? 'move it away' : 'move it away, or use --force';
  const message = `a file that asb did not write is in the way: ${remedy}`;
  const foreign = await foreignFiles(site.target, diff.newcomers, copies, inSite);
  for (const key of foreign.keys()) diff.drop(key);
  return [...foreign].flatMap(([path, isIdentical]) =>
    isIdentical ? [] : { path, kind: 'page', message },
  );
}
