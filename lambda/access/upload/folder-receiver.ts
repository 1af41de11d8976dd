// Stands in for S3 under `asb serve`: it signs the four requests of an upload, and carries them out.
import { createHash, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import * as fs from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { unlessMissing } from '../../store/folder-listing.ts';
import { API_PATH } from '../link.ts';
import type { ApiResponse } from './api.ts';
import { writeNewFile } from './new-file.ts';
import { SIGNATURE_SECONDS, type Upload } from './ports.ts';
import { partCount, partSize, Refusal, type SignedRequest, type Step } from './protocol.ts';

export const RECEIVER_PATH = `${API_PATH}file`;

/** As long as the stack's buckets keep them. */
const KEEP_PARTS_MS = 7 * 24 * 60 * 60 * 1000;

const METHODS = { put: 'PUT', part: 'PUT', list: 'GET', complete: 'POST' };

/** What a signature allows. The address carries it. */
interface Grant {
  upload: Upload;
  step: Step;
  linkId: string;
  expires: number;
}

const reply = (status: number, body = '', headers = {}): ApiResponse => ({
  status,
  headers: { 'content-type': 'application/xml', 'cache-control': 'no-store', ...headers },
  body,
});

const error = (status: number, code: string) =>
  reply(status, `<Error><Code>${code}</Code></Error>`);

export class FolderReceiver {
  readonly #folder: string;
  readonly #pathOf: (key: string) => string;
  /** A restart ends all signatures, and the page asks for new ones. */
  readonly #secret = randomBytes(32);

  /** `folder` holds what has not arrived whole. */
  constructor(folder: string, pathOf: (key: string) => string) {
    this.#folder = folder;
    this.#pathOf = pathOf;
    this.#removeAbandoned();
  }

  startMultipart(): string {
    this.#removeAbandoned();
    const id = randomBytes(16).toString('hex');
    fs.mkdirSync(join(this.#folder, id), { recursive: true });
    return id;
  }

  isOpen(multipartId: string): boolean {
    return fs.existsSync(join(this.#folder, multipartId));
  }

  abort(multipartId: string): void {
    fs.rmSync(join(this.#folder, multipartId), { recursive: true, force: true });
  }

  sign(upload: Upload, step: Step, linkId: string): SignedRequest {
    const grant: Grant = { upload, step, linkId, expires: Date.now() + SIGNATURE_SECONDS * 1000 };
    const text = Buffer.from(JSON.stringify(grant)).toString('base64url');
    const query = new URLSearchParams({ link: linkId, grant: text, signature: this.#mac(text) });
    return { url: `${RECEIVER_PATH}?${query}`, headers: {} };
  }

  async receive(request: IncomingMessage, query: URLSearchParams, linkId: string) {
    const { upload, step } = this.#grantIn(query, request.method, linkId);
    if (step.step === 'put') {
      return this.#withBody(request, upload.size, upload.etag, (body) =>
        this.#store(upload, [body]),
      );
    }
    const { multipartId = '' } = upload;
    if (!this.isOpen(multipartId)) return error(404, 'NoSuchUpload');
    if (step.step === 'part') {
      return this.#withBody(request, partSize(upload.size, step.number), step.md5, async (body) => {
        const earlier = this.#parts(multipartId).find(({ number }) => number === step.number);
        if (earlier) fs.rmSync(earlier.path);
        fs.renameSync(body, join(this.#folder, multipartId, `${step.number}.${step.md5}`));
        return reply(200, '', { etag: `"${step.md5}"` });
      });
    }
    return step.step === 'list' ? this.#list(multipartId) : this.#complete(upload, multipartId);
  }

  #mac(text: string): string {
    return createHmac('sha256', this.#secret).update(text).digest('hex');
  }

  #grantIn(query: URLSearchParams, method: string | undefined, linkId: string): Grant {
    const text = query.get('grant') ?? '';
    const given = Buffer.from(query.get('signature') ?? '');
    const wanted = Buffer.from(this.#mac(text));
    if (given.length === wanted.length && timingSafeEqual(given, wanted)) {
      const grant: Grant = JSON.parse(Buffer.from(text, 'base64url').toString());
      const fits = grant.linkId === linkId && METHODS[grant.step.step] === method;
      if (fits && Date.now() < grant.expires) return grant;
    }
    throw new Refusal('request', 'this request is not the one that was signed, or has expired');
  }

  /** Gives `use` the body as a file, once its size and MD5 are the signed ones. */
  async #withBody(
    request: IncomingMessage,
    size: number,
    md5: string,
    use: (path: string) => Promise<ApiResponse>,
  ): Promise<ApiResponse> {
    // Node reads no more than this header says.
    if (request.headers['content-length'] !== String(size)) {
      return error(403, 'SignatureDoesNotMatch');
    }
    fs.mkdirSync(this.#folder, { recursive: true });
    const path = join(this.#folder, `${randomBytes(16).toString('hex')}.tmp`);
    const digest = createHash('md5');
    try {
      await pipeline(
        request.on('data', (chunk) => digest.update(chunk)),
        fs.createWriteStream(path),
      );
      return digest.digest('hex') === md5 ? await use(path) : error(400, 'BadDigest');
    } finally {
      fs.rmSync(path, { force: true });
    }
  }

  #parts(multipartId: string): { number: number; md5: string; path: string }[] {
    const folder = join(this.#folder, multipartId);
    return fs
      .readdirSync(folder)
      .flatMap((name) => {
        const [, number, md5] = /^(\d+)\.([0-9a-f]{32})$/.exec(name) ?? [];
        return md5 ? { number: Number(number), md5, path: join(folder, name) } : [];
      })
      .sort((a, b) => a.number - b.number);
  }

  #list(multipartId: string): ApiResponse {
    const parts = this.#parts(multipartId).map(
      ({ number, md5 }) => `<Part><PartNumber>${number}</PartNumber><ETag>${md5}</ETag></Part>`,
    );
    return reply(200, `<ListPartsResult>${parts.join('')}</ListPartsResult>`);
  }

  async #complete(upload: Upload, multipartId: string): Promise<ApiResponse> {
    const parts = this.#parts(multipartId);
    if (parts.length !== partCount(upload.size)) return error(400, 'InvalidPart');
    const paths = parts.map(({ path }) => path);
    const stored = await this.#store(upload, paths);
    if (stored.status !== 200) return stored;
    this.abort(multipartId);
    const key = encodeURIComponent(upload.key);
    const result = `<Location>${key}</Location><Key>${key}</Key>`;
    return reply(200, `<CompleteMultipartUploadResult>${result}</CompleteMultipartUploadResult>`);
  }

  async #store({ key, etag }: Upload, pieces: string[]): Promise<ApiResponse> {
    const isNew = await writeNewFile(this.#pathOf(key), pieces);
    return isNew ? reply(200, '', { etag: `"${etag}"` }) : error(412, 'PreconditionFailed');
  }

  #removeAbandoned(): void {
    for (const name of unlessMissing(() => fs.readdirSync(this.#folder)) ?? []) {
      const changed = unlessMissing(() => fs.statSync(join(this.#folder, name)).mtimeMs);
      if (changed !== undefined && changed < Date.now() - KEEP_PARTS_MS) this.abort(name);
    }
  }
}
