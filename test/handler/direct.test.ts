import { readdirSync } from 'node:fs';
import { HeadObjectCommand } from '@aws-sdk/client-s3';
import { expect, test, vi } from 'vitest';
import { handler } from '../../lambda/handler.ts';
import { readBucket, s3Event } from '../support/aws.ts';
import { scratch } from '../support/scratch.ts';
import { checkLinks, photo } from '../support/sites.ts';
import { deployment } from './deployment.ts';

test('plain S3 events give the bytes that the command gives', async () => {
  const aws = await deployment();
  const photos = {
    'root.jpg': await photo(1),
    'Trip 1+1/a #?%28&.jpg': await photo(2),
    'Trip 1+1/a #?%28&.jpg.txt': 'A <caption>',
    'Trip 1+1/東京/e\u0301.jpg': await photo(3),
    'Trip 1+1/index.md': '---\ntitle: The trip\n---\n',
    '_asb/index': await photo(4),
    'back\\slash/b\\.jpg': await photo(5),
    'asb.yaml': 'title: Ours',
  };
  for (const [key, body] of Object.entries(photos)) {
    await aws.put('photos', key, body);
    await handler(s3Event('photos', key));
  }
  await aws.expectClean(photos);
  expect(checkLinks(await readBucket('s3://site')).broken).toEqual([]);

  const user = { 'template/default/custom.css': 'body { color: red }' };
  await aws.putAll('templates', user, 'user/');
  await handler(s3Event('templates', 'user/template/default/custom.css'));
  await aws.expectClean(photos, user);
});

test.each([
  'ObjectRemoved:Delete',
  'ObjectRemoved:DeleteMarkerCreated',
  'LifecycleExpiration:Delete',
])('%s takes a photo and its empty album off the site', async (eventName) => {
  const aws = await deployment();
  const kept = { 'a.jpg': await photo(1) };
  await aws.putAll('photos', { ...kept, 'Trip/Day/b.jpg': await photo(2) });
  await handler({ asb: 'rescan' });
  await aws.remove('photos', 'Trip/Day/b.jpg');
  await handler(s3Event('photos', 'Trip/Day/b.jpg', eventName));
  await aws.expectClean(kept);
});

test("test events, folder markers, ignored files and other people's keys cause no request", async () => {
  const aws = await deployment();
  vi.stubEnv('ASB_SOURCE', 's3://photos/library');
  vi.stubEnv('ASB_TARGET', 's3://photos/library/site');
  aws.requests.length = 0;
  await handler({ Service: 'Amazon S3', Event: 's3:TestEvent', Bucket: 'photos' });
  const keys = [
    'library/New/',
    'library/.DS_Store',
    'library/../a.jpg',
    'library2/a.jpg',
    'library/site/a.html',
  ];
  await handler(s3Event('photos', keys));
  await handler(s3Event('elsewhere', 'library/a.jpg'));
  expect(aws.requests).toEqual([]);
});

test('a repeated event writes nothing but its marker', async () => {
  const aws = await deployment();
  await aws.put('photos', 'Trip/a.jpg', await photo());
  await handler(s3Event('photos', 'Trip/a.jpg'));
  aws.requests.length = 0;
  await handler(s3Event('photos', 'Trip/a.jpg'));
  const writes = aws.requests.filter(({ method }) => !['GET', 'HEAD'].includes(method));
  expect(writes.map(({ url }) => url.split('/')[1].replace(/\?.*/, ''))).toEqual([
    'state',
    'state',
  ]);
});

test('an upload follows templates and options that changed without an event', async () => {
  const aws = await deployment();
  const photos = { 'A/a.jpg': await photo(1), 'B/b.jpg': await photo(2) };
  await aws.putAll('photos', photos);
  await handler({ asb: 'rescan' });
  const user = { 'template/default/ASB__Item__File__Image.html': '{{opts.title}}' };
  const more = { 'asb.yaml': 'title: Ours', 'A/c.jpg': await photo(3) };
  await aws.putAll('templates', user, 'user/');
  await aws.putAll('photos', more);
  await handler(s3Event('photos', 'A/c.jpg'));
  await aws.expectClean({ ...photos, ...more }, user);
});

