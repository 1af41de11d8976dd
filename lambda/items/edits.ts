import { kindOf } from '../media/kinds.ts';
import type { MediaFacts } from '../media/types.ts';
import { appleVersionOf, originalStemsOf, stemKey } from './edit-names.ts';
import { append } from './sidecars/name-index.ts';
import { around, SAME_TRIP, timeOf } from './times.ts';

/** An edited picture replaces pictures of any format, and an edited film replaces films. */
export function familyOf(name: string): 'film' | 'still' | undefined {
  const kind = kindOf(name);
  return kind && (kind === 'film' ? 'film' : 'still');
}

/** The originals that a word in another file's name points to, each with the name of an edit. */
export function originalsByName(names: string[]): Map<string, string> {
  const visual = names.filter(familyOf);
  const byStem = new Map<string, string[]>();
  for (const name of visual) append(byStem, `${familyOf(name)}/${stemKey(name)}`, name);

  const originals = new Map<string, string>();
  for (const edit of visual) {
    for (const stems of originalStemsOf(edit)) {
      const found = stems.map((stem) => byStem.get(`${familyOf(edit)}/${stem}`)).find(Boolean);
      for (const original of found ?? []) {
        if (!originals.has(original)) originals.set(original, edit);
      }
    }
  }
  return originals;
}

interface Dated {
  name: string;
  media?: MediaFacts;
}

/**
 * The originals of Apple's edits, each with the name of an edit. Apple's numbers repeat between
 * phones and years, and its edits keep the original's date. So dates that lie far apart, and
 * nothing less, show that two such names are different pictures.
 */
export function appleOriginals(files: Dated[]): Map<string, string> {
  const pictures = new Map<string, { name: string; version: number; at?: number }[]>();
  for (const { name, media } of files) {
    const apple = familyOf(name) && appleVersionOf(name);
    if (!apple) continue;
    const at = media?.takenIsWeak ? undefined : timeOf(media?.taken)?.reading;
    append(pictures, `${familyOf(name)}/${apple.picture}`, { name, version: apple.version, at });
  }

  const originals = new Map<string, string>();
  for (const versions of pictures.values()) {
    for (const version of [0, 1]) {
      const edits = versions.filter((file) => file.version > version);
      const undated = edits.find(({ at }) => at === undefined);
      const dated = edits
        .flatMap(({ name, at }) => (at === undefined ? [] : [{ name, at }]))
        .sort((a, b) => a.at - b.at);
      for (const { name, at } of versions.filter((file) => file.version === version)) {
        const near = (edit: { at: number }) => Math.abs(edit.at - (at ?? edit.at)) <= SAME_TRIP;
        const edit = around(dated, at ?? 0).find(near) ?? undated;
        if (edit) originals.set(name, edit.name);
      }
    }
  }
  return originals;
}
