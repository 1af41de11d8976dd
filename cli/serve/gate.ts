// Stands in for CloudFront: gives each request to the gate's code, and does what that says.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { GateSettings } from '../../lambda/access/edge/gate.ts';
import { edgeCode } from '../../lambda/access/edge/index.ts';
import { API_PATH, UPLOADER_HEADER } from '../../lambda/access/link.ts';
import {
  type EdgeHandler,
  type EdgeRequest,
  type EdgeResponse,
  type Fields,
  loadEdgeCode,
} from '../../lambda/access/local-gate.ts';
import type { StateLinks } from '../../lambda/access/state-links.ts';

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export class Gate {
  readonly #edge: EdgeHandler;
  readonly #uploads: Handler | undefined;

  constructor(privateFolders: string[], links: StateLinks, uploads?: Handler) {
    const gate: GateSettings = { privateFolders, uploads: uploads !== undefined, https: false };
    this.#edge = loadEdgeCode(edgeCode({ gate }), (hash) => links.get(hash));
    this.#uploads = uploads;
  }

  get takesUploads(): boolean {
    return this.#uploads !== undefined;
  }

  /** Gives the address of the file to serve, or nothing where the request has been answered. */
  async admit(request: IncomingMessage, response: ServerResponse): Promise<string | undefined> {
    const [path, query] = splitAt(request.url ?? '', '?');
    const result = await this.#edge({ request: edgeRequest(request, path, query) });
    if ('statusCode' in result) {
      send(response, result);
      return undefined;
    }
    if (this.#uploads && result.uri.startsWith(API_PATH)) {
      request.url = `${result.uri}?${query}`;
      request.headers[UPLOADER_HEADER] = result.headers[UPLOADER_HEADER]?.value;
      delete request.headers.cookie;
      await this.#uploads(request, response);
      return undefined;
    }
    const unsent = { statusCode: 200, headers: { 'cache-control': { value: 'no-cache' } } };
    const { headers } = await this.#edge({ request: result, response: unsent });
    response.setHeader('Cache-Control', headers['cache-control']?.value ?? 'no-store');
    return result.uri;
  }
}

function splitAt(text: string, sign: string): [string, string] {
  const place = text.indexOf(sign);
  return place < 0 ? [text, ''] : [text.slice(0, place), text.slice(place + 1)];
}

const fields = (pairs: [string, unknown][]): Fields =>
  Object.fromEntries(pairs.map(([name, value]) => [name, { value: String(value) }]));

const parsed = (text: string, separator: string): Fields =>
  fields(text.split(separator).flatMap((pair) => (pair ? [splitAt(pair.trim(), '=')] : [])));

function edgeRequest(request: IncomingMessage, uri: string, query: string): EdgeRequest {
  const { cookie = '', ...headers } = request.headers;
  return {
    method: request.method ?? 'GET',
    uri,
    querystring: parsed(query, '&'),
    headers: fields(Object.entries(headers)),
    cookies: parsed(cookie, ';'),
  };
}

function send(response: ServerResponse, { statusCode, headers, cookies, body }: EdgeResponse) {
  for (const [name, { value }] of Object.entries(headers)) response.setHeader(name, value);
  for (const [name, { value, attributes }] of Object.entries(cookies ?? {})) {
    response.appendHeader('Set-Cookie', `${name}=${value}; ${attributes}`);
  }
  response.writeHead(statusCode).end(body?.data);
}
