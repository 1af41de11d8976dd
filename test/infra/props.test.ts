import { join } from 'node:path';
import { CfnParameter, Stack } from 'aws-cdk-lib';
import { expect, test } from 'vitest';
import { Gallery, GalleryPropsError } from '../../infra/index.ts';
import { galleryStack } from '../../infra/stack.ts';
import { scratch } from '../support/scratch.ts';
import { CERTIFICATE, deploy, KEY, withApp } from './synthesis.ts';

function problems(context, create = galleryStack) {
  try {
    withApp(context, create);
    return [];
  } catch (error) {
    if (!(error instanceof GalleryPropsError)) throw error;
    return error.problems;
  }
}

const withDomain = (certificateArn) => ({ domainName: 'photos.example.org', certificateArn });

test.each([
  [{ pasword: 'secret' }, /^pasword is not a setting.*password/],
  [{ stackName: 'my site' }, /^stackName must be letters/],
  [{ photosBucket: 's3://archive' }, /^photosBucket must be a bucket's name/],
  [{ photosKeyArn: KEY }, /^photosKeyArn needs photosBucket/],
  [{ photosPrefix: '/family' }, /^photosPrefix must be a folder/],
  [{ photosPrefix: 'a//b' }, /^photosPrefix/],
  [{ photosPrefix: 'a/../b' }, /^photosPrefix/],
  [{ photosPrefix: 'family*' }, /^photosPrefix/],
  [{ templateSet: '../other' }, /^templateSet/],
  [{ options: '{title: Ours}' }, /^options must be an object/],
  [{ options: { intro: 'é'.repeat(1000) } }, /^options must fit in 2000 bytes/],
  [{ options: { quality: 200 } }, /^options has a fault: .*quality.*from 1 to 100/],
  [{ domainName: 'photos.example.org' }, /give both or neither/],
  [{ certificateArn: CERTIFICATE }, /give both or neither/],
  [withDomain(CERTIFICATE.replace('us-east-1', 'eu-west-1')), /us-east-1.*not in eu-west-1/],
  [{ ...withDomain(CERTIFICATE), domainName: 'https://example.org' }, /^domainName must be/],
  [{ password: '' }, /^password must be text/],
  [{ password: true }, /^password must be text/],
  [{ tileOrigins: ["https://tiles.test; script-src 'unsafe-inline'"] }, /^tileOrigins must be/],
  [{ private: 'Clients' }, /^private must be a list of folders such as \["Clients"\]/],
  [{ private: [2024] }, /^private must be a list/],
  [{ private: ['Clients/*'] }, /^private has a fault: "Clients\/\*" is not a folder/],
  [{ private: [''] }, /^private has a fault/],
  [{ private: ['/'], links: 'false' }, /^links cannot be false/],
  [{ uploads: 'yes' }, /^uploads must be true or false/],
  [{ memory: '64' }, /^memory must be a whole number from 512/],
  [{ ffmpeg: 'bin/ffmpeg' }, /^ffmpeg needs architecture/],
  [{ ffmpeg: 'bin/missing', architecture: 'x64' }, /^ffmpeg cannot be read/],
  [{ ffmpeg: 'package.json', architecture: 'x64' }, /^ffmpeg must be a static program for Linux/],
  [{ ffmpeg: 'arn:aws:lambda:us-east-1:1:layer:ff', architecture: 'x64' }, /with its version/],
  [{ tileOrigins: [null] }, /^tileOrigins must be/],
  [{ tileOrigins: [], contentSecurityPolicy: 'img-src *' }, /^tileOrigins has no effect/],
  [{ contentSecurityPolicy: 'a\nb' }, /^contentSecurityPolicy must be one line/],
  [{ architecture: 'x86' }, /^architecture must be arm64 or x64, not "x86"/],
  [{ concurrency: '1' }, /^concurrency must be a whole number from 2 to 1000, not 1/],
  [{ concurrency: 'many' }, /^concurrency/],
  [{ logRetentionDays: 10 }, /^logRetentionDays must be one of 1, 3, 5, 7, 14/],
  [{ alarmEmail: 'owner' }, /^alarmEmail/],
])('refuses %j', (context, message) => {
  expect(problems(context)).toEqual([expect.stringMatching(message)]);
});

test('refuses more private folders than the functions can hold', () => {
  const many = Array.from({ length: 300 }, (_, number) => `Client ${number}`);
  const long = { private: ['a'.repeat(200)], options: { intro: 'a'.repeat(1900) } };
  expect(problems({ private: many })).toEqual([expect.stringMatching(/^private has more folders/)]);
  expect(problems(long)).toEqual([expect.stringMatching(/together must fit/)]);
});

test.each([
  [183, '', /^ffmpeg is built for arm64, but architecture is x64/],
  [62, 'libavcodec.so.59', /^ffmpeg must be a static build/],
])('refuses an ffmpeg for processor %i that names "%s"', (processor, library, message) => {
  const header = Buffer.from('\x7fELF'.padEnd(24, '\0') + library);
  header.writeUInt16LE(processor, 18);
  const ffmpeg = join(scratch({ ffmpeg: header }), 'ffmpeg');
  expect(problems({ ffmpeg, architecture: 'x64' })).toEqual([expect.stringMatching(message)]);
});

test('reports every problem of the context at once', () => {
  expect(problems({ stackName: '1', concurrency: 0, colour: 'red', password: '' })).toHaveLength(4);
});

test("reports every problem of the construct's props at once, without quoting a password", () => {
  const found = problems({}, (app) => {
    const stack = new Stack(app, 'Site');
    const password = new CfnParameter(stack, 'Password').valueAsString;
    new Gallery(stack, 'Gallery', { photosBucket: 'archive', password, domain: 'example.org' });
  });
  expect(found).toEqual([
    'photosBucket must be a bucket construct, not "archive"',
    'password must be known at synthesis, where it is hashed',
    expect.stringMatching(/^domain is not a prop/),
  ]);
});

test('takes an option that only the deployment fills in', () => {
  const found = problems({}, (app) => {
    const stack = new Stack(app, 'Site');
    new Gallery(stack, 'Gallery', {
      options: { url: new CfnParameter(stack, 'Url').valueAsString },
    });
  });
  expect(found).toEqual([]);
});

test('reads the text that `cdk -c` gives', () => {
  const { derive, publish } = deploy({
    options: '{"title":"Zoë\'s \\"best\\"","url":"https://example.org/"}',
    concurrency: '30',
    architecture: 'x64',
    photosPrefix: '2024/',
    password: '1234',
  });
  expect(JSON.parse(derive.environment.ASB_OPTIONS)).toEqual({
    title: 'Zoë\'s "best"',
    url: 'https://example.org/',
  });
  expect(derive.environment.ASB_SOURCE).toMatch(/^s3:\/\/[^/]+\/2024$/);
  expect(derive.environment.ASB_FFMPEG).toContain('linux-x64');
  expect(derive.lambda.Architectures).toEqual(['x86_64']);
  expect([derive, publish].map((job) => job.source.ScalingConfig.MaximumConcurrency)).toEqual([
    30, 10,
  ]);
});
