import { type LinkStore, revokeLink } from '../../lambda/access/link-store.ts';
import type { Store } from '../../lambda/store/store.ts';
import { CheckAlbum, FILES } from './album.ts';
import { type CheckLink, checkGuestUpload, makeLink, openLink, waitUntilShut } from './links.ts';
import { demand, Finding, type Report } from './report.ts';
import {
  addressesOf,
  checkFolders,
  checkHeaders,
  checkNotFound,
  checkRanges,
  checkRefused,
  checkUnpublished,
  type Published,
  waitForPage,
} from './site.ts';
import { isRefusal, Visitor, type Waiter } from './visitor.ts';

export interface DeployedStack {
  url: URL;
  photos: Store;
  state?: Store;
  links?: LinkStore;
  /** As album keys, outermost first. */
  privateFolders: string[];
  uploads: boolean;
  password?: string;
}

const redeploy = (part: string) => `Run "cdk deploy", and undo any change made by hand to ${part}.`;

/** One run of `asb check`. Whatever fails, it removes what it made. */
export class StackCheck {
  readonly #stack: DeployedStack;
  readonly #report: Report;
  readonly #waiter: Waiter;
  readonly #album: CheckAlbum;
  readonly #stranger: Visitor;
  #link?: CheckLink;
  #shown?: { visitor: Visitor; published: Published };

  constructor(stack: DeployedStack, report: Report, waiter: Waiter) {
    this.#stack = stack;
    this.#report = report;
    this.#waiter = waiter;
    // Inside a private folder, the album also shows that real files are refused.
    this.#album = new CheckAlbum(stack.privateFolders[0] ?? '', stack.photos, stack.state);
    this.#stranger = new Visitor(stack.url);
  }

