import { distance } from 'fastest-levenshtein';
import { kindOf } from '../../media/kinds.ts';
import { albumSidecarOf, foldName, isAlbumSidecar, isIgnored, stemOf } from './names.ts';

/**
 * What a file may be to its album:
 * - `index`: its index.md
 * - `misnamed`: meant as that, but under a name that is not read
 * - `options`: asb.yaml, or meant as that
 * - `takeout`: Takeout's title and description
 * - `account`: what Takeout says of the account, which is of no use
 * - `foreign`: an item, under a name that a slip or another gallery may give to settings
 */
export type AlbumFileRole = 'index' | 'misnamed' | 'options' | 'takeout' | 'account' | 'foreign';

// "Metadata" in the account's language. The first line is known from real exports, and the rest are
// model-translated.
const METADATA =
  `metadata|metadaten|métadonnées|metadatos|metadades|metadati|metadáta|метаданные|метаданни|
  metadados|metadane|metadate|metagegevens|metadonnees|metaadatok|metatiedot|metapodaci|metapodatki|
  metaduomenys|metaandmed|meta ?veri(?:ler)?|siêu dữ liệu|метадані|метаподаци|μεταδεδομένα|メタデータ|
  元数据|元數據|中繼資料|메타데이터|ข้อมูลเมตา|मेटाडेटा|מטא[- ]נתונים|البيانات الوصفية`.replace(
    /\n */g,
    '',
  );

const COPY = '(?: ?\\(\\d+\\)| \\d|(?: -)? copy)?';
const TEXT = '(?:\\.+(?:md|markdown|mdown|mkd|mdx|txt|text|ya?ml|toml|rtf))';

const NAMES: [AlbumFileRole, RegExp][] = [
  ['misnamed', new RegExp(`^_?index${COPY}${TEXT}+\\.?$|^index\\.md\\.(docx?|odt)$`)],
  ['options', new RegExp(`^asb\\.ya?ml${TEXT}?$`)],
  ['takeout', new RegExp(`^(?:${foldName(METADATA)})(\\(\\d+\\))?\\.json$`)],
  [
    'account',
    /^(print-subscriptions|shared_album_comments|user-generated-memory-titles)(\(\d+\))?\.json$/,
  ],
  [
    'foreign',
    /^index$|^_?(album|gallery|folder|readme|info|settings|index(\.[a-z]{2})?)\.(md|txt|ya?ml|json)(\.txt)?$/,
  ],
];

function roleByName(name: string): AlbumFileRole | undefined {
  if (isIgnored(name)) return undefined;
  const folded = foldName(name).trim();
  const role = NAMES.find(([, pattern]) => pattern.test(folded))?.[0];
  return role ?? (isSlipForIndex(folded) && !kindOf(name) ? 'foreign' : undefined);
}

/** One wrong letter, or two that changed places. */
function isSlipForIndex(name: string): boolean {
  if (Math.abs(name.length - 'index.md'.length) > 1) return false;
  const edits = distance(name, 'index.md');
  return edits === 1 || (edits === 2 && [...name].sort().join('') === '.ddeimnx');
}

/** The files of a folder that are about the album itself, in the order of `names`. */
export function albumFileRoles(names: string[]): Map<string, AlbumFileRole> {
  const index = albumSidecarOf(names);
  const roles = new Map<string, AlbumFileRole>();
  let pictures: Set<string> | undefined;
  for (const name of names) {
    const role = name === index ? 'index' : roleByName(name);
    if (!role) continue;
    // `album.md` beside `album.jpg` is about that picture.
    const mayBeAboutFile =
      role === 'foreign' || (role === 'misnamed' && /\.md$/i.test(name) && !isAlbumSidecar(name));
    pictures ??= new Set(names.filter(kindOf).map((one) => foldName(stemOf(one))));
    if (!(mayBeAboutFile && pictures.has(foldName(stemOf(name))))) roles.set(name, role);
  }
  return roles;
}
