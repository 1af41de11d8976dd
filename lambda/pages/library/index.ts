import type { Dir } from '../../items/dir.ts';
import type { SiteOptions } from '../../options/index.ts';
import { hash } from '../../text/hash.ts';
import { digestOf } from './digest.ts';
import { entryOf } from './entries.ts';
import { type Album, Library } from './library.ts';
import { runsOf } from './runs.ts';

export { describeAlbum } from './about.ts';

/** A run of one album's files, to which each `ASB::Index` template is applied. */
export interface Part {
  /** Goes into the names of its outputs: `items.json` becomes `items-ID.json`. */
  id: string;
  /** What the root learns of the part. JSON, and small, since the root's record holds them all. */
  digest: unknown;
  /** The `part` of the templates. */
  view: object;
}

/** What the root knows of one listed album. */
export interface CatalogEntry {
  path: string;
  page: string;
  title: string;
  /** From `describeAlbum`. */
  about: unknown;
  /** `outputs` has each index template's result by the end of its class name, where not blank. */
  parts: { digest: unknown; outputs: Record<string, string> }[];
}

/** An album that holds only albums has one empty part, so that searches and sitemaps know of it. */
export function partsOf(album: Dir, _options: SiteOptions): Part[] {
  if (album.is_empty) return [];
  return runsOf(album.files).map((files, index) => {
    const entries = files.map(entryOf);
    return {
      // The first part keeps its name when a file is put in front of it.
      id: index === 0 ? '0' : hash(files[0]?.name ?? '', 10),
      digest: digestOf(entries),
      view: {
        files,
        is_first: index === 0,
        json: entries.length > 0 ? JSON.stringify(entries) : '',
      },
    };
  });
}

/** The `library` of the `ASB::View` templates. */
export function libraryOf(albums: CatalogEntry[], options: SiteOptions): object {
  // The records hand back what `partsOf` and `describeAlbum` gave them.
  return new Library(albums as Album[], options.lang);
}
