import { describe, expect, test } from 'vitest';
import { SIGNED_HEADERS } from '../../lambda/access/upload/signed-headers.ts';
import { uploadServiceOf } from '../upload/deployed.ts';
import { allows, s3Arn } from './deployed.ts';
import { deploy, EVERYTHING } from './synthesis.ts';

const VERBS = { r: 's3:GetObject', w: 's3:PutObject', d: 's3:DeleteObject' };

const rights = ({ statements }, location, key) =>
  Object.keys(VERBS)
    .filter((verb) => allows(statements, VERBS[verb], s3Arn(location, key)))
    .join('');

describe('with its own photos bucket', () => {
  const stack = deploy({ uploads: true, private: ['Clients'] });
  const service = uploadServiceOf(stack);
  const { ASB_SOURCE, ASB_LEDGER, ASB_PRIVATE_FOLDERS } = service.environment;
  const photos = stack.withArn(s3Arn(ASB_SOURCE));

  test('the service adds to the photos and keeps its ledger, and the jobs do neither', () => {
    const { ASB_TARGET, ASB_STATE, ASB_USER_DIR } = stack.derive.environment;
    const everywhere = (party) =>
      [ASB_SOURCE, ASB_LEDGER, ASB_TARGET, ASB_STATE, ASB_USER_DIR].map((location) =>
        rights(party, location, 'Party/a.jpg'),
      );
    expect(everywhere(service)).toEqual(['w', 'rw', '', '', '']);
    expect(everywhere(stack.derive).slice(0, 2)).toEqual(['r', '']);
    expect(everywhere(stack.publish).slice(0, 2)).toEqual(['r', '']);
  });

  test('its role is denied any write of a photo that could replace one', () => {
    expect(service.statements).toContainEqual({
      Effect: 'Deny',
      Action: 's3:PutObject',
      Resource: `${photos.arn}/*`,
      Condition: {
        Null: { 's3:if-none-match': 'true' },
        Bool: { 's3:ObjectCreationOperation': 'true' },
      },
    });
  });

  test('only signed requests reach it, and it knows the private folders', () => {
    expect(stack.all('AWS::Lambda::Url').map((url) => url.AuthType)).toEqual(['AWS_IAM']);
    expect(JSON.parse(ASB_PRIVATE_FOLDERS)).toEqual(['Clients/']);
  });

  test('browsers may send to the bucket, and abandoned parts expire', () => {
    expect(photos.CorsConfiguration.CorsRules).toMatchObject([
      { AllowedHeaders: SIGNED_HEADERS, ExposedHeaders: ['ETag'] },
    ]);
    expect(photos.LifecycleConfiguration.Rules).toMatchObject([
      { AbortIncompleteMultipartUpload: { DaysAfterInitiation: 7 } },
    ]);
  });
});

test('in a folder of an existing bucket, it adds only there', () => {
  const service = uploadServiceOf(deploy({ ...EVERYTHING, uploads: true }));
  const keys = ['Photos/Our Año/a.jpg', 'Photos/Our Años/a.jpg'];
  expect(keys.map((key) => rights(service, 's3://family-archive', key))).toEqual(['w', '']);
  expect(service.environment.ASB_SOURCE).toBe('s3://family-archive/Photos/Our Año');
});
