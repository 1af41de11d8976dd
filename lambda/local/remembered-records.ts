import { RECORDS } from '../jobs/state/record.ts';
import type { Store } from '../store/store.ts';
import { hash } from '../text/hash.ts';

/**
 * The state, for a short run that is its only writer. A parent then need not fetch the record that
 * its sub-album has just written.
 */
export function rememberingRecords(state: Store): Store {
  const written = new Map<string, Buffer>();
  return {
    location: state.location,
    list: (folder) => state.list(folder),
    walk: (folder, enter) => state.walk(folder, enter),
    stat: (key) => state.stat(key),
    fetch: (key, temporaryFile) => state.fetch(key, temporaryFile),
    makeFolder: (folder) => state.makeFolder(folder),
    async read(key, limit) {
      const bytes = limit === undefined && written.get(key);
      if (!bytes) return state.read(key, limit);
      return { bytes, entry: { key, size: bytes.length, version: hash(bytes), mtime: 0 } };
    },
    async write(key, content, headers) {
      // A write that fails may still have had its effect.
      written.delete(key);
      await state.write(key, content, headers);
      if (key.startsWith(RECORDS) && Buffer.isBuffer(content)) written.set(key, content);
    },
    remove(keys) {
      for (const key of keys) written.delete(key);
      return state.remove(keys);
    },
  };
}
