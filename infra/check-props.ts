import { Token } from 'aws-cdk-lib';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import { MAX_CODE_BYTES } from '../lambda/access/edge/index.ts';
import { albumKeyOf } from '../lambda/access/private-folders.ts';
import { OptionError } from '../lambda/options/index.ts';
import { ffmpegProblem } from './ffmpeg-layer.ts';
import { viewerCode } from './links.ts';
import type { GalleryProps } from './props.ts';
import { tileOrigin } from './security-policy.ts';
import { knownOptions } from './site-options.ts';

/** A function's variables may take 4 KB in all, and the rest need under half of that. */
const MAX_OPTIONS_BYTES = 2000;
/** CloudFront's limit. */
const MAX_POLICY_LENGTH = 1783;

const RETENTION_DAYS = Object.values(RetentionDays).filter(
  (days) => typeof days === 'number' && days !== RetentionDays.INFINITE,
);

/** Says what is wrong with a value, in words that follow its name. */
type Check = (value: unknown) => string | string[] | undefined;

const must =
  (isGood: (value: unknown) => boolean, expectation: string): Check =>
  (value) =>
    isGood(value) ? undefined : `must be ${expectation}, not ${describe(value)}`;

const textLike = (pattern: RegExp) => (value: unknown) =>
  typeof value === 'string' && (Token.isUnresolved(value) || pattern.test(value));

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function describe(value: unknown): string {
  return isObject(value) ? 'an object' : JSON.stringify(value);
}

