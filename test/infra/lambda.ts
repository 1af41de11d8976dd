// Stands in for Lambda and IAM: a deployed function as a process that has only its role's rights.
import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { allows } from './deployed.ts';

/** For tests that do without Lambda's runtime client. It speaks as the transport in runtime.ts does. */
const PLAIN_RUNTIME = `
const [file, name] = process.env._HANDLER.split('.');
const loading = import('./' + file + '.js');
process.on('message', async ({ bodyJson, headers }) => {
  const deadline = Number(headers['lambda-runtime-deadline-ms']);
  const context = { awsRequestId: 'test', getRemainingTimeInMillis: () => deadline - Date.now() };
  process.send({ result: await (await loading)[name](JSON.parse(bodyJson), context) });
  process.send('ready');
});
process.send('ready');`;

const OBJECT_ACTIONS = {
  GET: 's3:GetObject',
  HEAD: 's3:GetObject',
  PUT: 's3:PutObject',
  POST: 's3:PutObject',
  DELETE: 's3:DeleteObject',
};

/** The actions and resources that IAM would be asked about. */
function needsOf({ method, url, headers }, body) {
  const operation = headers['x-amz-target']?.replace(/^AmazonSQS\.|Batch$/g, '');
  if (operation) {
    const queue = JSON.parse(body).QueueUrl.split('/').at(-1);
    return [[`sqs:${operation}`, `arn:aws:sqs:us-east-1:123456789012:${queue}`]];
  }
  const [path, query] = url.split('?');
  const parameters = new URLSearchParams(query);
  const resource = `arn:aws:s3:::${decodeURIComponent(path).replace(/^\/|\/$/g, '')}`;
  if (parameters.has('list-type')) return [['s3:ListBucket', resource]];
  if (parameters.has('delete')) {
    const keys = [...body.toString().matchAll(/<Key>(.*?)<\/Key>/g)];
    return keys.map(([, key]) => ['s3:DeleteObject', `${resource}/${key}`]);
  }
  if (headers['x-amz-copy-source'] || parameters.has('versionId') || parameters.has('tagging')) {
    return [['an action that this stand-in does not know', url]];
  }
  const aborts = method === 'DELETE' && parameters.has('uploadId');
  return [[aborts ? 's3:AbortMultipartUpload' : OBJECT_ACTIONS[method], resource]];
}

/** Passes requests on to `endpoint`, and notes those that `statements` allow and do not allow. */
async function startGate(endpoint, statements) {
  const allowed = new Set();
  const denied = [];
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    const needs = needsOf(request, body);
    const refusals = needs.filter((need) => !allows(statements, ...need));
    denied.push(...refusals);
    if (refusals.length > 0) return response.writeHead(403).end();
    for (const [action] of needs) allowed.add(action);
    const { method, headers, url: path } = request;
    forward(endpoint, { method, headers, path }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, allowed, denied, endpoint: `http://127.0.0.1:${server.address().port}` };
}

/**
 * Runs a job of `deployed()` from the folder `code`, one invocation at a time. `client` comes from
 * runtime.ts, and `node` and `ffmpeg` replace this machine's Node and the job's ffmpeg.
 */
export async function startFunction(job, code, endpoint, { client, node, ffmpeg } = {}) {
  const gate = await startGate(endpoint, job.statements);
  const variables = JSON.stringify(job.environment).replaceAll('/var/task', code);
  const child = spawn(node ?? process.execPath, client ? [client] : ['--eval', PLAIN_RUNTIME], {
    cwd: code,
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    env: {
      ...JSON.parse(variables),
      ...(ffmpeg && { ASB_FFMPEG: ffmpeg }),
      _HANDLER: job.lambda.Handler,
      LAMBDA_TASK_ROOT: code,
      AWS_LAMBDA_FUNCTION_NAME: job.lambda.name,
      AWS_LAMBDA_FUNCTION_VERSION: '$LATEST',
      AWS_LAMBDA_LOG_GROUP_NAME: 'test',
      AWS_LAMBDA_LOG_STREAM_NAME: 'test',
      AWS_LAMBDA_FUNCTION_MEMORY_SIZE: String(job.lambda.MemorySize),
      // A closed port: the client uses it only to report that the handler did not load.
      AWS_LAMBDA_RUNTIME_API: '127.0.0.1:9',
      // Lambda has no ffmpeg, whatever this machine has.
      PATH: code,
      AWS_ENDPOINT_URL: gate.endpoint,
      AWS_ACCESS_KEY_ID: 'test',
      AWS_SECRET_ACCESS_KEY: 'testsecret',
      AWS_REGION: 'us-east-1',
      AWS_EC2_METADATA_DISABLED: 'true',
    },
  });
  const log = [];
  child.stdout.on('data', (chunk) => log.push(chunk));
  const ended = new AbortController();
  child.on('exit', (status) => ended.abort(new Error(`the function ended with ${status}: ${log}`)));
  const messages = on(child, 'message', { signal: ended.signal });
  const nextMessage = async () => {
    ended.signal.throwIfAborted();
    return (await messages.next()).value[0];
  };

  return {
    allowed: gate.allowed,
    denied: gate.denied,
    log: () => Buffer.concat(log).toString(),
    async invoke(event) {
      await nextMessage();
      const headers = {
        'lambda-runtime-aws-request-id': 'test',
        'lambda-runtime-invoked-function-arn': job.lambda.arn,
        'lambda-runtime-deadline-ms': String(Date.now() + job.lambda.Timeout * 1000),
      };
      child.send({ bodyJson: JSON.stringify(event), headers });
      const { result, error } = await nextMessage();
      if (error) throw new Error(JSON.stringify(error));
      return result;
    },
    peakMegabytes: () =>
      Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) / 1024,
    stop() {
      child.kill();
      gate.server.closeAllConnections();
      gate.server.close();
    },
  };
}
