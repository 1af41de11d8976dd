import type { ICertificate } from 'aws-cdk-lib/aws-certificatemanager';
import type { IBucket } from 'aws-cdk-lib/aws-s3';

export type FunctionArchitecture = 'arm64' | 'x64';

export interface GalleryProps {
  /**
   * An existing bucket in the stack's region. The gallery only reads it, unless `uploads` is set.
   * @default a new versioned bucket, which outlives the stack
   */
  readonly photosBucket?: IBucket;
  /**
   * The folder of the photos bucket to publish, such as `family/albums`.
   * @default the whole bucket
   */
  readonly photosPrefix?: string;
  /** @default 'default' */
  readonly templateSet?: string;
  /**
   * Site options. Like the command's flags, they win over every `asb.yaml`.
   * @default `url` is the site's address
   */
  readonly options?: Readonly<Record<string, unknown>>;
  /**
   * Needs `certificate`.
   * @default CloudFront's own name
   */
  readonly domainName?: string;
  /** For `domainName`, from us-east-1. */
  readonly certificate?: ICertificate;
  /**
   * Visitors give this, with any user name. CloudFormation's template holds only a salted hash.
   * @default the site is public
   */
  readonly password?: string;
  /**
   * Folders that open only with a link from `asb share`, such as `Clients`. `/` is the whole site.
   * @default none
   */
  readonly private?: readonly string[];
  /**
   * Deploys the upload service, so that links from `asb share --add` can add pictures and films.
   * @default false
   */
  readonly uploads?: boolean;
  /**
   * Allows links on a site that has only a password.
   * @default true with `private` or `uploads`
   */
  readonly links?: boolean;
  /**
   * Where map tiles may come from, for when `map_tiles` is set in an `asb.yaml`.
   * @default the origin of `options.map_tiles`, or else OpenStreetMap
   */
  readonly tileOrigins?: readonly string[];
  /**
   * Replaces the whole header, for sets that use inline scripts or other sites' files.
   * @default the site's own files, and map tiles
   */
  readonly contentSecurityPolicy?: string;
  /** @default 'arm64', which costs less, but 'x64' for films, which it converts faster */
  readonly architecture?: FunctionArchitecture;
  /**
   * Your own ffmpeg: the path of a static Linux program, or the ARN of a layer version that holds
   * `bin/ffmpeg`. Needs `architecture`.
   * @default npm's build, which gets no security fixes
   */
  readonly ffmpeg?: string;
  /**
   * How many files are derived at once, 2 to 1000. A third as many films and albums, at least 2.
   * @default 5, which fits a new account's limit of 10 concurrent executions
   */
  readonly concurrency?: number;
  /**
   * The most MB that any function gets, for accounts that allow less than 3008. At least 512.
   * @default 3008
   */
  readonly memory?: number;
  /**
   * One of the periods that CloudWatch Logs offers.
   * @default 30
   */
  readonly logRetentionDays?: number;
  /**
   * Who hears of alarms.
   * @default nobody: they show in the CloudWatch console
   */
  readonly alarmEmail?: string;
}
