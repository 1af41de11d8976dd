// npm run bench:cost -- FOLDER: camera photos through both queues, priced as in us-east-1.
// ONLY=burst|heic|home picks cases, and PHOTOS=N sets how many photos each sends.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { ALBUM_DELAY_SECONDS } from '../lambda/jobs/queue.ts';
import { cameraPhotos } from './camera-photos.ts';
import { type Column, deployed, printRequests, s3Requests } from './deployed.ts';
import { cpuSeconds, printTable } from './measure.ts';

const GIGABYTES = 3008 / 1024;
const WORKERS = 2;
const HOME_BYTES_A_SECOND = 20e6 / 8;

interface Case {
  name: string;
  title: string;
  paths: string[];
  photos: number;
  albumOf(number: number): number;
  /** Absent where all the photos are there before the first is read. */
  bytesASecond?: number;
}

type Item = [name: string, amount: number, dollarsEach: number];

const { jpegs, heics } = await cameraPhotos();
// The server hands out a burst in random order, so few photos share a publish of their album.
const overTenAlbums = (number: number) => number % 10;
const cases: Case[] = [
  { name: 'burst', title: 'JPEGs at once', paths: jpegs, photos: 1000, albumOf: overTenAlbums },
  // Each album gets photos at the same rate as with 1,000. But fewer share the cost of beginning
  // ten albums, and none has a long backlog, so this price errs upwards.
  { name: 'heic', title: 'HEICs at once', paths: heics, photos: 150, albumOf: overTenAlbums },
  // In real time. Albums of 100 come one after another, so each costs what the first does.
  {
    ...{ name: 'home', title: 'JPEGs at 20 Mbit/s', paths: jpegs, photos: 200 },
    albumOf: (number) => Math.floor(number / 100),
    bytesASecond: HOME_BYTES_A_SECOND,
  },
];

function allCpuSeconds(): number {
  const { own, children } = cpuSeconds();
  return own + children;
}

async function measure({ paths, photos, albumOf, bytesASecond }: Case) {
  const pictures = paths.map((path) => ({
    extension: path.slice(path.lastIndexOf('.')).toLowerCase(),
    bytes: readFileSync(path),
  }));
  const aws = await deployed();
  const queues = await aws.addQueues(ALBUM_DELAY_SECONDS);
  Object.assign(process.env, queues.env, { ASB_OPTIONS: '{"url":"https://photos.example/"}' });
  const { handler } = await import('../lambda/handler.ts');
  await handler({ asb: 'rescan' });
  await queues.drain(handler);
  aws.requests.length = 0;

  const upload = async () => {
    let arrival = performance.now();
    for (let number = 0; number < photos; number++) {
      const { extension, bytes } = pictures[number % pictures.length] as (typeof pictures)[0];
      if (bytesASecond) {
        arrival += (bytes.length / bytesASecond) * 1000;
        await setTimeout(Math.max(0, arrival - performance.now()));
      }
      await aws.put('photos', `album${albumOf(number)}/${number}${extension}`, bytes);
    }
  };
  // Time counts while a function runs, and not while the queues are only being polled.
  const used = { calls: 0, running: 0, seconds: 0 };
  const metered = async (...values: Parameters<typeof handler>) => {
    used.calls++;
    if (used.running++ === 0) used.seconds -= allCpuSeconds();
    try {
      return await handler(...values);
    } finally {
      if (--used.running === 0) used.seconds += allCpuSeconds();
    }
  };
  const uploading = upload();
  if (!bytesASecond) await uploading;
  await queues.drain(metered, WORKERS, uploading);
  await aws.close();

  const requests = s3Requests(aws.requests);
  const dear = requests.filter(({ isDear }) => isDear).length;
  const sent = aws.requests.filter(({ action }) => action?.includes('SendMessage')).length;
  const items: Item[] = [
    ["CPU seconds at 3008 MB, the local server's included", used.seconds, GIGABYTES * 0.0000133334],
    ['Lambda calls', used.calls, 0.2e-6],
    ['S3 writes and listings', dear, 0.005e-3],
    ['S3 reads', requests.length - dear, 0.0004e-3],
    // Each notification and each send, and a receive and a delete for each call.
    ['SQS requests', photos + sent + 2 * used.calls, 0.4e-6],
  ];
  return { items, requests };
}

const rows = new Map<string, Record<string, string>>();
const columns: Column[] = [];
for (const one of cases.filter(({ name }) => new RegExp(process.env.ONLY ?? '').test(name))) {
  const { title, paths } = one;
  if (paths.length === 0) {
    console.log(`Left out "${title}": the folder holds none.`);
    continue;
  }
  const photos = Number(process.env.PHOTOS ?? one.photos);
  const { items, requests } = await measure({ ...one, photos });
  const scale = 1000 / photos;
  const cell = (row: string, text: string) => rows.set(row, { ...rows.get(row), [title]: text });
  const whole = (amount: number) => Math.round(amount).toLocaleString('en');
  const bytes = paths.reduce((sum, path) => sum + readFileSync(path).length, 0) / paths.length;
  cell('Photos sent', `${whole(photos)} of ${(bytes / 1e6).toFixed(1)} MB`);
  for (const [name, amount, each] of items)
    cell(name, `${whole(amount * scale)}: $${(amount * scale * each).toFixed(4)}`);
  const total = items.reduce((sum, [, amount, each]) => sum + amount * scale * each, 0);
  cell('In all', `$${total.toFixed(4)}`);
  columns.push({ title, requests, scale });
}
printRequests(columns);
printTable([...rows].map(([name, cells]) => ({ 'For 1,000 photos': name, ...cells })));
