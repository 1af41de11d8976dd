import { DEFAULT_CAPS } from '../../lambda/access/link.ts';
import { createLink, listLinks, revokeLink } from '../../lambda/access/link-store.ts';
import { folderName } from '../../lambda/access/private-folders.ts';
import { StateLinks } from '../../lambda/access/state-links.ts';
import { openStore } from '../../lambda/store/location.ts';
import type { Serving } from '../commands/serve.ts';

const LABEL = 'npm start';

/** A secret cannot be shown twice, so each start replaces the links of the one before. */
export async function printSampleLinks({ url, state }: Serving, folder: string): Promise<void> {
  const store = new StateLinks(await openStore(state, { private: true }));
  for (const { id, label } of (await listLinks(store)).links) {
    if (label === LABEL) await revokeLink(store, id);
  }
  const view = await createLink(store, { folder, label: LABEL });
  const add = await createLink(store, { folder, label: LABEL, add: DEFAULT_CAPS });
  console.log(`\nThe album "${folderName(folder)}" is private. These links open it:`);
  console.log(`  to view          ${new URL(view.path, url)}`);
  console.log(`  to add pictures  ${new URL(add.path, url)}`);
}
