import { Dir, File, Root, visualClass } from '../items/classes.ts';
import type { FileData } from '../items/file.ts';
import { coverPath, type Inherited } from '../items/inherited.ts';
import { type Item, lineageOf, type Place } from '../items/item.ts';
import { compareText, inOrder, typedName, withFirst } from '../items/order.ts';
import type { AlbumSettings } from '../items/sidecars/index.ts';
import type { VisualData } from '../items/visual.ts';
import type { Position } from '../media/types.ts';
import type { Sort } from '../options/index.ts';
import { nameOf } from '../store/store.ts';
import { siteFolder } from './addresses.ts';
import { type ClassTemplate, frontOf, pageOf, writesNothing } from './dispatch.ts';
import { reservedPages } from './reserved.ts';
import type { TemplateSet } from './set.ts';
import type { Cover, Summary } from './summary.ts';

export interface AlbumFile {
  data: FileData | VisualData;
  /** Known even where it is not published, to order films among photos. */
  where?: Position;
  /** The fraction of a second that `taken` leaves out, to order a burst. */
  subseconds?: number;
}

export interface AlbumContent {
  album: string;
  inherited: Inherited;
  settings: AlbumSettings;
  files: AlbumFile[];
  subalbums: { name: string; summary: Summary }[];
}

export interface Placed<T extends Item = Item> {
  item: T;
  place: Place;
  template: ClassTemplate | undefined;
}

export interface AlbumTree extends Placed<Dir> {
  /** The album's children, in order. */
  shown: Placed[];
  /** Also those that `dev_null` hides. */
  files: Placed<File>[];
  cover?: Cover;
  /** The cover that a path below the album names. */
  coverAt(path: string): Cover | undefined;
}

const isVisual = (data: FileData | VisualData): data is VisualData => 'kind' in data;

/** The items that one album's templates see, each with its template and its page. */
export function treeOf(content: AlbumContent, set: TemplateSet): AlbumTree {
  const { album, inherited, settings } = content;
  const sort = settings.sort ?? set.options.sort;
  const subalbums = inAlbumOrder(
    content.subalbums.filter(({ summary }) => summary.count > 0),
    sort,
  );
  const dirs = withFirst(subalbums, settings.order)
    .map(({ name, summary }) => {
      const cover =
        summary.cover &&
        new (visualClass(summary.cover))(summary.cover, { page: summary.cover.page });
      return { ...placeAlbum(`${album}${name}/`, { ...summary, cover }, set), summary };
    })
    .filter(({ template }) => !writesNothing(template));

  const folder = siteFolder(album, set.dispatch.target);
  const taken = reservedPages(album, content.subalbums, set.dispatch);
  const sortable = content.files.map((file) => ({
    ...file,
    name: file.data.name,
    taken: isVisual(file.data) ? file.data.taken : undefined,
  }));
  const files = withFirst(inOrder(sortable, sort), settings.order).map(({ data }) => {
    const template = set.dispatch.templateFor(lineageOf(isVisual(data) ? visualClass(data) : File));
    const place: Place = { page: pageOf(folder, data.name, template, taken, set.dispatch.target) };
    const item = isVisual(data) ? new (visualClass(data))(data, place) : new File(data, place);
    return { item, place, template, data };
  });
  const shownFiles = files.filter(({ template }) => !writesNothing(template));

  const coverOf = (file?: (typeof files)[number]): Cover | undefined =>
    file && isVisual(file.data) ? { ...file.data, page: file.item.page } : undefined;
  const coverAt = (path: string): Cover | undefined => {
    const [first, ...rest] = path.split('/');
    const named = ({ item }: Placed) => typedName(item.name) === first;
    const summary = dirs.find(named)?.summary;
    if (rest.length > 0) return summary?.covers.find(([wanted]) => wanted === rest.join('/'))?.[1];
    return coverOf(shownFiles.find(named)) ?? summary?.cover;
  };
  const cover =
    (settings.cover ? coverAt(coverPath(settings.cover)) : undefined) ??
    coverOf(
      shownFiles.find(({ item }) => item.is_image) ?? shownFiles.find(({ item }) => item.is_film),
    ) ??
    dirs.find(({ summary }) => summary.cover)?.summary.cover;
  const ownCover = shownFiles.find(({ item }) => item.path === cover?.path)?.item as
    | Dir['cover']
    | undefined;

  const dates = [
    ...shownFiles.map(({ data }) => (isVisual(data) ? data.taken : undefined)),
    ...dirs.flatMap(({ summary }) => [summary.earliest, summary.latest]),
  ]
    .filter((date) => date !== undefined)
    .sort(compareText);
  const self = placeAlbum(
    album,
    {
      title: settings.title,
      caption: settings.caption,
      html: settings.html,
      unlisted: inherited.unlisted || settings.unlisted || inherited.private || settings.private,
      dirs: dirs.map(({ item }) => item),
      files: shownFiles.map(({ item }) => item),
      cover: ownCover ?? (cover && new (visualClass(cover))(cover, { page: cover.page })),
      count: dirs.reduce((count, { summary }) => count + summary.count, shownFiles.length),
      earliest: dates[0],
      latest: dates.at(-1),
    },
    set,
  );

  for (const { album: above, title } of inherited.ancestors) {
    const ancestor = placeAlbum(above, { title }, set);
    ancestor.place.parent = self.place.parent;
    self.place.parent = ancestor.item;
  }
  for (const { place } of [...dirs, ...files]) place.parent = self.item;
  chain(dirs);
  chain(shownFiles);
  return { ...self, shown: [...dirs, ...shownFiles], files, cover, coverAt };
}

function placeAlbum(
  album: string,
  data: Omit<ConstructorParameters<typeof Dir>[0], 'name' | 'path'>,
  set: TemplateSet,
): Placed<Dir> {
  const folder = siteFolder(album, set.dispatch.target);
  const Class = album === '' ? Root : Dir;
  const { template, page } = frontOf(album, set.dispatch);
  const place: Place = { page };
  // A key with `//` makes a folder without a name, and a link needs some text.
  const title = data.title ?? (album === '' ? set.options.title : nameOf(album) ? undefined : '/');
  const item = new Class({ ...data, title, name: nameOf(album), path: folder.slice(0, -1) }, place);
  return { item, place, template };
}

/** Folders are named to be read in order, so only "newest first" goes by their dates. */
function inAlbumOrder<T extends AlbumContent['subalbums'][number]>(
  subalbums: T[],
  sort: Sort,
): T[] {
  const dated = subalbums.map((subalbum) => ({ ...subalbum, taken: subalbum.summary.latest }));
  const positionOf = ({ summary }: T) => summary.position ?? Number.MAX_VALUE;
  return inOrder(dated, sort === 'date' ? 'name' : sort).sort(
    (a, b) => positionOf(a) - positionOf(b),
  );
}

function chain(siblings: Placed[]): void {
  siblings.forEach(({ place }, index) => {
    place.previous = siblings[index - 1]?.item;
    place.next = siblings[index + 1]?.item;
  });
}
