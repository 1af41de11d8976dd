import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { galleryStack } from '../../infra/stack.ts';
import { deployed } from './deployed.ts';

export const CERTIFICATE = 'arn:aws:acm:us-east-1:123456789012:certificate/abc';
export const KEY = 'arn:aws:kms:us-east-1:123456789012:key/abc';

/** Every setting that adds to the stack. */
export const EVERYTHING = {
  photosBucket: 'family-archive',
  photosPrefix: 'Photos/Our Año',
  photosKeyArn: KEY,
  domainName: 'photos.example.org',
  certificateArn: CERTIFICATE,
  password: 'open sesame',
  architecture: 'arm64',
  ffmpeg: 'arn:aws:lambda:us-east-1:123456789012:layer:ffmpeg:7',
  alarmEmail: 'owner@example.org',
};

/** Gives `use` an app with cdk.json's context, which neither bundles nor copies its assets. */
export function withApp(context, use) {
  const outdir = mkdtempSync(join(tmpdir(), 'asb-test-'));
  const app = new App({
    outdir,
    context: {
      ...JSON.parse(readFileSync('cdk.json', 'utf8')).context,
      'aws:cdk:bundling-stacks': [],
      'aws:cdk:disable-asset-staging': true,
      ...context,
    },
  });
  try {
    return use(app);
  } finally {
    rmSync(outdir, { recursive: true, force: true });
  }
}

/** Also fails where resources depend on each other in a circle. */
export function templateOf(context = {}) {
  return withApp(context, (app) => Template.fromStack(galleryStack(app)).toJSON());
}

export const deploy = (context = {}) => deployed(templateOf(context));
