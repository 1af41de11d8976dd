import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { foldersAbove, UnreadableFolderError } from '../../lambda/store/store.ts';

/** Behaves as a bucket does: the version is the content's hash, and folders are only prefixes. */
export function memoryStore(location, disk) {
  const objects = new Map();
  const below = (folder) => [...objects.keys()].filter((key) => key.startsWith(folder)).sort();
  const store = {
    location,
    objects,
    /** Folders that cannot be listed, and keys whose download always fails. */
    unreadable: new Set(),
    poisoned: new Set(),
    put(key, content, mtime = 0) {
      const bytes = Buffer.from(content);
      const version = createHash('md5').update(bytes).digest('hex');
      objects.set(key, { bytes, entry: { key, size: bytes.length, version, mtime } });
      return version;
    },
    async list(folder) {
      if (store.unreadable.has(folder)) throw new UnreadableFolderError(`EACCES: ${folder}`);
      const keys = below(folder);
      const end = (key) => key.indexOf('/', folder.length) + 1;
      return {
        files: keys.filter((key) => end(key) === 0).map((key) => objects.get(key).entry),
        folders: [...new Set(keys.filter(end).map((key) => key.slice(0, end(key))))],
        unreadable: [],
      };
    },
    async walk(folder, enter = () => true) {
      const keys = below(folder).filter((key) => foldersAbove(key).slice(1).every(enter));
      return keys.map((key) => objects.get(key).entry);
    },
    stat: async (key) => objects.get(key)?.entry,
    read: async (key) => objects.get(key),
    async fetch(key) {
      const found = objects.get(key);
      if (!found) return undefined;
      if (store.poisoned.has(key)) throw new Error('injected: poison');
      const path = join(disk, found.entry.version);
      if (!existsSync(path)) writeFileSync(path, found.bytes);
      return { entry: found.entry, path, changed: async () => false };
    },
    write: async (key, content) =>
      store.put(key, content.path ? readFileSync(content.path) : content),
    makeFolder: async () => {},
    async remove(keys) {
      for (const key of keys) objects.delete(key);
    },
  };
  return store;
}

/** The same store, with every request passed through `gate`. Each key is removed on its own. */
export function gated(store, gate, onWrite) {
  const through = (name) => [name, (...values) => gate(() => store[name](...values))];
  return {
    location: store.location,
    ...Object.fromEntries(['list', 'walk', 'stat', 'read', 'fetch', 'makeFolder'].map(through)),
    write: (key, content) =>
      gate(() => {
        onWrite?.(key, content);
        return store.write(key, content);
      }),
    async remove(keys) {
      for (const key of keys) await gate(() => store.remove([key]));
    },
  };
}
