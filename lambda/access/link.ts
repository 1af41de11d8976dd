import { createHash, randomBytes } from 'node:crypto';

/** A link opens one folder, to view or also to add, until it expires or is revoked. */
export interface Link {
  /** The album's key among the photos: `''`, `Party/` or `Clients/Autumn/`. */
  folder: string;
  /** Present where the link may also add pictures and films. */
  add?: UploadCaps;
  /** Milliseconds since 1970. Without it, the link lasts until it is revoked. */
  expires?: number;
  label?: string;
}

/** The most that one link may add, over its whole life. */
export interface UploadCaps {
  files: number;
  bytes: number;
}

export const DEFAULT_CAPS: UploadCaps = { files: 5000, bytes: 50e9 };

/** What the gate tells the upload service about the link that is asking. */
export interface Uploader extends UploadCaps {
  /** Names the link in lists and on the objects that it added. It is no secret. */
  id: string;
  folder: string;
}

/** The header in which it does so. The gate removes any that a client sent. */
export const UPLOADER_HEADER = 'x-asb-link';

/** A link's address is this and its secret. */
export const LINK_PATH = '/_asb/link/';
/** The upload service answers below this. Each request names its link, as `?link=ID`. */
export const API_PATH = '/_asb/api/';
/** What an add link opens, with `?link=ID`. */
export const UPLOAD_PAGE = '/upload.html';

export const ID_LENGTH = 12;

/** Hexadecimal, because chat programs cut a closing `-` or `_` off an address. */
export const newSecret = (): string => randomBytes(16).toString('hex');

/** A link's key in the store. The secret itself is kept nowhere. */
export const hashOfSecret = (secret: string): string =>
  createHash('sha256').update(secret).digest('hex');

export const idOfHash = (hash: string): string => hash.slice(0, ID_LENGTH);

export const uploaderHeader = (uploader: Uploader): string =>
  encodeURIComponent(JSON.stringify(uploader));

/** Undefined for a header that is missing, or that the gate cannot have written. */
export function parseUploader(header: string | undefined): Uploader | undefined {
  try {
    const { id, folder, files, bytes } = JSON.parse(decodeURIComponent(header ?? ''));
    const isWellFormed =
      typeof id === 'string' &&
      /^[0-9a-f]+$/.test(id) &&
      typeof folder === 'string' &&
      /^((?!\.\.?\/)[^/]+\/)*$/.test(folder) &&
      [files, bytes].every((cap) => Number.isSafeInteger(cap) && cap > 0);
    return isWellFormed ? { id, folder, files, bytes } : undefined;
  } catch {
    return undefined;
  }
}
