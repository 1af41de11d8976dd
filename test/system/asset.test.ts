// Runs what `cdk synth` makes, as the stack configures it, under Lambda's runtime client.
// Uses the npm registry.
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SendMessageCommand } from '@aws-sdk/client-sqs';
import { App, Stack } from 'aws-cdk-lib';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { ffmpegLayer } from '../../infra/ffmpeg-layer.ts';
import { statusOf } from '../../lambda/jobs/state/status.ts';
import { openStore } from '../../lambda/store/location.ts';
import { deployed } from '../infra/deployed.ts';
import { startFunction } from '../infra/lambda.ts';
import { copyCheckout, lendModules, run, workshop } from '../infra/programs.ts';
import { arm64Node, emulated, runtimeClient } from '../infra/runtime.ts';
import { heic } from '../media/containers.ts';
import { readBucket, startAws } from '../support/aws.ts';
import { corpus } from '../support/corpora.ts';
import { film, HEVC } from '../support/films.ts';
import { jpeg } from '../support/pictures.ts';
import { readTree, scratch } from '../support/scratch.ts';

const checkout = workshop();
const code = workshop();
const tools = workshop();
const assetAt = (key) => join(checkout, 'cdk.out', `asset.${key.replace('.zip', '')}`);
let stack;
let aws;
let queues;
let client;
let derive;
let films;
let publish;

/** The synthesized stack, with the names that the local server uses. */
async function synthesize() {
  await copyCheckout(checkout);
  lendModules(checkout);
  const cdk = resolve('node_modules/aws-cdk/bin/cdk');
  const flags = ['--quiet', '--no-notices', '--no-lookups', '-c', 'memory=512'];
  await run(process.execPath, [cdk, 'synth', ...flags], { cwd: checkout });

  const template = JSON.parse(readFileSync(join(checkout, 'cdk.out/Asb.template.json'), 'utf8'));
  const { derive, films, publish } = deployed(template);
  const bucketOf = (variable) => derive.environment[variable].split('/')[2];
  return deployed(template, {
    [bucketOf('ASB_SOURCE')]: 'photos',
    [bucketOf('ASB_TARGET')]: 'site',
    [bucketOf('ASB_STATE')]: 'state',
    [bucketOf('ASB_USER_DIR')]: 'templates',
    [derive.queue.id]: 'uploads',
    [films.queue.id]: 'films',
    [publish.queue.id]: 'albums.fifo',
  });
}

/** Works off the queues, and gives the site. */
async function settle(others = {}) {
  const jobs = { uploads: derive, films, 'albums.fifo': publish, ...others };
  const handle = async (event) => {
    const job = jobs[event.Records[0].eventSourceARN.split(':').at(-1)];
    const result = await job.invoke(event);
    expect(job.denied).toEqual([]);
    expect(result).toEqual({ batchItemFailures: [] });
    return result;
  };
  await queues.drain(handle);
  await queues.drainFilms(handle);
  await queues.drain(handle);
  return readBucket('s3://site');
}

beforeAll(async () => {
  stack = await synthesize();
  // The films' asset is the one for this machine's processor, and holds the same handler.
  cpSync(assetAt(stack.films.lambda.Code.S3Key), code, { recursive: true });

  aws = await startAws();
  vi.stubEnv('AWS_ENDPOINT_URL', aws.endpoint);
  await aws.put('photos', 'Earlier/old.jpg', await jpeg());
  const [installation] = stack.all('Custom::CDKBucketDeployment');
  const sets = readTree(assetAt(installation.SourceObjectKeys[0]));
  await aws.putAll('templates', sets, installation.DestinationBucketKeyPrefix);
  queues = await aws.addQueues();
  client = await runtimeClient(tools);
  const ffmpeg = stack.films.environment.ASB_FFMPEG.replace('/var/task', code);
  derive = await startFunction(stack.derive, code, aws.endpoint, { client, ffmpeg });
  films = await startFunction(stack.films, code, aws.endpoint, { client });
  publish = await startFunction(stack.publish, code, aws.endpoint, { client });
}, 900_000);

afterAll(async () => {
  for (const job of [derive, films, publish]) job?.stop();
  await aws?.close();
  vi.unstubAllEnvs();
});

test("the asset fits Lambda's 250 MB, and any user can read it", () => {
  const files = readdirSync(code, { recursive: true }).map((name) => statSync(join(code, name)));
  expect(files.reduce((sum, { size }) => sum + size, 0)).toBeLessThan(250e6);
  expect(files.filter(({ mode }) => (mode & 0o004) === 0)).toEqual([]);
});

test("the deployment's rescan publishes the photos that were already there", async () => {
  const [rescan] = stack.all('Custom::Rescan');
  await aws.sqs.send(new SendMessageCommand(JSON.parse(rescan.Create).parameters));
  const site = await settle();
  expect(String(site['Earlier/index.html'])).toContain('old.jpg.html');
  expect(String(site['feed.xml'])).toContain(stack.outputs.SiteUrl);
  expect(Object.keys(site)).toContain('404.html');
});

