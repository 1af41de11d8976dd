// The published indexes, which the site's scripts read. Each URL is relative to the site's root.

/** One file of a part's `items-ID.json`. A field without a value is absent. */
export interface IndexedFile {
  page: string;
  name: string;
  title?: string;
  caption?: string;
  keywords?: string[];
  camera?: string;
  taken?: string;
  color?: string;
  /** Smallest first. */
  renditions: [url: string, width: number, height: number][];
  /** With `duration` a film, and without it the motion of a Live Photo. */
  video?: string;
  duration?: number;
  big?: string;
  bigWidth?: number;
  /** The bytes of what a visitor saves: `big`, else a film's MP4, else the largest rendition. */
  size?: number;
  /** What to save `big` as. */
  download?: string;
  gps?: [lat: number, lon: number];
}

/** `count` pictures lie within `reach` degrees of a place. */
export type Cell = [lat: number, lon: number, reach: number, count: number];

export interface CatalogPart {
  url: string;
  /** `YYYY-MM`, or `YYYY` for files of which only the year is known. Ascending. */
  months: string[];
  hasFilms?: true;
  cells?: Cell[];
}

export interface CatalogAlbum {
  page: string;
  title: string;
  /** What else it is found by: its folders' names and its ancestors' titles. */
  also: string;
  /** The search terms of its description. */
  described?: string;
  parts: CatalogPart[];
}

/** `catalog.json` */
export interface Catalog {
  albums: CatalogAlbum[];
  keywords: [keyword: string, count: number][];
}

/**
 * `terms.json`: each part's filter, by the `filterName` of its URL. In a large library the members
 * that filter-rows.ts describes come first.
 */
export type Filters = Record<string, string>;
