// The upload service over folders, for `asb serve --uploads`.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { isBucket, normalLocation } from '../../store/location.ts';
import { type ApiResponse, answer, failure, uploaderOf } from './api.ts';
import { FolderPhotos } from './folder-photos.ts';
import { RECEIVER_PATH } from './folder-receiver.ts';
import { FolderRecords } from './folder-records.ts';
import { Refusal } from './protocol.ts';
import { UploadService } from './service.ts';

export interface LocalUploadSettings {
  sources: string[];
  state: string;
  /** As album keys: `''` or `Clients/`. */
  privateFolders?: string[];
  /** The site and the template folders, to which no link may add if they lie inside a source. */
  exclude?: string[];
}

const MAX_JSON_BYTES = 64 * 1024;

function jsonBody(request: IncomingMessage): Promise<string> {
  if (Number(request.headers['content-length']) <= MAX_JSON_BYTES) return text(request);
  throw new Refusal('request', `the body must state its length, at most ${MAX_JSON_BYTES} bytes`);
}

/** Gives the handler for requests below `API_PATH` that the gate has admitted. */
export async function localUploads(
  settings: LocalUploadSettings,
): Promise<(request: IncomingMessage, response: ServerResponse) => Promise<void>> {
  const { sources, state, privateFolders = [], exclude = [] } = settings;
  const bucket = [...sources, state].find(isBucket);
  if (bucket)
    throw new Error(`--uploads needs folders for the photos and the state, not ${bucket}`);

  const home = join(state, 'uploads');
  const photos = new FolderPhotos(
    sources.map(normalLocation),
    [state, ...exclude].map(normalLocation),
    join(home, 'parts'),
  );
  const service = new UploadService(photos, new FolderRecords(home), privateFolders);

  const route = async (request: IncomingMessage): Promise<ApiResponse> => {
    const { method = '', url = '', headers } = request;
    const { pathname: path, searchParams } = new URL(url, 'http://localhost');
    return path === RECEIVER_PATH
      ? photos.receiver.receive(request, searchParams, uploaderOf(request).id)
      : answer(service, { method, path, headers, body: () => jsonBody(request) });
  };
  return async (request, response) => {
    const reply = await route(request).catch((error) =>
      // A lost connection is no fault, and nobody is left to answer.
      error?.code === 'ECONNRESET' ? undefined : failure(error),
    );
    if (reply) response.writeHead(reply.status, reply.headers).end(reply.body);
  };
}
