import type { SQSBatchResponse, SQSRecord } from 'aws-lambda';
import pLimit from 'p-limit';
import { count, loggable, logger } from './telemetry.ts';
import type { TimeLimit } from './time-limit.ts';

export interface BatchJob {
  /** Does all of `records`, which are one message or one FIFO group's messages in order. */
  handle(records: SQSRecord[]): Promise<void>;
  timeLimit: TimeLimit;
  retryAfter?(record: SQSRecord, seconds: number): Promise<void>;
}

const GROUPS_AT_ONCE = 3;

export const receiveCount = (record: SQSRecord): number =>
  Number(record.attributes?.ApproximateReceiveCount ?? 1);

/** A FIFO group's messages succeed or fail together, so none overtakes another. */
export async function processBatch(records: SQSRecord[], job: BatchJob): Promise<SQSBatchResponse> {
  const groups = new Map<string, SQSRecord[]>();
  for (const record of records) {
    const group = record.attributes?.MessageGroupId ?? record.messageId;
    groups.set(group, [...(groups.get(group) ?? []), record]);
  }

  const failed = new Set<SQSRecord>();
  const giveBack = async (group: SQSRecord[], seconds: number) => {
    for (const record of group) failed.add(record);
    // If this fails too, the message still comes back, only later.
    await Promise.allSettled(group.map(async (record) => job.retryAfter?.(record, seconds)));
  };
  await pLimit(GROUPS_AT_ONCE).map(groups.values(), async (group) => {
    if (job.timeLimit.isLate()) return giveBack(group, 0);
    try {
      await job.handle(group);
    } catch (error) {
      logger.error('a message failed, and will be tried again', {
        error,
        body: loggable(group[0]?.body),
      });
      count('MessagesFailed', group.length);
      await giveBack(group, Math.min(900, 3 ** Math.max(...group.map(receiveCount))));
    }
  });
  return {
    batchItemFailures: records
      .filter((record) => failed.has(record))
      .map(({ messageId }) => ({ itemIdentifier: messageId })),
  };
}
