// A deployed stack on loopback: fauxqs, the handler behind its queues, and CloudFront as the
// synthesized template describes it.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { CreateBucketCommand, GetObjectCommand } from '@aws-sdk/client-s3';
import { DeleteMessageCommand, ReceiveMessageCommand } from '@aws-sdk/client-sqs';
import { onTestFinished, vi } from 'vitest';
import { API_PATH } from '../../lambda/access/link.ts';
import { loadEdgeCode } from '../../lambda/access/local-gate.ts';
import { handler as uploadHandler } from '../../lambda/access/upload/function.ts';
import { handler } from '../../lambda/handler.ts';
import { STORE_ARN, startKeyValueStore } from '../access/key-value-store.ts';
import { deployment } from '../handler/deployment.ts';
import { deploy } from '../infra/synthesis.ts';
import { scratch } from '../support/scratch.ts';
import { throughFunctionUrl } from '../upload/guest.ts';

const fields = (pairs) => Object.fromEntries([...pairs].map(([name, value]) => [name, { value }]));

const valuesOf = (all) =>
  Object.fromEntries(Object.entries(all).map(([name, { value }]) => [name, value]));

const stacks = new Map();

function stackOf(context) {
  const name = JSON.stringify(context);
  if (!stacks.has(name)) stacks.set(name, deploy(context));
  return stacks.get(name);
}

/** The headers that the stack's response headers policy adds. */
function policyHeaders(stack) {
  const [policy] = stack.all('AWS::CloudFront::ResponseHeadersPolicy');
  const config = policy.ResponseHeadersPolicyConfig.SecurityHeadersConfig;
  return {
    'content-security-policy': config.ContentSecurityPolicy.ContentSecurityPolicy,
    'referrer-policy': config.ReferrerPolicy.ReferrerPolicy,
    'strict-transport-security': `max-age=${config.StrictTransportSecurity.AccessControlMaxAgeSec}`,
    ...(config.ContentTypeOptions && { 'x-content-type-options': 'nosniff' }),
  };
}

/** Each field of the result is a part that a test may break. */
async function startCloudFront(stack, aws, links) {
  const [{ FunctionCode }] = stack.all('AWS::CloudFront::Function');
  const [{ DistributionConfig: config }] = stack.all('AWS::CloudFront::Distribution');
  const hasResponseFunction = config.DefaultCacheBehavior.FunctionAssociations.length > 1;
  const front = {
    edge: loadEdgeCode(FunctionCode, async (hash) => links.values.get(hash)),
    headers: policyHeaders(stack),
    errorPage: config.CustomErrorResponses[0].ResponsePagePath,
    api: throughFunctionUrl(uploadHandler),
    async origin(uri, Range, Bucket = 'site') {
      const command = new GetObjectCommand({
        Bucket,
        Key: decodeURIComponent(uri.slice(1)),
        Range,
      });
      const found = await aws.s3.send(command).catch(() => undefined);
      if (!found) return { status: 404, headers: { 'content-type': 'application/xml' } };
      return {
        status: found.$metadata.httpStatusCode,
        headers: { 'content-type': found.ContentType, 'cache-control': found.CacheControl ?? '' },
        body: await found.Body.transformToByteArray(),
      };
    },
  };

  async function answer(incoming) {
    const { pathname: uri, searchParams } = new URL(incoming.url, 'http://site');
    const { cookie, ...headers } = incoming.headers;
    const request = await front.edge({
      request: {
        method: incoming.method,
        uri,
        querystring: fields(searchParams),
        headers: fields(Object.entries(headers)),
        cookies: fields(cookie ? [cookie.split('=')] : []),
      },
    });
    if (request.statusCode) {
      const cookies = Object.entries(valuesOf(request.cookies ?? {})).map((pair) => pair.join('='));
      const all = { ...valuesOf(request.headers), 'set-cookie': cookies };
      return { status: request.statusCode, headers: all, body: request.body?.data };
    }
    if (request.uri.startsWith(API_PATH)) {
      const init = {
        method: 'POST',
        headers: valuesOf(request.headers),
        body: await text(incoming),
      };
      const reply = await front.api(request.uri, init);
      return { status: reply.status, body: await reply.text() };
    }
    const reply = await front.origin(request.uri, headers.range);
    if (reply.status === 404 && front.errorPage) {
      return { ...(await front.origin(front.errorPage)), status: 404 };
    }
    if (!hasResponseFunction || reply.status >= 400) return reply;
    const response = { statusCode: reply.status, headers: fields(Object.entries(reply.headers)) };
    return { ...reply, headers: valuesOf((await front.edge({ request, response })).headers) };
  }

  const server = createServer(async (request, response) => {
    const { status, headers, body } = await answer(request);
    response.writeHead(status, { ...front.headers, ...headers }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  return Object.assign(front, { url: `http://127.0.0.1:${server.address().port}/`, close });
}

/** Lambda's part, for as long as the test runs. Messages come while the check is under way. */
function keepPolling(sqs, QueueUrl, lambda) {
  const eventSourceARN = `arn:aws:sqs:us-east-1:000000000000:${QueueUrl.split('/').at(-1)}`;
  let isRunning = true;
  const polling = (async () => {
    while (isRunning) {
      const receive = new ReceiveMessageCommand({ QueueUrl, MessageSystemAttributeNames: ['All'] });
      const [message] = (await sqs.send(receive)).Messages ?? [];
      if (!message) {
        await setTimeout(100);
        continue;
      }
      const { MessageId: messageId, ReceiptHandle, Body: body, Attributes: attributes } = message;
      const record = { eventSource: 'aws:sqs', eventSourceARN, messageId, body, attributes };
      const { batchItemFailures } = await lambda.run(
        { Records: [{ ...record, receiptHandle: ReceiptHandle }] },
        { getRemainingTimeInMillis: () => 600_000 },
      );
      if (batchItemFailures.length === 0) {
        await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
      }
    }
  })();
  onTestFinished(() => {
    isRunning = false;
    return polling;
  });
}

/** `lambda.run` takes each message, and may be replaced. */
export async function startStack(context = {}) {
  const stack = stackOf(context);
  const aws = await deployment();
  const queues = await aws.useQueues();
  const links = await startKeyValueStore();
  await aws.s3.send(new CreateBucketCommand({ Bucket: 'ledger' }));
  const { ASB_PRIVATE, ASB_UPLOADS } = stack.derive.environment;
  const variables = {
    AWS_ENDPOINT_URL_S3: aws.endpoint,
    AWS_ENDPOINT_URL_SQS: aws.endpoint,
    ASB_PRIVATE,
    ASB_UPLOADS,
    ASB_PRIVATE_FOLDERS: ASB_PRIVATE,
    ASB_LEDGER: 's3://ledger',
  };
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);

  const lambda = { run: handler };
  for (const queue of Object.values(queues.env)) keepPolling(aws.sqs, queue, lambda);

  const front = await startCloudFront(stack, aws, links);
  const settings = Object.entries(stack.outputs).find(([name]) => name.includes('LinkSettings'));
  const Asb = {
    SiteUrl: front.url,
    UploadLocation: 's3://photos/',
    StateLocation: 's3://state',
    ...(settings && { LinkStoreArn: STORE_ARN, LinkSettings: settings[1] }),
  };
  const outputs = join(scratch({ 'outputs.json': JSON.stringify({ Asb }) }), 'outputs.json');
  return { aws, links, lambda, front, outputs };
}
