// What runs during `cdk deploy`, besides CloudFormation itself.
import { createHash } from 'node:crypto';
import { CfnResource, RemovalPolicy, Stack } from 'aws-cdk-lib';
import { Effect, PolicyStatement } from 'aws-cdk-lib/aws-iam';
import { CfnFunction } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, type RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { BucketDeployment, Source } from 'aws-cdk-lib/aws-s3-deployment';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import * as resources from 'aws-cdk-lib/custom-resources';
import { Construct, type IConstruct, type IDependable } from 'constructs';
import { shippedTemplates } from '../lambda/pages/shipped.ts';
import { acknowledge } from './acknowledge.ts';
import { LAYERS } from './buckets.ts';

export class Deployment extends Construct {
  private readonly logGroup: LogGroup;

  constructor(scope: Construct, id: string, retention: RetentionDays) {
    super(scope, id);
    this.logGroup = new LogGroup(this, 'Logs', { retention, removalPolicy: RemovalPolicy.DESTROY });
  }

  /**
   * Makes the shipped layer equal to this package's `templates/`. It waits for `after`, which a new
   * account may refuse: a rollback cannot remove a bucket that has been written to.
   */
  installTemplates(bucket: IBucket, after: IConstruct[]): IDependable {
    const installation = new BucketDeployment(this, 'Templates', {
      sources: [Source.asset(shippedTemplates())],
      destinationBucket: bucket,
      destinationKeyPrefix: `${LAYERS.shipped}/`,
      logGroup: this.logGroup,
    });
    const awaited = after.map((construct) => construct.node.defaultChild ?? construct);
    installation.node.findChild('CustomResource').node.addDependency(...awaited);
    // The CDK grants its function the whole bucket.
    installation.handlerRole.addToPrincipalPolicy(
      new PolicyStatement({
        effect: Effect.DENY,
        actions: ['s3:PutObject*', 's3:DeleteObject*'],
        resources: [LAYERS.user, LAYERS.system].map((layer) => bucket.arnForObjects(`${layer}/*`)),
      }),
    );
    return installation;
  }

  /** Asks for a rescan once `after` is in place, at first and then whenever `inputs` change. */
  rescan(queue: IQueue, inputs: unknown, after: IDependable[]): void {
    const resolved = JSON.stringify(Stack.of(this).resolve(inputs));
    const version = createHash('sha256').update(resolved).digest('hex');
    const rescan = new resources.AwsCustomResource(this, 'Rescan', {
      resourceType: 'Custom::Rescan',
      onUpdate: {
        service: 'sqs',
        action: 'SendMessage',
        parameters: { QueueUrl: queue.queueUrl, MessageBody: JSON.stringify({ asb: 'rescan' }) },
        physicalResourceId: resources.PhysicalResourceId.of(version),
      },
      policy: resources.AwsCustomResourcePolicy.fromSdkCalls({ resources: [queue.queueArn] }),
      installLatestAwsSdk: false,
      logGroup: this.logGroup,
    });
    // Only the call waits. Its policy is made early, since IAM takes a while to apply one.
    rescan.node.findChild('Resource').node.addDependency(...after);
  }

  /** Takes charge of functions that the CDK added to the stack, whose logs would never expire. */
  adopt(providers: IConstruct[], memoryLimit: number): void {
    for (const provider of providers) {
      const functions = provider.node
        .findAll()
        .filter(CfnResource.isCfnResource)
        .filter((resource) => resource.cfnResourceType === 'AWS::Lambda::Function');
      for (const resource of functions) {
        resource.addPropertyOverride('LoggingConfig.LogGroup', this.logGroup.logGroupName);
        if (resource instanceof CfnFunction && (resource.memorySize ?? 0) > memoryLimit) {
          resource.memorySize = memoryLimit;
        }
      }
      acknowledge(provider, {
        IAM4: "The CDK's own deployment function logs through AWSLambdaBasicExecutionRole.",
        IAM5: "The CDK writes this function's policy. It runs only during a deployment.",
        L1: 'The CDK chooses the runtime of its own deployment functions.',
      });
    }
  }
}
