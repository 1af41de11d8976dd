// Turns an event into calls of the two jobs, and their results into logs and metrics.
import type { S3Event, SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import pLimit from 'p-limit';
import { derive } from '../jobs/derive/derive.ts';
import { publish, STATE_LOST } from '../jobs/publish/publish.ts';
import type { AlbumMessage, Queue, Upload } from '../jobs/queue.ts';
import { settled } from '../jobs/settled.ts';
import { Site, type SiteParts } from '../jobs/site/site.ts';
import { noteStall } from '../jobs/state/status.ts';
import { run } from '../local/run.ts';
import { kindOf } from '../media/kinds.ts';
import { folderOf, nameOf } from '../store/store.ts';
import { processBatch, receiveCount } from './batch.ts';
import type { Deployment } from './environment.ts';
import { type EventWork, workOf } from './events.ts';
import { countingHops, hopsOf, MAX_HOPS } from './hops.ts';
import type { Queues } from './queues.ts';
import { count, logger, logProblems } from './telemetry.ts';
import type { TimeLimit } from './time-limit.ts';

export type HandlerEvent = S3Event | SQSEvent | { asb: 'rescan' };

const DERIVES_AT_ONCE = 4;

export async function dispatch(
  event: HandlerEvent,
  { locations, parts, queue }: Deployment,
  timeLimit: TimeLimit,
): Promise<SQSBatchResponse> {
  const timed = { ...parts, deadline: timeLimit.deadline };
  const site = new Site(timed);
  const inTurn = pLimit(1);
  const perform = (work: EventWork, bodies: unknown[]) =>
    queue
      ? throughQueues(site, countingHops(queue, bodies), work)
      : inTurn(inThisProcess, timed, work);

  if (!isFromSqs(event)) {
    const work = workOf([event], locations);
    if (queue && work.delivered.length > 0)
      throw new Error('an album message must come through the albums queue');
    await perform(work, [event]);
    return { batchItemFailures: [] };
  }
  return processBatch(event.Records, {
    timeLimit,
    retryAfter: queue?.retryAfter,
    async handle(records) {
      const bodies = records.map(({ body }) => JSON.parse(body)).filter(isNoLoop);
      const work = workOf(bodies, locations);
      if (queue) await reportFailed(queue, records, [...work.uploads, ...work.films]);
      await perform(work, bodies);
    },
  });
}

function isFromSqs(event: HandlerEvent): event is SQSEvent {
  const [first] = (event as Partial<SQSEvent> | null)?.Records ?? [];
  return first?.body !== undefined;
}

/** A message that has gone round too often is dropped, and the stack has an alarm on that. */
function isNoLoop(body: unknown): boolean {
  if (hopsOf(body) <= MAX_HOPS) return true;
  logger.error('a message went round in a loop and was dropped: run asb rescan', {
    body: { ...(body as object), copy: undefined },
  });
  count('LoopsStopped');
  return false;
}

/** A file that kills the process never tells its album, so `asb status` would not know of it. */
async function reportFailed(queue: Queue, records: SQSRecord[], uploads: Upload[]): Promise<void> {
  if (!records.some((record) => receiveCount(record) === 2)) return;
  const albums = new Set(uploads.map(({ key }) => folderOf(key)));
  await queue.publish([...albums].map((album) => ({ album, reason: 'failed' })));
}

async function throughQueues(site: Site, queue: Queues, work: EventWork): Promise<void> {
  const limit = pLimit(DERIVES_AT_ONCE);
  await settled([
    ...work.uploads.map((upload) => limit(deriveOrHandOn, site, queue, upload)),
    ...work.films.map((film) => limit(deriveFile, site, queue, film)),
    queue.publish(work.messages),
  ]);
  for (const album of new Set(work.delivered.map((message) => message.album))) {
    const messages = work.delivered.filter((message) => message.album === album);
    await publishAlbum(site, queue, album, messages);
  }
}

/** Long films would hold up every photo. Their deletions are quick, and stay here. */
async function deriveOrHandOn(site: Site, queue: Queues, upload: Upload): Promise<void> {
  const { key } = upload;
  if (queue.convert && kindOf(nameOf(key)) === 'film' && (await site.source.stat(key)))
    await queue.convert([upload]);
  else await deriveFile(site, queue, upload);
}

async function deriveFile(site: Site, queue: Queue, upload: Upload): Promise<void> {
  const { decoded, error } = await derive(site, queue, upload);
  count('FilesDerived', Number(decoded));
  if (error === undefined) return;
  logger.warn(error, { path: upload.key, kind: 'file' });
  count('FilesFailed');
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

async function inThisProcess(parts: SiteParts, work: EventWork): Promise<void> {
  const uploads = [...work.uploads, ...work.films];
  const messages = [...work.messages, ...work.delivered];
  if (uploads.length + messages.length === 0) return;
  const report = await run(new Site(parts), { uploads, messages });
  logProblems([...report.failures, ...report.warnings]);
  count('FilesDerived', report.decoded);
  count('PagesWritten', report.written);
  if (report.unfinished.length > 0)
    throw new Error(report.unfinished.map(({ path, message }) => `${path}: ${message}`).join('\n'));
}
