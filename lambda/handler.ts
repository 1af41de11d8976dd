import type { Context, SQSBatchResponse } from 'aws-lambda';
import pLimit from 'p-limit';
import { dispatch, type HandlerEvent } from './aws/dispatch.ts';
import { deploymentOf } from './aws/environment.ts';
import { flushMetrics, logger } from './aws/telemetry.ts';
import { type Invocation, timeLimitOf } from './aws/time-limit.ts';

export type { HandlerEvent };

/** Without queues, taking turns is what gives each album one writer. */
const inTurn = pLimit(1);

/** Takes S3 events, directly or through SQS, album messages and rescans. */
export async function handler(
  event: HandlerEvent,
  context?: Invocation,
): Promise<SQSBatchResponse> {
  if (context && 'awsRequestId' in context) logger.addContext(context as Context);
  try {
    const timeLimit = timeLimitOf(context);
    const deployment = await deploymentOf(process.env);
    const handle = () => dispatch(event, deployment, timeLimit);
    return await (deployment.queue ? handle() : inTurn(handle));
  } finally {
    flushMetrics();
  }
}
