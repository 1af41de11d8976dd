// For the stack: links in CloudFront's KeyValueStore.
import { setTimeout as sleep } from 'node:timers/promises';
import {
  CloudFrontKeyValueStoreClient,
  DeleteKeyCommand,
  DescribeKeyValueStoreCommand,
  PutKeyCommand,
  paginateListKeys,
} from '@aws-sdk/client-cloudfront-keyvaluestore';
// The service takes only this signature, which the client does not load by itself.
import '@aws-sdk/signature-v4a';
import { CLIENT_SETTINGS } from '../store/aws-client.ts';
import type { LinkStore } from './link-store.ts';

const ATTEMPTS = 6;
const LARGEST_PAGE = 50;

/** An out-of-date ETag is reported in either way. */
const isConflict = ({ name, message }: Error): boolean =>
  name === 'ConflictException' ||
  (name === 'ValidationException' && /pre-?condition|etag/i.test(message));

function createClient(): CloudFrontKeyValueStoreClient {
  // The service is global, but the client wants a region, and the user may have set none.
  const client = new CloudFrontKeyValueStoreClient({ ...CLIENT_SETTINGS, region: 'us-east-1' });
  const { endpointProvider } = client.config;
  // The SDK puts the account's number before the host's name, which breaks a local server's address.
  client.config.endpointProvider = (parameters, context) => {
    const local = parameters.Endpoint ?? '';
    if (!/^https?:\/\/([\d.]+|localhost)(:|\/|$)/.test(local)) {
      return endpointProvider(parameters, context);
    }
    return { ...endpointProvider({ ...parameters, Endpoint: undefined }), url: new URL(local) };
  };
  return client;
}

export class KeyValueLinks implements LinkStore {
  readonly #arn: string;
  readonly #client = createClient();

  constructor(arn: string) {
    this.#arn = arn;
  }

  async all(): Promise<Map<string, string>> {
    const values = new Map<string, string>();
    const paging = { client: this.#client, pageSize: LARGEST_PAGE };
    try {
      for await (const { Items = [] } of paginateListKeys(paging, { KvsARN: this.#arn })) {
        for (const { Key = '', Value = '' } of Items) values.set(Key, Value);
      }
    } catch (error) {
      throw this.#explain('read', error as Error);
    }
    return values;
  }

  put(hash: string, value: string): Promise<void> {
    return this.#change((store) =>
      this.#client.send(new PutKeyCommand({ ...store, Key: hash, Value: value })),
    );
  }

  remove(hash: string): Promise<void> {
    return this.#change((store) =>
      this.#client.send(new DeleteKeyCommand({ ...store, Key: hash })),
    );
  }

  /** A write must name the store's present version, which any other write changes. */
  async #change(write: (store: { KvsARN: string; IfMatch: string }) => Promise<unknown>) {
    const KvsARN = this.#arn;
    for (let attempt = 1; ; attempt++) {
      try {
        const { ETag = '' } = await this.#client.send(new DescribeKeyValueStoreCommand({ KvsARN }));
        await write({ KvsARN, IfMatch: ETag });
        return;
      } catch (error) {
        if (attempt === ATTEMPTS || !isConflict(error as Error)) {
          throw this.#explain('change', error as Error);
        }
        await sleep(Math.random() * 20 * 2 ** attempt);
      }
    }
  }

  #explain(verb: string, cause: Error): Error {
    const advice = isConflict(cause) ? 'Others are changing it: try again' : ADVICE[cause.name];
    const message = `cannot ${verb} the links in ${this.#arn}: ${cause.message}`;
    return new Error(advice ? `${message.replace(/\.$/, '')}. ${advice}` : message, { cause });
  }
}

const ADVICE: Record<string, string> = {
  AccessDeniedException:
    "You need the stack's SharePolicyArn, and temporary credentials must come from a regional STS endpoint",
  ServiceQuotaExceededException: 'The store is full: revoke old links with "asb unshare"',
};
