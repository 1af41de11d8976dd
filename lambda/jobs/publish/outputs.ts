import { assetKey } from '../../pages/assets.ts';
import { bytesOf } from '../../pages/include-path.ts';
import { renderAlbum } from '../../pages/pages.ts';
import type { TemplateSet } from '../../pages/set.ts';
import type { Summary } from '../../pages/summary.ts';
import type { AlbumContent } from '../../pages/tree.ts';
import type { Headers } from '../../store/store.ts';
import { hash, hashOf } from '../../text/hash.ts';
import { assetHeaders, pageHeaders } from '../headers.ts';
import type { Site } from '../site/site.ts';
import { type AlbumRecord, type Problem, UNKNOWN_SIZE, type Written } from '../state/record.ts';
import { foreignFiles } from './target-files.ts';

export interface Write {
  key: string;
  /** Absent for a folder. */
  file?: { bytes: Buffer; headers: Headers };
}

/** What must happen in the target for an album's pages to be right. */
export interface OutputPlan {
  summary: Summary;
  outputs: Written[];
  writes: Write[];
  removals: string[];
  problems: Problem[];
  /** Some page failed, and its last good version stays. */
  keptOld?: boolean;
}

const withoutExtension = (key: string): string => key.replace(/\.[^./]*$/, '');

/** The root's pages also depend on the copied files, which may lie outside the include path. */
export function assetsStamp(needs: string[], set: TemplateSet): string {
  return hashOf(needs.map((name) => set.assets.find(name)?.entry.version));
}

/** Renders an album and compares the result with its record. `unknown` keys are written anyway. */
export async function planOutputs(
  site: Site,
  set: TemplateSet,
  content: AlbumContent,
  record: AlbumRecord,
  unknown: Set<string>,
): Promise<OutputPlan> {
  const before = new Map(record.outputs.map((output) => [output.key, output]));
  for (const key of unknown) before.set(key, { key, size: before.get(key)?.size ?? 0, stamp: '' });
  for (const key of record.pending ?? []) before.set(key, { key, size: UNKNOWN_SIZE, stamp: '' });
  const outputs = new Map<string, Written>();
  const problems: Problem[] = [];
  let writes: Write[] = [];

  const keep = (key: string, stamp?: string): boolean => {
    const written = before.get(key);
    if (!written || (stamp !== undefined && written.stamp !== stamp)) return false;
    outputs.set(key, written);
    return true;
  };
  const write = (key: string, stamp: string, file?: Write['file']) => {
    outputs.set(key, { key, size: file?.bytes.length ?? 0, stamp });
    writes.push({ key, file });
  };
  const failedKeys = new Set<string>();
  const failed = (key: string, message: string) => {
    problems.push({ path: key, kind: 'page', message });
    failedKeys.add(withoutExtension(key));
  };

  const summary = await renderAlbum(content, set, {
    failed,
    note: (message) => problems.push({ path: `${content.album}index.md`, kind: 'note', message }),
    page(key, text) {
      const bytes = Buffer.from(text);
      const stamp = hash(bytes);
      if (!keep(key, stamp)) write(key, stamp, { bytes, headers: pageHeaders(key) });
    },
  });
  // By stem, as the failing template may have another extension than the last good one. A page
  // made under `location` must not outlast it.
  const mayKeep = failedKeys.size > 0 && (set.options.location || !record.located);
  const lastGood = mayKeep
    ? [...before.keys()].filter((key) => !outputs.has(key) && failedKeys.has(withoutExtension(key)))
    : [];
  for (const key of lastGood) keep(key);
  if (lastGood.length > 0) {
    // What those pages link to must stay too.
    const stillThere = (name: string) => name.endsWith('/') || set.assets.find(name);
    const earlier = record.account?.summary.requiredAssets.filter(stillThere) ?? [];
    summary.requiredAssets = [...new Set([...summary.requiredAssets, ...earlier])].sort();
  }

  const copies = new Map<string, string>();
  for (const name of content.album === '' ? summary.requiredAssets : []) {
    if (name.endsWith('/')) {
      write(name, 'folder');
      continue;
    }
    const key = assetKey(name);
    const file = set.assets.find(name);
    // A need for a file that is gone comes from a sub-album that is about to be rendered again.
    if (!file || copies.get(key) === file.path) continue;
    if (outputs.has(key)) {
      problems.push({
        path: key,
        kind: 'page',
        message: `${file.path} cannot be copied: the name is in use`,
      });
      continue;
    }
    copies.set(key, file.path);
    const hidden = set.includePath.find(name);
    if (hidden && hidden.path !== file.path) {
      problems.push({
        path: key,
        kind: 'note',
        message: `${file.path} is used instead of ${hidden.path}`,
      });
    }
    const bytes = await bytesOf(file);
    if (!keep(key, hash(bytes))) write(key, hash(bytes), { bytes, headers: assetHeaders(key) });
  }

  const mayOverwrite = !site.inPlace && (site.force || record.lost);
  const newcomers = mayOverwrite ? [] : writes.filter(({ key }) => !before.has(key));
  const foreign = await foreignFiles(site.target, newcomers, copies);
  for (const [key, same] of foreign) {
    outputs.delete(key);
    const remedy = site.inPlace ? 'move it away' : 'move it away, or use --force';
    if (!same) failed(key, `a file that asb did not write is in the way: ${remedy}`);
  }
  writes = writes.filter(({ key }) => !foreign.has(key));

  const removals = [...before.keys()].filter((key) => !outputs.has(key));
  return {
    summary,
    outputs: [...outputs.values()],
    writes,
    removals,
    problems,
    keptOld: lastGood.length > 0,
  };
}
