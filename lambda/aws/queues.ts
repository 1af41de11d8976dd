import type { SQSRecord } from 'aws-lambda';
import type { Queue, Upload } from '../jobs/queue.ts';

/** The jobs' queue, with what only a deployed one can do. */
export interface Queues extends Queue {
  /** Hands files to the films' own function. Absent where there is none. */
  convert?(uploads: Upload[]): Promise<void>;
  /** Brings a message back sooner than the queue's visibility timeout, which allows for a long job. */
  retryAfter(
    record: Pick<SQSRecord, 'eventSourceARN' | 'receiptHandle'>,
    seconds: number,
  ): Promise<void>;
}
