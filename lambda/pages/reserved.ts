import { siteFolder } from './addresses.ts';
import { type Dispatch, frontOf } from './dispatch.ts';
import type { Summary } from './summary.ts';

export const VIEW = 'ASB::View';
export const INDEX = 'ASB::Index';

/**
 * Tells whether an address in an album is kept for something other than a file's page. Case is
 * ignored, as it is on most laptops' disks.
 */
export function reservedPages(
  album: string,
  subalbums: { name: string; summary: Summary }[],
  dispatch: Dispatch,
): (page: string) => boolean {
  const folder = siteFolder(album, dispatch.target);
  const pageFor = (key: string) => frontOf(key, dispatch).page;
  const children = subalbums
    .filter(({ summary }) => summary.published)
    .map(({ name }) => `${album}${name}/`);
  const lowered = (pages: string[]) => new Set(pages.map((page) => page.toLowerCase()));
  const exact = lowered([
    pageFor(album),
    ...children.flatMap((child) => [
      pageFor(child),
      siteFolder(child, dispatch.target).slice(0, -1),
    ]),
    ...(album === '' ? dispatch.below(VIEW).map(({ extension }) => extension) : []),
  ]);
  const numbered = lowered([pageFor(album)]);
  const parted = lowered(dispatch.below(INDEX).map(({ extension }) => folder + extension));
  return (page) => {
    const lower = page.toLowerCase();
    return (
      exact.has(lower) ||
      numbered.has(lower.replace(/-\d+(?=\.[^./]*$)/, '')) ||
      parted.has(lower.replace(/-\w+(?=\.[^./]*$)/, ''))
    );
  };
}