test('outputs carry their type and lifetime, and no temporary file stays', async () => {
  const aws = await deployment();
  const temporary = scratch();
  vi.stubEnv('TMPDIR', temporary);
  await aws.putAll('photos', { 'a.jpg': await photo(), 'b.jpg': 'not a picture' });
  await handler(s3Event('photos', ['a.jpg', 'b.jpg']));
  const head = (Key) => aws.s3.send(new HeadObjectCommand({ Bucket: 'site', Key }));
  const rendition = Object.keys(await readBucket('s3://site')).find((key) =>
    key.startsWith('_asb/'),
  );
  expect(await head('a.jpg.html')).toMatchObject({
    ContentType: 'text/html; charset=utf-8',
    CacheControl: 'public, max-age=30',
  });
  expect(await head('custom.css')).toMatchObject({ ContentType: 'text/css; charset=utf-8' });
  expect(await head(rendition)).toMatchObject({
    ContentType: 'image/webp',
    CacheControl: 'public, max-age=31536000, s-maxage=3000, immutable',
  });
  expect(readdirSync(temporary)).toEqual([]);
});

test('an event whose writes are refused fails, and its retry finishes the job', async () => {
  const aws = await deployment();
  const photos = { 'Trip/a.jpg': await photo() };
  await aws.putAll('photos', photos);
  aws.refuse = ({ method, url }) => method === 'PUT' && url.startsWith('/site/index.html') && 403;
  await expect(handler(s3Event('photos', 'Trip/a.jpg'))).rejects.toThrow(
    'cannot write s3://site/index.html',
  );
  aws.refuse = undefined;
  await handler(s3Event('photos', 'Trip/a.jpg'));
  await aws.expectClean(photos);
});

test("copy_to_target cannot reach the function's own disk", async () => {
  const aws = await deployment();
  const secret = `${scratch({ 'secret.txt': 'secret' })}/secret.txt`;
  await aws.put(
    'templates',
    'user/template/default/ASB__Item__File__Image__Jpeg.html',
    `{{#out.copy_to_target}}${secret}{{/out.copy_to_target}}`,
  );
  await aws.put(
    'templates',
    'user/template/default/ASB__View__Leak.leak.html',
    '{{#out.copy_to_target}}package.json{{/out.copy_to_target}}',
  );
  await aws.put('photos', 'a.jpg', await photo());
  await handler(s3Event('photos', 'a.jpg'));
  const keys = Object.keys(await readBucket('s3://site'));
  expect(keys).toContain('index.html');
  expect(keys.filter((key) => /secret|package|leak/.test(key))).toEqual([]);
});

test('what failed under a broken asb.yaml is made up for when that is deleted', async () => {
  const aws = await deployment();
  const kept = { 'T/a.jpg': await photo(1) };
  await aws.putAll('photos', { ...kept, 'T/b.jpg': await photo(2) });
  await handler({ asb: 'rescan' });
  await aws.put('photos', 'asb.yaml', 'titel: x');
  await aws.remove('photos', 'T/b.jpg');
  await expect(handler(s3Event('photos', ['asb.yaml', 'T/b.jpg']))).rejects.toThrow('titel');
  await aws.remove('photos', 'asb.yaml');
  await handler(s3Event('photos', 'asb.yaml'));
  await aws.expectClean(kept);
});

test('missing variables and unknown events are named', async () => {
  await deployment();
  await expect(handler({ detail: 1 })).rejects.toThrow('neither an S3 event nor a message of asb');
  vi.stubEnv('ASB_STATE', '');
  vi.stubEnv('ASB_UPLOADS_QUEUE', 'http://127.0.0.1:9/uploads');
  await expect(handler({ asb: 'rescan' })).rejects.toThrow('ASB_STATE, ASB_ALBUMS_QUEUE');
});
