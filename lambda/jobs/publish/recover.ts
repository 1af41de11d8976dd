import type { Store } from '../../store/store.ts';
import type { AlbumMessage } from '../queue.ts';
import { allRecords } from '../state/record.ts';

/**
 * A rescan spreads from each album to the sub-albums that it knows of. This gives a rescan for
 * each album that it would miss: one with a record, whose message to its parent was lost.
 */
export async function rescansOfOrphans(state: Store): Promise<AlbumMessage[]> {
  const albums = [];
  const known = new Set(['']);
  for await (const { album, children } of allRecords(state)) {
    albums.push(album);
    for (const { name } of children) known.add(`${album}${name}/`);
  }
  return albums.filter((album) => !known.has(album)).map((album) => ({ album, reason: 'rescan' }));
}
