// npm run bench:upload -- FOLDER: one camera photo through a warm handler, without queues and
// through them, into libraries of two sizes. ALBUMS=10 leaves out the large one.
import { readFileSync } from 'node:fs';
import { preloadLibrary } from '../test/handler/library.ts';
import { s3Event } from '../test/support/aws.ts';
import { cameraPhotos } from './camera-photos.ts';
import { type Column, deployed, printRequests, s3Requests } from './deployed.ts';
import { median, printTable, WORK } from './measure.ts';

const { jpegs } = await cameraPhotos();
const rows = [];
const columns: Column[] = [];
// A listing has 1,000 entries, and asb.yaml at the root is one of them.
for (const albumCount of (process.env.ALBUMS ?? '10,999').split(',').map(Number)) {
  const aws = await deployed();
  const { handler } = await import('../lambda/handler.ts');
  const albums = Array.from(
    { length: albumCount },
    (_, number) => `album${String(number).padStart(4, '0')}/`,
  );
  await preloadLibrary(aws, albums, WORK);
  const Photos = (albumCount * 100).toLocaleString('en');

  for (const Mode of ['without queues', 'through queues']) {
    const queues = Mode === 'through queues' ? await aws.addQueues() : undefined;
    Object.assign(process.env, queues?.env);
    const runs = [];
    for (const [index, path] of jpegs.slice(0, 10).entries()) {
      const key = `${albums[index % albumCount]}new-${queues ? 'b' : 'a'}${index}.jpg`;
      await aws.put('photos', key, readFileSync(path));
      aws.requests.length = 0;
      const listedBefore = aws.listingMilliseconds();
      let time = 0;
      const timed = async (...values: Parameters<typeof handler>) => {
        const started = performance.now();
        const result = await handler(...values);
        time += performance.now() - started;
        return result;
      };
      await (queues ? queues.drain(timed) : timed(s3Event('photos', key)));
      const server = aws.listingMilliseconds() - listedBefore;
      runs.push({ time, server, requests: s3Requests(aws.requests) });
    }
    const warm = runs.slice(1);
    rows.push({
      ...{ Photos, Mode },
      'S3 requests, each upload': warm.map(({ requests }) => requests.length).join(' '),
      'In the handler, ms': median(warm.map(({ time }) => time)).toFixed(0),
      "Of that in the server's listings, ms": median(warm.map(({ server }) => server)).toFixed(0),
    });
    const [dearest] = warm.map(({ requests }) => requests).sort((a, b) => b.length - a.length);
    columns.push({ title: `${Photos}, ${Mode}`, requests: dearest ?? [], scale: 1 });
  }
  await aws.close();
}
printRequests(columns);
printTable(rows);
