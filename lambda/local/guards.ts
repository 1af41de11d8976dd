import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { isIgnored, mayBeSidecar } from '../items/sidecars/index.ts';
import { SetupError } from '../jobs/site/locations.ts';
import type { Site } from '../jobs/site/site.ts';
import { readRecord } from '../jobs/state/record.ts';
import { isOptionsFile } from '../options/index.ts';
import { MEDIA_FOLDER } from '../pages/addresses.ts';
import { isBucket, openStore } from '../store/location.ts';
import { nameOf, type Source } from '../store/store.ts';
import { refuseOtherNames, refuseOtherSource } from './other-source.ts';

export function checkSource(folder: string): void {
  if (!existsSync(folder)) throw new SetupError(`the source ${folder} does not exist`);
  if (!statSync(folder).isDirectory())
    throw new SetupError(`the source ${folder} is a file: name its folder`);
}

/** Found out here, or else by each file after its decode. */
export function checkWritable(location: string): void {
  if (isBucket(location)) return;
  if (!existsSync(location)) {
    checkWritable(dirname(location));
    return;
  }
  if (!statSync(location).isDirectory())
    throw new SetupError(`${location} is a file, not a folder`);
  try {
    accessSync(location, constants.W_OK);
  } catch (cause) {
    throw new SetupError(`no permission to write to ${location}`, { cause });
  }
}

/** A bucket has no empty folders, so a prefix without keys is most likely mistyped. */
export async function checkPrefix(location: string): Promise<void> {
  if (!/^s3:\/\/[^/]+\//.test(location)) return;
  const { files, folders } = await (await openStore(location)).list('');
  if (files.length + folders.length > 0) return;
  throw new SetupError(
    `the source ${location} is empty or does not exist. Use --force to build an empty site`,
  );
}

/** An empty source is more often a disk that is not mounted than a wish for an empty site. */
export async function refuseToWipe(site: Site, severalSources: boolean): Promise<void> {
  const { source, target, state } = site;
  const tops = severalSources ? (await source.list('')).folders : [''];
  for (const album of tops) {
    if (await anyKey(source, album, isContent)) continue;
    const { data: record } = await readRecord(state, album);
    const hasSite = record
      ? record.files.length > 0 || record.children.some(({ summary }) => summary?.published)
      : await anyKey(target, album, isMediaFolder);
    if (!hasSite) continue;
    throw new SetupError(
      `the source ${album ? nameOf(album) : source.location} is empty, but ${target.location} holds its pages. Use --force to remove them`,
    );
  }
}

/**
 * Refuses to replace another library's site, or someone else's: one whose front page has neither
 * state nor renditions behind it.
 */
export async function checkTarget(site: Site): Promise<void> {
  const { target, state, inPlace } = site;
  const { data: record, found } = await readRecord(state, '');
  const { files, folders } = await target.list('');
  if (record && files.length + folders.length > 0) await refuseOtherSource(site, record);

  const front = files.find(({ key }) => key === 'index.html');
  if (!record && front && !inPlace) await refuseOtherNames(site);
  const isRecorded =
    record?.pending ||
    record?.outputs.some(({ key, size }) => key === front?.key && size === front.size);
  if (!front || inPlace || isRecorded || found === 'damaged') return;
  // The record of a set with another front page says nothing about this file, and nothing writes it.
  if (record && record.outputs.length > 0 && !record.outputs.some(({ key }) => key === front.key))
    return;
  if (await anyKey(target, '', isMediaFolder)) return;
  throw new SetupError(
    `${target.location} has an index.html that asb did not write. Name another target, or use --force to replace it`,
  );
}

function isContent(key: string): boolean {
  const name = nameOf(key);
  return !key.endsWith('/') && !isIgnored(name) && !mayBeSidecar(name) && !isOptionsFile(name);
}

const isMediaFolder = (key: string): boolean => key.endsWith('/') && nameOf(key) === MEDIA_FOLDER;

async function anyKey(
  store: Source,
  folder: string,
  test: (key: string) => boolean,
): Promise<boolean> {
  const { files, folders } = await store.list(folder);
  if (files.some(({ key }) => test(key)) || folders.some(test)) return true;
  for (const below of folders) {
    // A folder that cannot be listed is reported by the build itself.
    if (!isIgnored(nameOf(below)) && (await anyKey(store, below, test).catch(() => false)))
      return true;
  }
  return false;
}
