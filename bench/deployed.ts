import { shippedTemplates } from '../lambda/pages/shipped.ts';
import { startAws } from '../test/support/aws.ts';
import { readTree } from '../test/support/scratch.ts';

/** Loopback buckets with the shipped sets, and this process's variables pointing at them. */
export async function deployed(): ReturnType<typeof startAws> {
  const aws = await startAws();
  Object.assign(process.env, aws.env, {
    POWERTOOLS_LOG_LEVEL: 'ERROR',
    POWERTOOLS_METRICS_DISABLED: 'true',
  });
  await aws.putAll('templates', readTree(shippedTemplates()), 'shipped/');
  return aws;
}
