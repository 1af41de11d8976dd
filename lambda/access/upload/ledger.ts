import { setTimeout } from 'node:timers/promises';
import * as z from 'zod';
import { foldName } from '../../items/sidecars/names.ts';
import { hash } from '../../text/hash.ts';
import type { UploadCaps, Uploader } from '../link.ts';
import type { Records, Upload } from './ports.ts';
import { Refusal } from './protocol.ts';

/** A link's uploads, by an id that names their folder and content. */
export type Uploads = Map<string, Upload>;

const RECORD = z.object({
  version: z.literal(1),
  uploads: z.record(
    z.string(),
    z.object({
      key: z.string(),
      size: z.number(),
      etag: z.string(),
      multipartId: z.string().optional(),
    }),
  ),
});

const ATTEMPTS = 15;
const LONGEST_WAIT_MS = 800;

const keyOf = (link: Uploader): string => `links/${link.id}.json`;

export function roomLeft(caps: UploadCaps, uploads: Uploads): UploadCaps {
  const used = [...uploads.values()].reduce((sum, { size }) => sum + size, 0);
  return { files: Math.max(0, caps.files - uploads.size), bytes: Math.max(0, caps.bytes - used) };
}

export function checkRoom(caps: UploadCaps, uploads: Uploads, size: number): void {
  const room = roomLeft(caps, uploads);
  if (room.files === 0) throw new Refusal('full', `this link has added its ${caps.files} files`);
  if (room.bytes < size) {
    throw new Refusal('full', `this link has ${room.bytes} of its ${caps.bytes} bytes left`);
  }
}

/**
 * Counts what each link has added. A file is counted before anything is signed for it, in one
 * conditional write with the check of the caps, so parallel requests cannot pass them together.
 */
export class Ledger {
  readonly #records: Records;

  constructor(records: Records) {
    this.#records = records;
  }

  async uploadsOf(link: Uploader): Promise<Uploads> {
    return (await this.#read(link)).uploads;
  }

  /**
   * Counts `upload`, or lets it take the place of `earlier`. Where a parallel request for the same
   * file came first, that one's upload stays and is returned.
   */
  async enter(link: Uploader, id: string, upload: Upload, earlier?: Upload): Promise<Upload> {
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      const { uploads, version } = await this.#read(link);
      const current = uploads.get(id);
      if (!current) checkRoom(link, uploads, upload.size);
      else if (current.key !== earlier?.key || current.multipartId !== earlier.multipartId) {
        return current;
      }
      const record = { version: 1, uploads: Object.fromEntries(uploads.set(id, upload)) };
      if (await this.#records.writeIf(keyOf(link), JSON.stringify(record), version)) return upload;
      await setTimeout(Math.random() * Math.min(10 * 2 ** attempt, LONGEST_WAIT_MS));
    }
    throw new Error(`too many requests are changing ${this.#records.location}/${keyOf(link)}`);
  }

  /**
   * Keeps a name for one content, whichever link sends it, and says whether this content has it.
   * A listing cannot show the files that are still on their way.
   */
  async reserveName({ key, size, etag }: Upload): Promise<boolean> {
    const record = `names/${hash(foldName(key))}`;
    const content = `${size} ${etag}`;
    const held = await this.#records.read(record);
    if (held) return held.text === content;
    if (await this.#records.writeIf(record, content)) return true;
    return (await this.#records.read(record))?.text === content;
  }

  async #read(link: Uploader): Promise<{ uploads: Uploads; version?: string }> {
    const found = await this.#records.read(keyOf(link));
    if (!found) return { uploads: new Map() };
    try {
      const { uploads } = RECORD.parse(JSON.parse(found.text));
      return { uploads: new Map(Object.entries(uploads)), version: found.version };
    } catch (cause) {
      // Starting again from nothing would lift the caps.
      const path = `${this.#records.location}/${keyOf(link)}`;
      throw new Error(`${path} is damaged: remove it, or make a new link`, { cause });
    }
  }
}
