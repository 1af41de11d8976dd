import { basename } from 'node:path';
import { openLayers, SetupError, sourceOptions } from '../jobs/site/locations.ts';
import { Site } from '../jobs/site/site.ts';
import { FolderStore } from '../store/folder.ts';
import { isBucket, openStore } from '../store/location.ts';
import { Mounts } from '../store/mounts.ts';
import type { Source, Store } from '../store/store.ts';
import { type BuildOptions, type BuildPlan, planOf, type ServeSettings } from './build-options.ts';
import { checkPrefix, checkSource, checkTarget, checkWritable, refuseToWipe } from './guards.ts';
import { inPlaceStores, removeMovedPages } from './in-place.ts';
import { withLock } from './lock.ts';
import { makeStatePrivate } from './private-state.ts';
import { type RunReport, runAll } from './run.ts';
import { asFitsDisk, vacateFolder } from './site-disk.ts';

export interface BuildReport extends RunReport {
  /** Where the site is. With several sources built in place, the first of them. */
  target: string;
}

/**
 * Brings a site in line with its source. Files and pages that fail are in the report. A
 * `SetupError` means that nothing was done.
 */
export function build(options: BuildOptions): Promise<BuildReport> {
  return buildWith(options, {});
}

/** `build`, with the settings that are not public. */
export async function buildWith(
  options: BuildOptions,
  settings: ServeSettings,
): Promise<BuildReport> {
  const sources = [options.source ?? []].flat();
  if (sources.length === 0) throw new SetupError('no source: name a folder or s3://bucket/prefix');
  const separate = options.inPlace && sources.length > 1;
  if (separate && options.state)
    throw new SetupError('sites built in place each keep their own state: leave out --state');

  const jobs = [];
  for (const source of separate ? sources : [sources])
    jobs.push(await prepare({ ...options, source }, settings));
  const reports = [];
  for (const job of jobs) reports.push(await job());
  return reports.reduce((all, next) => ({
    target: all.target,
    files: all.files + next.files,
    albums: all.albums + next.albums,
    decoded: all.decoded + next.decoded,
    written: all.written + next.written,
    removed: all.removed + next.removed,
    leftOut: [...all.leftOut, ...next.leftOut],
    unfinished: [...all.unfinished, ...next.unfinished],
    failures: [...all.failures, ...next.failures],
    warnings: [...all.warnings, ...next.warnings],
  }));
}

/** Does everything that may refuse the run, and gives the rest. */
async function prepare(
  options: BuildOptions,
  settings: ServeSettings,
): Promise<() => Promise<BuildReport>> {
  try {
    const plan = { ...planOf(options), ...settings };
    const site = await openSite(plan);
    await site.settings();
    if (!plan.force)
      await Promise.all([
        refuseToWipe(site, plan.places.sources.length > 1),
        checkTarget(site),
        ...plan.places.sources.map(checkPrefix),
      ]);
    return () =>
      withLock(plan.places, async () => {
        for (const store of [site.target, site.state])
          if (store instanceof FolderStore) store.sweep();
        makeStatePrivate(plan.places);
        if (plan.inPlace) await removeMovedPages(site);
        const report = await runAll(site, plan.onProgress);
        return { target: site.target.location, ...report };
      });
  } catch (cause) {
    throw cause instanceof SetupError ? cause : new SetupError((cause as Error).message, { cause });
  }
}

async function openSite(plan: BuildPlan): Promise<Site> {
  const { places } = plan;
  for (const source of places.sources) if (!isBucket(source)) checkSource(source);
  for (const location of [places.target, places.state]) checkWritable(location);
  const state = await openStore(places.state, { private: true });
  const stores = plan.inPlace
    ? await inPlaceStores(places.target, state, sourceOptions(places), plan.onWriteInPlace)
    : await separateStores(plan, state);
  return new Site({ ...plan, ...stores, state, ...(await openLayers(places)) });
}

async function separateStores(
  plan: BuildPlan,
  state: Store,
): Promise<{ source: Source; target: Store }> {
  const source = await openSource(plan);
  const target: Store = await openStore(plan.places.target, {
    mayRespell: (folder) => vacateFolder({ source, target, state }, folder),
  });
  return {
    source: isBucket(target.location) ? source : asFitsDisk({ source, target, state }),
    target,
  };
}

async function openSource({ places }: BuildPlan): Promise<Source> {
  const mounts = new Map<string, Source>();
  for (const location of places.sources) {
    const store = await openStore(location, sourceOptions(places));
    if (places.sources.length === 1) return store;
    const name = basename(location).replace(/^\.+/, '');
    const namesake = mounts.get(name);
    if (namesake)
      throw new SetupError(
        `${namesake.location} and ${location} would both be the album "${name}": rename one`,
      );
    mounts.set(name, store);
  }
  return new Mounts(mounts);
}
