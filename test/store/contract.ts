import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { forEachRequest } from '../../lambda/jobs/settled.ts';
import { scratch } from '../support/scratch.ts';

const TEXT = { contentType: 'text/plain' };
const keysOf = (entries) => entries.map(({ key }) => key).sort();

/** What every store must do. `open` gives an empty one. */
export function storeContract(open) {
  test('awkward keys are written, listed, read and removed', async () => {
    const store = await open();
    const keys = ['a b+c', '%28 #?&=', `<"é">'`, 'e\u0301 東京 🏜️', 'x'.repeat(240)].sort();
    for (const key of keys) await store.write(`d +%/${key}`, Buffer.from(key), TEXT);
    expect(await store.list('')).toEqual({ files: [], folders: ['d +%/'], unreadable: [] });
    const { files } = await store.list('d +%/');
    expect(keysOf(files)).toEqual(keys.map((key) => `d +%/${key}`));
    for (const entry of files) {
      expect(await store.stat(entry.key)).toEqual(entry);
      expect(await store.read(entry.key)).toEqual({
        entry,
        bytes: Buffer.from(entry.key.slice(5)),
      });
    }
    await store.remove([...keysOf(files), 'never there']);
    expect((await store.list('')).folders).toEqual([]);
  });

  test('what is missing is undefined or empty', async () => {
    const store = await open();
    await store.write('file', Buffer.alloc(0), TEXT);
    expect([await store.stat('no'), await store.read('file/no'), await store.walk('no/')]).toEqual([
      undefined,
      undefined,
      [],
    ]);
    expect((await store.read('file', 10)).bytes).toHaveLength(0);
  });

  test('more than a page of keys is listed and removed', async () => {
    const store = await open();
    const keys = Array.from({ length: 1005 }, (_, number) => `many/${10000 + number}`);
    await forEachRequest(keys, (key) => store.write(key, Buffer.from('x'), TEXT));
    expect(keysOf((await store.list('many/')).files)).toEqual(keys);
    await store.remove(keys);
    expect(await store.walk('')).toEqual([]);
  });

  test('a large file goes in and out by way of the disk', async () => {
    const store = await open();
    const bytes = randomBytes(20 * 1024 * 1024);
    const folder = scratch({ large: bytes });
    await store.write('large', { path: join(folder, 'large') }, TEXT);
    const { path, entry } = await store.fetch('large', async () => join(folder, 'copy'));
    expect(readFileSync(path).equals(bytes)).toBe(true);
    expect(await store.read('large', 16)).toEqual({ entry, bytes: bytes.subarray(0, 16) });
  });
}
