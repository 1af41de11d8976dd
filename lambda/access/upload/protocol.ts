// What the upload page and the upload service say to each other. The page's script bundles this
// file, so it imports nothing.

/**
 * A larger file goes up in parts of this size. The AWS CLI cuts files the same way, so a file that
 * the owner synced has the ETag that the page computes for it.
 */
export const PART_BYTES = 8 * 1024 * 1024;

/** It fits the disk of the function that decodes it, and its parts fit one listing of 1,000. */
export const MAX_FILE_BYTES = 8_000_000_000;

export const partCount = (size: number): number => Math.ceil(size / PART_BYTES);

/** Parts are numbered from 1. */
export const partSize = (size: number, number: number): number =>
  Math.min(PART_BYTES, size - (number - 1) * PART_BYTES);

/** The answer to `link`. */
export interface LinkDetails {
  /** The name of the link's folder. Empty for the whole site. */
  name: string;
  /** The album's address from the site's root, encoded: `''` or `Our%20Party/`. */
  album: string;
  isEmpty: boolean;
  /** What the link may still add. */
  room: { files: number; bytes: number };
}

/** The request `begin`, which the page may repeat as often as it needs. */
export interface NewFile {
  /** Sub-albums below the link's folder, outermost first. */
  folders: string[];
  name: string;
  size: number;
  /** As S3 computes it: the file's MD5, or for several parts the MD5 of their MD5s and `-COUNT`. */
  etag: string;
}

/** The answer to `begin`. */
export interface Begun {
  /** The address of the album that holds the file. */
  album: string;
  /** The name that the file has there. */
  name: string;
  /** Absent where the album already has this file. */
  upload?: { id: string; multipartId?: string };
}

/** One request to the storage. `md5` is in hexadecimal. */
export type Step =
  { step: 'put' | 'list' | 'complete' } | { step: 'part'; number: number; md5: string };

/** The request `sign`, for the upload that `begin` named. */
export type SignRequest = Step & { id: string };

/** The answer to `sign`. */
export interface SignedRequest {
  url: string;
  headers: Record<string, string>;
}

/** Why a request was refused. Asking again would not help. */
export type Reason = 'link' | 'request' | 'kind' | 'size' | 'folder' | 'full';

/** It travels as `{ "error": reason, "message": message }`. */
export class Refusal extends Error {
  override name = 'Refusal';
  readonly reason: Reason;

  constructor(reason: Reason, message: string) {
    super(message);
    this.reason = reason;
  }
}
