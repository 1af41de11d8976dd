import { buffer } from 'node:stream/consumers';
import {
  AbortMultipartUploadCommand,
  CompleteMultipartUploadCommand,
  CreateMultipartUploadCommand,
  HeadObjectCommand,
  ListMultipartUploadsCommand,
  ListPartsCommand,
  type MultipartUpload,
  PutObjectCommand,
  UploadPartCommand,
} from '@aws-sdk/client-s3';
import pLimit from 'p-limit';
import { assetHeaders } from '../../lambda/jobs/headers.ts';
import { forEachRequest } from '../../lambda/jobs/settled.ts';
import { S3Store, s3Client } from '../../lambda/store/s3.ts';
import { type Entry, type LocalCopy, UnreachableError } from '../../lambda/store/store.ts';
import type { Destination } from './destination.ts';
import { md5Of, multipartETag, type Part, partsOf, readPart } from './parts.ts';

/** More would only share the line, until each is slow enough to time out. */
const PARTS_AT_ONCE = 6;
/** Metadata that stands in for the ETag where KMS makes that meaningless. */
const CHECKSUM = 'asb-checksum';

interface S3Object {
  Bucket: string;
  Key: string;
}

/** An unfinished upload, with the ETag of each part that has arrived, by its number. */
interface Begun {
  UploadId: string | undefined;
  arrived: Map<number | undefined, string | undefined>;
}

/** Uploads to S3. It keeps no notes of its own: the bucket knows what has arrived. */
export class Bucket implements Destination {
  readonly store: S3Store;
  readonly #client = s3Client();
  readonly #limit = pLimit(PARTS_AT_ONCE);

  constructor(location: string) {
    this.store = new S3Store(location);
  }

  async holds({ key, size, version }: Entry, { path }: LocalCopy): Promise<boolean> {
    const eTag = version.includes('-')
      ? multipartETag(await partsOf(path, size))
      : (await md5Of(readPart(path, { start: 0, size }))).toString('hex');
    if (eTag === version) return true;
    // Whoever may only upload may not look, and so sends the file again.
    const head = await this.#client
      .send(new HeadObjectCommand(this.store.objectOf(key)))
      .catch(unlessServerLost);
    const isKms = head?.ServerSideEncryption?.startsWith('aws:kms') ?? false;
    return isKms && head?.Metadata?.[CHECKSUM] === multipartETag(await partsOf(path, size));
  }

  async send(file: LocalCopy, onBytes: (count: number) => void): Promise<void> {
    const { key, size } = file.entry;
    const object = this.store.objectOf(key);
    const parts = await partsOf(file.path, size);
    const headers = {
      ContentType: assetHeaders(key).contentType,
      Metadata: { [CHECKSUM]: multipartETag(parts) },
    };
    const [first, second] = parts;
    if (first && !second) {
      await this.#limit(async () =>
        this.#client.send(
          new PutObjectCommand({ ...object, ...headers, ...(await bodyOf(file, first)) }),
        ),
      );
      return;
    }

    const create = () =>
      this.#client.send(new CreateMultipartUploadCommand({ ...object, ...headers }));
    const { UploadId, arrived }: Begun = (await this.#begun(object, parts)) ?? {
      UploadId: (await create()).UploadId,
      arrived: new Map(),
    };
    const sendPart = async (part: Part) => {
      const { ETag } = await this.#client.send(
        new UploadPartCommand({
          ...object,
          UploadId,
          PartNumber: part.number,
          ...(await bodyOf(file, part)),
        }),
      );
      arrived.set(part.number, ETag);
    };
    await forEachRequest(parts, async (part) => {
      if (!arrived.has(part.number)) await this.#limit(sendPart, part);
      onBytes(part.size);
    });
    const Parts = parts.map(({ number }) => ({ PartNumber: number, ETag: arrived.get(number) }));
    await this.#client.send(
      new CompleteMultipartUploadCommand({ ...object, UploadId, MultipartUpload: { Parts } }),
    );
  }

  /** The upload of these very parts that an earlier run left. Those of other bytes are dropped. */
  async #begun(object: S3Object, parts: Part[]): Promise<Begun | undefined> {
    const eTags = new Map<unknown, string>(
      parts.map(({ number, md5 }) => [number, md5.toString('hex')]),
    );
    try {
      for (const { UploadId } of await this.#unfinished(object)) {
        const arrived = await this.#arrived(object, UploadId);
        const same = [...arrived].every(
          ([number, eTag]) => eTag?.replaceAll('"', '') === eTags.get(number),
        );
        if (same && arrived.size > 0) return { UploadId, arrived };
        await this.#client.send(new AbortMultipartUploadCommand({ ...object, UploadId }));
      }
    } catch (error) {
      // Where the server or the user's rights do not allow this, the file is sent from its start.
      unlessServerLost(error);
    }
    return undefined;
  }

  /** The SDK's paginator ignores `IsTruncated`, and against Ceph it goes round for ever. */
  async #arrived(object: S3Object, UploadId: string | undefined): Promise<Begun['arrived']> {
    const arrived: Begun['arrived'] = new Map();
    let PartNumberMarker: string | undefined;
    do {
      const page = await this.#client.send(
        new ListPartsCommand({ ...object, UploadId, PartNumberMarker }),
      );
      for (const { PartNumber, ETag } of page.Parts ?? []) arrived.set(PartNumber, ETag);
      PartNumberMarker = page.IsTruncated ? page.NextPartNumberMarker : undefined;
    } while (PartNumberMarker);
    return arrived;
  }

  async #unfinished({ Bucket, Key }: S3Object): Promise<MultipartUpload[]> {
    const { Uploads = [] } = await this.#client.send(
      new ListMultipartUploadsCommand({ Bucket, Prefix: Key }),
    );
    return Uploads.filter((upload) => upload.Key === Key);
  }
}

function unlessServerLost(error: unknown): undefined {
  if (error instanceof UnreachableError) throw error;
}

async function bodyOf(file: LocalCopy, part: Part): Promise<{ Body: Buffer; ContentMD5: string }> {
  const Body = await buffer(readPart(file.path, part));
  if (await file.changed()) throw new Error('it changed while it was being sent: upload again');
  return { Body, ContentMD5: part.md5.toString('base64') };
}
