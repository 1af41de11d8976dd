import { encodePath, siteFolder } from '../pages/addresses.ts';
import { hashOfSecret, idOfHash, LINK_PATH, type Link, newSecret } from './link.ts';

/** Texts by the hash of a secret. Only `asb share` and `asb unshare` write them. */
export interface LinkStore {
  all(): Promise<Map<string, string>>;
  put(hash: string, value: string): Promise<void>;
  remove(hash: string): Promise<void>;
}

export interface ListedLink extends Link {
  id: string;
}

/** The limit of CloudFront's KeyValueStore. It holds everywhere, so that a trial tells the truth. */
const MAX_VALUE_BYTES = 1000;

/** What the gate reads. Folders are encoded as in an address; `site` is there where it differs. */
export function storedLink({ folder, ...rest }: Link): string {
  const site = siteFolder(folder) === folder ? undefined : encodePath(siteFolder(folder));
  const value = JSON.stringify({ folder: encodePath(folder), site, ...rest });
  if (Buffer.byteLength(value) > MAX_VALUE_BYTES) {
    throw new Error(
      "the folder's name and the label are too long for a link: shorten one, or share a folder above",
    );
  }
  return value;
}

/** Gives the link's address below the site's root. It cannot be had again. */
export async function createLink(
  store: LinkStore,
  link: Link,
): Promise<{ id: string; path: string }> {
  const secret = newSecret();
  const hash = hashOfSecret(secret);
  await store.put(hash, storedLink(link));
  return { id: idOfHash(hash), path: LINK_PATH + secret };
}

/** In the order of their folders. What cannot be read opens nothing, and is only named. */
export async function listLinks(
  store: LinkStore,
): Promise<{ links: ListedLink[]; unreadable: string[] }> {
  const links: ListedLink[] = [];
  const unreadable: string[] = [];
  for (const [hash, value] of await store.all()) {
    const id = idOfHash(hash);
    try {
      const { folder, add, expires, label } = JSON.parse(value);
      links.push({ id, folder: decodeURIComponent(folder.toString()), add, expires, label });
    } catch {
      unreadable.push(id);
    }
  }
  const order = ({ folder, id }: ListedLink) => `${folder}\0${id}`;
  return { links: links.sort((a, b) => (order(a) < order(b) ? -1 : 1)), unreadable };
}

/** Takes a link's id or its whole address. Gives the id, or undefined where there is no such link. */
export async function revokeLink(store: LinkStore, given: string): Promise<string | undefined> {
  const secret = given.split(LINK_PATH)[1];
  const id = secret === undefined ? given.toLowerCase() : idOfHash(hashOfSecret(secret));
  const hash = [...(await store.all()).keys()].find((key) => idOfHash(key) === id);
  if (hash === undefined) return undefined;
  await store.remove(hash);
  return id;
}
