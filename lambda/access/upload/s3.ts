import {
  AbortMultipartUploadCommand,
  CompleteMultipartUploadCommand,
  CreateMultipartUploadCommand,
  ListPartsCommand,
  PutObjectCommand,
  S3Client,
  type S3ServiceException,
  UploadPartCommand,
} from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { lookup } from 'mrmime';
import { CLIENT_SETTINGS, keptClient } from '../../store/aws-client.ts';
import { S3Store } from '../../store/s3.ts';
import type { Entry, Listing } from '../../store/store.ts';
import { type Photos, type Records, SIGNATURE_SECONDS, type Upload } from './ports.ts';
import { partSize, type SignedRequest, type Step } from './protocol.ts';
import { LINK_METADATA } from './signed-headers.ts';

const client = keptClient(
  () =>
    new S3Client({
      ...CLIENT_SETTINGS,
      forcePathStyle: Boolean(process.env.AWS_ENDPOINT_URL_S3 ?? process.env.AWS_ENDPOINT_URL),
      // Otherwise a signed address carries the checksum of an empty body, and S3 refuses the file.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
    }),
);

/** The signature then covers `headers`, and the browser must send each of them unchanged. */
function signing(headers: Record<string, string>) {
  const names = new Set(Object.keys(headers));
  return { expiresIn: SIGNATURE_SECONDS, signableHeaders: names, unhoistableHeaders: names };
}

function objectIn(location: string, key: string): { Bucket: string; Key: string } {
  const [Bucket = '', ...prefix] = location.slice('s3://'.length).split('/');
  return { Bucket, Key: [...prefix, key].join('/') };
}

/** Whether a request succeeded. A status that is not among `refusals` is thrown. */
async function succeeds(request: Promise<unknown>, ...refusals: number[]): Promise<boolean> {
  try {
    await request;
    return true;
  } catch (error) {
    if (refusals.includes((error as S3ServiceException).$metadata?.httpStatusCode ?? 0))
      return false;
    throw error;
  }
}

const base64 = (hex: string): string => Buffer.from(hex, 'hex').toString('base64');

const typeOf = (key: string): string => lookup(key) ?? 'application/octet-stream';

export class BucketPhotos implements Photos {
  readonly findsEveryCopy = false;
  readonly #client = client();
  readonly #store: S3Store;

  constructor(location: string) {
    this.#store = new S3Store(location);
  }

  accepts(): boolean {
    return true;
  }

  list(folder: string): Promise<Listing> {
    return this.#store.list(folder);
  }

  async findCopy(files: Entry[], { size, etag }: Pick<Upload, 'size' | 'etag'>) {
    return files.find((file) => file.size === size && file.version === etag);
  }

  async startMultipart(key: string, linkId: string): Promise<string> {
    const { UploadId } = await this.#client.send(
      new CreateMultipartUploadCommand({
        ...this.#object(key),
        ContentType: typeOf(key),
        Metadata: { [LINK_METADATA]: linkId },
      }),
    );
    if (!UploadId) throw new Error(`S3 began no upload of ${this.#store.location}/${key}`);
    return UploadId;
  }

  isOpen(key: string, UploadId: string): Promise<boolean> {
    const command = new ListPartsCommand({ ...this.#object(key), UploadId, MaxParts: 1 });
    return succeeds(this.#client.send(command), 404);
  }

  async abort(key: string, UploadId: string): Promise<void> {
    const command = new AbortMultipartUploadCommand({ ...this.#object(key), UploadId });
    await succeeds(this.#client.send(command), 404);
  }

  async sign(upload: Upload, step: Step, linkId: string): Promise<SignedRequest> {
    const object = this.#object(upload.key);
    const multipart = { ...object, UploadId: upload.multipartId };
    switch (step.step) {
      case 'put': {
        const [ContentMD5, ContentType] = [base64(upload.etag), typeOf(upload.key)];
        const command = new PutObjectCommand({
          ...object,
          ContentLength: upload.size,
          ContentMD5,
          ContentType,
          IfNoneMatch: '*',
          Metadata: { [LINK_METADATA]: linkId },
        });
        const headers = {
          'content-md5': ContentMD5,
          'content-type': ContentType,
          'if-none-match': '*',
          [`x-amz-meta-${LINK_METADATA}`]: linkId,
        };
        return { url: await getSignedUrl(this.#client, command, signing(headers)), headers };
      }
      case 'part': {
        const ContentMD5 = base64(step.md5);
        const command = new UploadPartCommand({
          ...multipart,
          PartNumber: step.number,
          ContentLength: partSize(upload.size, step.number),
          ContentMD5,
        });
        const headers = { 'content-md5': ContentMD5 };
        return { url: await getSignedUrl(this.#client, command, signing(headers)), headers };
      }
      case 'list': {
        const command = new ListPartsCommand(multipart);
        return { url: await getSignedUrl(this.#client, command, signing({})), headers: {} };
      }
      case 'complete': {
        const command = new CompleteMultipartUploadCommand({ ...multipart, IfNoneMatch: '*' });
        const headers = { 'if-none-match': '*' };
        return { url: await getSignedUrl(this.#client, command, signing(headers)), headers };
      }
    }
  }

  #object(key: string): { Bucket: string; Key: string } {
    return objectIn(this.#store.location, key);
  }
}

export class BucketRecords implements Records {
  readonly location: string;
  readonly #client = client();
  readonly #store: S3Store;

  constructor(location: string) {
    this.location = location;
    this.#store = new S3Store(location);
  }

  async read(key: string): Promise<{ text: string; version: string } | undefined> {
    const found = await this.#store.read(key);
    return found && { text: found.bytes.toString(), version: found.entry.version };
  }

  writeIf(key: string, Body: string, version?: string): Promise<boolean> {
    const condition = version === undefined ? { IfNoneMatch: '*' } : { IfMatch: version };
    const command = new PutObjectCommand({ ...objectIn(this.location, key), Body, ...condition });
    // S3 answers 409 while another conditional write of the key is under way.
    return succeeds(this.#client.send(command), 409, 412);
  }
}
