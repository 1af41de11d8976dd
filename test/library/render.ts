import { inherit, NOTHING_INHERITED } from '../../lambda/items/inherited.ts';
import { mergeOptions } from '../../lambda/options/index.ts';
import { renderAlbum } from '../../lambda/pages/pages.ts';
import { TemplateSet } from '../../lambda/pages/set.ts';
import { shippedTemplates } from '../../lambda/pages/shipped.ts';
import { FolderStore } from '../../lambda/store/folder.ts';
import { hash } from '../../lambda/text/hash.ts';

/** What is known of a picture at `path`, without any picture. */
export function photo(path, facts = {}) {
  const cut = path.lastIndexOf('/') + 1;
  const stem = `${path.slice(0, cut)}_asb/${path.slice(cut)}`;
  const renditions = [512, 1024, 2048].map((width) => ({
    path: `${stem}-${width}-${hash(path + width, 12)}.webp`,
    width,
    height: (width * 3) / 4,
    size: 1,
  }));
  const shape = {
    kind: 'image',
    type: 'Jpeg',
    width: 4000,
    height: 3000,
    color: `#${hash(path, 6)}`,
  };
  return { path, name: path.slice(cut), size: 1, mtime: 0, renditions, ...shape, ...facts };
}

/** Applies the default set to photos, and gives each page's text by its path. */
export async function render(photos, { options = {}, albums = {}, overrides = [] } = {}) {
  const layers = await Promise.all(
    [...overrides, shippedTemplates()].map(async (folder) => {
      const store = new FolderStore(folder);
      return { store, folder: '', files: await store.walk('') };
    }),
  );
  const settings = { name: 'default', layers, options: mergeOptions([options]), target: '/site' };
  const set = await TemplateSet.load(settings);
  const pages = new Map();
  const sink = {
    page: (key, text) => pages.set(key, text),
    note() {},
    failed(name, error) {
      throw new Error(`${name}: ${error}`);
    },
  };

  async function visit(album, inherited, below) {
    const settings = { skip: false, unlisted: false, ...albums[album] };
    const byChild = new Map();
    const files = [];
    for (const data of below) {
      const [name, ...deeper] = data.path.slice(album.length).split('/');
      if (deeper.length === 0) files.push({ data });
      else (byChild.get(name) ?? byChild.set(name, []).get(name)).push(data);
    }
    const subalbums = [];
    for (const [name, inside] of byChild) {
      const child = `${album}${name}/`;
      const summary = await visit(child, inherit(album, inherited, settings, child), inside);
      // A summary reaches its parent through a record.
      subalbums.push({ name, summary: JSON.parse(JSON.stringify(summary)) });
    }
    return renderAlbum({ album, inherited, settings, files, subalbums }, set, sink);
  }

  const { requiredAssets } = await visit('', NOTHING_INHERITED, photos);
  return Object.assign(pages, { requiredAssets });
}
