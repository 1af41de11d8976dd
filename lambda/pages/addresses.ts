import { hash } from '../text/hash.ts';

/** The folder, in each album, that holds its renditions. */
export const MEDIA_FOLDER = '_asb';

const MAX_NAME_BYTES = 255;
const UNFIT_NAME = /^\.{0,2}$|[\\\p{Cc}]/u;
// A folder of such a name would stand where the site has a page, a style sheet or its renditions.
const TAKEN_FOLDER = /^_asb$|\.(html|xml|css|json|txt|svg)$/i;

/** Up to 40 characters of a name that need no escaping anywhere. */
export function slugOf(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '');
  return (
    plain
      .replace(/[^A-Za-z0-9]+/g, '-')
      .slice(0, 40)
      .replace(/^-|-$/g, '') || 'x'
  );
}

/** What stands in the site for a name that cannot. */
export function standIn(name: string): string {
  return `${slugOf(name)}~${hash(name, 8)}`;
}

export function fitsAsName(name: string): boolean {
  return !UNFIT_NAME.test(name) && Buffer.byteLength(name) <= MAX_NAME_BYTES;
}

/** Where an album (`''`, `Trip/`, `Trip/Day 1/`) lies in the site, in the same form. */
export function siteFolder(album: string): string {
  return album.replace(/([^/]*)\//g, (folder, name: string) =>
    fitsAsName(name) && !TAKEN_FOLDER.test(name) ? folder : `${standIn(name)}/`,
  );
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
