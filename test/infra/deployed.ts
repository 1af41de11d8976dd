// Reads a synthesized template as if it were deployed, so that tests ask what it does.

const ACCOUNT = '123456789012';
const PSEUDO = { 'AWS::AccountId': ACCOUNT, 'AWS::Region': 'us-east-1', 'AWS::Partition': 'aws' };

/** `names` gives buckets and queues their names, by logical id. */
export function deployed(template, names = {}) {
  const nameOf = (id) => names[id] ?? id;
  const ref = (id) => {
    if (template.Resources[id]?.Type !== 'AWS::SQS::Queue') return PSEUDO[id] ?? nameOf(id);
    return `http://127.0.0.1/${ACCOUNT}/${nameOf(id)}`;
  };
  const attribute = (id, name) => {
    if (name === 'DomainName') return 'site.cloudfront.test';
    const arns = {
      'AWS::S3::Bucket': `arn:aws:s3:::${nameOf(id)}`,
      'AWS::SQS::Queue': `arn:aws:sqs:us-east-1:${ACCOUNT}:${nameOf(id)}`,
    };
    return (name === 'Arn' && arns[template.Resources[id].Type]) || id;
  };
  const resolve = (value) => {
    if (Array.isArray(value)) return value.map(resolve);
    if (typeof value !== 'object' || value === null) return value;
    if (value.Ref) return ref(value.Ref);
    if (value['Fn::GetAtt']) return attribute(...value['Fn::GetAtt']);
    if (value['Fn::Join']) return resolve(value['Fn::Join'][1]).join(value['Fn::Join'][0]);
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, resolve(part)]));
  };

  const resources = Object.entries(resolve(template.Resources)).map(([id, resource]) => {
    const { Properties, ...rest } = resource;
    return { id, name: nameOf(id), arn: attribute(id, 'Arn'), ...rest, ...Properties };
  });
  const all = (type) => resources.filter((resource) => resource.Type === type);
  const withArn = (arn) => resources.find((resource) => resource.arn === arn);
  const statementsOf = (role) =>
    all('AWS::IAM::Policy')
      .filter((policy) => policy.Roles.includes(role))
      .flatMap((policy) => policy.PolicyDocument.Statement);

  const jobs = all('AWS::Lambda::EventSourceMapping').map((source) => {
    const lambda = withArn(source.FunctionName);
    return {
      source,
      lambda,
      queue: withArn(source.EventSourceArn),
      environment: lambda.Environment.Variables,
      statements: statementsOf(lambda.Role),
    };
  });
  const outputs = Object.entries(template.Outputs).map(([key, { Value }]) => [key, resolve(Value)]);
  return {
    all,
    withArn,
    statementsOf,
    derive: jobs.find((job) => job.environment.ASB_UPLOADS_QUEUE === ref(job.queue.id)),
    films: jobs.find((job) => job.environment.ASB_FILMS_QUEUE === ref(job.queue.id)),
    publish: jobs.find((job) => job.queue.FifoQueue),
    outputs: Object.fromEntries(outputs),
  };
}

/** The ARN of a bucket, or of a key below an `s3://` location. */
export function s3Arn(location, key = '') {
  return [location.replace('s3://', 'arn:aws:s3:::').replace(/\/$/, ''), key]
    .filter(Boolean)
    .join('/');
}

/** IAM's decision on a request that meets no condition. */
export function allows(statements, action, resource) {
  const covers = (patterns, value) =>
    [patterns].flat().some((pattern) => {
      const parts = pattern.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
      return new RegExp(`^${parts.join('.*')}$`, 's').test(value);
    });
  const effects = statements
    .filter((one) => !one.Condition && covers(one.Action, action) && covers(one.Resource, resource))
    .map((one) => one.Effect);
  return effects.includes('Allow') && !effects.includes('Deny');
}
