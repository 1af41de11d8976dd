import { foldName } from '../../items/sidecars/names.ts';
import { encodePath, siteFolder } from '../../pages/addresses.ts';
import { type Entry, folderOf, type Listing, nameOf } from '../../store/store.ts';
import { hashOf } from '../../text/hash.ts';
import type { Uploader } from '../link.ts';
import { linkOpens } from '../private-folders.ts';
import { checkRoom, Ledger, roomLeft, type Uploads } from './ledger.ts';
import { areNamesakes, areVersions, fileName, folderName, namesToTry } from './names.ts';
import type { Photos, Records, Upload } from './ports.ts';
import {
  type Begun,
  type LinkDetails,
  MAX_FILE_BYTES,
  type NewFile,
  partCount,
  Refusal,
  type SignedRequest,
  type SignRequest,
} from './protocol.ts';

/** S3 allows a key 1,024 bytes, which must also hold a prefix and a file's name. */
const MAX_FOLDER_BYTES = 600;

const addressOf = (folder: string): string => encodePath(siteFolder(folder));

const placeOf = (key: string): Begun => ({ album: addressOf(folderOf(key)), name: nameOf(key) });

const named = (name: string) => (key: string) => foldName(nameOf(key)) === foldName(name);

/** Decides what an add link may store, and signs the requests that store it. */
export class UploadService {
  readonly #photos: Photos;
  readonly #ledger: Ledger;
  readonly #privateFolders: string[];

  constructor(photos: Photos, records: Records, privateFolders: string[]) {
    this.#photos = photos;
    this.#ledger = new Ledger(records);
    this.#privateFolders = privateFolders;
  }

  async details(link: Uploader): Promise<LinkDetails> {
    const [{ files, folders }, uploads] = await Promise.all([
      this.#photos.list(link.folder),
      this.#ledger.uploadsOf(link),
    ]);
    const open = folders.filter((folder) => linkOpens(this.#privateFolders, link.folder, folder));
    return {
      name: nameOf(link.folder),
      album: addressOf(link.folder),
      isEmpty: files.length + open.length === 0,
      room: roomLeft(link, uploads),
    };
  }

  /** Gives a file its name and counts it. For the same file again, it gives the same answer. */
  async begin(link: Uploader, file: NewFile): Promise<Begun> {
    const { size, etag } = file;
    const name = fileName(file.name);
    if (size === 0 || size > MAX_FILE_BYTES) {
      throw new Refusal('size', `a file must have 1 to ${MAX_FILE_BYTES} bytes, not ${size}`);
    }
    const folder = await this.#folderFor(link, file.folders);
    const listing = await this.#photos.list(folder);
    const copy = await this.#photos.findCopy(listing.files, file);
    if (copy) return placeOf(copy.key);

    const id = hashOf(folder, size, etag);
    const begun = ({ key, multipartId }: Upload) => ({
      ...placeOf(key),
      upload: { id, multipartId },
    });
    const uploads = await this.#ledger.uploadsOf(link);
    const earlier = uploads.get(id);
    const occupant = earlier && listing.files.find(({ key }) => named(nameOf(earlier.key))(key));
    if (!earlier) checkRoom(link, uploads, size);
    else if (occupant && (await this.#hasArrived(earlier, occupant))) return placeOf(occupant.key);
    else if (!occupant && (await this.#canGoOn(earlier))) return begun(earlier);

    const key =
      earlier && !occupant
        ? earlier.key
        : await this.#freeKey(folder, { ...file, name }, listing, uploads);
    return begun(await this.#start(link, id, { key, size, etag }, earlier));
  }

  /** The key and the size come from the ledger, never from the request. */
  async sign(link: Uploader, request: SignRequest): Promise<SignedRequest> {
    const upload = (await this.#ledger.uploadsOf(link)).get(request.id);
    if (!upload) throw new Refusal('request', 'this link has begun no such upload');
    const fitsUpload = (request.step === 'put') === (upload.multipartId === undefined);
    if (!fitsUpload || (request.step === 'part' && request.number > partCount(upload.size))) {
      throw new Refusal('request', `a file of ${upload.size} bytes has no such step`);
    }
    return this.#photos.sign(upload, request, link.id);
  }

  /** A guest who types `anna` joins the album `Anna`, whether or not the storage ignores case. */
  async #folderFor(link: Uploader, given: string[]): Promise<string> {
    let folder = link.folder;
    for (const name of given.map(folderName)) {
      const { folders } = await this.#photos.list(folder);
      const typed = `${folder}${name}/`;
      folder = folders.includes(typed) ? typed : (folders.find(named(name)) ?? typed);
    }
    const isAllowed =
      Buffer.byteLength(folder) <= MAX_FOLDER_BYTES &&
      linkOpens(this.#privateFolders, link.folder, folder) &&
      this.#photos.accepts(folder, link.folder);
    if (!isAllowed) throw new Refusal('folder', 'this link cannot add to that album');
    return folder;
  }

  /** Whether the file under an upload's name is that upload, or another that took the name. */
  async #hasArrived({ key, size, multipartId }: Upload, occupant: Entry): Promise<boolean> {
    if (multipartId) return !(await this.#photos.isOpen(key, multipartId));
    return !this.#photos.findsEveryCopy && occupant.size === size;
  }

  async #canGoOn({ key, multipartId }: Upload): Promise<boolean> {
    return multipartId === undefined || this.#photos.isOpen(key, multipartId);
  }

  /** A name is also taken where it would change what the album shows of someone else's file. */
  async #freeKey(folder: string, file: NewFile, listing: Listing, own: Uploads): Promise<string> {
    const ownKeys = new Set([...own.values()].map(({ key }) => key));
    const isTaken = (name: string) =>
      listing.folders.some(named(name)) ||
      listing.files.some(
        ({ key }) =>
          named(name)(key) ||
          areVersions(name, nameOf(key)) ||
          (!ownKeys.has(key) && areNamesakes(name, nameOf(key))),
      );
    for (const name of namesToTry(file.name, file.etag)) {
      const key = folder + name;
      if (!isTaken(name) && (await this.#ledger.reserveName({ ...file, key }))) return key;
    }
    throw new Refusal('request', `no name is free for ${JSON.stringify(file.name)}`);
  }

  /** One counted file has one open multipart upload, or its parts could be stored many times. */
  async #start(link: Uploader, id: string, file: Upload, earlier?: Upload): Promise<Upload> {
    if (partCount(file.size) === 1) return this.#ledger.enter(link, id, file, earlier);
    const multipartId = await this.#photos.startMultipart(file.key, link.id);
    if (earlier?.multipartId) await this.#photos.abort(earlier.key, earlier.multipartId);
    const entered = await this.#ledger.enter(link, id, { ...file, multipartId }, earlier);
    if (entered.multipartId !== multipartId) await this.#photos.abort(file.key, multipartId);
    return entered;
  }
}
