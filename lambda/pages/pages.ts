import { coverPath } from '../items/inherited.ts';
import { compareText } from '../items/order.ts';
import { siteFolder } from './addresses.ts';
import { type ClassTemplate, withSuffix, writesNothing } from './dispatch.ts';
import { type CatalogEntry, describeAlbum, libraryOf, partsOf } from './library/index.ts';
import { Pager } from './pager.ts';
import { INDEX, VIEW } from './reserved.ts';
import type { TemplateSet, Variables } from './set.ts';
import { NOTHING, type Summary } from './summary.ts';
import { type AlbumContent, type AlbumTree, treeOf } from './tree.ts';

export interface PageSink {
  page(key: string, text: string): void;
  /** `name` is the page's key, or the item's path where it has no page. */
  failed(name: string, error: string): void;
  note(message: string, path?: string): void;
}

/** Applies the set to one album: its own pages, its files' pages, its indexes and the root's views. */
export async function renderAlbum(
  content: AlbumContent,
  set: TemplateSet,
  sink: PageSink,
): Promise<Summary> {
  const { album, inherited, settings, subalbums } = content;
  if (album === '' && settings.skip) sink.note('the top album is skipped, so the site is empty');
  if (inherited.skip || settings.skip) return NOTHING;
  const tree = treeOf(content, set);
  const { item } = tree;
  const pages = new Pages(set, sink);
  const published =
    album === '' || item.count > 0 || subalbums.some(({ summary }) => summary.published);

  if (published) await pages.ofAlbum(tree);
  for (const file of tree.files) {
    await pages.apply(file.template, file.item.page, { item: file.item });
  }

  const listed = new Set(item.unlisted ? [] : item.dirs.map((dir) => dir.name));
  const catalog = [
    ...(await pages.indexes(tree, siteFolder(album, set.dispatch.target))),
    ...subalbums.flatMap(({ name, summary }) => (listed.has(name) ? summary.catalog : [])),
  ].sort((a, b) => compareText(a.path, b.path));
  if (album === '') await pages.views(tree, catalog);

  if (settings.cover && item.count > 0 && !tree.coverAt(coverPath(settings.cover))) {
    sink.note(`the cover "${settings.cover}" is not among the album's pictures`);
  }
  const requiredAssets = [
    ...new Set([
      ...pages.requiredAssets,
      ...subalbums.flatMap(({ summary }) => summary.requiredAssets),
    ]),
  ].sort();
  // An album below a private one is shown to its parent, whose visitors may open both.
  const isHidden = inherited.unlisted || settings.unlisted || settings.private;
  if (isHidden || album === '') return { ...NOTHING, published, requiredAssets };
  return {
    published,
    count: item.count,
    title: settings.title,
    caption: settings.caption,
    html: settings.html,
    position: settings.position,
    earliest: item.earliest || undefined,
    latest: item.latest || undefined,
    cover: tree.cover,
    covers: inherited.wantedCovers.flatMap((path) => {
      const cover = tree.coverAt(path);
      return cover ? [[path, cover] as Summary['covers'][number]] : [];
    }),
    requiredAssets,
    catalog,
  };
}

class Pages {
  readonly requiredAssets = new Set<string>();
  readonly #set: TemplateSet;
  readonly #sink: PageSink;
  #failed = false;

  constructor(set: TemplateSet, sink: PageSink) {
    this.#set = set;
    this.#sink = sink;
  }

  /** Gives whether the page exists, if only as its last good version. */
  async apply(
    template: ClassTemplate | undefined,
    page: string,
    variables: Variables,
    { unlessBlank = false } = {},
  ): Promise<boolean> {
    if (!template) return false;
    const key = writesNothing(template) ? '' : page;
    const rendered = await this.#set.render(template.name, key, variables);
    const { text, error, requiredAssets, notes } = rendered;
    for (const { message, path } of notes) this.#sink.note(message, path);
    for (const asset of requiredAssets) this.requiredAssets.add(asset);
    if (error !== undefined) {
      this.#failed = true;
      this.#sink.failed(key || variables.item.path, error);
    }
    if (!key || (unlessBlank && text?.trim() === '')) return false;
    if (text !== undefined) this.#sink.page(key, text);
    return true;
  }

  /** A set that never looks at `pager` has no links to further pages, so it gets none. */
  async ofAlbum({ item, template, shown }: AlbumTree): Promise<void> {
    const { children } = item;
    const size = this.#set.options.page_size;
    const first = new Pager(children, item.page, size);
    let paged = false;
    for (let number = 1; number <= first.count; number++) {
      const current = new Pager(children, item.page, size, number);
      const pager = () => {
        paged = true;
        return current;
      };
      await this.apply(template, current.page, { item, pager });
      // After a failure the other pages are tried too, so that their last good versions stay.
      if (!item.page || !(paged || this.#failed)) return;
      if (number > 1) {
        for (const { place } of shown.slice((number - 1) * size, number * size))
          place.albumPage = current.page;
      }
    }
  }

  async indexes({ item }: AlbumTree, folder: string): Promise<CatalogEntry[]> {
    const templates = this.#set.dispatch.below(INDEX);
    const wanted = templates.length + this.#set.dispatch.below(VIEW).length > 0;
    if (!wanted || item.unlisted || item.count === 0) return [];
    const parts: CatalogEntry['parts'] = [];
    for (const { id, digest, view } of templates.length > 0
      ? partsOf(item, this.#set.options)
      : []) {
      const outputs: Record<string, string> = {};
      for (const template of templates) {
        const page = withSuffix(folder + template.extension, id);
        if (await this.apply(template, page, { item, part: view }, { unlessBlank: true })) {
          outputs[template.className.slice(`${INDEX}::`.length)] = page;
        }
      }
      parts.push({ digest, outputs });
    }
    if (parts.length === 0 && item.files.length === 0) return [];
    return [
      { path: item.path, page: item.page, title: item.title, about: describeAlbum(item), parts },
    ];
  }

  async views({ item }: AlbumTree, catalog: CatalogEntry[]): Promise<void> {
    const templates = this.#set.dispatch.below(VIEW);
    if (templates.length === 0) return;
    const library = libraryOf(catalog, this.#set.options);
    for (const template of templates) {
      await this.apply(template, template.extension, { item, library }, { unlessBlank: true });
    }
  }
}
