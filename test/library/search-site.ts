import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { generateLibrary } from './generate.ts';

/** A generated library, with two rare captions in the oldest album, which a search reaches last. */
export function libraryToSearch(albums, photosEach) {
  const photos = generateLibrary(albums, photosEach);
  photos[0].caption = 'Zürich at dusk';
  photos[1].caption = '東京タワーの夜景';
  return photos;
}

/** The files that a search may fetch, by their paths, as the code of a checkout makes them. */
export async function siteToSearch(photos, checkout = resolve()) {
  const { render } = await import(pathToFileURL(join(checkout, 'test/library/render.ts')).href);
  // No search opens an album's or a picture's page, so empty templates stand in for theirs.
  const layer = mkdtempSync(join(tmpdir(), 'asb-search-'));
  mkdirSync(join(layer, 'default'));
  for (const name of ['ASB__Item__Dir.index.html', 'ASB__Item__File__Image.html']) {
    writeFileSync(join(layer, 'default', name), '');
  }
  const pages = await render(photos, { options: { location: true }, overrides: [layer] });
  rmSync(layer, { recursive: true });
  const set = join(checkout, 'templates/default');
  for (const name of readdirSync(set, { recursive: true })) {
    if (/\.(css|js|svg)$/.test(name)) pages.set(name, readFileSync(join(set, name)));
  }
  return pages;
}
