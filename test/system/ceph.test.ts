import { execFile } from 'node:child_process';
import { randomBytes, randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import {
  CreateBucketCommand,
  DeleteObjectCommand,
  HeadObjectCommand,
  PutBucketCorsCommand,
  PutBucketVersioningCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Gate } from '../../cli/serve/gate.ts';
import { serve } from '../../cli/serve/index.ts';
import { DEFAULT_CAPS } from '../../lambda/access/link.ts';
import { createLink } from '../../lambda/access/link-store.ts';
import { StateLinks } from '../../lambda/access/state-links.ts';
import { handler as uploadHandler } from '../../lambda/access/upload/function.ts';
import { handler } from '../../lambda/handler.ts';
import { buildWith } from '../../lambda/local/build.ts';
import { openStore } from '../../lambda/store/location.ts';
import { deploy } from '../infra/synthesis.ts';
import { storeContract } from '../store/contract.ts';
import { readBucket, s3Event } from '../support/aws.ts';
import { startCeph } from '../support/ceph.ts';
import { launchChromium } from '../support/chromium.ts';
import { readTree, scratch } from '../support/scratch.ts';
import { asb, checkLinks, digest, gallery, photo } from '../support/sites.ts';
import { film, multipartContract, uploadContract } from '../upload/contract.ts';
import { md5, overBucket, partsOf, throughFunctionUrl } from '../upload/guest.ts';
import { openAsGuest } from '../upload/party.ts';

const endpoint = 'http://127.0.0.1:17480';
const s3 = new S3Client({
  endpoint,
  forcePathStyle: true,
  requestChecksumCalculation: 'WHEN_REQUIRED',
});
const awsCli = (...words) =>
  promisify(execFile)(process.env.AWS_CLI ?? 'aws', ['--endpoint-url', endpoint, ...words]);

beforeAll(() => {
  vi.stubEnv('AWS_ENDPOINT_URL', endpoint);
  return startCeph(endpoint);
});

async function newBucket() {
  const Bucket = randomUUID();
  await s3.send(new CreateBucketCommand({ Bucket }));
  return Bucket;
}

describe('the S3 store', () =>
  storeContract(async () => openStore(`s3://${await newBucket()}/a prefix`)));

test('a bucket filled by the AWS CLI gives the bytes that its folder gives', async () => {
  const names = [
    `a #?%+&:,'".jpg`,
    '%28/é.jpg',
    '%28/e\u0301.jpg',
    '東京/a.JPG',
    '東京/a.jpg',
    `${'x'.repeat(240)}.jpg`,
    '_asb/index',
    'back\\slash/a.jpg',
  ];
  const photos = Object.fromEntries(
    await Promise.all(names.map(async (name, n) => [name, await photo(n)])),
  );
  // Past the size at which the AWS CLI uploads in parts.
  const site = gallery({
    ...photos,
    'large.jpg': Buffer.concat([await photo(99), randomBytes(20 << 20)]),
  });
  const Bucket = await newBucket();
  await s3.send(
    new PutBucketVersioningCommand({ Bucket, VersioningConfiguration: { Status: 'Enabled' } }),
  );
  await awsCli('s3', 'sync', '--quiet', site.source, `s3://${Bucket}/photos`);
  const [source, target, state] = ['photos', 'site', 'state'].map(
    (prefix) => `s3://${Bucket}/${prefix}`,
  );
  expect((await (await openStore(source)).stat('large.jpg')).version).toMatch(/-3$/);

  const build = async () =>
    JSON.parse((await asb([source, '--target', target, '--state', state, '--json'])).stdout);
  expect(await build()).toMatchObject({ files: names.length + 1, failures: [] });
  expect(await build()).toMatchObject({ decoded: 0, written: 0 });
  await site.build();
  expect(digest(await readBucket(target))).toEqual(digest(site.files()));

  // In a versioned bucket this leaves a delete marker.
  await s3.send(new DeleteObjectCommand({ Bucket, Key: 'photos/東京/a.jpg' }));
  for (const [name, value] of Object.entries({
    ASB_SOURCE: source,
    ASB_TARGET: target,
    ASB_STATE: state,
  }))
    vi.stubEnv(name, value);
  await handler(s3Event(Bucket, 'photos/東京/a.jpg', 'ObjectRemoved:DeleteMarkerCreated'));
  rmSync(join(site.source, '東京/a.jpg'));
  await site.build();
  expect(digest(await readBucket(target))).toEqual(digest(site.files()));
});

test('keys that no folder could hold stay inside a folder target', async () => {
  const source = await openStore(`s3://${await newBucket()}`);
  const keys = [
    'a//b.jpg',
    '..\\..\\c.jpg',
    'd\\..\\e.jpg',
    'both',
    'both/f.jpg',
    'g/../../../h.jpg',
  ];
  const picture = join(scratch({ picture: await photo() }), 'picture');
  for (const key of keys)
    await awsCli(
      's3api',
      'put-object',
      '--bucket',
      source.location.slice(5),
      '--key',
      key,
      '--body',
      picture,
    );
  const cwd = scratch();
  const { status, stdout } = await asb([source.location, '--target', 'deep/down/site', '--json'], {
    cwd,
  });
  // A name that begins with a dot is litter, and `..` is one.
  expect([status, JSON.parse(stdout).files]).toEqual([0, 4]);
  expect(
    Object.keys(readTree(cwd)).filter((key) => !/^deep\/down\/site(\.state)?\//.test(key)),
  ).toEqual([]);
  expect(checkLinks(readTree(join(cwd, 'deep/down/site'))).broken).toEqual([]);
});

describe('the upload service', () => {
  const start = async (privateFolders) => {
    const Bucket = await newBucket();
    const head = (key) => s3.send(new HeadObjectCommand({ Bucket, Key: `our photos/${key}` }));
    return { ...overBucket(`s3://${Bucket}`, privateFolders), Bucket, head };
  };
  const withKey = (signed, from, to) => ({ ...signed, url: signed.url.replace(from, to) });
  const without = ({ url, headers }, name) => ({
    url,
    headers: Object.fromEntries(Object.entries(headers).filter(([key]) => key !== name)),
  });

  uploadContract(start);
  multipartContract(start);

  test('a single upload is refused with another key, size, content or link, or with no condition', async () => {
    const site = await start();
    const guest = site.guest();
    const signed = await guest.sign(await guest.begin('a.jpg', 'one'), 'put');
    const otherLink = { ...signed, headers: { ...signed.headers, 'x-amz-meta-asb-link': 'b2' } };
    const refusals = [
      await guest.send(withKey(signed, 'a.jpg', 'index.md'), 'PUT', 'one'),
      await guest.send(signed, 'PUT', 'one more'),
      await guest.send(signed, 'PUT', 'two'),
      await guest.send(otherLink, 'PUT', 'one'),
      await guest.send(without(signed, 'if-none-match'), 'PUT', 'one'),
    ];
    expect(refusals.map(({ status }) => status)).toEqual([403, 403, 400, 403, 403]);
    expect(await site.photos()).toEqual({});

    await guest.send(signed, 'PUT', 'one');
    expect(await site.head('Party/a.jpg')).toMatchObject({
      ContentType: 'image/jpeg',
      Metadata: { 'asb-link': 'a1' },
    });
  });

  test('a multipart upload is refused with another key, content or part, and once it is complete', async () => {
    const site = await start();
    const guest = site.guest();
    const parts = partsOf(film());
    const begun = await guest.begin('a.mp4', film());
    const last = await guest.sign(begun, 'part', { number: 2, md5: md5(parts[1]) });
    const completion = await guest.sign(begun, 'complete');
    const refusals = [
      await guest.send(withKey(last, 'a.mp4', 'b.mp4'), 'PUT', parts[1]),
      await guest.send(withKey(last, 'partNumber=2', 'partNumber=3'), 'PUT', parts[1]),
      await guest.send(last, 'PUT', Buffer.alloc(parts[1].length)),
      await guest.complete(begun, parts, withKey(completion, 'a.mp4', 'b.mp4')),
      await guest.complete(begun, parts, without(completion, 'if-none-match')),
    ];
    expect(refusals.map(({ status }) => status)).toEqual([403, 403, 400, 403, 403]);

    expect(await guest.add('a.mp4', film())).toMatchObject({ stored: 200 });
    expect(await site.head('Party/a.mp4')).toMatchObject({
      ContentType: 'video/mp4',
      Metadata: { 'asb-link': 'a1' },
    });
    expect((await guest.send(last, 'PUT', parts[1])).status).toBe(404);
    // Ceph answers a repeated completion with 200, but stores nothing.
    await site.ownerAdds({ 'Party/a.mp4': 'edited' });
    await guest.complete(begun, parts, completion);
    expect(md5((await site.photos())['Party/a.mp4'])).toBe(md5('edited'));
  });

  test("the page in Chromium sends a picture and a film under the stack's CORS rule", async () => {
    const site = await start();
    const links = new StateLinks(await openStore(scratch()));
    const gate = new Gate([], links, async (request, response) => {
      const { url, method, headers } = request;
      const init = { method, headers, body: await text(request) };
      const answer = await throughFunctionUrl(uploadHandler)(url.split('?')[0], init);
      response.writeHead(answer.status).end(await answer.text());
    });
    const [source, target] = [scratch({ 'a.jpg': await photo() }), join(scratch(), 'site')];
    const served = await serve({
      site: target,
      watch: [],
      port: 0,
      gate,
      build: () => buildWith({ source, target }, { uploads: true }),
    });
    onTestFinished(served.close);

    const [rule] = deploy({ uploads: true })
      .all('AWS::S3::Bucket')
      .flatMap((bucket) => bucket.CorsConfiguration?.CorsRules ?? []);
    const AllowedOrigins = [new URL(served.url).origin];
    const CORSRules = [{ ...rule, AllowedOrigins, ExposeHeaders: rule.ExposedHeaders }];
    await s3.send(
      new PutBucketCorsCommand({ Bucket: site.Bucket, CORSConfiguration: { CORSRules } }),
    );

    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const { path } = await createLink(links, { folder: 'Party/', add: DEFAULT_CAPS });
    const { page, choose, sees } = await openAsGuest(browser, new URL(path, served.url).href);
    const sent = [];
    page.on(
      'request',
      (request) => request.url().startsWith(endpoint) && sent.push(request.method()),
    );
    const [picture, dance] = [await photo(1), film()];
    await choose({ "a+b 'é'.jpg": picture, 'dance.mp4': dance });
    await sees('Everything is sent');
    // Nothing had to be tried twice.
    expect(sent.sort()).toEqual(['GET', 'POST', 'PUT', 'PUT', 'PUT']);
    expect(digest(await site.photos())).toEqual(
      digest({ "Party/a+b 'é'.jpg": picture, 'Party/dance.mp4': dance }),
    );
    // The page's ETag is the one that S3 computed, so another link's repeat is known.
    expect((await site.guest().begin('again.mp4', dance)).upload).toBeUndefined();
  });

  // The manual says so. This fails, and the manual can change, when Ceph learns to refuse it.
  test('Ceph 16 ignores the condition on the completion of a multipart upload', async () => {
    const site = await start();
    const guest = site.guest();
    const parts = partsOf(film());
    const begun = await guest.begin('a.mp4', film());
    for (const [index, part] of parts.entries()) await guest.putPart(begun, index + 1, part);
    await site.ownerAdds({ 'Party/a.mp4': 'own' });
    expect((await guest.complete(begun, parts)).status).toBe(200);
  });
});
