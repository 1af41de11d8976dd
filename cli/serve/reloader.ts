import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { hash } from '../../lambda/text/hash.ts';
import { type BuildStatus, STYLE, STYLE_PATH, statusPanel } from './status-panel.ts';

// No file of the site can have these addresses, since dot files are never served.
const SCRIPT_PATH = '/.asb/reload.js';
const EVENTS_PATH = '/.asb/events';
/** Holds the hash of a page as it is on the disk. */
const HASH_HEADER = 'Asb-Page-Hash';
const TELL_EVERY_MS = 250;

const SCRIPT = `{
  const { version, hash } = document.currentScript.dataset;
  const address = location.href;
  let events;
  let shown;
  let usedAt = 0;

  const show = (panel) => {
    if (panel === shown) return;
    shown = panel;
    const old = document.getElementById('asb-status');
    const next = document.createRange().createContextualFragment(panel).firstChild;
    if (!next) return old?.remove();
    if (!old) return document.body.append(next);
    // The first child is the style sheet, which would flicker if it were loaded again.
    while (old.childNodes[1]) old.lastChild.remove();
    old.append(...[...next.childNodes].slice(1));
  };

  // During a build, a page that has changed reloads, unless someone is busy with it.
  const reloadIfChanged = async () => {
    if (location.href === address && !location.hash && Date.now() - usedAt > 3000) {
      const answer = await fetch(address, { method: 'HEAD' }).catch(() => undefined);
      const latest = answer?.headers.get('${HASH_HEADER}');
      if (latest && latest !== hash) location.reload();
    }
  };
  for (const type of ['pointerdown', 'keydown', 'wheel', 'touchmove']) {
    addEventListener(type, () => (usedAt = Date.now()), { capture: true, passive: true });
  }
  let isBuilding = false;
  setInterval(() => isBuilding && !document.hidden && reloadIfChanged(), 1000);

  // Browsers allow six connections to a host, so a tab gives up its own while it is out of sight.
  const listen = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource('${EVENTS_PATH}');
    events.onerror = () => (isBuilding = false);
    events.onmessage = ({ data }) => {
      const news = JSON.parse(data);
      const wasBuilding = isBuilding;
      isBuilding = news.isBuilding;
      if (news.version !== version) return location.reload();
      show(news.panel);
      if (wasBuilding && !isBuilding) reloadIfChanged();
    };
  };
  document.addEventListener('visibilitychange', listen);
  listen();
}
`;

/** Tells open pages how the build is going, and the site's version: older pages reload themselves. */
export class Reloader {
  readonly #listeners = new Set<ServerResponse>();
  #version = randomUUID();
  #status: BuildStatus = {};
  #timer?: NodeJS.Timeout;

  get version(): string {
    return this.#version;
  }

  get isBuilding(): boolean {
    return this.#status.progress !== undefined;
  }

  show(status: BuildStatus): void {
    this.#status = status;
    this.#timer ??= setTimeout(() => this.#tellAll(), TELL_EVERY_MS).unref();
  }

  reload(): void {
    this.#version = randomUUID();
    this.#tellAll();
  }

  /** Sends a page with the status panel and the script that keeps both up to date. */
  sendPage(response: ServerResponse, status: number, page: Buffer, version: string): void {
    const pageHash = hash(page);
    const script = `<script src="${SCRIPT_PATH}" data-version="${version}" data-hash="${pageHash}" defer></script>`;
    const body = atEndOfBody(page, statusPanel(this.#status) + script);
    response.writeHead(status, {
      'Content-Type': 'text/html; charset=utf-8',
      'Content-Length': body.length,
      [HASH_HEADER]: pageHash,
    });
    response.end(body);
  }

  /** Answers a request for one of its own addresses, and says whether it was one. */
  answer(path: string, response: ServerResponse): boolean {
    if (path === SCRIPT_PATH) {
      response.writeHead(200, { 'Content-Type': 'text/javascript; charset=utf-8' }).end(SCRIPT);
    } else if (path === STYLE_PATH) {
      response.writeHead(200, { 'Content-Type': 'text/css; charset=utf-8' }).end(STYLE);
    } else if (path === EVENTS_PATH) {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
      this.#listeners.add(response);
      response.on('close', () => this.#listeners.delete(response));
      this.#tell(response);
    }
    return response.headersSent;
  }

  #tellAll(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const listener of this.#listeners) this.#tell(listener);
  }

  #tell(listener: ServerResponse): void {
    const { isBuilding } = this;
    const news = { version: this.#version, isBuilding, panel: statusPanel(this.#status) };
    listener.write(`data: ${JSON.stringify(news)}\n\n`);
  }
}

/** A page with `html` at the end of its body, and every other byte as it was. */
function atEndOfBody(page: Buffer, html: string): Buffer {
  const end = page.toString('latin1').toLowerCase().lastIndexOf('</body>');
  const place = end < 0 ? page.length : end;
  return Buffer.concat([page.subarray(0, place), Buffer.from(html), page.subarray(place)]);
}