const UPLOADS = [
  ['a+b.jpg', () => jpeg({ model: 'Test Camera', title: 'At the lake' }), /Test Camera/],
  ['b.heic', heic, /_asb\/[^"]+\.webp/],
  ['c.mov', () => readFileSync(film('c.mov', { options: HEVC })), /_asb\/[^"]+\.mp4/],
];

async function expectPage(album, [name, make, content], jobs) {
  await aws.put('photos', `${album}/${name}`, await make());
  const site = await settle(jobs);
  const page = String(site[`${album}/${name}.html`]);
  const media = page.match(/_asb\/[^"\s]+/g).map((link) => `${album}/${decodeURIComponent(link)}`);
  expect(page).toMatch(content);
  expect(Object.keys(site)).toEqual(expect.arrayContaining(media));
}

test.each(UPLOADS)('an upload of %s becomes a page', (...upload) =>
  expectPage('St. Ives', upload.slice(0, 3)),
);

test('the film was converted by the function for films', () => {
  expect(films.allowed).toContain('s3:PutObject');
});

test('the arm64 asset publishes the same kinds, under qemu', { timeout: 900_000 }, async () => {
  const asset = assetAt(stack.derive.lambda.Code.S3Key);
  const ffmpeg = stack.derive.environment.ASB_FFMPEG.replace('/var/task', asset);
  const arm64 = {
    client,
    node: await arm64Node(tools),
    ffmpeg: emulated(ffmpeg, join(tools, 'ffmpeg')),
  };
  const jobs = {
    uploads: await startFunction(stack.derive, asset, aws.endpoint, arm64),
    films: await startFunction(stack.films, asset, aws.endpoint, arm64),
  };
  onTestFinished(() => {
    for (const job of Object.values(jobs)) job.stop();
  });
  for (const upload of UPLOADS) await expectPage('Emulated', upload, jobs);
});

test("512 MB is enough for a phone's pictures, and a larger one is told what it needs", async () => {
  const plain = (width, height) =>
    sharp({ create: { width, height, channels: 3, background: 'teal' } });
  const phoneHeic = readFileSync(corpus('photos/albums/HEIC/iphone.heic'));
  const files = {
    '12mp.jpg': await plain(4032, 3024).jpeg().toBuffer(),
    '48mp.jpg': await plain(8064, 6048).jpeg().toBuffer(),
    // A warm function must not grow with each one.
    ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((number) => [`24mp-${number}.heic`, phoneHeic])),
    'huge.jpg': await plain(10_000, 8000).jpeg({ progressive: true }).toBuffer(),
  };
  await aws.putAll('photos', files, 'Phone/');
  await settle();
  const status = await statusOf(await openStore('s3://state'));
  expect(status.waiting).toEqual([]);
  expect(status.failures).toMatchObject([
    { path: 'Phone/huge.jpg', message: expect.stringMatching(/MB of memory.* 512 MB.*"memory"/) },
  ]);
  for (const job of [derive, publish]) expect(job.peakMegabytes()).toBeLessThan(512);
});

test("the owner's ffmpeg becomes a layer that holds only bin/ffmpeg", () => {
  const outdir = scratch();
  const host = new Stack(new App({ outdir }), 'Host');
  ffmpegLayer(host, join(scratch({ 'my ffmpeg': 'program' }), 'my ffmpeg'));
  const layer = join(
    outdir,
    readdirSync(outdir).find((name) => name.startsWith('asset.')),
  );
  expect(readTree(layer)).toEqual({ 'bin/ffmpeg': Buffer.from('program') });
  expect(statSync(join(layer, 'bin/ffmpeg')).mode & 0o777).toBe(0o755);
});

test('Markdown, options and a template in the user layer take effect', async () => {
  const layer = stack.outputs.UserTemplates.replace('s3://templates/', '');
  await aws.put('photos', 'St. Ives/index.md', 'A *wet* week');
  await aws.put('photos', 'asb.yaml', 'title: The Okafors');
  await aws.put('templates', `${layer}default/custom.css`, 'body { color: teal }');
  const site = await settle();
  expect(String(site['St. Ives/index.html'])).toContain('<em>wet</em>');
  expect(String(site['index.html'])).toContain('The Okafors');
  expect(String(site['custom.css'])).toBe('body { color: teal }');
});

test('deleting the last photo of an album leaves nothing of it', async () => {
  await aws.remove('photos', 'Earlier/old.jpg');
  const site = await settle();
  const state = Object.values(await readBucket('s3://state')).join();
  expect(Object.keys(site).filter((key) => key.startsWith('Earlier/'))).toEqual([]);
  expect(state).not.toContain('old.jpg');
  expect(publish.allowed).toContain('s3:DeleteObject');
});

test("metrics reach the log in CloudWatch's embedded format", () => {
  const metricsOf = (job) =>
    job
      .log()
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .filter((entry) => entry._aws);
  expect(metricsOf(derive)).toContainEqual(
    expect.objectContaining({ service: 'Asb', FilesDerived: 1 }),
  );
  expect(metricsOf(publish)[0]._aws.CloudWatchMetrics[0].Namespace).toBe('asb');
});
