import type { Context, S3Event, SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import pLimit from 'p-limit';
import { processBatch, receiveCount } from './aws/batch.ts';
import { clockOf, type Invocation } from './aws/clock.ts';
import { deploymentOf } from './aws/environment.ts';
import { type Work, workOf } from './aws/events.ts';
import { count, flushMetrics, logger, logProblems } from './aws/telemetry.ts';
import { derive } from './jobs/derive/derive.ts';
import { publish } from './jobs/publish/publish.ts';
import type { AlbumMessage, Queue } from './jobs/queue.ts';
import { settled } from './jobs/settled.ts';
import { Site, type SiteParts } from './jobs/site/site.ts';
import { noteStall } from './jobs/state/status.ts';
import { run, STATE_LOST } from './local/run.ts';
import { folderOf } from './store/store.ts';

export type HandlerEvent = S3Event | SQSEvent | { asb: 'rescan' };

/** Takes S3 events, directly or through SQS, album messages and rescans. */
export async function handler(
  event: HandlerEvent,
  context?: Invocation,
): Promise<SQSBatchResponse> {
  if (context && 'awsRequestId' in context) logger.addContext(context as Context);
  try {
    const clock = clockOf(context);
    const { places, parts, queue } = await deploymentOf(process.env);
    const timed = { ...parts, deadline: clock.deadline };
    const site = new Site(timed);
    const perform = (work: Work[]) =>
      queue ? throughQueues(site, queue, work) : inThisProcess(timed, work);

    if (!isFromSqs(event)) {
      const work = workOf(event, places);
      if (queue && work.granted)
        throw new Error('an album message must come through the albums queue');
      await perform([work]);
      return { batchItemFailures: [] };
    }
    return await processBatch(event.Records, {
      clock,
      retryAfter: queue?.retryAfter.bind(queue),
      async handle(records) {
        const work = records.map(({ body }) => workOf(JSON.parse(body), places));
        if (queue) await showAsWaiting(queue, records, work);
        await perform(work);
      },
    });
  } finally {
    flushMetrics();
  }
}

function isFromSqs(event: HandlerEvent): event is SQSEvent {
  const [first] = (event as Partial<SQSEvent> | null)?.Records ?? [];
  return first?.body !== undefined;
}

async function throughQueues(site: Site, queue: Queue, work: Work[]): Promise<void> {
  const limit = pLimit(4);
  const derives = work
    .flatMap(({ uploads }) => uploads)
    .map((upload) =>
      limit(async () => {
        const { decoded, error } = await derive(site, queue, upload);
        count('FilesDerived', Number(decoded));
        if (error === undefined) return;
        logger.warn(error, { path: upload.key, kind: 'file' });
        count('FilesFailed');
      }),
    );
  await settled([...derives, queue.publish(work.flatMap(({ messages }) => messages))]);

  const granted = work.flatMap((one) => one.granted ?? []);
  for (const album of new Set(granted.map((message) => message.album))) {
    await publishAlbum(
      site,
      queue,
      album,
      granted.filter((message) => message.album === album),
    );
  }
}

async function publishAlbum(
  site: Site,
  queue: Queue,
  album: string,
  messages: AlbumMessage[],
): Promise<void> {
  try {
    const result = await publish(site, queue, album, messages);
    if (!result) return;
    logger.info('published', { album, written: result.written, removed: result.removed });
    if (result.lost) logger.warn(STATE_LOST, { album });
    logProblems(result.problems);
    count('PagesWritten', result.written);
  } catch (error) {
    await Promise.allSettled([noteStall(site.state, album, (error as Error).message)]);
    throw error;
  }
}

/** A file that kills the process never reports to its album, so `asb status` would not know of it. */
async function showAsWaiting(queue: Queue, records: SQSRecord[], work: Work[]): Promise<void> {
  if (!records.some((record) => receiveCount(record) === 2)) return;
  const albums = new Set(work.flatMap(({ uploads }) => uploads.map(({ key }) => folderOf(key))));
  await queue.publish([...albums].map((album) => ({ album, reason: 'check' })));
}

/** Without queues, taking turns is what gives each album one writer. */
const oneAtATime = pLimit(1);

async function inThisProcess(parts: SiteParts, work: Work[]): Promise<void> {
  const uploads = work.flatMap((one) => one.uploads);
  const messages = work.flatMap((one) => [...one.messages, ...(one.granted ? [one.granted] : [])]);
  const report = await oneAtATime(() => run(new Site(parts), { uploads, messages }));
  logProblems([...report.failures, ...report.warnings]);
  count('FilesDerived', report.decoded);
  count('PagesWritten', report.written);
  if (report.unfinished.length > 0) {
    throw new Error(report.unfinished.map(({ path, message }) => `${path}: ${message}`).join('\n'));
  }
}
