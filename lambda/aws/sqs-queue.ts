import { randomUUID } from 'node:crypto';
import {
  ChangeMessageVisibilityCommand,
  SendMessageBatchCommand,
  type SendMessageBatchRequestEntry,
  SQSClient,
} from '@aws-sdk/client-sqs';
import type { AlbumMessage, Queue, Upload } from '../jobs/queue.ts';
import { forEachRequest } from '../jobs/settled.ts';
import { CLIENT_SETTINGS, keptClient } from '../store/aws-client.ts';
import { hash } from '../text/hash.ts';

type Message = Omit<SendMessageBatchRequestEntry, 'Id'>;

const BATCH = 10;

const client = keptClient(
  () => new SQSClient({ ...CLIENT_SETTINGS, useQueueUrlAsEndpoint: false }),
);

export class SqsQueue implements Queue {
  readonly #uploads: string;
  readonly #albums: string;

  constructor(uploadsUrl: string, albumsUrl: string) {
    this.#uploads = uploadsUrl;
    this.#albums = albumsUrl;
  }

  derive(uploads: Upload[]): Promise<void> {
    return send(
      client(),
      this.#uploads,
      uploads.map((upload) => ({ MessageBody: bodyOf({ asb: 'derive', ...upload }) })),
    );
  }

  publish(messages: AlbumMessage[]): Promise<void> {
    return send(
      client(),
      this.#albums,
      messages.map((message) => ({
        MessageBody: bodyOf({ asb: 'publish', ...message }),
        // A group's name is short and ASCII, and an album's need not be.
        MessageGroupId: hash(message.album),
        // The same words a second time are news again, and must not be dropped as a duplicate.
        MessageDeduplicationId: randomUUID(),
      })),
    );
  }

  /** Brings a message back sooner than the queue's visibility timeout, which allows for a long job. */
  async retryAfter(
    record: { eventSourceARN: string; receiptHandle: string },
    seconds: number,
  ): Promise<void> {
    const QueueUrl = record.eventSourceARN.endsWith('.fifo') ? this.#albums : this.#uploads;
    await client().send(
      new ChangeMessageVisibilityCommand({
        QueueUrl,
        ReceiptHandle: record.receiptHandle,
        VisibilityTimeout: seconds,
      }),
    );
  }
}

/** Asks a deployed stack for a full check, through its own single writers. */
export async function requestRescan(uploadsUrl: string): Promise<void> {
  const region = /^https:\/\/sqs\.([a-z0-9-]+)\.amazonaws\./.exec(uploadsUrl)?.[1];
  const regional = new SQSClient({ ...CLIENT_SETTINGS, useQueueUrlAsEndpoint: false, region });
  await send(regional, uploadsUrl, [{ MessageBody: bodyOf({ asb: 'rescan' }) }]);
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
