import { foldersAbove, MAX_KEY_BYTES, nameOf } from '../store/store.ts';
import { hash } from '../text/hash.ts';

/** The folder, in each album, that holds its renditions. */
export const MEDIA_FOLDER = '_asb';

const MAX_NAME_BYTES = 255;
const UNFIT_NAME = /^\.{0,2}$|[\\\p{Cc}]/u;
// A folder of such a name would stand where the site has a page, a style sheet or its renditions.
const TAKEN_FOLDER = /^_asb$|\.(html|xml|css|json|txt|svg)$/i;

/** The shortest key that a rendition can have within its album: `_asb/x.OWNER.CONTENT.webp`. */
const SHORTEST_RENDITION = 33;
const LONGEST_SLUG = 40;

/**
 * How many bytes may follow `key` in the site at `target`. A site in a folder keeps S3's limit too,
 * since it may be copied there.
 */
export function roomAfter(key: string, target: string): number {
  const prefix = /^s3:\/\/[^/]+(.*)$/s.exec(target)?.[1] ?? '';
  return MAX_KEY_BYTES - Buffer.byteLength(prefix + key);
}

/** Up to 40 characters of a name that need no escaping anywhere, or fewer where `room` is short. */
export function slugOf(name: string, room = LONGEST_SLUG): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '');
  const slug = plain
    .replace(/[^A-Za-z0-9]+/g, '-')
    .slice(0, LONGEST_SLUG)
    .replace(/^-|-$/g, '');
  return slug.slice(0, Math.max(room, 0)) || 'x';
}

/** What stands in the site for a name that cannot, in at most `room` bytes. */
export function standIn(name: string, room = MAX_NAME_BYTES): string {
  const ending = `~${hash(name, 8)}`;
  return slugOf(name, room - ending.length) + ending;
}

export function fitsAsName(name: string): boolean {
  return !UNFIT_NAME.test(name) && Buffer.byteLength(name) <= MAX_NAME_BYTES;
}

/**
 * Where an album (`''`, `Trip/`, `Trip/Day 1/`) lies in the site, in the same form. One whose path
 * leaves no room for a rendition gets a short name, in the nearest album above that has room for it.
 */
export function siteFolder(album: string, target = ''): string {
  const folder = album.replace(/([^/]*)\//g, (whole, name: string) =>
    fitsAsName(name) && !TAKEN_FOLDER.test(name) ? whole : `${standIn(name)}/`,
  );
  const fits = (key: string) => roomAfter(key, target) >= SHORTEST_RENDITION;
  if (folder === '' || fits(folder)) return folder;
  const name = `${slugOf(nameOf(album))}~${hash(album, 8)}/`;
  return (foldersAbove(folder).findLast((above) => fits(above + name)) ?? '') + name;
}

/** The path to `path` from the folder of the file `from`, both relative to the site's root. */
export function relativePath(path: string, from: string): string {
  let shared = from.lastIndexOf('/') + 1;
  let up = '';
  while (shared > 0 && !path.startsWith(from.slice(0, shared))) {
    shared = shared < 2 ? 0 : from.lastIndexOf('/', shared - 2) + 1;
    up += '../';
  }
  return up + path.slice(shared);
}

/** Percent-encodes all but unreserved characters and `/`: safe in any attribute, and on S3. */
export function encodePath(path: string): string {
  return path.replace(/[^A-Za-z0-9._~/-]+/g, (run) =>
    Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}
