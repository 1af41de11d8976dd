import { fetchPage, neighbourOf } from '../grid/fetch-page.ts';
import { type Download, downloadOf, pageOf, tilesIn } from '../grid/tile.ts';
import { storable } from './parts.ts';

const folderOf = (url: string) => new URL('.', url).href;

/** Every file on the pages of an album, by its page's address. Sub-albums become folders. */
export async function filesOfAlbum(
  first: string,
  { signal, withSubalbums }: { signal: AbortSignal; withSubalbums: boolean },
): Promise<Map<string, Download>> {
  const files = new Map<string, Download>();
  const top = folderOf(first);
  // A set is walked to its end, also where it grows on the way, and holds no page twice.
  const albums = new Set([first]);
  for (const album of albums) {
    const folders = folderOf(album).slice(top.length).split('/').slice(0, -1);
    for (let url = album; url; ) {
      const page = await fetchPage(url, signal);
      for (const tile of tilesIn(page)) {
        const file = downloadOf(tile, url);
        const name = [...folders.map(decodeURIComponent), file.name].map(storable).join('/');
        files.set(new URL(pageOf(tile), url).href, { ...file, name });
      }
      for (const card of page.querySelectorAll('a.card')) {
        const { href } = new URL(pageOf(card), url);
        if (withSubalbums && href.startsWith(top)) albums.add(href);
      }
      url = neighbourOf(page, 'next', url);
    }
  }
  return files;
}
