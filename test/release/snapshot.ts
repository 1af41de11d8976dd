import { readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readTree, writeTree } from '../support/scratch.ts';

export const RELEASES = ['445a635'];

export const snapshotPath = (release) => `test/fixtures/release-${release}.json.gz`;

export const snapshotOf = (release) => JSON.parse(gunzipSync(readFileSync(snapshotPath(release))));

/** A folder's files as JSON. */
export function pack(folder) {
  return Object.entries(readTree(folder)).map(([name, bytes]) => ({
    name,
    base64: bytes.toString('base64'),
    mtime: Math.floor(statSync(join(folder, name)).mtimeMs / 1000),
  }));
}

export function unpack(files, folder) {
  for (const { name, base64, mtime } of files) {
    writeTree(folder, { [name]: Buffer.from(base64, 'base64') });
    utimesSync(join(folder, name), mtime, mtime);
  }
  return folder;
}
