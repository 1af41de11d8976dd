// Lambda's own loop guard allows 16 hops, too few for a deep tree, so it is off. This stands in.
import type { Queues } from './queues.ts';

/** A change goes down the tree and up again, so this allows albums about 90 levels deep. */
export const MAX_HOPS = 200;

/** How many of asb's own messages lie between this one and the event that began it all. */
export function hopsOf(body: unknown): number {
  const hops = (body as { hops?: unknown } | null)?.hops;
  return typeof hops === 'number' ? hops : 0;
}

/**
 * The queues for the job that `bodies` ask for. It counts on from the youngest of them, or a long
 * import, whose messages keep sharing batches, would pass for a loop.
 */
export function countingHops(queues: Queues, bodies: unknown[]): Queues {
  const hops = Math.min(...bodies.map(hopsOf)) + 1;
  const counted = <T>(messages: T[]) => messages.map((message) => ({ ...message, hops }));
  const { convert } = queues;
  return {
    ...queues,
    derive: (uploads) => queues.derive(counted(uploads)),
    publish: (messages) => queues.publish(counted(messages)),
    convert: convert && ((uploads) => convert(counted(uploads))),
  };
}
