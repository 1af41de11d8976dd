import { hidingOf } from '../../options/hiding.ts';
import { isOptionsFile } from '../../options/index.ts';
import { readYamlEntries } from '../../text/yaml.ts';
import { inNameOrder } from '../order.ts';
import { type AlbumSettings, readAlbumSidecar } from './album.ts';
import { type AlbumFileRole, albumFileRoles } from './album-names.ts';
import { roughText, sidecarText } from './content.ts';
import { splitFrontMatter } from './front-matter.ts';
import { hidingInText } from './hiding.ts';
import { extensionOf, isMarkdownName } from './names.ts';
import { readTakeoutAlbum } from './takeout.ts';

export interface AlbumProblem {
  name: string;
  kind: 'file' | 'note';
  message: string;
}

/** What one file gives its album. */
interface Part {
  settings?: Partial<AlbumSettings>;
  failures?: string[];
  notes?: string[];
}

const WITHHELD = { skip: true };

/** The files that `readAlbumFiles` needs, from all the names in the folder `album`. */
export function albumFilesOf(album: string, names: string[]): string[] {
  return [...albumFileRoles(names.toSorted())]
    .filter(([name, role]) => role !== 'account' && !(album === '' && isOptionsFile(name)))
    .map(([name]) => name);
}

/** An album's own settings. A file without `bytes` is one that cannot be read. */
export async function readAlbumFiles(
  album: string,
  files: { name: string; bytes?: Uint8Array }[],
): Promise<{ settings: AlbumSettings; problems: AlbumProblem[] }> {
  const roles = albumFileRoles(files.map(({ name }) => name));
  const isIndex = ({ name }: { name: string }) => Number(roles.get(name) === 'index');
  let settings: AlbumSettings = { skip: false, unlisted: false };
  const problems: AlbumProblem[] = [];
  // The first to give a setting wins, but any of them can withhold the album.
  for (const { name, bytes } of inNameOrder(files).sort((a, b) => isIndex(b) - isIndex(a))) {
    const part = await readPart(album, name, roles.get(name), bytes);
    const { skip = false, unlisted = false, caption, html, ...rest } = part.settings ?? {};
    const hasWords = settings.caption !== undefined || settings.html !== undefined;
    settings = {
      ...rest,
      ...(!hasWords && { ...(caption && { caption }), ...(html && { html }) }),
      ...settings,
      skip: settings.skip || skip,
      unlisted: settings.unlisted || unlisted,
    };
    for (const message of part.failures ?? []) problems.push({ name, kind: 'file', message });
    for (const message of part.notes ?? []) problems.push({ name, kind: 'note', message });
  }
  return { settings, problems };
}

async function readPart(
  album: string,
  name: string,
  role: AlbumFileRole | undefined,
  bytes: Uint8Array | undefined,
): Promise<Part> {
  if (role === 'options' && album === '') {
    return { notes: ['it is not read: rename it to asb.yaml'] };
  }
  if (!bytes) {
    if (role === 'takeout') return { notes: ["it cannot be read, so the folder's name is used"] };
    if (role === 'foreign') return {};
    return { settings: WITHHELD, failures: ['it cannot be read, so the album is not published'] };
  }
  if (role === 'index') {
    const { settings, problems } = await readAlbumSidecar(bytes);
    return { settings, failures: problems };
  }
  if (await asksToHide(name, role, bytes)) {
    const advice = 'put "skip: true" or "unlisted: true" between two lines of --- in index.md';
    const message = `it seems to hide the album, but only index.md is read: ${advice}, and remove this file (the album stays unpublished until then)`;
    return { settings: WITHHELD, failures: [message] };
  }
  if (role === 'takeout') return readTakeoutPart(album, bytes);
  if (role === 'foreign') return {};
  const where = role === 'options' ? 'site options go at the top of the photos, and ' : '';
  return { notes: [`it is not read: ${where}an album's settings go in a file named index.md`] };
}

async function asksToHide(
  name: string,
  role: AlbumFileRole | undefined,
  bytes: Uint8Array,
): Promise<boolean> {
  const { text, refusal } = sidecarText(bytes, extensionOf(name));
  const fenced = splitFrontMatter(text).entries;
  const isData = !/\.(md|txt)$/i.test(name) || /\.ya?ml/i.test(name);
  const entries = fenced.length > 0 || !isData ? fenced : readYamlEntries(text).entries;
  if (entries.some((entry) => hidingOf(entry) === 'yes')) return true;
  // A README may well quote `skip: true`, so only a file meant as settings is searched further.
  if (role !== 'misnamed' && role !== 'options') return false;
  if (hidingInText(refusal ? roughText(bytes) : text)) return true;
  if (role === 'options') return false;
  if (refusal) return isMarkdownName(name);
  const { settings } = await readAlbumSidecar(bytes);
  return settings.skip || settings.unlisted || entries.some(hidingOf);
}

function readTakeoutPart(album: string, bytes: Uint8Array): Part {
  const { text, refusal } = sidecarText(bytes, 'json');
  if (text.trim() === '') return { notes: refusal ? [refusal] : [] };
  const { title, caption, problems } = readTakeoutAlbum(text);
  // The top album's title is the site's, which the owner gives as an option.
  return { settings: { caption, ...(title && album !== '' && { title }) }, notes: problems };
}
