import { CfnOutput, Duration, Size, Stack } from 'aws-cdk-lib';
import type { Distribution } from 'aws-cdk-lib/aws-cloudfront';
import { ManagedPolicy } from 'aws-cdk-lib/aws-iam';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { ALBUM_DELAY_SECONDS } from '../lambda/jobs/queue.ts';
import { deriveAccess, publishAccess, uploadAccess } from './access.ts';
import { acknowledge } from './acknowledge.ts';
import { mailAlarms } from './alarm-mail.ts';
import { Buckets, LAYERS } from './buckets.ts';
import { GalleryPropsError, propProblems } from './check-props.ts';
import { Deployment } from './deployment.ts';
import { type HandlerCode, handlerCode } from './handler-code.ts';
import { Job } from './job.ts';
import type { GalleryProps } from './props.ts';
import { withSiteUrl } from './site-options.ts';
import { Website } from './website.ts';

const DEFAULT_CONCURRENCY = 6;

/** A website that follows a bucket of photos. */
export class Gallery extends Construct {
  readonly buckets: Buckets;
  /** Turns each upload into renditions and facts. Its queue is the uploads queue. */
  readonly derive: Job;
  /** Writes each album's pages. Its queue is the albums queue. */
  readonly publish: Job;
  readonly distribution: Distribution;
  /** Ends in a slash. */
  readonly url: string;
  /** Allows adding photos, but neither reading nor deleting them. */
  readonly uploadPolicy: ManagedPolicy;

  constructor(scope: Construct, id: string, props: GalleryProps = {}) {
    super(scope, id);
    const problems = propProblems(props);
    if (problems.length > 0) throw new GalleryPropsError(problems);

    const stack = Stack.of(this);
    const others = new Set([...stack.node.children, this]);
    const logRetention = props.logRetentionDays ?? RetentionDays.ONE_MONTH;
    const concurrency = props.concurrency ?? DEFAULT_CONCURRENCY;
    const code = handlerCode(props.architecture ?? 'arm64');

    this.buckets = new Buckets(this, 'Buckets', props);
    const website = new Website(this, 'Website', this.buckets.site, props);
    this.distribution = website.distribution;
    this.url = website.url;

    this.derive = new Job(this, 'Derive', {
      description: 'asb: makes the renditions and facts of one file',
      handlerCode: code,
      access: deriveAccess(this.buckets),
      // The most that a new account allows. Memory buys CPU, and this is nearly two cores.
      memorySize: 3008,
      timeout: Duration.minutes(15),
      ephemeralStorageSize: Size.gibibytes(10),
      logRetention,
      concurrency,
      // A file that kills the process then takes no other to the dead-letter queue.
      batchSize: 1,
      attempts: 5,
    });
    this.publish = new Job(this, 'Publish', {
      description: "asb: writes one album's pages",
      handlerCode: code,
      access: publishAccess(this.buckets),
      // Exactly one core, which is all that rendering can use.
      memorySize: 1769,
      timeout: Duration.minutes(10),
      logRetention,
      concurrency: Math.max(2, Math.floor(concurrency / 3)),
      batchSize: 10,
      // Handing a message back before the deadline also counts as an attempt.
      attempts: 10,
      fifo: true,
      deliveryDelay: Duration.seconds(ALBUM_DELAY_SECONDS),
    });
    const jobs = [this.derive, this.publish];
    const environment = this.environment(props, code);
    for (const job of jobs) this.connect(job, environment);
    // Decodes hold threads of this pool, and file reads and name lookups need some too.
    this.derive.function.addEnvironment('UV_THREADPOOL_SIZE', '8');
    this.buckets.notify(this.derive.queue);

    const deployment = new Deployment(this, 'Deployment', logRetention);
    const templates = deployment.installTemplates(this.buckets.templates);
    for (const job of jobs) job.eventSource.node.addDependency(templates);
    deployment.rescan(
      this.derive.queue,
      [code.fingerprint, environment],
      [templates, ...this.buckets.notifications, ...jobs.map((job) => job.function)],
    );
    deployment.adopt(stack.node.children.filter((child) => !others.has(child)));

    this.uploadPolicy = new ManagedPolicy(this, 'UploadPolicy', {
      description: 'Adds photos to the gallery',
      statements: uploadAccess(this.buckets),
    });
    acknowledge(this.uploadPolicy, { IAM5: 'An upload may have any name within the prefix.' });

    const alarms = jobs.flatMap((job) => job.alarms);
    if (props.alarmEmail) mailAlarms(this, alarms, props.alarmEmail);
    this.addOutputs();
  }

  private environment(props: GalleryProps, code: HandlerCode): Record<string, string> {
    const { photos, photosPrefix, templates, state, site } = this.buckets;
    const stack = Stack.of(this);
    return {
      ASB_SOURCE: location(photos, photosPrefix.slice(0, -1)),
      ASB_TARGET: location(site),
      ASB_STATE: location(state),
      ASB_USER_DIR: location(templates, LAYERS.user),
      ASB_SYSTEM_DIR: location(templates, LAYERS.system),
      ASB_TEMPLATE_DIR: location(templates, LAYERS.shipped),
      ASB_TEMPLATE_SET: props.templateSet ?? 'default',
      ASB_OPTIONS: stack.toJsonString(withSiteUrl(props.options, this.url)),
      ASB_UPLOADS_QUEUE: this.derive.queue.queueUrl,
      ASB_ALBUMS_QUEUE: this.publish.queue.queueUrl,
      // An archive made on Windows marks nothing executable. Left to itself, the handler copes.
      ...(process.platform !== 'win32' && { ASB_FFMPEG: code.ffmpeg }),
      POWERTOOLS_SERVICE_NAME: stack.stackName,
      POWERTOOLS_METRICS_NAMESPACE: 'asb',
    };
  }

  private connect(job: Job, environment: Record<string, string>): void {
    for (const [name, value] of Object.entries(environment)) {
      job.function.addEnvironment(name, value);
    }
    this.derive.queue.grant(job.function, 'sqs:SendMessage');
    this.publish.queue.grant(job.function, 'sqs:SendMessage');
    this.buckets.photos.encryptionKey?.grantDecrypt(job.function);
  }

  private addOutputs(): void {
    const { photos, photosPrefix, templates, state } = this.buckets;
    const outputs = {
      SiteUrl: this.url,
      DistributionDomain: this.distribution.distributionDomainName,
      UploadLocation: `${location(photos)}/${photosPrefix}`,
      UploadPolicyArn: this.uploadPolicy.managedPolicyArn,
      UserTemplates: location(templates, `${LAYERS.user}/template/`),
      SystemTemplates: location(templates, `${LAYERS.system}/template/`),
      ShippedTemplates: location(templates, `${LAYERS.shipped}/`),
      StateLocation: location(state),
      UploadsQueueUrl: this.derive.queue.queueUrl,
      UploadsDeadLetterQueueArn: this.derive.deadLetters.queueArn,
      AlbumsDeadLetterQueueArn: this.publish.deadLetters.queueArn,
    };
    for (const [name, value] of Object.entries(outputs)) new CfnOutput(this, name, { value });
  }
}

function location(bucket: IBucket, prefix = ''): string {
  return `s3://${bucket.bucketName}${prefix && `/${prefix}`}`;
}
