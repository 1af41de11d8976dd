// An add link through a synthesized stack: its edge code, then each function under its own policy.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { CreateBucketCommand, HeadObjectCommand } from '@aws-sdk/client-s3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createLink } from '../../lambda/access/link-store.ts';
import { loadEdgeCode } from '../../lambda/access/local-gate.ts';
import { PART_BYTES } from '../../lambda/access/upload/protocol.ts';
import { deployed } from '../infra/deployed.ts';
import { startFunction } from '../infra/lambda.ts';
import { templateOf } from '../infra/synthesis.ts';
import { readBucket, startAws } from '../support/aws.ts';
import { appendBox, FFMPEG, film } from '../support/films.ts';
import { readTree } from '../support/scratch.ts';
import { photo } from '../support/sites.ts';
import { uploadServiceOf } from '../upload/deployed.ts';
import { guestOf, throughFunctionUrl } from '../upload/guest.ts';

const HOST = 'site.cloudfront.test';

/** With the names that the local server uses. */
function synthesize() {
  const template = templateOf({ uploads: true, private: ['/'] });
  const unnamed = deployed(template);
  const { derive, films, publish } = unnamed;
  const bucketOf = (job, variable) => job.environment[variable].split('/')[2];
  return deployed(template, {
    [bucketOf(derive, 'ASB_SOURCE')]: 'photos',
    [bucketOf(derive, 'ASB_TARGET')]: 'site',
    [bucketOf(derive, 'ASB_STATE')]: 'state',
    [bucketOf(derive, 'ASB_USER_DIR')]: 'templates',
    [bucketOf(uploadServiceOf(unnamed), 'ASB_LEDGER')]: 'ledger',
    [derive.queue.id]: 'uploads',
    [films.queue.id]: 'films',
    [publish.queue.id]: 'albums.fifo',
  });
}

const fields = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }]));

const valuesOf = (all) =>
  Object.fromEntries(Object.entries(all).map(([name, { value }]) => [name, value]));

test('a picture and a film in parts go from an add link to pages that the link opens', async () => {
  const stack = synthesize();
  const aws = await startAws();
  onTestFinished(() => aws.close());
  vi.stubEnv('AWS_ENDPOINT_URL', aws.endpoint);
  await aws.s3.send(new CreateBucketCommand({ Bucket: 'ledger' }));
  await aws.putAll('templates', readTree('templates'), 'shipped/');
  const queues = await aws.addQueues();
  const start = async (job, bundle) => {
    const environment = { ...job.environment, ASB_FFMPEG: FFMPEG };
    const started = await startFunction({ ...job, environment }, resolve(bundle), aws.endpoint);
    onTestFinished(started.stop);
    return started;
  };
  const derive = await start(stack.derive, 'dist/bundle');
  const films = await start(stack.films, 'dist/bundle');
  const publish = await start(stack.publish, 'dist/bundle');
  // What it signs goes to its own endpoint, so the browser's requests meet its policy too.
  const service = await start(uploadServiceOf(stack), 'dist/upload-bundle');

  const links = new Map();
  const store = { put: async (hash, value) => void links.set(hash, value) };
  const link = await createLink(store, { folder: 'Party/', add: { files: 2, bytes: 1e9 } });
  const [{ FunctionCode }] = stack.all('AWS::CloudFront::Function');
  const edge = loadEdgeCode(FunctionCode, async (hash) => links.get(hash));
  let cookies = {};
  const atEdge = (uri, method = 'GET', headers = {}) =>
    edge({
      request: {
        method,
        uri,
        querystring: fields({ link: link.id }),
        headers: fields({ host: HOST, ...headers }),
        cookies: fields(cookies),
      },
    });
  cookies = valuesOf((await atEdge(link.path)).cookies);

  const events = [];
  const functionUrl = throughFunctionUrl((event) => {
    events.push(event);
    return service.invoke(event);
  });
  // The guest's own header names a link with other caps, which the gate must replace.
  const guest = guestOf(async (path, { method, headers, body }) => {
    const fromPage = { ...headers, origin: `https://${HOST}`, 'sec-fetch-site': 'same-origin' };
    const passed = await atEdge(path, method, fromPage);
    return functionUrl(passed.uri, { method, headers: valuesOf(passed.headers), body });
  });
  const dance = film('dance.mp4');
  appendBox(dance, 'free', Buffer.alloc(PART_BYTES));
  expect([
    await guest.add('a+b é.jpg', await photo(1)),
    await guest.add('dance.mp4', readFileSync(dance)),
    await guest.add('third.jpg', await photo(3)),
  ]).toMatchObject([
    { stored: 200 },
    { stored: 200, upload: { multipartId: expect.any(String) } },
    { error: 'full' },
  ]);

  const handle = (event) =>
    (event.Records[0].eventSourceARN.endsWith('.fifo') ? publish : derive).invoke(event);
  await queues.drain(handle);
  await queues.drainFilms(films.invoke);
  await queues.drain(handle);
  expect([service, derive, films, publish].flatMap(({ denied }) => denied)).toEqual([]);
  const site = await readBucket('s3://site');
  const scripts = String(site['upload.html']).match(/vendor\/upload\.\w+/g);
  expect(scripts).toHaveLength(2);
  for (const path of [
    'upload.html',
    ...scripts,
    'Party/a%2Bb%20%C3%A9.jpg.html',
    'Party/dance.mp4.html',
  ]) {
    const { uri } = await atEdge(`/${path}`);
    expect(Object.keys(site)).toContain(decodeURIComponent(uri).slice(1));
  }
  for (const Key of ['Party/a+b é.jpg', 'Party/dance.mp4']) {
    const { Metadata } = await aws.s3.send(new HeadObjectCommand({ Bucket: 'photos', Key }));
    expect(Metadata).toEqual({ 'asb-link': link.id });
  }
  const secret = link.path.split('/').at(-1);
  expect(JSON.stringify([events, service.log(), String(site['upload.html'])])).not.toContain(
    secret,
  );
});
