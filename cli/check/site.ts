// What a visitor must get from the site, and what a stranger must not.
import { encodePath, siteFolder } from '../../lambda/pages/addresses.ts';
import { type CheckAlbum, FILES } from './album.ts';
import { demand, Finding } from './report.ts';
import { isRefusal, type Reply, type Visitor, type Waiter } from './visitor.ts';

/** A file's page, and the rendition or film that it shows. */
export interface Published {
  page: Reply & { address: string };
  media: Reply & { address: string };
}

const RENDITION = /_asb\/[\w.-]+\.(webp|avif|jpe?g|png)/;
const FILM = /_asb\/[\w.-]+\.mp4/;

const SECURITY_HEADERS = [
  'content-security-policy',
  'referrer-policy',
  'strict-transport-security',
  'x-content-type-options',
];

const header = (reply: Reply, name: string): string => reply.headers.get(name) ?? '';

export async function waitForPage(
  visitor: Visitor,
  album: CheckAlbum,
  name: string,
  wait: { waiter: Waiter; since: number },
): Promise<Published> {
  let status = 0;
  const page = await wait.waiter.for(async () => {
    const record = await album.record();
    const fault = album.faultOf(name, record);
    if (fault) throw fault;
    const address = album.pageOf(name, record);
    const reply = await visitor.ask(address);
    status = reply.status;
    return status === 200 && { ...reply, address };
  }, wait.since);
  if (!page) throw album.delayOf(name, await album.record(), status);

  const [pattern, type] = name === FILES.film ? [FILM, 'video/'] : [RENDITION, 'image/'];
  // A page also names its neighbours' files, and a rendition's name starts with its file's.
  const own = `_asb/${name.replace(/\..*/, '')}.`;
  const links = page.body.toString().match(new RegExp(pattern, 'g')) ?? [];
  const link = links.find((each) => each.startsWith(own));
  if (!link) {
    const remedy = 'See what "asb status" reports, and that your templates show the file.';
    throw new Finding(`/${page.address} does not show it`, remedy);
  }
  const address = album.address + link;
  const media = await visitor.ask(address);
  demand(media.status === 200, `/${address} answers ${media.status}`);
  const given = header(media, 'content-type');
  demand(given.startsWith(type), `/${address} is sent as "${given}"`);
  return { page, media: { ...media, address } };
}

export function checkHeaders({ page, media }: Published, isPrivate: boolean): void {
  const type = header(page, 'content-type');
  demand(
    type.startsWith('text/html') || !page.address.endsWith('.html'),
    `a page is sent as "${type}"`,
  );
  const missing = SECURITY_HEADERS.filter((name) => !page.headers.has(name));
  demand(missing.length === 0, `a page lacks ${missing.join(', ')}`);
  const lifetimeOf = (reply: Reply) =>
    Number(/\bmax-age=(\d+)/.exec(header(reply, 'cache-control'))?.[1]);
  demand(lifetimeOf(page) <= 3600, 'a page has no short max-age, so changes would not show');
  demand(lifetimeOf(media) > 3600, 'a rendition has no long max-age, so it would be loaded again');
  const isShared = (reply: Reply) => !/\bprivate\b/.test(header(reply, 'cache-control'));
  demand(!isPrivate || ![page, media].some(isShared), 'shared caches may keep a private file');
}

export async function checkRanges(visitor: Visitor, { media }: Published): Promise<void> {
  const part = await visitor.ask(media.address, { range: 'bytes=10-109' });
  demand(part.status === 206, `a request for part of a film answers ${part.status}, not 206`);
  demand(part.body.equals(media.body.subarray(10, 110)), 'a range of a film has the wrong bytes');
}

export async function checkFolders(visitor: Visitor, album: CheckAlbum): Promise<void> {
  const index = await visitor.ask(album.address);
  demand(index.status === 200, `/${album.address} answers ${index.status}`);
  const bare = await visitor.ask(album.address.slice(0, -1), { accept: 'text/html' });
  const leadsThere = header(bare, 'location').endsWith(album.address);
  demand(leadsThere, `the album without its last slash answers ${bare.status}, not a redirect`);
}

export async function checkNotFound(visitor: Visitor, album: CheckAlbum): Promise<void> {
  const reply = await visitor.ask(`${album.address}missing.html`);
  demand(reply.status === 404, `a missing page answers ${reply.status}`);
  const isPage = header(reply, 'content-type').startsWith('text/html');
  demand(isPage, "a missing page gets S3's own error, not the site's 404.html");
}

/** `visitor` may open the album, and must still get nothing but what was published. */
export async function checkUnpublished(visitor: Visitor, album: CheckAlbum): Promise<void> {
  const sources = [FILES.jpeg, `${FILES.jpeg}.xmp`, 'index.md'].map((name) => album.address + name);
  for (const address of [...sources, album.stateAddress]) {
    demand((await visitor.ask(address)).status !== 200, `the site serves /${address}`);
  }
  for (const address of ['', 'feed.xml', 'sitemap.xml', 'catalog.json', '?list-type=2']) {
    const { status, body } = await visitor.ask(address);
    demand(status !== 200 || !body.includes(album.name), `/${address} names the unlisted album`);
  }
}

/** A 404 is no refusal: it shows that the request reached the bucket. */
export async function checkRefused(visitor: Visitor, who: string, addresses: string[]) {
  for (const address of addresses) {
    const reply = await visitor.ask(address);
    demand(isRefusal(reply), `/${address} answers ${reply.status} to ${who}`);
  }
}

export const addressesOf = (folders: string[]): string[] =>
  folders.map((folder) => encodePath(siteFolder(folder)));
