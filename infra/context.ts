// Reads the app's settings from cdk.json and from `cdk -c NAME=VALUE`, which gives only text.
import type { Stack } from 'aws-cdk-lib';
import { Certificate } from 'aws-cdk-lib/aws-certificatemanager';
import { Key } from 'aws-cdk-lib/aws-kms';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { GalleryPropsError, propProblems } from './check-props.ts';
import type { GalleryProps } from './props.ts';

type Reader = (value: unknown) => unknown;

const asIs: Reader = (value) => value;

/** What does not parse stays text, for the props' own check to report. */
const json: Reader = (value) => {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
};

/** The settings that are props of the same name. */
const READERS: Record<string, Reader> = {
  photosPrefix: asIs,
  templateSet: asIs,
  options: json,
  domainName: asIs,
  password: asIs,
  private: json,
  uploads: json,
  links: json,
  tileOrigins: json,
  contentSecurityPolicy: asIs,
  architecture: asIs,
  ffmpeg: asIs,
  concurrency: json,
  memory: json,
  logRetentionDays: json,
  alarmEmail: asIs,
};

/** The settings that name something in AWS. */
const NAMES = {
  stackName: [/^[A-Za-z][A-Za-z\d-]{0,127}$/, 'letters, digits and hyphens'],
  photosBucket: [
    /^(?!.*(\.\.|\.-|-\.))[a-z\d][a-z\d.-]{1,61}[a-z\d]$/,
    "a bucket's name, without s3://",
  ],
  photosKeyArn: [/^arn:[\w-]+:kms:[\w-]+:\d{12}:key\/.+$/, "a KMS key's ARN"],
  certificateArn: [/^arn:[\w-]+:acm:[\w-]+:\d{12}:certificate\/.+$/, "a certificate's ARN"],
} as const;

type Context = Record<string, unknown>;

/** The setting, where it is given and well formed. */
export function named(context: Context, setting: keyof typeof NAMES): string | undefined {
  const value = context[setting];
  return typeof value === 'string' && NAMES[setting][0].test(value) ? value : undefined;
}

function contextProblems(context: Context): string[] {
  const known = [...Object.keys(NAMES), ...Object.keys(READERS)];
  // The CDK's own keys all hold a colon or a hyphen. A misspelt `password` must not pass.
  const problems = Object.keys(context)
    .filter((key) => /^\w+$/.test(key) && !known.includes(key))
    .map((key) => `${key} is not a setting: the settings are ${known.join(', ')}`);
  for (const setting of Object.keys(NAMES) as (keyof typeof NAMES)[]) {
    if (context[setting] === undefined || named(context, setting)) continue;
    problems.push(
      `${setting} must be ${NAMES[setting][1]}, not ${JSON.stringify(context[setting])}`,
    );
  }
  if (context.photosKeyArn !== undefined && context.photosBucket === undefined) {
    problems.push('photosKeyArn needs photosBucket, the existing bucket that it encrypts');
  }
  return problems;
}

export function propsFromContext(stack: Stack, context: Context): GalleryProps {
  const bucketName = named(context, 'photosBucket');
  const keyArn = named(context, 'photosKeyArn');
  const certificateArn = named(context, 'certificateArn');
  const encryptionKey = keyArn ? Key.fromKeyArn(stack, 'PhotosKey', keyArn) : undefined;
  const props: GalleryProps = {
    ...Object.fromEntries(Object.entries(READERS).map(([key, read]) => [key, read(context[key])])),
    photosBucket: bucketName
      ? Bucket.fromBucketAttributes(stack, 'Photos', { bucketName, encryptionKey })
      : undefined,
    certificate: certificateArn
      ? Certificate.fromCertificateArn(stack, 'Certificate', certificateArn)
      : undefined,
  };
  const problems = [...contextProblems(context), ...propProblems(props)];
  if (problems.length > 0) throw new GalleryPropsError(problems);
  return props;
}