function isFolder(value: unknown): boolean {
  if (typeof value !== 'string' || Token.isUnresolved(value)) return false;
  // In a policy, `*`, `?` and `${` would match other folders too.
  const isName = (name: string) => !/^\.{0,2}$|[*?]|\$\{/.test(name);
  return value === '' || value.replace(/\/$/, '').split('/').every(isName);
}

function checkCertificate(value: unknown) {
  const arn = isObject(value) ? value.certificateArn : undefined;
  if (typeof arn !== 'string') return `must be a certificate construct, not ${describe(value)}`;
  const region = arn.split(':')[3];
  if (Token.isUnresolved(arn) || region === 'us-east-1') return undefined;
  return `must be in us-east-1, where CloudFront looks for it, not in ${region}`;
}

/** Never quotes the value. */
function checkPassword(value: unknown) {
  if (typeof value !== 'string' || value === '') return 'must be text, and not empty';
  return Token.isUnresolved(value) ? 'must be known at synthesis, where it is hashed' : undefined;
}

function checkOptions(value: unknown) {
  if (!isObject(value)) return `must be an object of site options, not ${describe(value)}`;
  try {
    knownOptions(value);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    return error.message.split('\n').map((line) => line.replace(/^options: /, 'has a fault: '));
  }
  if (Buffer.byteLength(JSON.stringify(value)) <= MAX_OPTIONS_BYTES) return undefined;
  return `must fit in ${MAX_OPTIONS_BYTES} bytes: move the long ones to asb.yaml`;
}

function checkPrivate(value: unknown) {
  const isName = (folder: unknown) => typeof folder === 'string' && !Token.isUnresolved(folder);
  if (!Array.isArray(value) || !value.every(isName)) {
    return `must be a list of folders such as ["Clients"], or ["/"] for the whole site, not ${describe(value)}`;
  }
  return value.flatMap((folder) => {
    try {
      albumKeyOf(folder);
      return [];
    } catch (error) {
      return `has a fault: ${(error as Error).message}`;
    }
  });
}

const isBoolean = must((value) => typeof value === 'boolean', 'true or false');

const wholeNumber = (least: number, most: number) =>
  must(
    (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
    `a whole number from ${least} to ${most}`,
  );

const CHECKS: Record<keyof GalleryProps, Check> = {
  photosBucket: must((value) => isObject(value) && 'bucketArn' in value, 'a bucket construct'),
  photosPrefix: must(isFolder, 'a folder such as family/albums, without a leading / or any * or ?'),
  templateSet: must(textLike(/^[^./\\][^/\\]*$/), "the name of a set's folder"),
  options: checkOptions,
  domainName: must(
    textLike(/^([a-z\d]([a-z\d-]*[a-z\d])?\.)+[a-z][a-z\d-]+$/),
    'a lower-case host name such as photos.example.org',
  ),
  certificate: checkCertificate,
  password: checkPassword,
  private: checkPrivate,
  uploads: isBoolean,
  links: isBoolean,
  tileOrigins: must(
    (value) => Array.isArray(value) && value.every((origin) => tileOrigin(origin) === origin),
    'a list of origins such as https://tiles.example.org',
  ),
  contentSecurityPolicy: must(
    textLike(new RegExp(`^[ -~]{1,${MAX_POLICY_LENGTH}}$`)),
    `one line of at most ${MAX_POLICY_LENGTH} ASCII characters`,
  ),
  architecture: must((value) => value === 'arm64' || value === 'x64', 'arm64 or x64'),
  ffmpeg: must(textLike(/./), "a program's path or a layer's ARN"),
  concurrency: wholeNumber(2, 1000),
  memory: wholeNumber(512, 10_240),
  logRetentionDays: must(
    (value) => RETENTION_DAYS.some((days) => days === value),
    `one of ${RETENTION_DAYS.join(', ')}`,
  ),
  alarmEmail: must(textLike(/^[^\s@]+@[^\s@]+\.[^\s@]+$/), 'an email address'),
};

function conflicts(props: GalleryProps): string[] {
  const problems: string[] = [];
  if ((props.domainName === undefined) !== (props.certificate === undefined)) {
    problems.push('domainName and its certificate go together: give both or neither');
  }
  if (props.tileOrigins && props.contentSecurityPolicy) {
    problems.push('tileOrigins has no effect with contentSecurityPolicy: name them in its img-src');
  }
  const ffmpeg =
    props.ffmpeg &&
    typeof props.ffmpeg === 'string' &&
    ffmpegProblem(props.ffmpeg, props.architecture);
  if (ffmpeg) problems.push(`ffmpeg ${ffmpeg}`);
  if (props.links === false && (props.uploads === true || props.private?.length)) {
    problems.push('links cannot be false with private or uploads, which work through links');
  }
  return problems;
}

/** The list of private folders is part of the edge function's code, and of the jobs' variables. */
function tooManyPrivateFolders(props: GalleryProps): string[] {
  if (!props.private?.length) return [];
  const advice = 'put them in one private folder, where a link still opens only its own album';
  if (Buffer.byteLength(viewerCode('', props)) > MAX_CODE_BYTES) {
    return [`private has more folders than fit in a CloudFront function: ${advice}`];
  }
  if (Buffer.byteLength(JSON.stringify([props.private, props.options])) > MAX_OPTIONS_BYTES) {
    return [
      `private and options together must fit in ${MAX_OPTIONS_BYTES} bytes: move long options to asb.yaml, or ${advice}`,
    ];
  }
  return [];
}

/** Everything that is wrong, since props also come from JavaScript and from context. */
export function propProblems(props: GalleryProps): string[] {
  const problems = Object.entries(props).flatMap(([name, value]) => {
    if (!Object.hasOwn(CHECKS, name)) {
      return `${name} is not a prop: the props are ${Object.keys(CHECKS).join(', ')}`;
    }
    const found = value === undefined ? undefined : CHECKS[name as keyof GalleryProps](value);
    return [found ?? []].flat().map((problem) => `${name} ${problem}`);
  });
  const sizes = problems.length === 0 ? tooManyPrivateFolders(props) : [];
  return [...problems, ...conflicts(props), ...sizes];
}

export class GalleryPropsError extends Error {
  override name = 'GalleryPropsError';
  readonly problems: readonly string[];

  constructor(problems: string[]) {
    super(['The gallery cannot be deployed as configured:', ...problems].join('\n  - '));
    this.problems = problems;
  }
}
