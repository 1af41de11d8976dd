import { randomUUID } from 'node:crypto';
import {
  ChangeMessageVisibilityCommand,
  SendMessageBatchCommand,
  type SendMessageBatchRequestEntry,
  SQSClient,
} from '@aws-sdk/client-sqs';
import type { AlbumMessage, Upload } from '../jobs/queue.ts';
import { forEachRequest } from '../jobs/settled.ts';
import { CLIENT_SETTINGS, keptClient } from '../store/aws-client.ts';
import { hash } from '../text/hash.ts';
import type { Queues } from './queues.ts';

type Message = Omit<SendMessageBatchRequestEntry, 'Id'>;

const BATCH = 10;

/** SQS bills each 64 KB of a message as a request. */
const MAX_BYTES_WITH_COPY = 60_000;

const client = keptClient(
  () => new SQSClient({ ...CLIENT_SETTINGS, useQueueUrlAsEndpoint: false }),
);

export function sqsQueues(urls: { uploads: string; albums: string; films?: string }): Queues {
  const { films } = urls;
  const sendUploads = (url: string, asb: string) => (uploads: Upload[]) =>
    send(
      client(),
      url,
      uploads.map((upload) => ({ MessageBody: bodyOf({ asb, ...upload }) })),
    );
  return {
    derive: sendUploads(urls.uploads, 'derive'),
    convert: films ? sendUploads(films, 'convert') : undefined,
    publish: (messages) =>
      send(
        client(),
        urls.albums,
        messages.map((message) => ({
          MessageBody: albumBodyOf(message),
          // A group's name is short and ASCII, and an album's need not be.
          MessageGroupId: hash(message.album),
          // The same words a second time are news again, and must not be dropped as a duplicate.
          MessageDeduplicationId: randomUUID(),
        })),
      ),
    async retryAfter({ eventSourceARN, receiptHandle }, seconds) {
      const name = eventSourceARN.slice(eventSourceARN.lastIndexOf(':') + 1);
      const QueueUrl =
        [urls.albums, films].find((url) => url?.endsWith(`/${name}`)) ?? urls.uploads;
      await client().send(
        new ChangeMessageVisibilityCommand({
          QueueUrl,
          ReceiptHandle: receiptHandle,
          VisibilityTimeout: seconds,
        }),
      );
    },
  };
}

/** Asks a deployed stack for a full check, through its own single writers. */
export async function requestRescan(uploadsUrl: string): Promise<void> {
  const region = /^https:\/\/sqs\.([a-z0-9-]+)\.amazonaws\./.exec(uploadsUrl)?.[1];
  const regional = new SQSClient({ ...CLIENT_SETTINGS, useQueueUrlAsEndpoint: false, region });
  await send(regional, uploadsUrl, [{ MessageBody: bodyOf({ asb: 'rescan' }) }]);
}

function albumBodyOf(message: AlbumMessage): string {
  const body = bodyOf({ asb: 'publish', ...message });
  if (Buffer.byteLength(body) <= MAX_BYTES_WITH_COPY) return body;
  return bodyOf({ asb: 'publish', ...message, copy: undefined });
}

/** SQS refuses two code points that a key may hold. */
function bodyOf(message: object): string {
  return JSON.stringify(message).replace(
    /[\uFFFE\uFFFF]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16)}`,
  );
}

async function send(sqs: SQSClient, QueueUrl: string, messages: Message[]): Promise<void> {
  const batches = Array.from({ length: Math.ceil(messages.length / BATCH) }, (_, index) =>
    messages.slice(index * BATCH, (index + 1) * BATCH),
  );
  await forEachRequest(batches, async (batch) => {
    const Entries = batch.map((message, index) => ({ ...message, Id: String(index) }));
    const { Failed: [refused] = [] } = await sqs.send(
      new SendMessageBatchCommand({ QueueUrl, Entries }),
    );
    if (refused) throw new Error(`cannot send to ${QueueUrl}: ${refused.Code} ${refused.Message}`);
  });
}
