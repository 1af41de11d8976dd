import { CfnOutput, Stack } from 'aws-cdk-lib';
import type { Distribution } from 'aws-cdk-lib/aws-cloudfront';
import { ManagedPolicy } from 'aws-cdk-lib/aws-iam';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import type { GateSettings } from '../lambda/access/edge/gate.ts';
import { resumeAccess, uploadAccess } from './access.ts';
import { acknowledge } from './acknowledge.ts';
import { mailAlarms } from './alarm-mail.ts';
import { Buckets, LAYERS } from './buckets.ts';
import { GalleryPropsError, propProblems } from './check-props.ts';
import { Deployment } from './deployment.ts';
import type { Job } from './job.ts';
import { createJobs } from './jobs.ts';
import { gateSettings, Links } from './links.ts';
import { loopAlarm } from './loop-alarm.ts';
import type { GalleryProps } from './props.ts';
import { withSiteUrl } from './site-options.ts';
import { UploadService } from './upload-service.ts';
import { Website } from './website.ts';

/** A website that follows a bucket of photos. */
export class Gallery extends Construct {
  readonly buckets: Buckets;
  /** Turns each upload into renditions and facts. Its queue is the uploads queue. */
  readonly derive: Job;
  /** Does the same for films, which `derive` hands on to it. */
  readonly films: Job;
  /** Writes each album's pages. Its queue is the albums queue. */
  readonly publish: Job;
  readonly distribution: Distribution;
  /** Ends in a slash. */
  readonly url: string;
  /** Allows adding photos, but neither reading nor deleting them. */
  readonly uploadPolicy: ManagedPolicy;
  /** Present with `private`, `uploads` or `links`. */
  readonly links?: Links;
  /** Present with `uploads`. */
  readonly uploads?: UploadService;

  constructor(scope: Construct, id: string, props: GalleryProps = {}) {
    super(scope, id);
    const problems = propProblems(props);
    if (problems.length > 0) throw new GalleryPropsError(problems);

    const stack = Stack.of(this);
    const others = new Set([...stack.node.children, this]);
    const logRetention = props.logRetentionDays ?? RetentionDays.ONE_MONTH;
    const memory = props.memory ?? Number.POSITIVE_INFINITY;
    const gate = gateSettings(props);
    const architecture = props.architecture ?? 'arm64';

    this.buckets = new Buckets(this, 'Buckets', props);
    this.links = gate && new Links(this, 'Links');
    if (gate?.uploads) {
      this.uploads = new UploadService(this, 'Uploads', {
        buckets: this.buckets,
        photosBucket: props.photosBucket,
        privateFolders: [...gate.privateFolders],
        siteOrigin: props.domainName && `https://${props.domainName}`,
        architecture,
        logRetention,
        memoryLimit: memory,
      });
    }
    const parts = {
      bucket: this.buckets.site,
      linkStore: this.links?.store,
      uploads: this.uploads,
    };
    const website = new Website(this, 'Website', parts, props);
    this.distribution = website.distribution;
    this.url = website.url;

    const settings = { architecture, memory, logRetention };
    const { derive, films, publish, fingerprints } = createJobs(
      this,
      this.buckets,
      props,
      settings,
    );
    this.derive = derive;
    this.films = films;
    this.publish = publish;
    const jobs = [derive, films, publish];
    const environment = { ...this.environment(props), ...gateEnvironment(gate) };
    for (const job of jobs) this.connect(job, environment);
    this.buckets.notify(this.derive.queue);

    const deployment = new Deployment(this, 'Deployment', logRetention);
    const templates = deployment.installTemplates(this.buckets.templates, [
      this.distribution,
      ...jobs.map((job) => job.function),
    ]);
    for (const job of jobs) job.eventSource.node.addDependency(templates);
    deployment.rescan(
      this.derive.queue,
      // A file that failed for want of memory is tried again.
      [fingerprints, environment, props.memory],
      [templates, ...this.buckets.notifications, ...jobs.map((job) => job.function)],
    );
    deployment.adopt(
      stack.node.children.filter((child) => !others.has(child)),
      memory,
    );

    this.uploadPolicy = new ManagedPolicy(this, 'UploadPolicy', {
      description: 'Adds photos to the gallery',
      statements: [...uploadAccess(this.buckets), ...resumeAccess(this.buckets)],
    });
    acknowledge(this.uploadPolicy, { IAM5: 'An upload may have any name within the prefix.' });

    const alarms = [...jobs.flatMap((job) => job.alarms), loopAlarm(this)];
    if (props.alarmEmail) mailAlarms(this, alarms, props.alarmEmail);
    this.addOutputs(gate);
  }

  private environment(props: GalleryProps): Record<string, string> {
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

  private addOutputs(gate: GateSettings | undefined): void {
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
      FilmsDeadLetterQueueArn: this.films.deadLetters.queueArn,
      AlbumsDeadLetterQueueArn: this.publish.deadLetters.queueArn,
      ...(gate &&
        this.links && {
          LinkStoreArn: this.links.store.keyValueStoreArn,
          SharePolicyArn: this.links.sharePolicy.managedPolicyArn,
          LinkSettings: asciiJson({ privateFolders: gate.privateFolders, uploads: gate.uploads }),
        }),
    };
    for (const [name, value] of Object.entries(outputs)) new CfnOutput(this, name, { value });
  }
}

function gateEnvironment(gate: GateSettings | undefined): Record<string, string> {
  return {
    ...(gate && { ASB_PRIVATE: JSON.stringify(gate.privateFolders) }),
    ...(gate?.uploads && { ASB_UPLOADS: 'true' }),
  };
}

/** CloudFormation reports other characters as question marks. */
function asciiJson(value: unknown): string {
  const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[^ -~]/g, escaped);
}

function location(bucket: IBucket, prefix = ''): string {
  return `s3://${bucket.bucketName}${prefix && `/${prefix}`}`;
}
