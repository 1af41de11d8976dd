import { nameOf } from '../store/store.ts';
import { typedName } from './order.ts';
import type { AlbumSettings } from './sidecars/index.ts';

/** All that an album's pages may depend on from the albums above it. */
export interface Inherited {
  /** From the root down. */
  ancestors: { album: string; title?: string }[];
  skip: boolean;
  unlisted: boolean;
  private?: true;
  /** Paths below this album that an ancestor names as its cover. */
  wantedCovers: string[];
}

export const NOTHING_INHERITED: Inherited = {
  ancestors: [],
  skip: false,
  unlisted: false,
  wantedCovers: [],
};

/** A `cover` as it is matched: `./Day 1/A.JPG` gives `day 1/a.jpg`. */
export function coverPath(cover: string): string {
  return typedName(cover).replace(/^\.?\/|\/$/g, '');
}

/** What `album`, with its own `inherited` and `settings`, hands down to its sub-album `child`. */
export function inherit(
  album: string,
  inherited: Inherited,
  settings: AlbumSettings,
  child: string,
): Inherited {
  const prefix = `${typedName(nameOf(child))}/`;
  const wanted = [
    ...inherited.wantedCovers,
    ...(settings.cover ? [coverPath(settings.cover)] : []),
  ];
  return {
    ancestors: [...inherited.ancestors, { album, title: settings.title }],
    skip: inherited.skip || settings.skip,
    unlisted: inherited.unlisted || settings.unlisted,
    private: inherited.private ?? settings.private,
    wantedCovers: wanted
      .filter((path) => path.startsWith(prefix))
      .map((path) => path.slice(prefix.length)),
  };
}
