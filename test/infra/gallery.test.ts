import { Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { AwsSolutionsChecks } from 'cdk-nag';
import { describe, expect, test } from 'vitest';
import { contentSecurityPolicy, Gallery } from '../../infra/index.ts';
import { galleryStack } from '../../infra/stack.ts';
import { allows, deployed, s3Arn } from './deployed.ts';
import { CERTIFICATE, deploy, EVERYTHING, templateOf, withApp } from './synthesis.ts';

const stack = deploy();
const { derive, films, publish, outputs } = stack;
const fullTemplate = templateOf(EVERYTHING);
const full = deployed(fullTemplate);
const bucketAt = (location) => stack.withArn(s3Arn(location).split('/')[0]);

describe('buckets', () => {
  test('all four are private, encrypted and TLS-only', () => {
    expect(stack.all('AWS::S3::Bucket')).toHaveLength(4);
    for (const bucket of stack.all('AWS::S3::Bucket')) {
      const policy = stack.all('AWS::S3::BucketPolicy').find((one) => one.Bucket === bucket.name);
      expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual(Array(4).fill(true));
      expect(bucket.BucketEncryption).toBeDefined();
      expect(policy.PolicyDocument.Statement[0]).toMatchObject({
        Effect: 'Deny',
        Condition: { Bool: { 'aws:SecureTransport': 'false' } },
      });
    }
  });

  test.each([
    ['ASB_SOURCE', 'RetainExceptOnCreate', 'Retain', 'Enabled'],
    ['ASB_USER_DIR', 'RetainExceptOnCreate', 'Retain', 'Enabled'],
    ['ASB_STATE', 'Delete', 'Delete', undefined],
    ['ASB_TARGET', 'Delete', 'Delete', undefined],
  ])('%s on removal: %s', (name, removal, replacement, versioning) => {
    const bucket = bucketAt(derive.environment[name]);
    expect([bucket.DeletionPolicy, bucket.UpdateReplacePolicy]).toEqual([removal, replacement]);
    expect(bucket.VersioningConfiguration?.Status).toBe(versioning);
  });

  test.each(['ASB_SOURCE', 'ASB_USER_DIR'])('every change in %s is queued', (name) => {
    const { NotificationConfiguration } = stack
      .all('Custom::S3BucketNotifications')
      .find((one) => one.BucketName === bucketAt(derive.environment[name]).name);
    expect(NotificationConfiguration.QueueConfigurations).toEqual(
      [
        'ObjectCreated:*',
        'ObjectRemoved:*',
        'LifecycleExpiration:*',
        'ObjectRestore:Completed',
      ].map((change) => ({
        Events: [`s3:${change}`],
        QueueArn: derive.queue.arn,
      })),
    );
  });
});

describe('jobs', () => {
  test.each([
    ['derive', derive],
    ['films', films],
    ['publish', publish],
  ])('%s reports failures by message, and its dead letters raise an alarm', (_, job) => {
    const deadLetters = stack.withArn(job.queue.RedrivePolicy.deadLetterTargetArn);
    const watched = stack.all('AWS::CloudWatch::Alarm').map((alarm) => alarm.Dimensions[0].Value);
    expect(job.lambda).toMatchObject({
      Runtime: 'nodejs24.x',
      Architectures: [job === films ? 'x86_64' : 'arm64'],
      RecursiveLoop: 'Allow',
    });
    expect(job.source.FunctionResponseTypes).toEqual(['ReportBatchItemFailures']);
    expect(job.queue.VisibilityTimeout).toBeGreaterThanOrEqual(6 * job.lambda.Timeout);
    expect(deadLetters.FifoQueue).toBe(job.queue.FifoQueue);
    expect(watched).toContain(deadLetters.id);
  });

  test('a file has no batch neighbours, and a repeated album message is not dropped', () => {
    expect(derive.source.BatchSize).toBe(1);
    expect(publish.queue.ContentBasedDeduplication).toBeUndefined();
  });

  test('a new account can run them: 10 executions, 3008 MB, nothing reserved', () => {
    const limits = [derive, films, publish].map(
      (job) => job.source.ScalingConfig.MaximumConcurrency,
    );
    expect(limits.reduce((sum, limit) => sum + limit)).toBeLessThan(10);
    for (const lambda of stack.all('AWS::Lambda::Function')) {
      expect(lambda.MemorySize ?? 128).toBeLessThanOrEqual(3008);
      expect(lambda.ReservedConcurrentExecutions).toBeUndefined();
    }
  });

  test("every function's log expires, the CDK's own included", () => {
    for (const lambda of stack.all('AWS::Lambda::Function')) {
      expect(stack.withArn(lambda.LoggingConfig.LogGroup).RetentionInDays).toBe(30);
    }
  });

  test('the outputs name the places that the jobs read', () => {
    const { environment } = publish;
    for (const job of [derive, films]) expect(job.environment).toMatchObject(environment);
    expect(outputs).toMatchObject({
      SiteUrl: JSON.parse(environment.ASB_OPTIONS).url,
      UploadLocation: `${environment.ASB_SOURCE}/`,
      UserTemplates: `${environment.ASB_USER_DIR}/template/`,
      SystemTemplates: `${environment.ASB_SYSTEM_DIR}/template/`,
      ShippedTemplates: `${environment.ASB_TEMPLATE_DIR}/`,
      StateLocation: environment.ASB_STATE,
      UploadsQueueUrl: environment.ASB_UPLOADS_QUEUE,
      AlbumsDeadLetterQueueArn: publish.queue.RedrivePolicy.deadLetterTargetArn,
    });
  });

  test('derive can hand films on, and each has the ffmpeg for its processor', () => {
    expect(derive.environment.ASB_FILMS_QUEUE).toBe(films.environment.ASB_FILMS_QUEUE);
    expect(allows(derive.statements, 'sqs:SendMessage', films.queue.arn)).toBe(true);
    expect(allows(films.statements, 'sqs:ChangeMessageVisibility', films.queue.arn)).toBe(true);
    expect(derive.environment.ASB_FFMPEG).toContain('linux-arm64');
    expect(films.environment.ASB_FFMPEG).toContain('linux-x64');
  });

  test("the owner's ffmpeg replaces both", () => {
    for (const { lambda, environment } of [full.derive, full.films]) {
      expect(lambda).toMatchObject({ Layers: [EVERYTHING.ffmpeg], Architectures: ['arm64'] });
      expect(environment.ASB_FFMPEG).toBe('/opt/bin/ffmpeg');
    }
  });

  test('a stopped loop raises an alarm', () => {
    expect(stack.all('AWS::CloudWatch::Alarm')).toContainEqual(
      expect.objectContaining({
        Namespace: derive.environment.POWERTOOLS_METRICS_NAMESPACE,
        MetricName: 'LoopsStopped',
        Dimensions: [{ Name: 'service', Value: derive.environment.POWERTOOLS_SERVICE_NAME }],
      }),
    );
  });

  test('CloudWatch may publish the alarms that are mailed', () => {
    const [topic] = full.all('AWS::SNS::Topic');
    const [{ PolicyDocument }] = full.all('AWS::SNS::TopicPolicy');
    const actions = full.all('AWS::CloudWatch::Alarm').map((alarm) => alarm.AlarmActions);
    expect(actions).toEqual(Array(7).fill([topic.id]));
    expect(PolicyDocument.Statement).toContainEqual(
      expect.objectContaining({
        Effect: 'Allow',
        Principal: { Service: 'cloudwatch.amazonaws.com' },
      }),
    );
  });
});

describe('a deployment', () => {
  const rescanOf = (some) => some.all('Custom::Rescan')[0];
  const [installation] = stack.all('Custom::CDKBucketDeployment');

  test('installs the shipped sets where the jobs look for them', () => {
    const { DestinationBucketName, DestinationBucketKeyPrefix } = installation;
    expect(`s3://${DestinationBucketName}/${DestinationBucketKeyPrefix}`).toBe(
      outputs.ShippedTemplates,
    );
  });

  test('writes to no kept bucket before what a new account may refuse is made', () => {
    const risky = [...stack.all('AWS::CloudFront::Distribution'), derive.lambda, publish.lambda];
    expect(installation.DependsOn).toEqual(expect.arrayContaining(risky.map((one) => one.id)));
  });

  test('asks for a rescan, once everything else is in place', () => {
    const rescan = rescanOf(stack);
    const before = [
      installation,
      ...stack.all('Custom::S3BucketNotifications'),
      ...[derive, publish].flatMap((job) => [job.lambda, job.source]),
    ];
    expect(rescan.DependsOn).toEqual(expect.arrayContaining(before.map((one) => one.id)));
    for (const call of [rescan.Create, rescan.Update]) {
      expect(JSON.parse(call).parameters).toEqual({
        QueueUrl: outputs.UploadsQueueUrl,
        MessageBody: '{"asb":"rescan"}',
      });
    }
  });

  test.each([
    [{ options: { title: 'Ours' } }, true],
    [{ templateSet: 'other' }, true],
    [{ architecture: 'x64' }, true],
    [{ concurrency: 20, password: 'secret' }, false],
  ])('of %j asks again: %s', (context, asks) => {
    expect(rescanOf(deploy(context)).Update !== rescanOf(stack).Update).toBe(asks);
  });
});

describe('the website', () => {
  const configOf = (some) => some.all('AWS::CloudFront::Distribution')[0].DistributionConfig;

  test('is served over HTTPS through origin access control and the edge function', () => {
    const { Origins, DefaultCacheBehavior } = configOf(stack);
    expect(Origins[0].OriginAccessControlId).toBeDefined();
    expect(DefaultCacheBehavior).toMatchObject({
      ViewerProtocolPolicy: 'redirect-to-https',
      FunctionAssociations: [{ EventType: 'viewer-request' }],
    });
  });

  test("honours each file's Cache-Control for an hour at most, and soon forgets a miss", () => {
    const [{ CachePolicyConfig }] = stack.all('AWS::CloudFront::CachePolicy');
    expect(CachePolicyConfig).toMatchObject({ MinTTL: 0, MaxTTL: 3600 });
    expect(configOf(stack).CustomErrorResponses).toContainEqual({
      ErrorCode: 403,
      ResponseCode: 404,
      ResponsePagePath: '/404.html',
      ErrorCachingMinTTL: 5,
    });
  });

  test.each([
    [{}, contentSecurityPolicy(['https://tile.openstreetmap.org'])],
    [
      { options: { map_tiles: 'https://{s}.tiles.test/{z}/{x}/{y}.png' } },
      contentSecurityPolicy(['https://*.tiles.test']),
    ],
    [{ tileOrigins: '["https://tiles.test"]' }, contentSecurityPolicy(['https://tiles.test'])],
    [{ contentSecurityPolicy: 'default-src https:' }, 'default-src https:'],
  ])('with %j sends its security policy', (context, policy) => {
    const [headers] = deploy(context).all('AWS::CloudFront::ResponseHeadersPolicy');
    const { SecurityHeadersConfig } = headers.ResponseHeadersPolicyConfig;
    expect(SecurityHeadersConfig.ContentSecurityPolicy.ContentSecurityPolicy).toBe(policy);
  });

  test('takes a domain name', () => {
    expect(full.outputs.SiteUrl).toBe('https://photos.example.org/');
    expect(configOf(full)).toMatchObject({
      Aliases: ['photos.example.org'],
      ViewerCertificate: { AcmCertificateArn: CERTIFICATE },
    });
  });

  test('behind a password, only S3 can call up the 404 page', () => {
    const granted = (some) =>
      JSON.stringify(
        some
          .all('AWS::S3::BucketPolicy')
          .flatMap((policy) =>
            policy.PolicyDocument.Statement.filter(
              (one) => one.Principal.Service === 'cloudfront.amazonaws.com',
            ),
          ),
      );
    expect(configOf(full).CustomErrorResponses.map((one) => one.ErrorCode)).toEqual([404]);
    expect(granted(full)).toContain('s3:ListBucket');
    expect(granted(stack)).not.toContain('s3:ListBucket');
  });

  test('has no link store or upload service unless asked', () => {
    for (const type of ['AWS::CloudFront::KeyValueStore', 'AWS::Lambda::Url'])
      expect([...stack.all(type), ...full.all(type)]).toEqual([]);
  });

  test('asks for a password that the stack does not hold', () => {
    const { password } = EVERYTHING;
    expect(full.all('AWS::CloudFront::Function')[0].FunctionCode).toContain('www-authenticate');
    expect(JSON.stringify(fullTemplate)).not.toContain(password);
    expect(JSON.stringify(fullTemplate)).not.toContain(btoa(password).slice(0, 12));
  });
});

describe('in an app', () => {
  function findings(context, extend = () => {}) {
    return withApp(context, (app) => {
      extend(galleryStack(app));
      // Aspects and lazy values are settled only by synthesis.
      app.synth();
      const { violations } = new AwsSolutionsChecks(app).validateScope(app);
      return violations.map((violation) => violation.ruleName);
    });
  }

  test.each([
    ['no', {}],
    ['every', EVERYTHING],
  ])('cdk-nag passes with %s setting', (_, context) => {
    expect(findings(context)).toEqual([]);
  });

  test("the acknowledgements do not cover the stack's other resources", () => {
    expect(findings({}, (host) => new Bucket(host, 'Other'))).toContain('AwsSolutions-S1');
  });

  test("two galleries share a stack, and one takes another stack's bucket", () => {
    const template = withApp({}, (app) => {
      const photosBucket = new Bucket(new Stack(app, 'Archive'), 'Photos');
      const host = new Stack(app, 'Sites');
      new Gallery(host, 'Family', { photosBucket });
      new Gallery(host, 'Club');
      return Template.fromStack(host);
    });
    template.resourceCountIs('AWS::CloudFront::Distribution', 2);
    template.resourceCountIs('Custom::S3BucketNotifications', 4);
  });
});
