import { createLink, listLinks, revokeLink } from '../../lambda/access/link-store.ts';
import { albumKeyOf, folderName } from '../../lambda/access/private-folders.ts';
import { openStore } from '../../lambda/store/location.ts';
import type { Flags } from '../flags.ts';
import { findAlbum } from '../share/albums.ts';
import { newLink, siteOrigin } from '../share/new-link.ts';
import { checkCodeFile, saveCode, terminalCode } from '../share/qr-code.ts';
import { type SharedSite, sharedSite } from '../share/site.ts';
import { describeLink, linkNotes, linkTable } from '../share/wording.ts';
import { printable } from '../terminal.ts';

const SPREADING = 'The change reaches all of CloudFront within a minute.';

const note = (text: string) => console.error(`note: ${printable(text)}`);

export async function shareCommand(folder: string | undefined, flags: Flags): Promise<void> {
  if (Boolean(flags.list) === (folder !== undefined)) {
    throw new Error('name a folder to share, such as Clients/Autumn or /, or else give --list');
  }
  if (folder === undefined) return list(await sharedSite(flags), flags);

  const typed = newLink(albumKeyOf(folder), flags, Date.now());
  const codeFile = flags.qr === undefined ? undefined : String(flags.qr);
  if (codeFile !== undefined) checkCodeFile(codeFile);
  const site = await sharedSite(flags);
  const origin = siteOrigin(flags.url ?? site.url);
  const link = { ...typed, folder: await albumMeant(site, typed.folder, Boolean(typed.add)) };
  const { id, path } = await createLink(site.links, link);
  const url = origin + path;
  try {
    if (codeFile !== undefined) await saveCode(url, codeFile);
  } catch (cause) {
    await revokeLink(site.links, id);
    throw new Error(`cannot save the QR code: ${(cause as Error).message}`, { cause });
  }

  for (const text of linkNotes(link, site)) note(text);
  if (flags.json) return console.log(JSON.stringify({ id, url }, null, 2));
  const colour = Boolean(process.stdout.isTTY) && process.stdout.hasColors(256);
  const lines = [
    `${terminalCode(url, colour)}\n\n${url}\n`,
    describeLink(link),
    `It is shown only this once. "asb unshare ${id}" revokes it.`,
    codeFile ? `The QR code is in ${codeFile}.` : 'For a QR code to print, add --qr FILE.png.',
    site.isDeployed
      ? SPREADING
      : 'It works while "asb serve" runs, which only this machine can reach.',
  ];
  console.log(lines.join('\n'));
}

/** A link may be made ahead of its pictures, so a missing album is only pointed out. */
async function albumMeant(site: SharedSite, typed: string, adds: boolean): Promise<string> {
  try {
    const { album, exists } = await findAlbum(await openStore(site.state), typed);
    if (album.normalize('NFC') !== typed.normalize('NFC')) {
      note(`the link is for ${folderName(album)}, as the folder is spelt among the photos`);
    }
    if (!exists) {
      const outlook = adds ? 'the first upload makes it' : 'the link shows nothing until it does';
      note(`${folderName(album)} does not exist: ${outlook}`);
    }
    return album;
  } catch (error) {
    note(`cannot tell whether ${folderName(typed)} exists: ${(error as Error).message}`);
    return typed;
  }
}

async function list(site: SharedSite, flags: Flags): Promise<void> {
  const { links, unreadable } = await listLinks(site.links);
  for (const id of unreadable) note(`the link ${id} cannot be read, and opens nothing`);
  if (!flags.json) {
    return console.log(links.length > 0 ? linkTable(links, Date.now()) : 'There are no links.');
  }
  const listed = links.map(({ id, folder, add, expires, label }) => ({
    id,
    folder: folderName(folder),
    add: add ?? false,
    expires: expires === undefined ? null : new Date(expires).toISOString(),
    label: label ?? '',
  }));
  console.log(JSON.stringify(listed, null, 2));
}

export async function unshareCommand(given: string, flags: Flags): Promise<void> {
  const site = await sharedSite(flags);
  const id = await revokeLink(site.links, given);
  if (id === undefined) throw new Error('there is no such link: "asb share --list" shows the ids');
  console.log(`Revoked the link ${id}.${site.isDeployed ? ` ${SPREADING}` : ''}`);
}
