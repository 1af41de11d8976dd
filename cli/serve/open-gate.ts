// `asb serve --private` and `--uploads`.
import { albumKeyOf, folderName } from '../../lambda/access/private-folders.ts';
import { StateLinks, writeServed } from '../../lambda/access/state-links.ts';
import type { Locations } from '../../lambda/jobs/site/locations.ts';
import { openStore } from '../../lambda/store/location.ts';
import type { Flags } from '../flags.ts';
import { findAlbum } from '../share/albums.ts';
import { printable } from '../terminal.ts';
import { Gate } from './gate.ts';

export interface Access {
  privateFolders: string[];
  uploads: boolean;
}

export function accessOf(flags: Flags): Access {
  const folders = ((flags.private ?? []) as string[]).map(albumKeyOf);
  return { privateFolders: [...new Set(folders)].sort(), uploads: flags.uploads === true };
}

/** Undefined where the flags ask for none. */
export async function openGate(access: Access, places: Locations): Promise<Gate | undefined> {
  const { privateFolders, uploads } = access;
  if (privateFolders.length === 0 && !uploads) return undefined;
  const { sources, state, target, userDir, systemDir, templateDir } = places;
  const links = new StateLinks(await openStore(state));
  if (!uploads) return new Gate(privateFolders, links);
  const { localUploads } = await import('../../lambda/access/upload/local.ts');
  const exclude = [target, userDir, systemDir, templateDir].filter((place) => place !== undefined);
  const service = await localUploads({ sources, state, privateFolders, exclude });
  return new Gate(privateFolders, links, service);
}

/** Leaves what `asb share` needs to know, and points out a slip that would protect nothing. */
export async function announceGate(access: Access, url: string, location: string): Promise<void> {
  const state = await openStore(location, { private: true });
  await writeServed(state, { ...access, url });
  for (const folder of access.privateFolders) {
    if ((await findAlbum(state, folder)).exists) continue;
    console.error(printable(`note: --private ${folderName(folder)} names no album so far`));
  }
}
