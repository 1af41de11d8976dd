import {
  CreateBucketCommand,
  DeleteObjectCommand,
  PutBucketNotificationConfigurationCommand,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import {
  CreateQueueCommand,
  DeleteMessageCommand,
  GetQueueAttributesCommand,
  ReceiveMessageCommand,
  SQSClient,
} from '@aws-sdk/client-sqs';
import { buildApp } from 'fauxqs';
import { forEachRequest } from '../../lambda/jobs/settled.ts';
import { S3Store } from '../../lambda/store/s3.ts';
import { OrderedBuckets } from './ordered-buckets.ts';

const credentials = { accessKeyId: 'test', secretAccessKey: 'testsecret' };

/**
 * S3 and SQS on loopback, with four buckets. `env` points the handler at them, without queues.
 * `requests` lists what the server was asked, and `refuse` may answer a request with an error status.
 */
export async function startAws() {
  const app = buildApp({ logger: false, stores: { s3Store: new OrderedBuckets() } });
  const requests = [];
  app.addHook('onRequest', async ({ method, url, headers }, reply) => {
    const request = { method, url, action: headers['x-amz-target'] };
    requests.push(request);
    const status = aws.refuse?.(request);
    if (status) return reply.code(status).send();
  });
  // The server walks a whole bucket for each listing, which S3 does not: benchmarks tell that apart.
  const listing = { started: 0, total: 0 };
  app.addHook('preHandler', async () => {
    listing.started = performance.now();
  });
  app.addHook('onSend', async ({ url }) => {
    if (url.includes('list-type')) listing.total += performance.now() - listing.started;
  });
  const endpoint = await app.listen({ host: '127.0.0.1', port: 0 });
  const settings = { endpoint, credentials, region: 'us-east-1' };
  const s3 = new S3Client({ ...settings, requestChecksumCalculation: 'WHEN_REQUIRED' });
  const sqs = new SQSClient({ ...settings, useQueueUrlAsEndpoint: false });

  const aws = {
    endpoint,
    s3,
    sqs,
    requests,
    refuse: undefined,
    listingMilliseconds: () => listing.total,
    env: {
      AWS_ENDPOINT_URL: endpoint,
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
      AWS_REGION: settings.region,
      AWS_EC2_METADATA_DISABLED: 'true',
      ASB_SOURCE: 's3://photos',
      ASB_TARGET: 's3://site',
      ASB_STATE: 's3://state',
      ASB_USER_DIR: 's3://templates/user',
      ASB_SYSTEM_DIR: 's3://templates/system',
      ASB_TEMPLATE_DIR: 's3://templates/shipped',
    },
    put: (Bucket, Key, Body) => s3.send(new PutObjectCommand({ Bucket, Key, Body })),
    putAll: (bucket, files, prefix = '') =>
      forEachRequest(Object.entries(files), ([key, body]) => aws.put(bucket, prefix + key, body)),
    remove: (Bucket, Key) => s3.send(new DeleteObjectCommand({ Bucket, Key })),
    /** Far quicker than `putAll`, for laying out a large library. Keys must need no escaping. */
    async preload(bucket, files) {
      const headers = { 'content-type': 'application/octet-stream' };
      for (const [key, payload] of files)
        await app.inject({ method: 'PUT', url: `/${bucket}/${key}`, headers, payload });
    },
    addQueues: (delaySeconds = 0) => addQueues(aws, delaySeconds),
    async close() {
      s3.destroy();
      sqs.destroy();
      app.server.closeAllConnections();
      await app.close();
    },
  };
  for (const Bucket of ['photos', 'site', 'state', 'templates'])
    await s3.send(new CreateBucketCommand({ Bucket }));
  return aws;
}

/** Every object below a location, as `readTree` gives a folder. It uses the process's variables. */
export async function readBucket(location) {
  const store = new S3Store(location);
  const files = [];
  await forEachRequest(await store.walk(''), async ({ key }) =>
    files.push([key, (await store.read(key)).bytes]),
  );
  return Object.fromEntries(files.sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function s3Event(bucket, keys, eventName = 'ObjectCreated:Put') {
  const encoded = (key) => encodeURIComponent(key).replaceAll('%20', '+').replaceAll('%2F', '/');
  const recordOf = (key) => ({
    eventSource: 'aws:s3',
    eventName,
    s3: { bucket: { name: bucket }, object: { key: encoded(key) } },
  });
  return { Records: [keys].flat().map(recordOf) };
}

/** The queues, fed by the server's own notifications, and Lambda's part in polling them. */
async function addQueues({ s3, sqs }, delaySeconds) {
  const create = async (QueueName, batchSize, Attributes = {}) => {
    const { QueueUrl } = await sqs.send(
      new CreateQueueCommand({
        QueueName,
        Attributes: { VisibilityTimeout: '600', ...Attributes },
      }),
    );
    return { QueueUrl, batchSize, arn: `arn:aws:sqs:us-east-1:000000000000:${QueueName}` };
  };
  const uploads = await create('uploads', 1);
  const albums = await create('albums.fifo', 10, {
    FifoQueue: 'true',
    DelaySeconds: String(delaySeconds),
  });
  const films = await create('films', 1);
  const QueueConfigurations = [
    { QueueArn: uploads.arn, Events: ['s3:ObjectCreated:*', 's3:ObjectRemoved:*'] },
  ];
  for (const Bucket of ['photos', 'templates']) {
    await s3.send(
      new PutBucketNotificationConfigurationCommand({
        Bucket,
        NotificationConfiguration: { QueueConfigurations },
      }),
    );
  }

  const isEmpty = async ({ QueueUrl }) => {
    const { Attributes } = await sqs.send(
      new GetQueueAttributesCommand({ QueueUrl, AttributeNames: ['All'] }),
    );
    return Object.entries(Attributes).every(
      ([name, value]) => !name.startsWith('ApproximateNumber') || value === '0',
    );
  };
  const poll = async (handler, { QueueUrl, batchSize, arn }) => {
    const { Messages = [] } = await sqs.send(
      new ReceiveMessageCommand({
        QueueUrl,
        MaxNumberOfMessages: batchSize,
        MessageSystemAttributeNames: ['All'],
      }),
    );
    if (Messages.length === 0) return false;
    const Records = Messages.map((message) => ({
      eventSource: 'aws:sqs',
      eventSourceARN: arn,
      messageId: message.MessageId,
      receiptHandle: message.ReceiptHandle,
      body: message.Body,
      attributes: message.Attributes,
    }));
    const { batchItemFailures } = await handler(
      { Records },
      { getRemainingTimeInMillis: () => 600_000 },
    );
    for (const { messageId, receiptHandle: ReceiptHandle } of Records) {
      const failed = batchItemFailures.some(({ itemIdentifier }) => itemIdentifier === messageId);
      if (!failed) await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
    }
    return true;
  };

  return {
    env: { ASB_UPLOADS_QUEUE: uploads.QueueUrl, ASB_ALBUMS_QUEUE: albums.QueueUrl },
    /** With this variable too, films go to their own queue, which only `drainFilms` polls. */
    filmsEnv: { ASB_FILMS_QUEUE: films.QueueUrl },
    async drainFilms(handler) {
      while (await poll(handler, films));
    },
    /** Runs `workers` pollers on each of the other two queues until `uploading` has ended and both are empty. */
    async drain(handler, workers = 1, uploading = Promise.resolve()) {
      let isUploading = true;
      const uploaded = uploading.finally(() => {
        isUploading = false;
      });
      let working = 0;
      let handled = 0;
      const worker = async (queue) => {
        for (;;) {
          working++;
          const found = await poll(handler, queue).finally(() => working--);
          if (found) {
            handled++;
            continue;
          }
          const before = handled;
          await new Promise((resolve) => setTimeout(resolve, 20 + Math.random() * 100));
          if (
            !isUploading &&
            working === 0 &&
            (await isEmpty(uploads)) &&
            (await isEmpty(albums)) &&
            handled === before
          )
            return;
        }
      };
      await Promise.all([
        uploaded,
        ...[uploads, albums].flatMap((queue) =>
          Array.from({ length: workers }, () => worker(queue)),
        ),
      ]);
    },
  };
}
