import { foldName } from '../../lambda/access/private-folders.ts';
import { readRecord } from '../../lambda/jobs/state/record.ts';
import type { Store } from '../../lambda/store/store.ts';

/**
 * The album that was meant, in the spelling that the photos have. A link opens only that spelling,
 * and a keyboard does not show whether an accent is composed.
 */
export async function findAlbum(
  state: Store,
  typed: string,
): Promise<{ album: string; exists: boolean }> {
  let album = '';
  let record = (await readRecord(state, album)).data;
  for (const name of typed.split('/').slice(0, -1)) {
    const names = record?.children.map((child) => child.name) ?? [];
    album += `${closest(name, names)}/`;
    record = (await readRecord(state, album)).data;
  }
  return { album, exists: record !== undefined };
}

/** Where two names are equally close, neither is taken. */
function closest(typed: string, names: string[]): string {
  for (const form of [String, (name: string) => name.normalize('NFC'), foldName]) {
    const [only, ...others] = names.filter((name) => form(name) === form(typed));
    if (only !== undefined) return others.length === 0 ? only : typed;
  }
  return typed;
}
