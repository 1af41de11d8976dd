import { AwsSolutionsChecks } from 'cdk-nag';
import { describe, expect, test } from 'vitest';
import { gateSettings } from '../../infra/links.ts';
import { galleryStack } from '../../infra/stack.ts';
import { loadEdgeCode } from '../../lambda/access/local-gate.ts';
import { outcomeOf, requestFor, STORE } from '../access/gate-cases.ts';
import { deployed } from './deployed.ts';
import { withApp } from './synthesis.ts';

const context = { private: '["Clients","/Café/"]', uploads: 'true', memory: '512' };
const { stack, violations, messages } = withApp(context, (app) => {
  const { artifactId } = galleryStack(app);
  const { template, messages } = app.synth().getStackArtifact(artifactId);
  const { violations } = new AwsSolutionsChecks(app).validateScope(app);
  return { stack: deployed(template), violations, messages };
});
const [{ DistributionConfig: distribution }] = stack.all('AWS::CloudFront::Distribution');
const [edge] = stack.all('AWS::CloudFront::Function');
const [store] = stack.all('AWS::CloudFront::KeyValueStore');

test.each([
  [{}, undefined],
  [{ password: 'a' }, undefined],
  [{ private: [], uploads: false, links: false }, undefined],
  [{ password: 'a', links: true }, ['']],
  [{ password: 'a', private: ['Us', 'Us/'] }, ['', 'Us/']],
  [{ private: ['/'] }, ['']],
  [{ uploads: true }, []],
])('with %j the private folders are %j', (props, folders) => {
  expect(gateSettings(props)?.privateFolders).toEqual(folders);
});

describe('with private folders and uploads', () => {
  test('cdk-nag passes, and synthesis has no warning', () => {
    expect(violations.map((violation) => violation.ruleName)).toEqual([]);
    expect(messages.filter(({ level }) => level !== 'info')).toEqual([]);
  });

  test("the deployed function is the gate, and reads the stack's store", async () => {
    const gate = loadEdgeCode(edge.FunctionCode, async (hash) => STORE[hash]);
    const outcome = async (...request) =>
      outcomeOf(await gate({ request: requestFor(...request) }));
    expect(await outcome('/Caf%C3%A9/')).toBe(403);
    expect(await outcome('/Caf%C3%A9/', 'cafe')).toBe('/Caf%C3%A9/index.html');
    expect(edge.FunctionConfig.KeyValueStoreAssociations).toEqual([
      { KeyValueStoreARN: store.arn },
    ]);
  });

  test('every request passes the gate, and so does every file on its way out', () => {
    const events = ({ FunctionAssociations }) => FunctionAssociations.map((one) => one.EventType);
    const [api, ...others] = distribution.CacheBehaviors;
    expect(events(distribution.DefaultCacheBehavior)).toEqual([
      'viewer-request',
      'viewer-response',
    ]);
    expect([api.PathPattern, events(api), others]).toEqual(['/_asb/api/*', ['viewer-request'], []]);
    expect(api.AllowedMethods).toContain('POST');
  });

  test('only the distribution can call the upload service', () => {
    expect(stack.all('AWS::Lambda::Url').map((url) => url.AuthType)).toEqual(['AWS_IAM']);
    for (const origin of distribution.Origins) expect(origin.OriginAccessControlId).toBeDefined();
    const callers = stack.all('AWS::Lambda::Permission');
    expect(callers.map((one) => one.Action).sort()).toEqual([
      'lambda:InvokeFunction',
      'lambda:InvokeFunctionUrl',
    ]);
    for (const { SourceArn } of callers) expect(SourceArn).toContain(':distribution/');
  });

  test('the upload page may send to the photos bucket', () => {
    const [{ ResponseHeadersPolicyConfig: headers }] = stack.all(
      'AWS::CloudFront::ResponseHeadersPolicy',
    );
    const bucket = stack.derive.environment.ASB_SOURCE.replace('s3://', '');
    expect(headers.SecurityHeadersConfig.ContentSecurityPolicy.ContentSecurityPolicy).toContain(
      `connect-src 'self' https://${bucket}.s3.us-east-1.`,
    );
  });

  test('the jobs and the command learn the settings', () => {
    const privateFolders = ['Café/', 'Clients/'];
    for (const { environment } of [stack.derive, stack.publish]) {
      expect(JSON.parse(environment.ASB_PRIVATE)).toEqual(privateFolders);
      expect(environment.ASB_UPLOADS).toBe('true');
    }
    expect(stack.outputs.LinkStoreArn).toBe(store.arn);
    expect(stack.outputs.LinkSettings).toMatch(/^[ -~]+$/);
    expect(JSON.parse(stack.outputs.LinkSettings)).toEqual({ privateFolders, uploads: true });
  });

  test('no function of the stack may write a link', () => {
    expect(JSON.stringify(stack.all('AWS::IAM::Policy'))).not.toContain('keyvaluestore');
  });

  test("memory caps every function, the CDK's own included", () => {
    const sizes = stack.all('AWS::Lambda::Function').map((lambda) => lambda.MemorySize ?? 128);
    expect(Math.max(...sizes)).toBe(512);
  });

  test("CloudFront's account-wide names hold the region", () => {
    const names = [
      edge.Name,
      store.Name,
      ...['CachePolicy', 'ResponseHeadersPolicy', 'OriginAccessControl'].flatMap((type) =>
        stack.all(`AWS::CloudFront::${type}`).map((one) => one[`${type}Config`].Name),
      ),
    ];
    expect(new Set(names.slice(-2)).size).toBe(2);
    for (const name of names) expect(name).toContain('us-east-1');
    for (const name of [store.Name, ...names.slice(-2)]) expect(name.length).toBeLessThan(55);
  });
});
