// What the upload service needs of its storage. `s3.ts` has it for buckets, `folder-*.ts` for disks.
import type { Entry, Listing } from '../../store/store.ts';
import type { SignedRequest, Step } from './protocol.ts';

/** A file that a link may add, under the name that it was given. */
export interface Upload {
  key: string;
  size: number;
  etag: string;
  multipartId?: string;
}

/** The photos, which the service can list and add to. */
export interface Photos {
  /** Whether `findCopy` never misses. In a bucket under a KMS key, ETags say nothing of content. */
  readonly findsEveryCopy: boolean;
  /** Whether files for `folder` would be stored inside `top`, and among the photos. */
  accepts(folder: string, top: string): boolean;
  list(folder: string): Promise<Listing>;
  findCopy(files: Entry[], content: Pick<Upload, 'size' | 'etag'>): Promise<Entry | undefined>;
  startMultipart(key: string, linkId: string): Promise<string>;
  /** False once it has been completed, aborted or has expired. */
  isOpen(key: string, multipartId: string): Promise<boolean>;
  abort(key: string, multipartId: string): Promise<void>;
  /** The request holds only for this key and size, and cannot replace a file. */
  sign(upload: Upload, step: Step, linkId: string): Promise<SignedRequest>;
}

/** How long a signed request may wait before it starts. A revoked link ends this much later. */
export const SIGNATURE_SECONDS = 300;

/** Small texts that several requests may change at once. */
export interface Records {
  readonly location: string;
  read(key: string): Promise<{ text: string; version: string } | undefined>;
  /** Writes only if the record is still at `version`, or without one still absent. */
  writeIf(key: string, text: string, version?: string): Promise<boolean>;
}
