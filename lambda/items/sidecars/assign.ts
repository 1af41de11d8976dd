import { append, type Match, NameIndex } from './name-index.ts';
import { extensionOf, isAlbumSidecar, isIgnored, mayBeSidecar, stemOf } from './names.ts';
import { isTakeoutAlbumFile, TakeoutIndex } from './takeout-names.ts';

/** Strongest first: what a person wrote comes before what a program wrote. */
const FORMS = [
  'NAME.jpg.md',
  'NAME.jpg.txt',
  'NAME.md',
  'NAME.jpg.xmp',
  'NAME.xmp',
  'Takeout',
  'Takeout, of the original',
] as const;

type Form = (typeof FORMS)[number];
type Matches = Partial<Record<Form, Match>>;

export interface Assignment {
  /** The sidecars of each item that has any, strongest first. */
  byItem: Map<string, string[]>;
  /** Every name that is not an item. */
  claimed: Set<string>;
}

/** Tells the items of one folder from their sidecars, by the file names alone. */
export function assignSidecars(names: string[]): Assignment {
  const sorted = names.toSorted();
  const claimed = new Set(sorted.filter((name) => isIgnored(name) || isAlbumSidecar(name)));
  const rest = sorted.filter((name) => !claimed.has(name));
  const sidecars = rest.filter(mayBeSidecar);
  if (sidecars.length === 0) return { byItem: new Map(), claimed };

  const matchesOf = matcher(rest.filter((name) => !mayBeSidecar(name)));
  const found = new Map<string, { sidecar: string; rank: number; looseness: number }[]>();
  for (const sidecar of sidecars) {
    if (extensionOf(sidecar) === 'xmp' || isTakeoutAlbumFile(sidecar)) claimed.add(sidecar);
    if (isTakeoutAlbumFile(sidecar)) continue;
    const matches = matchesOf(sidecar);
    for (const [rank, form] of FORMS.entries()) {
      const { items = [], looseness = 0 } = matches[form] ?? {};
      for (const item of items) append(found, item, { sidecar, rank, looseness });
      if (items.length > 0) claimed.add(sidecar);
    }
  }

  const byItem = new Map<string, string[]>();
  for (const [item, list] of found) {
    list.sort((one, other) => one.rank - other.rank || one.looseness - other.looseness);
    byItem.set(item, [...new Set(list.map(({ sidecar }) => sidecar))]);
  }
  return { byItem, claimed };
}

function matcher(items: string[]): (sidecar: string) => Matches {
  const byName = new NameIndex(items, (name) => name);
  const byStem = new NameIndex(items, stemOf);
  let takeout: TakeoutIndex | undefined;

  return (sidecar) => {
    const extension = extensionOf(sidecar);
    if (extension === 'json') {
      takeout ??= new TakeoutIndex(items);
      const { originals, edited } = takeout.find(sidecar);
      return { Takeout: originals, 'Takeout, of the original': edited };
    }
    const whole = byName.find(stemOf(sidecar));
    if (extension === 'txt') return { 'NAME.jpg.txt': whole };
    const short = whole ? undefined : byStem.find(stemOf(sidecar));
    return extension === 'md'
      ? { 'NAME.jpg.md': whole, 'NAME.md': short }
      : { 'NAME.jpg.xmp': whole, 'NAME.xmp': short };
  };
}
