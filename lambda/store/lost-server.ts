import type { S3Client } from '@aws-sdk/client-s3';
import { UnreachableError } from './store.ts';

/** Longer than one timeout, so that a single stalled connection is still tried again. */
const LONGEST_SILENCE_MS = 45_000;

/**
 * Makes a request that gets no answer fail with an `UnreachableError`. Left alone, the SDK would
 * wait out a timeout for every attempt of every request, which takes minutes.
 */
export function noticeLostServer(client: S3Client): S3Client {
  const unanswered = new WeakMap<object, UnreachableError>();
  let answeredAt = 0;
  let silentSince: number | undefined;

  // This runs for each attempt, and sees only what the network itself throws.
  client.middlewareStack.add(
    (next) => async (args) => {
      const sentAt = Date.now();
      try {
        const result = await next(args);
        answeredAt = Date.now();
        silentSince = undefined;
        return result;
      } catch (error) {
        const lost = unreachable(args.request as Address, error as NodeJS.ErrnoException);
        silentSince ??= Math.max(sentAt, answeredAt);
        // The SDK does not retry an error that it does not know.
        if (Date.now() - silentSince > LONGEST_SILENCE_MS) throw lost;
        unanswered.set(error as object, lost);
        throw error;
      }
    },
    { step: 'deserialize', priority: 'low' },
  );
  // This runs once, around all the attempts.
  client.middlewareStack.add(
    (next) => (args) =>
      next(args).catch((error) => {
        throw unanswered.get(error) ?? error;
      }),
    { step: 'initialize' },
  );
  return client;
}

interface Address {
  hostname: string;
  port?: number;
}

function unreachable(
  { hostname, port }: Address,
  { name, code, message }: NodeJS.ErrnoException,
): UnreachableError {
  const cause = code ?? (name === 'TimeoutError' ? 'timed out' : message);
  return new UnreachableError(
    `the server ${hostname}${port ? `:${port}` : ''} cannot be reached (${cause}): run again when it is back`,
  );
}
