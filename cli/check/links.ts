// A temporary link to the album, and an upload through it as the upload page would make one.
import { createHash } from 'node:crypto';
import { API_PATH, UPLOAD_PAGE } from '../../lambda/access/link.ts';
import { createLink, type LinkStore } from '../../lambda/access/link-store.ts';
import type { Begun, SignedRequest } from '../../lambda/access/upload/protocol.ts';
import { type CheckAlbum, FILES } from './album.ts';
import { demand, Finding } from './report.ts';
import { drawnJpeg } from './samples.ts';
import { isRefusal, request, type Visitor, type Waiter } from './visitor.ts';

export interface CheckLink {
  id: string;
  path: string;
}

/** It ends by itself if the check is killed. */
const LINK_MS = 60 * 60_000;

const digest = (algorithm: string, data: string | Buffer): string =>
  createHash(algorithm).update(data).digest('hex');

export function makeLink(links: LinkStore, album: CheckAlbum, adds: boolean): Promise<CheckLink> {
  return createLink(links, {
    folder: album.key,
    add: adds ? { files: 1, bytes: 1e6 } : undefined,
    expires: Date.now() + LINK_MS,
    label: 'asb check',
  });
}

/** Gives the link's cookie, once the link has reached the gate. */
export async function openLink(stranger: Visitor, link: CheckLink, waiter: Waiter) {
  const cookie = await waiter.for(async () => {
    const { headers } = await stranger.ask(link.path.slice(1));
    return headers.getSetCookie()[0]?.split(';')[0];
  });
  demand(cookie, `the site does not take a new link within ${waiter.seconds} s`);
  return { cookie };
}

export async function waitUntilShut(stranger: Visitor, link: CheckLink, waiter: Waiter) {
  const isShut = await waiter.for(async () => isRefusal(await stranger.ask(link.path.slice(1))));
  demand(isShut, `a revoked link still works after ${waiter.seconds} s`);
}

async function call<Answer>(guest: Visitor, link: CheckLink, name: string, value: object) {
  const body = JSON.stringify(value);
  const headers = {
    'content-type': 'application/json',
    'x-amz-content-sha256': digest('sha256', body),
    origin: guest.site.origin,
  };
  const reply = await guest.ask(`${API_PATH.slice(1)}${name}?link=${link.id}`, headers, body);
  demand(reply.status === 200, `the upload service answers ${reply.status}`);
  return JSON.parse(reply.body.toString()) as Answer;
}

export async function checkGuestUpload(guest: Visitor, link: CheckLink): Promise<void> {
  const page = await guest.ask(`${UPLOAD_PAGE.slice(1)}?link=${link.id}`);
  if (page.status !== 200) {
    const remedy = 'Run "asb rescan", then see what "asb status" reports.';
    throw new Finding(`${UPLOAD_PAGE} answers ${page.status}`, remedy);
  }
  const body = await drawnJpeg(1);
  const file = { folders: [], name: FILES.guest, size: body.length, etag: digest('md5', body) };
  const { upload } = await call<Begun>(guest, link, 'begin', file);
  const signing = { id: upload?.id, step: 'put' };
  const { url, headers } = await call<SignedRequest>(guest, link, 'sign', signing);

  const { origin } = guest.site;
  const preflight = await request(url, {
    method: 'OPTIONS',
    headers: {
      origin,
      'access-control-request-method': 'PUT',
      'access-control-request-headers': Object.keys(headers).join(),
    },
  });
  if (!preflight.headers.has('access-control-allow-origin')) {
    throw new Finding(
      `the photos bucket does not let pages of ${origin} upload`,
      'Give it the CORS rule in docs/sharing.md.',
    );
  }
  const put = () => request(url, { method: 'PUT', headers, body: new Uint8Array(body) });
  const { status } = await put();
  if (status !== 200) {
    const remedy =
      "See that the bucket's policy and its KMS key allow the Uploads function's role.";
    throw new Finding(`the photos bucket answers a signed upload with ${status}`, remedy);
  }
  if ((await put()).status === 200) {
    const remedy = 'Turn "uploads" off: this storage does not honour If-None-Match.';
    throw new Finding('a signed upload can replace a photo', remedy);
  }
}
