import pLimit from 'p-limit';

const REQUESTS_AT_ONCE = 16;

/**
 * `Promise.all`, but it fails only once all have ended. A write still under way when its job has
 * failed could land after the retry, as a second writer.
 */
export async function settled<T>(promises: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}

/** One request for each item, a bounded number at once, and no new one after a failure. */
export function forEachRequest<T>(
  items: Iterable<T>,
  request: (item: T) => Promise<unknown>,
): Promise<unknown> {
  const limit = pLimit(REQUESTS_AT_ONCE);
  let failed = false;
  const unlessFailed = async (item: T) => {
    try {
      if (!failed) await request(item);
    } catch (error) {
      failed = true;
      throw error;
    }
  };
  return settled([...items].map((item) => limit(unlessFailed, item)));
}
