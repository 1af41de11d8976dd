import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { build } from '../../lambda/index.ts';
import { shippedTemplates } from '../../lambda/pages/shipped.ts';
import { readBucket, startAws } from '../support/aws.ts';
import { readTree, scratch } from '../support/scratch.ts';
import { digest } from '../support/sites.ts';

const useEnv = (env) => {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
};

/** Local buckets with the shipped sets installed, and the handler's variables set for one test. */
export async function deployment() {
  const aws = await startAws();
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await aws.close();
  });
  useEnv(aws.env);
  await aws.putAll('templates', readTree(shippedTemplates()), 'shipped/');
  return Object.assign(aws, {
    async useQueues(delaySeconds = 0) {
      const queues = await aws.addQueues(delaySeconds);
      useEnv(queues.env);
      return queues;
    },
    /** Compares the site with a clean build, on folders, of the same photos and user templates. */
    async expectClean(photos, user = {}) {
      const target = join(scratch(), 'site');
      await build({ source: scratch(photos), target, userDir: scratch(user) });
      expect(digest(await readBucket('s3://site'))).toEqual(digest(readTree(target)));
    },
  });
}

export function sqsEvent(...messages) {
  const Records = messages.map(({ body, group, receives = 1 }, index) => ({
    eventSource: 'aws:sqs',
    eventSourceARN: `arn:aws:sqs:us-east-1:000000000000:${group ? 'albums.fifo' : 'uploads'}`,
    messageId: `m${index}`,
    receiptHandle: `r${index}`,
    body: typeof body === 'string' ? body : JSON.stringify(body),
    attributes: { ApproximateReceiveCount: String(receives), MessageGroupId: group },
  }));
  return { Records };
}

/** What the handler asked of S3. */
export function tally(all) {
  const requests = all.filter(({ action }) => !action);
  const writes = requests.filter(({ method }) => !['GET', 'HEAD'].includes(method));
  return {
    requests: requests.length,
    writes: writes.length,
    pages: writes.filter(({ url }) => url.startsWith('/site/') && !url.includes('/_asb/')).length,
    listings: requests.filter(({ url }) => url.includes('list-type')).length,
  };
}
