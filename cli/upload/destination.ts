import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { assetHeaders } from '../../lambda/jobs/headers.ts';
import { isBucket, openStore } from '../../lambda/store/location.ts';
import type { Entry, LocalCopy, Store } from '../../lambda/store/store.ts';
import { md5Of } from './parts.ts';

/** Where an uploaded folder goes. A file has the same key there as in the folder. */
export interface Destination {
  store: Store;
  /** Whether `there`, which has the file's size, also has its bytes. */
  holds(there: Entry, file: LocalCopy): Promise<boolean>;
  /** Tells `onBytes` of each piece that has arrived. */
  send(file: LocalCopy, onBytes: (count: number) => void): Promise<void>;
}

export async function openDestination(location: string): Promise<Destination> {
  if (isBucket(location)) return new (await import('./bucket.ts')).Bucket(location);
  const store = await openStore(location);
  const md5 = (path: string) => md5Of(createReadStream(path));
  return {
    store,
    holds: async ({ key }, { path }) => (await md5(path)).equals(await md5(join(location, key))),
    async send({ entry, path }) {
      await store.write(entry.key, { path }, assetHeaders(entry.key));
    },
  };
}
