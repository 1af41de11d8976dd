import { describe, expect, test } from 'vitest';
import { allows, s3Arn } from './deployed.ts';
import { deploy, EVERYTHING, KEY } from './synthesis.ts';

const VERBS = { r: 's3:GetObject', w: 's3:PutObject', d: 's3:DeleteObject' };

function rights(statements, arn) {
  return Object.keys(VERBS)
    .filter((verb) => allows(statements, VERBS[verb], arn))
    .join('');
}

const uploaderOf = (stack) => stack.all('AWS::IAM::ManagedPolicy')[0].PolicyDocument.Statement;

describe('with its own photos bucket', () => {
  const stack = deploy();
  const { derive, publish } = stack;
  const [installation] = stack.all('Custom::CDKBucketDeployment');
  const installer = stack.statementsOf(stack.withArn(installation.ServiceToken).Role);

  test.each([
    ['ASB_SOURCE', 'Trip/a.jpg', 'r', 'r', 'w', ''],
    ['ASB_USER_DIR', 'template/default/custom.css', 'r', 'r', '', 'r'],
    ['ASB_SYSTEM_DIR', 'asb.yaml', 'r', 'r', '', 'r'],
    ['ASB_TEMPLATE_DIR', 'default/set.yaml', 'r', 'r', '', 'rwd'],
    ['ASB_STATE', 'facts/a.json', 'rw', 'rd', '', ''],
    ['ASB_STATE', 'facts/album/recipe', 'rw', 'rwd', '', ''],
    ['ASB_STATE', 'albums/a.json', '', 'rwd', '', ''],
    ['ASB_STATE', 'recipe.json', 'r', 'rw', '', ''],
    ['ASB_TARGET', '_asb/a.webp', 'rw', 'rwd', '', ''],
    ['ASB_TARGET', 'Trip/Day 1/_asb/a.webp', 'rw', 'rwd', '', ''],
    ['ASB_TARGET', 'Trip/index.html', '', 'rwd', '', ''],
  ])('%s/%s: derive "%s", publish "%s", uploader "%s", installer "%s"', (name, key, ...wanted) => {
    const parties = [derive.statements, publish.statements, uploaderOf(stack), installer];
    const arn = s3Arn(derive.environment[name], key);
    expect(parties.map((statements) => rights(statements, arn))).toEqual(wanted);
  });

  test('each job sends to both queues and takes only from its own', () => {
    for (const job of [derive, publish]) {
      for (const { queue } of [derive, publish]) {
        expect(allows(job.statements, 'sqs:SendMessage', queue.arn)).toBe(true);
        expect(allows(job.statements, 'sqs:ReceiveMessage', queue.arn)).toBe(queue === job.queue);
      }
    }
  });

  test('both jobs may list every bucket, so that a missing key is 404', () => {
    for (const job of [derive, publish]) {
      for (const bucket of stack.all('AWS::S3::Bucket')) {
        expect(allows(job.statements, 's3:ListBucket', bucket.arn)).toBe(true);
      }
    }
  });

  test('the uploader may find unfinished uploads, to resume them', () => {
    const photos = s3Arn(derive.environment.ASB_SOURCE);
    expect(allows(uploaderOf(stack), 's3:ListBucketMultipartUploads', photos)).toBe(true);
  });

  test('neither the jobs nor the uploader have a wildcard action or resource', () => {
    const statements = [...derive.statements, ...publish.statements, ...uploaderOf(stack)];
    expect(statements.flatMap((one) => one.Action).join()).not.toContain('*');
    expect(statements.flatMap((one) => one.Resource)).not.toContain('*');
  });
});

describe('with a folder of an existing, encrypted bucket', () => {
  const stack = deploy(EVERYTHING);
  const parties = [stack.derive.statements, stack.publish.statements, uploaderOf(stack)];

  test.each([
    ['Photos/Our Año/a.jpg', ['r', 'r', 'w']],
    ['Photos/Our Años/a.jpg', ['', '', '']],
    ['Taxes/2024.pdf', ['', '', '']],
  ])('%s: %j', (key, wanted) => {
    const arn = s3Arn('s3://family-archive', key);
    expect(parties.map((statements) => rights(statements, arn))).toEqual(wanted);
  });

  test('only the uploader may encrypt', () => {
    expect(parties.map((one) => allows(one, 'kms:Decrypt', KEY))).toEqual([true, true, true]);
    expect(parties.map((one) => allows(one, 'kms:GenerateDataKey', KEY))).toEqual([
      false,
      false,
      true,
    ]);
  });

  test("the bucket's other notifications stay, and ours name the folder as events spell it", () => {
    const ours = stack
      .all('Custom::S3BucketNotifications')
      .find((one) => one.BucketName === 'family-archive');
    const filters = ours.NotificationConfiguration.QueueConfigurations.map(
      (one) => one.Filter.Key.FilterRules[0].Value,
    );
    expect(ours.Managed).toBe(false);
    expect(filters).toEqual(Array(4).fill('Photos/Our+A%C3%B1o/'));
    expect(stack.derive.environment.ASB_SOURCE).toBe('s3://family-archive/Photos/Our Año');
    expect(stack.outputs.UploadLocation).toBe('s3://family-archive/Photos/Our Año/');
  });
});
