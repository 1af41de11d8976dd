// The upload service over HTTP, for the function and for `asb serve`.
import * as z from 'zod';
import { API_PATH, parseUploader, UPLOADER_HEADER, type Uploader } from '../link.ts';
import { partCount, type Reason, Refusal } from './protocol.ts';
import type { UploadService } from './service.ts';

export interface ApiRequest {
  method: string;
  path: string;
  /** With names in lower case. */
  headers: Record<string, string | string[] | undefined>;
  body(): Promise<string>;
}

export interface ApiResponse {
  status: number;
  headers: Record<string, string>;
  body: string;
}

const NAME = z.string().max(1024);

const NEW_FILE = z
  .object({
    folders: z.array(NAME).max(20),
    name: NAME,
    size: z.int().nonnegative(),
    etag: z.string().regex(/^[0-9a-f]{32}(-\d+)?$/),
  })
  .refine(
    ({ size, etag }) => etag.slice(32) === (partCount(size) > 1 ? `-${partCount(size)}` : ''),
    'the ETag does not fit the size',
  );

const SIGN_REQUEST = z.discriminatedUnion('step', [
  z.object({ id: z.string(), step: z.enum(['put', 'list', 'complete']) }),
  z.object({
    id: z.string(),
    step: z.literal('part'),
    number: z.int().positive(),
    md5: z.string().regex(/^[0-9a-f]{32}$/),
  }),
]);

// Never 404, which CloudFront would replace with the site's own page.
const STATUS: Record<Reason, number> = {
  link: 403,
  request: 400,
  kind: 415,
  size: 413,
  folder: 403,
  full: 409,
};

function json(status: number, value: object): ApiResponse {
  const headers = { 'content-type': 'application/json', 'cache-control': 'no-store' };
  return { status, headers, body: JSON.stringify(value) };
}

/** Only the gate can have set the header, and only after it has checked the link. */
export function uploaderOf({ headers }: Pick<ApiRequest, 'headers'>): Uploader {
  const link = parseUploader(headers[UPLOADER_HEADER]?.toString());
  if (!link) throw new Refusal('link', 'this needs a link that may add');
  // The gate checks this too. One check that is lost must not open the service to other sites.
  if ((headers['sec-fetch-site'] ?? 'same-origin') !== 'same-origin') {
    throw new Refusal('link', "requests from another site's page are refused");
  }
  return link;
}

async function parsed<T>(request: ApiRequest, schema: z.ZodType<T>): Promise<T> {
  const text = await request.body();
  try {
    return schema.parse(JSON.parse(text));
  } catch (error) {
    const isJson = error instanceof z.ZodError;
    throw new Refusal('request', isJson ? z.prettifyError(error) : 'the body is not JSON');
  }
}

async function call(service: UploadService, request: ApiRequest): Promise<object> {
  const link = uploaderOf(request);
  // Another site's page can send JSON only after a preflight, which nothing here grants.
  const isJson = /^application\/json\s*(;|$)/i.test(
    request.headers['content-type']?.toString() ?? '',
  );
  if (request.method !== 'POST' || !isJson) {
    throw new Refusal('request', 'send a POST of application/json');
  }
  switch (request.path) {
    case `${API_PATH}link`:
      return service.details(link);
    case `${API_PATH}begin`:
      return service.begin(link, await parsed(request, NEW_FILE));
    case `${API_PATH}sign`:
      return service.sign(link, await parsed(request, SIGN_REQUEST));
    default:
      throw new Refusal('request', 'the upload service has no such address');
  }
}

/** The cause of a fault is for the owner's log, since it may name buckets and paths. */
export function failure(error: unknown): ApiResponse {
  if (error instanceof Refusal) {
    return json(STATUS[error.reason], { error: error.reason, message: error.message });
  }
  console.error(`An upload failed: ${error instanceof Error ? error.message : String(error)}`);
  return json(503, { message: 'the upload service failed: try again' });
}

export function answer(service: UploadService, request: ApiRequest): Promise<ApiResponse> {
  return call(service, request).then((result) => json(200, result), failure);
}
