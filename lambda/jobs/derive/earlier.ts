// Finds what was already made of the same bytes, so that no work is done twice.
import { folderOf, nameOf } from '../../store/store.ts';
import { mediaFolder, type Owner, renamedFor } from '../media-names.ts';
import { settled } from '../settled.ts';
import type { Site } from '../site/site.ts';
import { type Derived, type Facts, outputsOf } from '../state/facts.ts';

/** The outputs of the library's other files, for a file that was renamed, moved or copied. */
export interface OtherFiles {
  /** A file whose bytes have this hash. */
  find(content: string): Promise<{ album: string; facts: Facts } | undefined>;
  /** The path of a local copy of one of its outputs, if that can still be had. */
  copyOf(album: string, output: Derived): Promise<string | undefined>;
  /** A publisher is about to forget some files, and to remove these keys from the site. */
  beforeRemoving(keys: string[]): Promise<void>;
}

export interface Earlier {
  /** With the outputs named for the file in hand. */
  facts: Facts;
  /** Whether an output is in the album's media folder, or can be put there. */
  has(output: Derived): boolean;
  /** The local file to write, for an output that is not there yet. */
  copies: Map<string, string>;
}

/** The names of those outputs that are in the album's media folder, whole. */
export async function outputsInSite(site: Site, album: string, facts: Facts): Promise<Set<string>> {
  const outputs = outputsOf(facts);
  const folder = mediaFolder(album, site.target.location);
  const found = await settled(outputs.map(({ name }) => site.target.stat(folder + name)));
  const whole = outputs.filter(({ size }, index) => found[index]?.size === size);
  return new Set(whole.map(({ name }) => name));
}

/** `own` is what the key held before. In format 1 that does not say what its content was. */
export async function findEarlier(
  site: Site,
  key: string,
  content: string,
  own: Facts | undefined,
): Promise<Earlier | undefined> {
  const album = folderOf(key);
  const isOwn = own?.media && (own.content ?? content) === content;
  const origin = isOwn ? { album, facts: own } : await site.otherFiles?.find(content);
  if (!origin) return undefined;

  const owner = { key, target: site.target.location };
  const facts = renamed(origin.facts, owner);
  const inSite = await outputsInSite(site, album, facts);
  const copies = new Map<string, string>();
  for (const output of isOwn ? [] : outputsOf(origin.facts)) {
    const name = renamedFor(owner, output.name);
    const copy = inSite.has(name) ? undefined : await site.otherFiles?.copyOf(origin.album, output);
    if (copy) copies.set(name, copy);
  }
  return { facts, copies, has: ({ name }) => inSite.has(name) || copies.has(name) };
}

function renamed(facts: Facts, owner: Owner): Facts {
  const rename = (output: Derived) => ({ ...output, name: renamedFor(owner, output.name) });
  const { renditions, preview, video, big } = facts;
  return {
    ...facts,
    name: nameOf(owner.key),
    renditions: renditions.map(rename),
    preview: preview && rename(preview),
    video: video && rename(video),
    big: big && rename(big),
  };
}
