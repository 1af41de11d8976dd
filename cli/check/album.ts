import { randomBytes } from 'node:crypto';
import { assetHeaders } from '../../lambda/jobs/headers.ts';
import { type AlbumRecord, readRecord, recordKey } from '../../lambda/jobs/state/record.ts';
import { leftOutOf, problemsOf } from '../../lambda/jobs/state/status.ts';
import { encodePath, siteFolder } from '../../lambda/pages/addresses.ts';
import { nameOf, type Store } from '../../lambda/store/store.ts';
import { Finding } from './report.ts';
import { drawnFilm, drawnHeic, drawnJpeg } from './samples.ts';

export const FILES = {
  jpeg: 'picture.jpg',
  heic: 'phone.heic',
  film: 'film.avi',
  guest: 'guest.jpg',
};

const SETTINGS = 'index.md';
const UNLISTED = '---\ntitle: A check of this site\nunlisted: true\n---\n';

/** So that a site with `min_rating` publishes the files too. */
const FIVE_STARS = `<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmp:Rating="5"/>
</rdf:RDF></x:xmpmeta>`;

const OWN_NAME = /^asb-check-[0-9a-f]{12}$/;
const OWN_FILES = Object.values(FILES).flatMap((name) => [name, `${name}.xmp`]);
/** No check runs for this long, so an older album is that of one that was killed. */
const ABANDONED_SECONDS = 3600;

const SEE_LOGS = 'and its dead-letter queue, as docs/operating.md describes';

/** The temporary album, among the photos and as the stack's state knows it. */
export class CheckAlbum {
  readonly name = `asb-check-${randomBytes(6).toString('hex')}`;
  readonly key: string;
  /** From the site's root, encoded. */
  readonly address: string;
  readonly #parent: string;
  readonly #photos: Store;
  readonly #state: Store | undefined;
  #isBegun = false;

  constructor(parent: string, photos: Store, state?: Store) {
    this.key = `${parent}${this.name}/`;
    this.address = encodePath(siteFolder(this.key));
    this.#parent = parent;
    this.#photos = photos;
    this.#state = state;
  }

  /** Where the album's record would be, if the site served the state. */
  get stateAddress(): string {
    return recordKey(this.key);
  }

  get isBegun(): boolean {
    return this.#isBegun;
  }

  /** The settings go first, so that the album is never listed. */
  async upload(): Promise<void> {
    const files: [string, Buffer][] = [
      [FILES.jpeg, await drawnJpeg()],
      [FILES.heic, drawnHeic()],
      [FILES.film, await drawnFilm()],
    ];
    await this.#removeAbandoned();
    await this.#put(SETTINGS, Buffer.from(UNLISTED));
    this.#isBegun = true;
    for (const [name] of files) await this.#put(`${name}.xmp`, Buffer.from(FIVE_STARS));
    for (const [name, bytes] of files) await this.#put(name, bytes);
  }

  remove(): Promise<void> {
    return this.#remove(this.key);
  }

  /** The state only explains and names things, so a check goes on without it. */
  async record(): Promise<AlbumRecord | undefined> {
    const stored = this.#state && (await readRecord(this.#state, this.key).catch(() => undefined));
    return stored?.data;
  }

  /** A set of the user's own may name pages otherwise, which the record then shows. */
  pageOf(name: string, record?: AlbumRecord): string {
    return encodePath(this.#written(name, record) ?? `${siteFolder(this.key)}${name}.html`);
  }

  /** What the stack has reported that keeps a file from ever getting its page. */
  faultOf(name: string, record?: AlbumRecord): Finding | undefined {
    if (!record) return undefined;
    if (record.skipped) {
      return new Finding('a folder above it is skipped', 'Take `skip` out of its index.md.');
    }
    const isAbout = ({ path }: { path: string }) => path.includes(`${this.name}/${name}`);
    const left = leftOutOf(record).find(isAbout);
    if (left)
      return new Finding(`it is left out: ${left.reason}`, `To publish it, ${left.remedy}.`);
    const problem = problemsOf(record).find((one) => isAbout(one) && one.kind !== 'note');
    const message =
      problem?.message ?? record.files.find((file) => file.name === name)?.facts?.note;
    if (message === undefined) return undefined;
    const culprit = problem?.kind === 'page' ? 'the template' : "the stack's settings, and deploy";
    return new Finding(`the stack reports: ${message}`, `Correct that in ${culprit}.`);
  }

  /** Where a page that did not come is stuck. `status` is what the site answers for it. */
  delayOf(name: string, record: AlbumRecord | undefined, status: number): Finding {
    if (this.#written(name, record)) {
      return new Finding(
        `its page is in the site's bucket, but the site answers ${status}`,
        "Deploy again, to restore the distribution's origin and the bucket's policy.",
      );
    }
    if (record?.stalled) {
      const remedy = `Read the log of the Publish function ${SEE_LOGS}.`;
      return new Finding(`its album is stalled: ${record.stalled}`, remedy);
    }
    if (record) {
      const job = name === FILES.film ? 'Films' : 'Derive';
      return new Finding(
        'the stack has seen the album, but has not finished this file',
        `If it is busy with a large upload, try again later. Otherwise read the log of the ${job} function ${SEE_LOGS}.`,
      );
    }
    return new Finding(
      `the site answers ${status}, and the state shows no sign of the album`,
      `If the stack is busy with a large upload, try again later. Otherwise see that the photos bucket sends its events to the uploads queue, then read the log of each function ${SEE_LOGS}.`,
    );
  }

  #written(name: string, record?: AlbumRecord): string | undefined {
    return record?.outputs.find(({ key }) => key.startsWith(siteFolder(this.key) + name))?.key;
  }

  async #put(name: string, bytes: Buffer): Promise<void> {
    await this.#photos.write(this.key + name, bytes, assetHeaders(name));
  }

  /** Only the names that a check writes, and the settings last. */
  async #remove(album: string): Promise<void> {
    const { files } = await this.#photos.list(album);
    const own = files.map(({ key }) => key).filter((key) => OWN_FILES.includes(nameOf(key)));
    await this.#photos.remove(own);
    if (files.length - own.length === 1) await this.#photos.remove([album + SETTINGS]);
  }

  async #removeAbandoned(): Promise<void> {
    const { folders } = await this.#photos.list(this.#parent);
    for (const folder of folders.filter((key) => OWN_NAME.test(nameOf(key)))) {
      const settings = await this.#photos.stat(folder + SETTINGS);
      if (settings && settings.mtime < Date.now() / 1000 - ABANDONED_SECONDS) {
        await this.#remove(folder);
      }
    }
  }
}
