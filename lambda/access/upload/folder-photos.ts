import { createHash } from 'node:crypto';
import { createReadStream, lstatSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { listFolder, unlessMissing } from '../../store/folder-listing.ts';
import { keyWithin, normalLocation, notAround } from '../../store/location.ts';
import type { Entry, Listing } from '../../store/store.ts';
import { FolderReceiver } from './folder-receiver.ts';
import type { Photos, Upload } from './ports.ts';
import { PART_BYTES, partCount, Refusal, type SignedRequest, type Step } from './protocol.ts';

async function etagOf(path: string, size: number): Promise<string> {
  const parts: Buffer[] = [];
  for (let start = 0; start < size; start += PART_BYTES) {
    const md5 = createHash('md5');
    for await (const chunk of createReadStream(path, { start, end: start + PART_BYTES - 1 })) {
      md5.update(chunk);
    }
    parts.push(md5.digest());
  }
  const joined = Buffer.concat(parts);
  if (partCount(size) === 1) return joined.toString('hex');
  return `${createHash('md5').update(joined).digest('hex')}-${parts.length}`;
}

/** Whether something other than a folder stands at `path`, or where a folder above it should. */
function isBlockedByFile(path: string): boolean {
  const stats = unlessMissing(() => lstatSync(path));
  return stats ? !stats.isDirectory() : isBlockedByFile(dirname(path));
}

const albumOf = (source: string): string => `${basename(source).replace(/^\.+/, '')}/`;

/** The source folders of `asb serve`. Several are top-level albums, as they are in a build. */
export class FolderPhotos implements Photos {
  readonly findsEveryCopy = true;
  readonly receiver: FolderReceiver;
  readonly #sources: string[];
  readonly #exclude: string[];
  /** By path and version, since a camera's RAW files may all have one size. */
  readonly #etags = new Map<string, string>();

  /** `exclude` names the site, state and templates, which may lie inside a source. */
  constructor(sources: string[], exclude: string[], partsFolder: string) {
    this.#sources = sources;
    this.#exclude = exclude;
    this.receiver = new FolderReceiver(partsFolder, (key) => this.#path(key));
  }

  accepts(folder: string, top: string): boolean {
    const found = this.#locate(folder);
    if (!found) return false;
    const { source, path } = found;
    const topPath = this.#locate(top)?.path ?? source;
    const real = normalLocation(path);
    // A symbolic link below the link's folder may lead anywhere, even to a private album.
    const isDirect = real === join(normalLocation(topPath), relative(topPath, path));
    const isOwn = notAround(source, this.#exclude).some(
      (own) => keyWithin(own, real) !== undefined,
    );
    return isDirect && !isOwn && !isBlockedByFile(real);
  }

  async list(folder: string): Promise<Listing> {
    const found = this.#locate(folder);
    if (found) return listFolder(found.path, folder, []);
    const folders = folder === '' ? this.#sources.map(albumOf) : [];
    return { files: [], folders, unreadable: [] };
  }

  async findCopy(files: Entry[], { size, etag }: Pick<Upload, 'size' | 'etag'>) {
    for (const file of files.filter((each) => each.size === size)) {
      const path = this.#path(file.key);
      const name = `${file.version} ${path}`;
      // A file that cannot be read is no copy of anything, and must not stop an upload.
      const found = this.#etags.get(name) ?? (await etagOf(path, size).catch(() => ''));
      this.#etags.set(name, found);
      if (found === etag) return file;
    }
    return undefined;
  }

  async startMultipart(): Promise<string> {
    return this.receiver.startMultipart();
  }

  async isOpen(_key: string, multipartId: string): Promise<boolean> {
    return this.receiver.isOpen(multipartId);
  }

  async abort(_key: string, multipartId: string): Promise<void> {
    this.receiver.abort(multipartId);
  }

  async sign(upload: Upload, step: Step, linkId: string): Promise<SignedRequest> {
    return this.receiver.sign(upload, step, linkId);
  }

  #locate(key: string): { source: string; path: string } | undefined {
    const isAlone = this.#sources.length === 1;
    const source = this.#sources.find((each) => isAlone || key.startsWith(albumOf(each)));
    if (source === undefined) return undefined;
    const inside = isAlone ? key : key.slice(albumOf(source).length);
    return { source, path: join(source, inside.replace(/\/$/, '')) };
  }

  #path(key: string): string {
    const found = this.#locate(key);
    if (!found) throw new Refusal('folder', 'that album is no longer among the sources');
    return found.path;
  }
}
