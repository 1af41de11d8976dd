import type { DirData } from '../items/dir.ts';
import type { VisualData } from '../items/visual.ts';
import type { CatalogEntry } from './library/index.ts';

export type Cover = VisualData & { page: string };

/** All that an album's parent may know of it. */
export interface Summary
  extends Pick<DirData, 'title' | 'caption' | 'html' | 'earliest' | 'latest'> {
  /** Whether it has a page, if only to lead to an unlisted album. */
  published: boolean;
  /** The files that it shows to its parent: none where it is unlisted. */
  count: number;
  position?: number;
  cover?: Cover;
  /** Answers to the inherited's `wantedCovers`. */
  covers: [path: string, cover: Cover][];
  /** What the subtree's pages need the root to copy or make. */
  requiredAssets: string[];
  catalog: CatalogEntry[];
}

export const NOTHING: Summary = {
  published: false,
  count: 0,
  covers: [],
  requiredAssets: [],
  catalog: [],
};
