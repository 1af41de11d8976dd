// npm run bench:cost -- FOLDER: 1,000 camera photos through both queues, priced as in us-east-1.
import { readFileSync } from 'node:fs';
import { ALBUM_DELAY_SECONDS } from '../lambda/jobs/queue.ts';
import { cameraPhotos } from './camera-photos.ts';
import { deployed } from './deployed.ts';
import { printTable } from './measure.ts';

const PHOTOS = 1000;
const GIGABYTES = 3008 / 1024;

const pictures = (await cameraPhotos()).jpegs.map((path) => readFileSync(path));
const aws = await deployed();
const queues = await aws.addQueues(ALBUM_DELAY_SECONDS);
Object.assign(process.env, queues.env, { ASB_OPTIONS: '{"url":"https://photos.example/"}' });
const { handler } = await import('../lambda/handler.ts');
await handler({ asb: 'rescan' });
await queues.drain(handler);

// The server hands these out in random order, so few photos share a publish of their album.
for (let number = 0; number < PHOTOS; number++) {
  await aws.put('photos', `album${number % 10}/${number}.jpg`, pictures[number % pictures.length]);
}
aws.requests.length = 0;
let calls = 0;
const before = process.cpuUsage();
await queues.drain((...values: Parameters<typeof handler>) => {
  calls++;
  return handler(...values);
}, 2);
const { user, system } = process.cpuUsage(before);
await aws.close();

const onS3 = aws.requests.filter(({ action }) => !action);
const dear = onS3.filter(
  ({ method, url }) => method === 'PUT' || method === 'POST' || url.includes('list-type'),
).length;
const sent = aws.requests.filter(({ action }) => action?.includes('SendMessage')).length;
const items: [name: string, amount: number, dollarsEach: number][] = [
  [
    'CPU seconds, the local server included, at 3008 MB',
    (user + system) / 1e6,
    GIGABYTES * 0.0000133334,
  ],
  ['Lambda calls', calls, 0.2e-6],
  ['S3 writes and listings', dear, 0.005e-3],
  ['S3 reads', onS3.length - dear, 0.0004e-3],
  // Each notification and each send, and a receive and a delete for each call.
  ['SQS requests', PHOTOS + sent + 2 * calls, 0.4e-6],
];
const total = items.reduce((sum, [, amount, each]) => sum + amount * each, 0);
printTable([
  ...items.map(([Item, amount, each]) => ({
    Item,
    Amount: Math.round(amount).toLocaleString('en'),
    Dollars: (amount * each).toFixed(4),
  })),
  { Item: 'In all', Amount: '', Dollars: total.toFixed(4) },
]);
