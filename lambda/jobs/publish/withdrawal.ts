// Old pages stay up while a template is broken or a folder is out of reach. These rules say when
// they may not: once they could show something that has since been deleted or hidden.
import type { SiteOptions } from '../../options/index.ts';
import type { ChildState, FileState } from '../state/record.ts';

const STARS = [0, 1, 2, 3, 4, 5];

/** What the settings keep off an album's pages. */
export function restrictionsOf(
  options: Pick<SiteOptions, 'location' | 'big' | 'show_originals' | 'min_rating'>,
  album: { skip: boolean; unlisted: boolean; private?: true },
): string[] {
  const applies = {
    skipped: album.skip,
    unlisted: album.skip || album.unlisted,
    private: album.private,
    'no location': !options.location,
    'no full size': !options.big,
    'no originals': !options.show_originals,
    ...Object.fromEntries(STARS.map((stars) => [`${stars} stars`, options.min_rating >= stars])),
  };
  return Object.entries(applies).flatMap(([name, holds]) => (holds ? name : []));
}

export function isStricter(now: string[], before: string[]): boolean {
  return now.some((restriction) => !before.includes(restriction));
}

/** Whether a file that was shown is now gone, left out, or replaced by another picture. */
export function withdrawsFile(before: FileState[], now: FileState[]): boolean {
  const shown = new Map(now.filter((file) => file.shown).map(({ name, facts }) => [name, facts]));
  return before.some(({ name, shown: wasShown, facts: was }) => {
    const is = shown.get(name);
    const isSame =
      is && (is.version === was?.version || (is.content && is.content === was?.content));
    return wasShown && !isSame;
  });
}

/** Whether a sub-album that was shown is now gone, or has withdrawn something itself. */
export function withdrawsChild(before: ChildState[], present: ChildState[]): boolean {
  const now = new Map(present.map(({ name, summary }) => [name, summary]));
  return before.some(({ name, summary: was }) => {
    const is = now.get(name);
    return was?.published && (!is?.published || is.withdrawalHash !== was.withdrawalHash);
  });
}
