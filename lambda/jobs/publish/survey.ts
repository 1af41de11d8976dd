import { compareText } from '../../items/order.ts';
import {
  assignSidecars,
  isIgnored,
  mayBeSidecar,
  readFileSidecar,
  SIDECAR_LIMIT,
} from '../../items/sidecars/index.ts';
import { isOptionsFile } from '../../options/index.ts';
import { DeniedError, type Entry, type Listing, nameOf } from '../../store/store.ts';
import { hash } from '../../text/hash.ts';
import { forEachRequest } from '../settled.ts';
import type { Site } from '../site/site.ts';
import {
  type Facts,
  factsFolder,
  factsKey,
  fileStamp,
  isDerived,
  mediaFolder,
} from '../state/facts.ts';
import { readState } from '../state/file.ts';
import type { AlbumRecord, SidecarState } from '../state/record.ts';

export interface SurveyedFile {
  name: string;
  entry: Entry;
  /** The stamp that the file has once it is derived. */
  stamp: string;
  /** Its facts file as listed, if it has one. */
  listed?: Entry;
  /** Names that facts file as read for this version and recipe. */
  seen?: string;
  /** The content of the facts file, where the record has not seen it. */
  fetched?: Facts | 'damaged';
  /** The facts were written after the renditions were listed. */
  newerThanListing?: boolean;
}

/** What is in the stores for one album now. */
export interface Survey {
  source: Listing;
  files: SurveyedFile[];
  /** Text files that describe nothing, and need no facts. */
  texts: Entry[];
  sidecars: SidecarState[];
  sidecarsByItem: Map<string, string[]>;
  factsFiles: Entry[];
  /** The size of each file in the media folder. */
  derived: Map<string, number>;
}

const NOTHING_LISTED: Listing = { files: [], folders: [], unreadable: [] };

/**
 * Lists in the reverse of the order in which things are written. So listed facts have their
 * renditions listed, and nothing listed stems from a newer source than the one seen.
 */
export async function survey(
  site: Site,
  record: AlbumRecord,
  recipe: string,
  derivedToo: boolean,
): Promise<Survey> {
  const { album } = record;
  const factsFiles = (derivedToo ? await site.state.list(factsFolder(album)) : NOTHING_LISTED)
    .files;
  const media = (derivedToo ? await site.target.list(mediaFolder(album)) : NOTHING_LISTED).files;
  const source = withoutIgnored(await site.source.list(album));

  const entries = new Map(source.files.map((entry) => [nameOf(entry.key), entry]));
  const { byItem, claimed } = assignSidecars([...entries.keys()]);
  const items = [...entries].filter(
    ([name]) => !claimed.has(name) && !(album === '' && isOptionsFile(name)),
  );

  const seenAs = (facts: Entry, file: Entry) => hash(`${facts.version} ${file.version} ${recipe}`);
  const listedFacts = new Map(factsFiles.map((entry) => [entry.key, entry]));
  const files = items
    .filter(([name]) => !mayBeSidecar(name))
    .map(([name, entry]): SurveyedFile => {
      const stamp = fileStamp(entry, recipe);
      const listed = listedFacts.get(factsKey(entry.key));
      return {
        name,
        entry,
        stamp,
        listed,
        seen: listed && seenAs(listed, entry),
      };
    });
  const seenBefore = new Map(record.files.map(({ name, seen }) => [name, seen]));
  const unseen = files.filter(({ name, seen }) => seen && seen !== seenBefore.get(name));
  await forEachRequest(unseen, async (file) => {
    const stored = await readState<Facts>(site.state, factsKey(file.entry.key));
    file.fetched = stored.found === 'damaged' ? 'damaged' : stored.data;
    file.newerThanListing =
      stored.found === 'data' && stored.entry.version !== file.listed?.version;
    // The listed version may come back, and must not then pass for the one that was read.
    file.seen = stored.found === 'data' ? seenAs(stored.entry, file.entry) : undefined;
  });

  const inUse = new Set([...byItem.values()].flat());
  return {
    source,
    files,
    texts: items.filter(([name]) => mayBeSidecar(name)).map(([, entry]) => entry),
    sidecars: await readSidecars(
      site,
      record,
      source.files.filter(({ key }) => inUse.has(nameOf(key))),
    ),
    sidecarsByItem: byItem,
    factsFiles,
    derived: new Map(media.map(({ key, size }) => [nameOf(key), size])),
  };
}

function withoutIgnored({ files, folders, unreadable }: Listing): Listing {
  const counts = (key: string) => nameOf(key) === '' || !isIgnored(nameOf(key));
  const byKey = (a: { key: string }, b: { key: string }) => compareText(a.key, b.key);
  return {
    files: files.filter(({ key }) => counts(key) && !isDerived(key)).sort(byKey),
    folders: folders.filter(counts).sort(),
    unreadable: unreadable.filter(({ key }) => counts(key)).sort(byKey),
  };
}

async function readSidecars(
  site: Site,
  record: AlbumRecord,
  entries: Entry[],
): Promise<SidecarState[]> {
  const known = new Map(record.sidecars.map((sidecar) => [sidecar.name, sidecar]));
  const changed = entries.filter(
    (entry) => known.get(nameOf(entry.key))?.stamp !== fileStamp(entry),
  );
  await forEachRequest(changed, async ({ key }) => {
    const name = nameOf(key);
    try {
      const file = await site.source.read(key, SIDECAR_LIMIT + 1);
      if (!file) known.delete(name);
      else
        known.set(name, {
          name,
          stamp: fileStamp(file.entry),
          ...(await readFileSidecar(name, file.bytes)),
        });
    } catch (error) {
      if (!(error instanceof DeniedError)) throw error;
      known.set(name, { name, stamp: '', description: {}, problems: [error.message] });
    }
  });
  return entries.flatMap(({ key }) => known.get(nameOf(key)) ?? []);
}
