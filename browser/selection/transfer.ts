// Takes files home, a part at a time: as zips, or through the system's share sheet.
import { makeZip } from 'client-zip';
import { plural } from '../../lambda/pages/wording.ts';
import { element } from '../dom.ts';
import type { Download } from '../grid/tile.ts';
import type { Dialog } from './dialog.ts';
import { isTooLarge, partsOf, storable, withDistinctNames } from './parts.ts';

/** Safari's share sheet is reported to fail on more. */
const MAX_SHARED_FILES = 25;
const FETCH_AHEAD = 2;
/** Chunks are handed to the browser as blobs, which it may keep on disk. */
const BYTES_A_BLOB = 4_000_000;
/** Time for the browser to take hold of a file before the page lets go of it. */
const HANDOVER_MS = 1000;
/** Safari, and so every browser of an iPhone, drops a download that follows another unasked. */
const NEEDS_A_PRESS = navigator.vendor.startsWith('Apple');

/** The URL of the one zip that the page holds. */
let held = '';

export function saveAs({ url, name }: Pick<Download, 'url' | 'name'>): void {
  element('a', { href: url, download: name.split('/').at(-1) }).click();
}

export class Transfer {
  readonly #dialog: Dialog;
  /** Files that were removed from the site after the visitor chose them. */
  readonly #missing = new Set<string>();
  #total = 0;
  #done = 0;

  constructor(dialog: Dialog) {
    this.#dialog = dialog;
  }

  async asZips(files: Download[], title: string): Promise<void> {
    const parts = await this.#plan(files);
    await this.#each(parts, NEEDS_A_PRESS, async (part, number) => {
      const zip = await this.#dialog.persist(() => this.#zipOf(part));
      this.#dialog.signal.throwIfAborted();
      if (part.every(({ url }) => this.#missing.has(url))) return;
      held = URL.createObjectURL(zip);
      const suffix = parts.length > 1 ? ` ${number}-${parts.length}` : '';
      saveAs({ url: held, name: `${storable(title)}${suffix}.zip` });
    });
  }

  async toPhotos(files: Download[]): Promise<void> {
    const dialog = this.#dialog;
    await this.#each(await this.#plan(files, MAX_SHARED_FILES), false, async (part) => {
      const shared = await dialog.persist(() => this.#filesOf(part));
      while (shared.length > 0) {
        dialog.signal.throwIfAborted();
        try {
          return await navigator.share({ files: shared });
        } catch {
          // A browser opens the sheet only soon after a press, and the visitor may have closed it.
          await dialog.ask(dialog.words.ready, dialog.words.saveToPhotos);
        }
      }
    });
  }

  async #plan(files: Download[], maxFiles?: number): Promise<Download[][]> {
    const { signal } = this.#dialog;
    const sized: Download[] = [];
    // A user's own tile may not state the size.
    const measure = async ({ url }: Download) =>
      Number((await fetch(url, { method: 'HEAD', signal })).headers.get('Content-Length'));
    for (const file of withDistinctNames(files)) {
      sized.push({ ...file, size: file.size || (await this.#dialog.persist(() => measure(file))) });
    }
    this.#total = bytesOf(sized);
    return partsOf(sized, maxFiles);
  }

  async #each(
    parts: Download[][],
    needsPress: boolean,
    deliver: (part: Download[], number: number) => Promise<void>,
  ): Promise<void> {
    const dialog = this.#dialog;
    const { words } = dialog;
    const { lang } = document.documentElement;
    for (const [index, part] of parts.entries()) {
      const which = (words.part ?? '')
        .replace('{part}', String(index + 1))
        .replace('{parts}', String(parts.length));
      const label = [parts.length > 1 && which, megabytes(bytesOf(part), lang)];
      const status = label.filter(Boolean).join(' · ');
      if (index > 0 && needsPress) await dialog.ask(status, words.nextPart);
      else if (index > 0) await new Promise((resolve) => setTimeout(resolve, HANDOVER_MS));
      dialog.signal.throwIfAborted();
      URL.revokeObjectURL(held);
      dialog.say(status);
      // The browser's own download takes a long film straight to the disk.
      if (part[0] && isTooLarge(part[0])) saveAs(part[0]);
      else await deliver(part, index + 1);
      this.#done += bytesOf(part);
    }
    const { size } = this.#missing;
    dialog.finish(size > 0 ? plural(size, words.missing ?? '', lang) : (words.saved ?? ''));
  }

  async *#fetchAll(part: Download[]): AsyncGenerator<{ name: string; input: Response }> {
    const failed = new AbortController();
    const stop = () => failed.abort();
    this.#dialog.signal.throwIfAborted();
    this.#dialog.signal.addEventListener('abort', stop);
    const start = ({ url }: Download) => fetch(url, failed).catch(() => Response.error());
    const ahead = part.slice(0, FETCH_AHEAD).map(start);
    for (const [index, { url, name }] of part.entries()) {
      const input = await (ahead.shift() as Promise<Response>);
      const later = part[index + FETCH_AHEAD];
      if (later) ahead.push(start(later));
      if (input.ok) yield { name, input };
      else if ([403, 404].includes(input.status)) this.#missing.add(url);
      else {
        stop();
        throw new Error(`${url}: HTTP ${input.status}`);
      }
    }
  }

  async #zipOf(part: Download[]): Promise<Blob> {
    const reader = makeZip(this.#fetchAll(part)).getReader();
    const blobs: Blob[] = [];
    let chunks: BlobPart[] = [];
    let bytes = 0;
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      chunks.push(read.value as BlobPart);
      bytes += read.value.length;
      this.#dialog.showProgress((this.#done + bytes) / (this.#total || 1));
      if (bytes < (blobs.length + 1) * BYTES_A_BLOB) continue;
      blobs.push(new Blob(chunks));
      chunks = [];
    }
    return new Blob([...blobs, ...chunks], { type: 'application/zip' });
  }

  async #filesOf(part: Download[]): Promise<File[]> {
    const files: File[] = [];
    for await (const { name, input } of this.#fetchAll(part)) {
      const blob = await input.blob();
      files.push(new File([blob], name, { type: blob.type }));
      this.#dialog.showProgress((this.#done + bytesOf(files)) / (this.#total || 1));
    }
    return files;
  }
}

const bytesOf = (files: { size: number }[]) => files.reduce((sum, { size }) => sum + size, 0);

function megabytes(bytes: number, lang: string): string {
  const format = new Intl.NumberFormat([lang || 'en', 'en'], { style: 'unit', unit: 'megabyte' });
  return format.format(Math.ceil(bytes / 1e6));
}