  async run(): Promise<void> {
    try {
      const visitor = await this.#enter();
      const uploaded = await this.#report.checkWith(
        visitor,
        'a temporary unlisted album is uploaded',
        'Use credentials that may list, add and delete photos, with AWS_REGION set. UploadPolicyArn alone cannot delete.',
        (found) => this.#album.upload().then(() => found),
      );
      await this.#checkSite(uploaded);
    } finally {
      await this.#cleanUp();
    }
  }

  /** Gives a visitor who may see the album. */
  async #enter(): Promise<Visitor | undefined> {
    const { url, links, password, privateFolders, uploads } = this.#stack;
    const owner = password === undefined ? this.#stranger : this.#stranger.withPassword(password);
    const visitor = await this.#report.check(
      `${url.href} answers`,
      'A new distribution takes some minutes. With a domain of your own, point it at DistributionDomain.',
      async () => {
        const { status } = await owner.ask('');
        if (status === 401 && (password !== undefined || !links)) {
          const cause = password === undefined ? 'it asks for a password' : 'the password is wrong';
          throw new Finding(cause, "Put the site's password in ASB_PASSWORD, or give --password.");
        }
        demand(status < 500, `it answers ${status}`);
        return owner;
      },
    );
    if (!links) return visitor;
    const guest = await this.#report.checkWith(
      visitor,
      'a new link opens',
      `Use credentials with SharePolicyArn. ${redeploy("the CloudFront function's key value store")}`,
      async () => {
        this.#link = await makeLink(links, this.#album, uploads);
        return owner.with(await openLink(this.#stranger, this.#link, this.#waiter));
      },
    );
    return guest ?? (privateFolders.length === 0 || password !== undefined ? visitor : undefined);
  }

  async #checkSite(visitor: Visitor | undefined): Promise<void> {
    const [report, album] = [this.#report, this.#album];
    const wait = { waiter: this.#waiter, since: Date.now() };
    const published = (what: string, name: string) =>
      report.checkWith(visitor, `${what} is published`, redeploy('the distribution'), (found) =>
        waitForPage(found, album, name, wait),
      );
    const jpeg = await published('a JPEG', FILES.jpeg);
    const heic = await published('a HEIC', FILES.heic);
    const film = await published('a film', FILES.film);
    const any = jpeg ?? heic ?? film;
    const shown = visitor && any && { visitor, published: any };
    this.#shown = shown;

    await report.checkWith(
      shown,
      'pages and pictures have the right headers',
      redeploy("the distribution's policies"),
      async (found) => checkHeaders(found.published, this.#stack.privateFolders.length > 0),
    );
    await report.checkWith(
      visitor && film && { visitor, film },
      'a film can be played from the middle',
      'An iPhone plays no film without ranges. Look for a proxy in front of CloudFront.',
      (found) => checkRanges(found.visitor, found.film),
    );
    await report.checkWith(
      shown,
      "an album's address opens its page",
      redeploy('the CloudFront function'),
      (found) => checkFolders(found.visitor, album),
    );
    await report.checkWith(
      shown,
      'a missing page gets the 404 page',
      `Your template set must write 404.html, as the default one does. ${redeploy("the distribution's error pages")}`,
      (found) => checkNotFound(found.visitor, album),
    );
    await report.checkWith(
      shown,
      'originals, settings and unlisted albums are not on show',
      `Upload nothing more until this passes. ${redeploy("the distribution's origin")}`,
      (found) => checkUnpublished(found.visitor, album),
    );
    await this.#checkStrangers(any);
    if (this.#stack.uploads) {
      await report.checkWith(
        shown && this.#link && { ...shown, link: this.#link },
        'a guest can add a picture, and cannot replace it',
        `Read the log of the Uploads function. If it is empty: ${redeploy('its function URL')}`,
        (found) => checkGuestUpload(found.visitor, found.link),
      );
    }
  }

  /** The files have just been fetched, so this also tries CloudFront's cache. */
  async #checkStrangers(published: Published | undefined): Promise<void> {
    const { privateFolders, password } = this.#stack;
    if (privateFolders.length === 0 && password === undefined) return;
    await this.#report.checkWith(
      published,
      'private pages and pictures are refused',
      `Your private albums may be open to all. Check "private" and "password" in cdk.json. ${redeploy('the CloudFront function')}`,
      async ({ page, media }) => {
        const folders = addressesOf(privateFolders);
        const all = [page.address, media.address, ...folders];
        await checkRefused(this.#stranger, 'a stranger', all);
        await checkRefused(this.#stranger.withPassword(this.#album.name), 'a wrong password', all);
        if (!this.#link) return;
        const guest = this.#stranger.with(await openLink(this.#stranger, this.#link, this.#waiter));
        await checkRefused(guest, 'a link for another album', folders);
      },
    );
  }

  /** The album goes before the link, which is needed to see that its pages have gone. */
  async #cleanUp(): Promise<void> {
    const { links, photos } = this.#stack;
    const [album, link, shown] = [this.#album, this.#link, this.#shown];
    if (album.isBegun) {
      await this.#report.check(
        'the album is removed, and its pages go',
        `Delete ${photos.location}/${album.key} yourself.`,
        async () => {
          await album.remove();
          if (shown) await this.#waitUntilGone(shown.visitor, shown.published);
        },
      );
    }
    if (links && link) {
      await this.#report.check(
        'the link is revoked, and stops working',
        `Run "asb unshare ${link.id}". It ends within an hour in any case.`,
        async () => {
          await revokeLink(links, link.id);
          await waitUntilShut(this.#stranger, link, this.#waiter);
        },
      );
    }
  }

  async #waitUntilGone(visitor: Visitor, { page }: Published): Promise<void> {
    const isGone = await this.#waiter.for(async () => {
      const reply = await visitor.ask(page.address);
      return reply.status === 404 || isRefusal(reply);
    });
    if (isGone) return;
    throw new Finding(
      `/${page.address} is still there ${this.#waiter.seconds} s after its file was deleted`,
      'See that the photos bucket also sends its deletions to the uploads queue, then run "asb rescan".',
    );
  }
}
