import { familyOf } from '../edits.ts';
import { albumFileRoles } from './album-names.ts';
import { append, type Match, NameIndex } from './name-index.ts';
import { extensionOf, foldName, isIgnored, isMarkdownName, mayBeSidecar, stemOf } from './names.ts';
import { presumedOriginalsOf, TakeoutIndex } from './takeout-names.ts';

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

/** Files that describe nothing, but are heeded if they ask to hide the `items` that they fit. */
interface HideOnly {
  sidecars: string[];
  items: string[];
  /** Each sidecar is about just one of the items, and it is not known which. */
  isAmbiguous: boolean;
}

export interface Assignment {
  /** The sidecars of each item that has any, strongest first. */
  byItem: Map<string, string[]>;
  /** Every name that is not an item. */
  claimed: Set<string>;
  hideOnly: HideOnly[];
  /** The sidecars in `byItem` and `hideOnly`. */
  toRead: Set<string>;
  /** Originals whose edit, named here, is known only by its lack of a Takeout JSON file. */
  takeoutEdits: Map<string, string>;
}

/** Tells the items of one folder from their sidecars, by the file names alone. */
export function assignSidecars(names: string[]): Assignment {
  const sorted = names.toSorted();
  const roles = albumFileRoles(sorted);
  const isAlbumFile = (name: string) => (roles.get(name) ?? 'foreign') !== 'foreign';
  const claimed = new Set(sorted.filter((name) => isIgnored(name) || isAlbumFile(name)));
  const rest = sorted.filter((name) => !claimed.has(name));
  const items = withoutSplitMotion(rest.filter((name) => !mayBeSidecar(name)));
  const index = new ItemIndex(items);

  const found = new Map<string, { sidecar: string; form: Form; looseness: number }[]>();
  for (const sidecar of rest.filter(mayBeSidecar)) {
    if (extensionOf(sidecar) === 'xmp') claimed.add(sidecar);
    const matches = index.describedBy(sidecar);
    for (const form of FORMS) {
      const { items: described = [], looseness = 0 } = matches[form] ?? {};
      for (const item of described) append(found, item, { sidecar, form, looseness });
      if (described.length > 0) claimed.add(sidecar);
    }
  }

  const jsonOf = (item: string) => found.get(item)?.filter(({ form }) => form === 'Takeout') ?? [];
  const present = new Set(items);
  const takeoutEdits = new Map<string, string>();
  for (const edit of found.size > 0 ? items : []) {
    if (!familyOf(edit) || jsonOf(edit).length > 0) continue;
    const original = presumedOriginalsOf(edit).find((name) => present.has(name)) ?? '';
    for (const json of jsonOf(original)) {
      takeoutEdits.set(original, edit);
      append(found, edit, { ...json, form: 'Takeout, of the original' });
    }
  }

  const byItem = new Map<string, string[]>();
  for (const [item, list] of found) {
    // An edit with a JSON file of its own is a photo of its own, which may outlive the original.
    const hasOwnJson = jsonOf(item).length > 0;
    const ranked = list
      .filter(({ form }) => !hasOwnJson || form !== 'Takeout, of the original')
      .sort((a, b) => FORMS.indexOf(a.form) - FORMS.indexOf(b.form) || a.looseness - b.looseness);
    byItem.set(item, [...new Set(ranked.map(({ sidecar }) => sidecar))]);
  }

  const hideOnly = hideOnlyAmong(
    rest.filter((name) => !claimed.has(name)),
    index,
    (item) => jsonOf(item).length > 0,
  );
  const toRead = new Set([...byItem.values(), ...hideOnly.map(({ sidecars }) => sidecars)].flat());
  return { byItem, claimed, hideOnly, toRead, takeoutEdits };
}

/** `NAME.MP.xmp` is about `NAME.MP.jpg`, although it is the full name of the film `NAME.MP`. */
function withoutSplitMotion(items: string[]): string[] {
  const isMotion = (name: string) => /\.m[pv](~\d+)?$/i.test(name);
  if (!items.some(isMotion)) return items;
  const stems = new Set(items.map((name) => foldName(stemOf(name))));
  return items.filter((name) => !(isMotion(name) && stems.has(foldName(name))));
}

function hideOnlyAmong(
  unclaimed: string[],
  index: ItemIndex,
  hasJson: (item: string) => boolean,
): HideOnly[] {
  const groups = new Map<string[], HideOnly>();
  for (const sidecar of unclaimed) {
    const fitting = index.hiddenBy(sidecar);
    if (!fitting) continue;
    const isAmbiguous = extensionOf(sidecar) === 'json';
    const group = groups.get(fitting) ?? {
      sidecars: [],
      items: fitting.filter((item) => !(isAmbiguous && hasJson(item))),
      isAmbiguous,
    };
    group.sidecars.push(sidecar);
    groups.set(fitting, group);
  }
  return [...groups.values()].filter(({ items }) => items.length > 0);
}

/** Most folders have no sidecars, so each table is made when it is first needed. */
class ItemIndex {
  readonly #items: string[];
  #byName: NameIndex | undefined;
  #byStem: NameIndex | undefined;
  #visual: ItemIndex | undefined;
  #takeout: TakeoutIndex | undefined;

  constructor(items: string[]) {
    this.#items = items;
  }

  describedBy(sidecar: string): Matches {
    const extension = extensionOf(sidecar);
    if (extension === 'json') {
      const { originals, edited } = this.#takeoutIndex().find(sidecar);
      return { Takeout: originals, 'Takeout, of the original': edited };
    }
    const { whole, short } = this.#named(stemOf(sidecar));
    if (extension === 'txt') return { 'NAME.jpg.txt': whole };
    return extension === 'md'
      ? { 'NAME.jpg.md': whole, 'NAME.md': short }
      : { 'NAME.jpg.xmp': whole, 'NAME.xmp': short };
  }

  /** The pictures and films that `a.jpg.md.txt`, `a.txt`, `a.yml` or a cut JSON name may be about. */
  hiddenBy(name: string): string[] | undefined {
    if (extensionOf(name) === 'json') return this.#takeoutIndex().fitting(name);
    if (!isMarkdownName(name) && !/\.(txt|ya?ml)$/i.test(name)) return undefined;
    this.#visual ??= new ItemIndex(this.#items.filter(familyOf));
    const { whole, short } = this.#visual.#named(stemOf(name).replace(/\.(md|markdown)$/i, ''));
    return (whole ?? short)?.items;
  }

  #named(key: string): { whole?: Match; short?: Match } {
    this.#byName ??= new NameIndex(this.#items, (name) => name);
    this.#byStem ??= new NameIndex(this.#items, stemOf);
    const whole = this.#byName.find(key);
    return whole ? { whole } : { short: this.#byStem.find(key) };
  }

  #takeoutIndex(): TakeoutIndex {
    this.#takeout ??= new TakeoutIndex(this.#items);
    return this.#takeout;
  }
}
