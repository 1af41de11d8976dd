// Runs CloudFront's code in this process, for `asb serve`.
import * as crypto from 'node:crypto';
import { runInNewContext } from 'node:vm';
import { IMPORT } from './edge/index.ts';

/** Headers, cookies and query parameters, as CloudFront Functions see them. */
export type Fields = Record<string, { value: string; attributes?: string; multiValue?: Field[] }>;
type Field = { value: string };

export interface EdgeRequest {
  method: string;
  uri: string;
  querystring: Fields;
  headers: Fields;
  cookies: Fields;
}

export interface EdgeResponse {
  statusCode: number;
  headers: Fields;
  cookies?: Fields;
  body?: { encoding: 'text'; data: string };
}

export type EdgeHandler = (event: {
  request: EdgeRequest;
  response?: EdgeResponse;
}) => Promise<EdgeRequest | EdgeResponse>;

/** `read` gives a stored link by its hash. */
export function loadEdgeCode(
  code: string,
  read: (hash: string) => Promise<string | undefined>,
): EdgeHandler {
  const store = {
    async get(hash: string): Promise<string> {
      const value = await read(hash);
      // As CloudFront's store does.
      if (value === undefined) throw new Error('no such key');
      return value;
    },
  };
  const globals = { cf: { kvs: () => store }, require: () => crypto, Buffer };
  return runInNewContext(`${code.replace(IMPORT, '')}; handler`, globals);
}
