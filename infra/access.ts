// Who may do what to the buckets. The CDK's own grants are wider: its "write" also deletes.
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { Buckets } from './buckets.ts';

const READ = ['s3:GetObject'];
const WRITE = ['s3:PutObject', 's3:AbortMultipartUpload'];
const DELETE = ['s3:DeleteObject'];

function allow(actions: string[], bucket: IBucket, ...keys: string[]): PolicyStatement {
  return new PolicyStatement({ actions, resources: keys.map((key) => bucket.arnForObjects(key)) });
}

function bothJobs({ photos, photosPrefix, templates, state, site }: Buckets): PolicyStatement[] {
  return [
    // Unconditional, because S3 otherwise reports a missing key as 403, not 404.
    new PolicyStatement({
      actions: ['s3:ListBucket'],
      resources: [photos, templates, state, site].map((bucket) => bucket.bucketArn),
    }),
    allow(READ, photos, `${photosPrefix}*`),
    allow(READ, templates, '*'),
  ];
}

export function deriveAccess(buckets: Buckets): PolicyStatement[] {
  return [
    ...bothJobs(buckets),
    allow([...READ, ...WRITE], buckets.state, 'facts/*'),
    allow(READ, buckets.state, 'recipe.json'),
    allow([...READ, ...WRITE], buckets.site, '_asb/*', '*/_asb/*'),
  ];
}

export function publishAccess(buckets: Buckets): PolicyStatement[] {
  return [
    ...bothJobs(buckets),
    allow([...READ, ...WRITE, ...DELETE], buckets.state, 'albums/*'),
    allow([...READ, ...WRITE], buckets.state, 'recipe.json'),
    allow([...READ, ...DELETE], buckets.state, 'facts/*'),
    // What tells derive to write nothing for a skipped album, or else by which recipe.
    allow(WRITE, buckets.state, 'facts/*/skipped', 'facts/*/recipe'),
    allow([...READ, ...WRITE, ...DELETE], buckets.site, '*'),
  ];
}

export function uploadAccess({ photos, photosPrefix }: Buckets): PolicyStatement[] {
  const statements = [
    allow([...WRITE, 's3:ListMultipartUploadParts'], photos, `${photosPrefix}*`),
    // `aws s3 sync` and graphical clients look before they upload.
    new PolicyStatement({
      actions: ['s3:ListBucket'],
      resources: [photos.bucketArn],
      conditions: photosPrefix ? { StringLike: { 's3:prefix': `${photosPrefix}*` } } : undefined,
    }),
  ];
  if (!photos.encryptionKey) return statements;
  // S3 decrypts the parts of a large upload in order to join them.
  const actions = ['kms:GenerateDataKey', 'kms:Decrypt'];
  const resources = [photos.encryptionKey.keyArn];
  return [...statements, new PolicyStatement({ actions, resources })];
}

/** Lets `asb upload` resume a large file. IAM cannot hold this listing to a prefix. */
export function resumeAccess({ photos, photosPrefix }: Buckets): PolicyStatement[] {
  const actions = ['s3:ListBucketMultipartUploads'];
  return photosPrefix ? [] : [new PolicyStatement({ actions, resources: [photos.bucketArn] })];
}
