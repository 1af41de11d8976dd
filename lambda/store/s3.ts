import { createReadStream, createWriteStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import {
  DeleteObjectsCommand,
  GetObjectCommand,
  HeadObjectCommand,
  type HeadObjectOutput,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
  type S3ServiceException,
} from '@aws-sdk/client-s3';
import { CLIENT_SETTINGS, keptClient } from './aws-client.ts';
import { noticeLostServer } from './lost-server.ts';
import { decodeKey } from './s3-key.ts';
import { lastingRefusal } from './s3-refusals.ts';
import {
  DeniedError,
  type Entry,
  foldersAbove,
  type Headers,
  isReached,
  type Listing,
  type LocalCopy,
  MAX_KEY_BYTES,
  RefusedNameError,
  type Store,
  type StoreOptions,
  UnreachableError,
} from './store.ts';

const DELETE_BATCH = 1000;
const PART_SIZE = 8 * 1024 * 1024;

export const s3Client = keptClient(() =>
  noticeLostServer(
    new S3Client({
      ...CLIENT_SETTINGS,
      followRegionRedirects: true,
      // Other S3 servers seldom have a host name for each bucket, or the newer checksums.
      forcePathStyle: Boolean(process.env.AWS_ENDPOINT_URL_S3 ?? process.env.AWS_ENDPOINT_URL),
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
    }),
  ),
);

/** The folders that one listing was found not to cover, so that it is not tried each time. */
const notInOneListing = new Set<string>();

export class S3Store implements Store {
  readonly location: string;
  readonly #client = s3Client();
  readonly #bucket: string;
  readonly #prefix: string;
  readonly #exclude: string[];

  constructor(location: string, options: StoreOptions = {}) {
    const [bucket = '', ...prefix] = location.slice('s3://'.length).split('/');
    this.location = location;
    this.#bucket = bucket;
    this.#prefix = prefix.map((name) => `${name}/`).join('');
    this.#exclude = options.exclude ?? [];
  }

  list(folder: string): Promise<Listing> {
    return this.#list(folder, '/');
  }

  async walk(folder: string, enter = (_folder: string) => true): Promise<Entry[]> {
    const { files } = await this.#list(folder);
    return files.filter(({ key }) => isReached(key, folder, enter));
  }

  /** Lists the folder that holds them all, unless photos, the site or the state lie in it too. */
  async walkTogether(stores: Store[]): Promise<Entry[][] | undefined> {
    const holds = (folder: string, location: string) => `${location}/`.startsWith(folder);
    const top = foldersAbove(`${this.location}/.`)
      .filter((folder) => folder.length > 's3://'.length)
      .findLast((folder) => stores.every(({ location }) => holds(folder, location)));
    if (!top || notInOneListing.has(top) || this.#exclude.some((other) => holds(top, other)))
      return undefined;
    // A policy may allow listing each of them, and not the folder above.
    const all = await new S3Store(top.slice(0, -1)).#list('', undefined, 1).catch((error) => {
      if (error.cause?.$metadata?.httpStatusCode !== 403) throw error;
    });
    if (!all || all.isCutShort) {
      notInOneListing.add(top);
      return undefined;
    }
    return stores.map(({ location }) => {
      const prefix = `${location}/`.slice(top.length);
      return all.files
        .filter(({ key }) => key.startsWith(prefix))
        .map((entry) => ({ ...entry, key: entry.key.slice(prefix.length) }));
    });
  }

  stat(key: string): Promise<Entry | undefined> {
    return this.#unlessMissing(key, async () => {
      try {
        return entryOf(key, await this.#client.send(new HeadObjectCommand(this.objectOf(key))));
      } catch (error) {
        // HEAD gives no reason. If the object can be listed, it alone is forbidden, and GET says why.
        if ((error as S3ServiceException).$metadata?.httpStatusCode !== 403) throw error;
        const listed = await this.#list(key, '/').catch(() => undefined);
        return listed?.files.find((entry) => entry.key === key) ?? Promise.reject(error);
      }
    });
  }

  read(key: string, limit?: number): Promise<{ entry: Entry; bytes: Buffer } | undefined> {
    return this.#download(key, async (entry, body) => {
      // Hanging up serves as a range, which an empty object would refuse.
      const chunks: Buffer[] = [];
      let length = 0;
      for await (const chunk of body as AsyncIterable<Buffer>) {
        chunks.push(chunk);
        length += chunk.length;
        if (limit !== undefined && length > limit) break;
      }
      return { entry, bytes: Buffer.concat(chunks).subarray(0, limit) };
    });
  }

  async fetch(
    key: string,
    temporaryFile: () => Promise<string>,
    maxSize = Number.POSITIVE_INFINITY,
  ): Promise<LocalCopy | undefined> {
    const path = await temporaryFile();
    return this.#download(key, async (entry, body) => {
      if (entry.size > maxSize) {
        body.destroy();
        return undefined;
      }
      await pipeline(body, createWriteStream(path));
      return { entry, path, changed: async () => false };
    });
  }

  async write(
    key: string,
    content: Buffer | { path: string },
    headers: Headers,
  ): Promise<string | undefined> {
    const params = {
      ...this.objectOf(key),
      ContentType: headers.contentType,
      CacheControl: headers.cacheControl,
    };
    return this.#named('write', key, async () => {
      if (Buffer.isBuffer(content) && content.length <= PART_SIZE) {
        const { ETag } = await this.#client.send(
          new PutObjectCommand({ ...params, Body: content }),
        );
        return ETag && versionOf(ETag);
      }
      const { Upload } = await import('@aws-sdk/lib-storage');
      const Body = Buffer.isBuffer(content) ? content : createReadStream(content.path);
      await new Upload({
        client: this.#client,
        params: { ...params, Body },
        partSize: PART_SIZE,
      }).done();
      return undefined;
    });
  }

  async makeFolder(): Promise<void> {
    // A bucket has no folders, only keys.
  }

  async remove(keys: string[]): Promise<void> {
    const files = keys.filter((key) => !key.endsWith('/') && this.#fits(key));
    for (let start = 0; start < files.length; start += DELETE_BATCH) {
      const batch = files.slice(start, start + DELETE_BATCH);
      await this.#named('delete in', '', async () => {
        const Objects = batch.map((key) => ({ Key: this.#prefix + key }));
        const { Errors: [refused] = [] } = await this.#client.send(
          new DeleteObjectsCommand({ Bucket: this.#bucket, Delete: { Objects, Quiet: true } }),
        );
        if (refused) throw new Error(`${refused.Key}: ${refused.Code} ${refused.Message}`);
      });
    }
  }

  /** How the SDK names the object at `key`. */
  objectOf(key: string): { Bucket: string; Key: string } {
    if (!this.#fits(key)) {
      throw new RefusedNameError(
        `its key in ${this.location} would pass S3's ${MAX_KEY_BYTES} bytes: shorten its path`,
      );
    }
    return { Bucket: this.#bucket, Key: this.#prefix + key };
  }

  /** S3 answers a longer key with an error, even where it is only asked for. */
  #fits(key: string): boolean {
    return Buffer.byteLength(this.#prefix + key) <= MAX_KEY_BYTES;
  }

  async #list(
    folder: string,
    Delimiter?: string,
    maxPages = Number.POSITIVE_INFINITY,
  ): Promise<Listing & { isCutShort?: true }> {
    if (!this.#fits(folder)) return { files: [], folders: [], unreadable: [] };
    return this.#named('list', folder, async () => {
      const files: Entry[] = [];
      const folders = new Set<string>();
      let ContinuationToken: string | undefined;
      let pages = 0;
      do {
        const page = await this.#client.send(
          new ListObjectsV2Command({
            Bucket: this.#bucket,
            Prefix: this.#prefix + folder,
            Delimiter,
            ContinuationToken,
            // XML cannot carry every character that a key can.
            EncodingType: 'url',
          }),
        );
        const keyOf = (listed = '') =>
          (page.EncodingType === 'url' ? decodeKey(listed) : listed).slice(this.#prefix.length);
        for (const { Key, Size, ...rest } of page.Contents ?? []) {
          files.push(entryOf(keyOf(Key), { ...rest, ContentLength: Size }));
        }
        for (const { Prefix } of page.CommonPrefixes ?? []) folders.add(keyOf(Prefix));
        ContinuationToken = page.IsTruncated ? page.NextContinuationToken : undefined;
      } while (ContinuationToken && ++pages < maxPages);
      const included = (key: string) =>
        !this.#exclude.some((other) => `${this.location}/${key}`.startsWith(`${other}/`));
      return {
        files: files.filter(({ key }) => key !== '' && !key.endsWith('/') && included(key)),
        folders: [...folders].filter(included),
        unreadable: [],
        ...(ContinuationToken && { isCutShort: true as const }),
      };
    });
  }

  /** The SDK does not retry a body that breaks off. Asking again also shows if the server is lost. */
  #download<T>(
    key: string,
    take: (entry: Entry, body: Readable) => Promise<T>,
  ): Promise<T | undefined> {
    const attempt = async () => {
      const response = await this.#client
        .send(new GetObjectCommand(this.objectOf(key)))
        .catch((cause) => {
          const refusal = lastingRefusal(cause);
          throw refusal
            ? new DeniedError(`cannot read ${this.location}/${key}: ${refusal}`, { cause })
            : cause;
        });
      return take(entryOf(key, response), response.Body as Readable);
    };
    return this.#unlessMissing(key, () =>
      attempt().catch((error: NodeJS.ErrnoException) => {
        if (error.code !== 'ECONNRESET') throw error;
        return attempt();
      }),
    );
  }

  async #unlessMissing<T>(key: string, request: () => Promise<T>): Promise<T | undefined> {
    if (!this.#fits(key)) return undefined;
    return this.#named('read', key, () =>
      request().catch((error: S3ServiceException) => {
        if (error.name === 'NoSuchKey' || error.name === 'NotFound') return undefined;
        throw error;
      }),
    );
  }

  async #named<T>(verb: string, key: string, request: () => Promise<T>): Promise<T> {
    try {
      return await request();
    } catch (cause) {
      if (cause instanceof UnreachableError || cause instanceof DeniedError) throw cause;
      const { name, message } = cause as Error;
      throw new Error(`cannot ${verb} ${this.location}/${key}: ${name}: ${message}`, { cause });
    }
  }
}

const versionOf = (etag = ''): string => etag.replaceAll('"', '');

function entryOf(
  key: string,
  object: Pick<HeadObjectOutput, 'ContentLength' | 'ETag' | 'LastModified'>,
): Entry {
  return {
    key,
    size: object.ContentLength ?? 0,
    version: versionOf(object.ETag),
    mtime: Math.floor((object.LastModified?.getTime() ?? 0) / 1000),
  };
}
