import {
  type Begun,
  type LinkDetails,
  type NewFile,
  type Reason,
  Refusal,
  type SignedRequest,
  type SignRequest,
} from '../../lambda/access/upload/protocol.ts';

/** The service could not be reached at all. */
export class Unreachable extends Error {}

/** Lambda is running as many functions as the account may, as it will at a large party. */
export class Busy extends Error {}

/** Longer than the service may take. A connection that has died may never report it. */
const TIMEOUT_MS = 40_000;

async function sha256(text: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

async function call<Answer>(name: string, request: object): Promise<Answer> {
  const link = new URLSearchParams(location.search).get('link') ?? '';
  const body = JSON.stringify(request);
  const response = await fetch(`/_asb/api/${name}?${new URLSearchParams({ link })}`, {
    method: 'POST',
    // CloudFront signs the request to the function, but leaves it to the browser to hash the body.
    headers: { 'content-type': 'application/json', 'x-amz-content-sha256': await sha256(body) },
    body,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((cause) => {
    throw new Unreachable('the upload service cannot be reached', { cause });
  });
  if (response.ok) return response.json();
  if (response.status === 429) throw new Busy();
  const { error, message = '' }: { error?: Reason; message?: string } = await response
    .json()
    .catch(() => ({}));
  throw error ? new Refusal(error, message) : new Error(`HTTP ${response.status}`);
}

export const linkDetails = () => call<LinkDetails>('link', {});

export const begin = (file: NewFile) => call<Begun>('begin', file);

export const sign = (request: SignRequest) => call<SignedRequest>('sign', request);
