import { type LinkDetails, Refusal } from '../../lambda/access/upload/protocol.ts';
import { plural } from '../../lambda/pages/wording.ts';
import { required } from '../dom.ts';
import { linkDetails } from './api.ts';
import { pauseAfter } from './sender.ts';
import type { Words } from './status.ts';

const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte'];

function formatBytes(bytes: number, lang: string): string {
  const power = Math.min(Math.floor(Math.log10(bytes) / 3), UNITS.length - 1);
  const options = { style: 'unit', unit: UNITS[power], maximumFractionDigits: 1 } as const;
  return new Intl.NumberFormat([lang || 'en', 'en'], options).format(bytes / 1000 ** power);
}

/** Undefined where the link has ended. */
async function patientDetails(): Promise<LinkDetails | undefined> {
  for (let failures = 1; ; failures++) {
    try {
      return await linkDetails();
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      await pauseAfter(failures);
    }
  }
}

/** Says how much the link may still add, or puts the reason in place of the controls. */
export async function showRoom(words: Words): Promise<LinkDetails | undefined> {
  const details = await patientDetails();
  const { files = 0, bytes = 0 } = details?.room ?? {};
  const isOpen = files > 0 && bytes > 0;
  required('.upload-controls').hidden = !isOpen;
  required('.upload-closed').textContent = isOpen
    ? ''
    : words(details ? 'refusedFull' : 'refusedLink');
  if (isOpen) {
    const { lang } = document.documentElement;
    const room = plural(files, words('room'), lang);
    required('.upload-room').textContent = `${room} · ${formatBytes(bytes, lang)}`;
  }
  return details;
}

/** Names the album by its folder, then by its title. Gives whether it has a page yet. */
export async function showAlbum(details: LinkDetails, page: string): Promise<boolean> {
  const heading = required('h1 bdi');
  if (details.name) heading.textContent = details.name;
  const response = details.isEmpty ? undefined : await fetch(page).catch(() => undefined);
  if (!response?.ok) return false;
  const album = new DOMParser().parseFromString(await response.text(), 'text/html');
  heading.textContent = album.querySelector('h1')?.textContent?.trim() || heading.textContent;
  return true;
}
