import { expect, test, vi } from 'vitest';
import { handler } from '../../lambda/handler.ts';
import { ALBUM_DELAY_SECONDS } from '../../lambda/jobs/queue.ts';
import { deriveMedia } from '../../lambda/media/index.ts';
import { deployment, tally } from '../handler/deployment.ts';
import { photo } from '../support/sites.ts';

vi.mock('../../lambda/media/index.ts', { spy: true });

const IN_ONE_ALBUM = 1100;

test('a burst of uploads converges, with one decode and few writes for each photo', {
  timeout: 900_000,
}, async () => {
  const aws = await deployment();
  const queues = await aws.useQueues(ALBUM_DELAY_SECONDS);
  const photos = { 'asb.yaml': 'sizes: 16, 32, 48' };
  await aws.putAll('photos', photos);
  await queues.drain(handler);

  const keys = [
    'top.jpg',
    'Deep/er/a b+c.jpg',
    ...Array.from({ length: IN_ONE_ALBUM }, (_, n) => `Big/${n}.jpg`),
  ];
  // Shuffled dates, so that most photos land between two that are already there.
  for (const [index, key] of keys.entries()) photos[key] = await photo((index * 7919) % 1103);
  await aws.putAll('photos', Object.fromEntries(keys.map((key) => [key, photos[key]])));
  aws.requests.length = 0;
  await queues.drain(handler, 4);

  expect(deriveMedia).toHaveBeenCalledTimes(keys.length);
  const { writes, listings } = tally(aws.requests);
  expect((writes + listings) / keys.length).toBeLessThanOrEqual(10);
  console.log('burst of', keys.length, tally(aws.requests));
  await aws.expectClean(photos);
});
