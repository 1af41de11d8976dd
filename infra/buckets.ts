import { Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import * as s3 from 'aws-cdk-lib/aws-s3';
import { SqsDestination } from 'aws-cdk-lib/aws-s3-notifications';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { acknowledge } from './acknowledge.ts';
import type { GalleryProps } from './props.ts';

/** The folders of the templates bucket. The first two hold `asb.yaml` and `template/SET/`. */
export const LAYERS = { user: 'user', system: 'system', shipped: 'shipped' } as const;

const CHANGES = [
  s3.EventType.OBJECT_CREATED,
  s3.EventType.OBJECT_REMOVED,
  s3.EventType.LIFECYCLE_EXPIRATION,
  s3.EventType.OBJECT_RESTORE_COMPLETED,
];

/** S3 matches a filter against the key as events spell it. */
function formEncode(prefix: string): string {
  return new URLSearchParams({ '': prefix }).toString().slice(1).replaceAll('%2F', '/');
}

export class Buckets extends Construct {
  readonly photos: s3.IBucket;
  /** Empty, or ending in a slash. */
  readonly photosPrefix: string;
  readonly templates: s3.Bucket;
  readonly state: s3.Bucket;
  readonly site: s3.Bucket;

  constructor(scope: Construct, id: string, props: GalleryProps) {
    super(scope, id);
    this.photos = props.photosBucket ? this.adopt(props.photosBucket) : this.kept('Photos');
    this.photosPrefix = props.photosPrefix ? props.photosPrefix.replace(/\/?$/, '/') : '';
    this.templates = this.kept('Templates');
    this.state = this.rebuildable('State');
    this.site = this.rebuildable('Site');
  }

  /** Sends every change of a photo or a template to `queue`. */
  notify(queue: IQueue): void {
    const destination = new SqsDestination(queue);
    const filters = this.photosPrefix ? [{ prefix: formEncode(this.photosPrefix) }] : [];
    for (const change of CHANGES) {
      this.photos.addEventNotification(change, destination, ...filters);
      this.templates.addEventNotification(change, destination);
    }
  }

  /** The resources that switch the notifications on. */
  get notifications(): Construct[] {
    return [this.photos, this.templates].map((bucket) => bucket.node.findChild('Notifications'));
  }

  /** Another stack's bucket would name our queue there, and each stack would wait for the other. */
  private adopt(bucket: s3.IBucket): s3.IBucket {
    if (Stack.of(bucket) === Stack.of(this)) return bucket;
    const { bucketName, encryptionKey } = bucket;
    return s3.Bucket.fromBucketAttributes(this, 'ExistingPhotos', { bucketName, encryptionKey });
  }

  /** For what people made: neither a slip of the hand nor removing the stack loses it. */
  private kept(id: string): s3.Bucket {
    // A first deployment that fails takes the bucket away again.
    const removalPolicy = RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE;
    const bucket = this.privateBucket(id, { versioned: true, removalPolicy });
    bucket.policy?.applyRemovalPolicy(removalPolicy);
    return bucket;
  }

  private rebuildable(id: string): s3.Bucket {
    return this.privateBucket(id, {
      removalPolicy: RemovalPolicy.DESTROY,
      autoDeleteObjects: true,
    });
  }

  private privateBucket(id: string, props: s3.BucketProps): s3.Bucket {
    const bucket = new s3.Bucket(this, id, {
      blockPublicAccess: s3.BlockPublicAccess.BLOCK_ALL,
      encryption: s3.BucketEncryption.S3_MANAGED,
      enforceSSL: true,
      // The parts of an abandoned upload are billed, though no listing shows them.
      lifecycleRules: [{ abortIncompleteMultipartUploadAfter: Duration.days(7) }],
      ...props,
    });
    acknowledge(bucket, {
      S1: "Access logs would hold little but the functions' own requests, at a cost for each.",
    });
    return bucket;
  }
}
