import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename, dirname } from 'node:path';
import send from 'send';
import { API_PATH, UPLOAD_PAGE } from '../../lambda/access/link.ts';
import type { Reloader } from './reloader.ts';
import { findFile, namesIn, type Site } from './site-files.ts';
import { WAITING_PAGE } from './status-panel.ts';

// Any other name is a web page that has pointed its own domain at this machine to read the photos.
const OWN_HOST = /^(127\.0\.0\.1|\[::1\]|([\w-]+\.)*localhost)(:\d+)?$/i;

const NOT_FOUND = '<!doctype html><html lang="en"><title>Not found</title><p>No such page.</p>';

export function respond(
  request: IncomingMessage,
  response: ServerResponse,
  site: Site,
  reloader: Reloader,
): void {
  response.setHeader('Cache-Control', 'no-cache');
  response.setHeader('X-Content-Type-Options', 'nosniff');
  if (!OWN_HOST.test(request.headers.host ?? '')) {
    refuse(response, 403, 'Open this preview at 127.0.0.1 or localhost.');
  } else {
    route(request, response, site, reloader).catch(() => {
      if (response.headersSent) response.destroy();
      else refuse(response, 500, 'The file could not be read.');
    });
  }
}

async function route(
  request: IncomingMessage,
  response: ServerResponse,
  site: Site,
  reloader: Reloader,
): Promise<void> {
  const [, asked = '', query = ''] = /^([^?]*)(.*)$/.exec(request.url ?? '') ?? [];
  const isUpload = site.gate?.takesUploads && asked.startsWith(API_PATH);
  if (!isUpload && request.method !== 'GET' && request.method !== 'HEAD') {
    return refuse(response.setHeader('Allow', 'GET, HEAD'), 405, 'This preview only serves files.');
  }
  if (reloader.answer(asked, response)) return;
  const path = site.gate ? await site.gate.admit(request, response) : asked;
  if (path === undefined) return;

  // Taken before looking for the file, so that a page read during a rebuild counts as old.
  const { version, isBuilding } = reloader;
  const sendPage = (status: number, page: Buffer | string) =>
    reloader.sendPage(response, status, Buffer.from(page), version);
  const names = namesIn(path);
  const index = names && (await findFile(site, [...names, 'index.html']));
  if (index && !path.endsWith('/')) {
    const folder = ['', ...names.map(encodeURIComponent), ''].join('/');
    // Not permanent, since browsers would remember it for the next site on this port.
    response.writeHead(302, { Location: folder + query }).end();
    return;
  }

  const file = path.endsWith('/') ? index : names && (await findFile(site, names));
  // A reload would break off the uploads.
  const mayReload = !(site.gate?.takesUploads && path === UPLOAD_PAGE);
  if (file && mayReload && /\.html?$/i.test(file)) {
    sendPage(200, await readFile(file));
  } else if (file) {
    send(request, encodeURIComponent(basename(file)), { root: dirname(file) }).pipe(response);
  } else if (isBuilding) {
    // Only the front page is sure to come.
    sendPage(path === '/' ? 200 : 404, WAITING_PAGE);
  } else {
    const page = await findFile(site, ['404.html']);
    sendPage(404, page ? await readFile(page) : NOT_FOUND);
  }
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}
