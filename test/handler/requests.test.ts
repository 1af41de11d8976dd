import { expect, test } from 'vitest';
import { handler } from '../../lambda/handler.ts';
import { readBucket, s3Event } from '../support/aws.ts';
import { photo } from '../support/sites.ts';
import { deployment, tally } from './deployment.ts';

test('one upload takes 17 requests besides its pages, and at most 28, with or without queues', async () => {
  const aws = await deployment();
  const shot = (day) => photo(day, { keywords: [`word${day}`], gps: { lat: day, lon: day } });
  await aws.putAll('photos', {
    'asb.yaml': 'url: https://photos.example/\nlocation: true\nsizes: 16, 24, 32',
    'index.md': 'Welcome',
    'Trip/index.md': '---\ntitle: The trip\n---',
    'Trip/1.jpg': await shot(1),
    'Trip/9.jpg': await shot(9),
  });
  await handler({ asb: 'rescan' });

  const expectCheap = async (day, deliver) => {
    const key = `Trip/${day}.jpg`;
    await aws.put('photos', key, await shot(day));
    aws.requests.length = 0;
    await deliver(key);
    const { requests, pages } = tally(aws.requests);
    expect(requests - pages).toBe(17);
    expect(requests).toBeLessThanOrEqual(28);
    expect(await readBucket('s3://site/Trip')).toHaveProperty([`${day}.jpg.html`]);
  };
  await expectCheap(3, (key) => handler(s3Event('photos', key)));
  const queues = await aws.useQueues();
  await expectCheap(5, () => queues.drain(handler));
});
