import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Annotations, Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import { Effect, PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import { LogGroup, type RetentionDays } from 'aws-cdk-lib/aws-logs';
import * as s3 from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { SIGNED_HEADERS } from '../lambda/access/upload/signed-headers.ts';
import { shippedTemplates } from '../lambda/pages/shipped.ts';
import { uploadAccess } from './access.ts';
import { acknowledge } from './acknowledge.ts';
import type { Buckets } from './buckets.ts';
import type { FunctionArchitecture } from './props.ts';

export interface UploadServiceProps {
  readonly buckets: Buckets;
  /** The gallery's prop, which may belong to another stack of the app. */
  readonly photosBucket?: s3.IBucket;
  /** As album keys: `''` or `Clients/`. */
  readonly privateFolders: string[];
  /** Such as `https://photos.example.org`, where the site has a domain name. */
  readonly siteOrigin?: string;
  readonly architecture: FunctionArchitecture;
  readonly logRetention: RetentionDays;
  readonly memoryLimit?: number;
}

const MEMORY_MB = 512;

/**
 * The distribution depends on the photos bucket, so the bucket's rule cannot name it. The wider
 * rule opens nothing: S3 takes only signed requests.
 */
const ANY_DISTRIBUTION = 'https://*.cloudfront.net';

function bundledCode(): lambda.Code {
  const bundle = join(dirname(shippedTemplates()), 'dist', 'upload-bundle');
  if (!existsSync(bundle)) throw new Error(`${bundle} is missing: run \`npm run build\``);
  return lambda.Code.fromAsset(bundle);
}

/** The function that signs the uploads of add links. It cannot read, replace or delete a photo. */
export class UploadService extends Construct {
  readonly function: lambda.Function;
  /** It takes only signed requests, so nobody reaches it without passing the gate. */
  readonly url: lambda.IFunctionUrl;
  /** Counts what each link has added. */
  readonly ledger: s3.Bucket;
  /** Where the upload page sends files, for the `connect-src` of the site's security policy. */
  readonly connectSources: string[];

  constructor(scope: Construct, id: string, props: UploadServiceProps) {
    super(scope, id);
    const { photos, photosPrefix } = props.buckets;
    this.ledger = this.createLedger();
    const logGroup = new LogGroup(this, 'Logs', {
      retention: props.logRetention,
      removalPolicy: RemovalPolicy.DESTROY,
    });
    const role = this.createRole(props.buckets);
    logGroup.grantWrite(role);

    this.function = new lambda.Function(this, 'Function', {
      description: 'asb: signs the uploads of add links',
      code: bundledCode(),
      handler: 'index.handler',
      runtime: lambda.Runtime.NODEJS_24_X,
      architecture:
        props.architecture === 'x64' ? lambda.Architecture.X86_64 : lambda.Architecture.ARM_64,
      memorySize: Math.min(MEMORY_MB, props.memoryLimit ?? MEMORY_MB),
      // CloudFront waits for 30 seconds.
      timeout: Duration.seconds(25),
      environment: {
        ASB_SOURCE: `s3://${photos.bucketName}${photosPrefix && `/${photosPrefix.slice(0, -1)}`}`,
        ASB_LEDGER: `s3://${this.ledger.bucketName}`,
        ASB_PRIVATE_FOLDERS: JSON.stringify(props.privateFolders),
      },
      role,
      logGroup,
    });
    acknowledge(this.function, { L1: 'Node 24 is the release that the handler is tested on.' });
    this.url = this.function.addFunctionUrl({ authType: lambda.FunctionUrlAuthType.AWS_IAM });

    this.allowBrowsers(props.photosBucket ?? photos, props.siteOrigin);
    const { region, urlSuffix } = Stack.of(this);
    this.connectSources = [
      `https://${photos.bucketName}.s3.${region}.${urlSuffix}`,
      // The SDK puts a bucket's name in the path where it has dots.
      ...(props.photosBucket ? [`https://s3.${region}.${urlSuffix}/${photos.bucketName}/`] : []),
    ];
  }

  /** Apart from the state, which may be emptied at any time, and which this role must not reach. */
  private createLedger(): s3.Bucket {
    const ledger = new s3.Bucket(this, 'Ledger', {
      blockPublicAccess: s3.BlockPublicAccess.BLOCK_ALL,
      encryption: s3.BucketEncryption.S3_MANAGED,
      enforceSSL: true,
      removalPolicy: RemovalPolicy.DESTROY,
      autoDeleteObjects: true,
    });
    acknowledge(ledger, { S1: "Access logs would hold only the function's own requests." });
    return ledger;
  }

  private createRole(buckets: Buckets): Role {
    const role = new Role(this, 'Role', {
      assumedBy: new ServicePrincipal('lambda.amazonaws.com'),
    });
    const statements = [
      ...uploadAccess(buckets),
      // A write that makes an object must be conditional, so not even a fault can replace a photo.
      new PolicyStatement({
        effect: Effect.DENY,
        actions: ['s3:PutObject'],
        resources: [buckets.photos.arnForObjects('*')],
        conditions: {
          Null: { 's3:if-none-match': 'true' },
          Bool: { 's3:ObjectCreationOperation': 'true' },
        },
      }),
      new PolicyStatement({
        actions: ['s3:GetObject', 's3:PutObject'],
        resources: [this.ledger.arnForObjects('*')],
      }),
      // Without it, S3 reports a missing key as 403.
      new PolicyStatement({ actions: ['s3:ListBucket'], resources: [this.ledger.bucketArn] }),
    ];
    for (const statement of statements) role.addToPolicy(statement);
    acknowledge(role, { IAM5: 'An upload may have any name within the prefix.' });
    return role;
  }

  private allowBrowsers(photos: s3.IBucket, siteOrigin?: string): void {
    if (photos instanceof s3.Bucket) {
      photos.addCorsRule({
        allowedOrigins: [...(siteOrigin ? [siteOrigin] : []), ANY_DISTRIBUTION],
        allowedMethods: [s3.HttpMethods.GET, s3.HttpMethods.PUT, s3.HttpMethods.POST],
        allowedHeaders: SIGNED_HEADERS,
        exposedHeaders: ['ETag'],
        maxAge: 3600,
      });
    } else {
      // S3 can only replace all of a bucket's rules, which would remove the owner's.
      Annotations.of(this).addWarningV2(
        'asb:photosBucketCors',
        'Uploads fail until the existing photos bucket has a CORS rule, and its abandoned parts stay until it has a lifecycle rule. docs/sharing.md gives both.',
      );
    }
  }
}
