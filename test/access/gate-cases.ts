// What the gate must answer. The same cases run on Node and under njs.
import { edgeCode } from '../../lambda/access/edge/index.ts';
import { hashOfSecret, idOfHash } from '../../lambda/access/link.ts';
import { storedLink } from '../../lambda/access/link-store.ts';
import { encodePath, siteFolder } from '../../lambda/pages/addresses.ts';
import { hash } from '../../lambda/text/hash.ts';

export const CAPS = { files: 10, bytes: 1000 };
const FAR = Date.UTC(2200, 0);

/** By their secrets. */
export const LINKS = {
  root: { folder: '' },
  autumn: { folder: 'Clients/Autumn/', expires: FAR, label: 'Zoë' },
  spring: { folder: 'Clients/Spring/' },
  clients: { folder: 'Clients/' },
  inner: { folder: 'Clients/Autumn/Proofs/' },
  ended: { folder: 'Clients/Autumn/', expires: 1 },
  family: { folder: 'Family/' },
  cafe: { folder: 'Café/' },
  plus: { folder: "C++ (it's)/" },
  notes: { folder: 'notes.txt/' },
  trip: { folder: 'Trip/' },
  us: { folder: 'Us/' },
  party: { folder: 'Fête/', add: CAPS },
  over: { folder: 'Fête/', add: CAPS, expires: 1 },
};

export const STORE = {
  ...Object.fromEntries(
    Object.entries(LINKS).map(([secret, link]) => [hashOfSecret(secret), storedLink(link)]),
  ),
  [hashOfSecret('torn')]: '{"folder":"Cli',
  [hashOfSecret('empty')]: '{}',
};

export const idOf = (secret) => idOfHash(hashOfSecret(secret));

export function cookieName(secret, folder = LINKS[secret]?.folder ?? 'Clients/') {
  return `asb-${hash(`/${encodePath(siteFolder(folder))}`, 8)}-${idOf(secret)}`;
}

const site = (privateFolders, password) =>
  edgeCode({
    password: password && { text: password, site: 'Asb' },
    gate: { privateFolders, uploads: true, https: true },
  });

export const SITES = {
  portfolio: site([
    'Clients/',
    'Clients/Autumn/Proofs/',
    'Family/',
    'Café/',
    "C++ (it's)/",
    'notes.txt/',
  ]),
  family: site(['', 'Us/']),
  locked: site(['', 'Us/'], 'sesame'),
};

const fields = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }]));

/** `holds` lists secrets, and the word `password`. */
export function requestFor(address, holds = '', headers = {}) {
  const [uri, query] = address.split('?');
  const secrets = holds.split(' ').filter((secret) => secret && secret !== 'password');
  const login = holds.includes('password') && { authorization: `Basic ${btoa(':sesame')}` };
  return {
    method: 'GET',
    uri,
    querystring: fields(Object.fromEntries(new URLSearchParams(query))),
    headers: fields({ host: 'site.test', ...login, ...headers }),
    cookies: fields(Object.fromEntries(secrets.map((secret) => [cookieName(secret), secret]))),
  };
}

/** The address that goes to the origin, `> ADDRESS` for a redirect, or the status. */
export function outcomeOf(result) {
  if (result.statusCode === 302) return `> ${result.headers.location.value}`;
  return result.statusCode ?? result.uri;
}

const SAME = Symbol('the address as it was asked for');
const NOTES = `/${siteFolder('notes.txt/')}`;
const API = `/_asb/api/sign?link=${idOf('party')}`;

const TABLES = {
  portfolio: [
    ['/', '', '/index.html'],
    ['/Trip/a.jpg.html', '', SAME],
    ['/Trip', '', '> /Trip/'],
    ['/Clients/', '', 403],
    ['/Clients', '', 403],
    ['/Clients/Autumn/', '', 403],
    ['/Clients/Autumn/', 'autumn', '/Clients/Autumn/index.html'],
    ['/Clients/Autumn', 'autumn', '> /Clients/Autumn/'],
    ['/Clients/Autumn/items.json', 'autumn', SAME],
    ['/Clients/Autumn/Day/_asb/a.1f.mp4', 'autumn', SAME],
    ['/Clients/Autumn/', 'spring', 403],
    ['/Clients/Autumn/', 'spring ended autumn', '/Clients/Autumn/index.html'],
    ['/Clients/Autumn/', 'ended', 403],
    ['/Clients/Autumn/', 'unknown torn empty', 403],
    ['/Clients/Autumn/', 'root', 403],
    ['/Clients/Autumn/', 'clients', '/Clients/Autumn/index.html'],
    ['/Clients/', 'autumn', 403],
    ['/Clients/items.json', 'autumn', 403],
    ['/Clients/_asb/a.webp', 'autumn', 403],
    ['/Clients/Spring/style.css', 'autumn', 403],
    ['/Clients/Autumn2/', 'autumn', 403],
    ['/Clients/autumn/', 'autumn', 403],
    // A private folder inside another.
    ['/Clients/Autumn/Proofs/', 'autumn clients', 403],
    ['/Clients/Autumn/proofs/', 'autumn', 403],
    ['/Clients/Autumn/Proofs/', 'inner', '/Clients/Autumn/Proofs/index.html'],
    ['/Clients/Autumn/', 'inner', 403],
    // Dots and slashes.
    ['/Clients/Autumn/../Spring/', 'autumn', 403],
    ['/Clients/Autumn/%2e%2E/Spring/', 'autumn', 403],
    ['/Clients/Autumn/..%2FSpring/', 'autumn', 403],
    ['/Clients/Autumn/..%5CSpring/', 'autumn', 403],
    ['/Clients/Autumn/%252e%252e/a.html', 'autumn', SAME],
    ['/Clients/Autumn/..', 'autumn', 403],
    ['/Clients/Autumn//Proofs/', 'autumn', 403],
    ['/Trip/../Clients/', '', 403],
    ['/./Clients/', '', 403],
    ['//Clients/', '', 403],
    ['/%2FClients/', '', 403],
    ['/Clients%2FSpring%2Findex.html', '', 403],
    ['/Clients%2fAutumn%2fa.html', 'autumn', '/Clients/Autumn/a.html'],
    ['/%43lients/', '', 403],
    ['/Clients%00/', '', 403],
    ['/Trip/%zz.html', '', 403],
    // Names.
    ['/CLIENTS/Spring/', '', 403],
    ['/Family/', '', 403],
    ['/Family2/', '', '/Family2/index.html'],
    ['/Family.jpg.html', '', SAME],
    ['/Trip/Family/', '', '/Trip/Family/index.html'],
    ['/Caf%C3%A9/', '', 403],
    ['/Caf%c3%a9/', 'cafe', '/Caf%C3%A9/index.html'],
    ['/Café/', 'cafe', '/Caf%C3%A9/index.html'],
    ['/Cafe%CC%81/', '', 403],
    ['/Cafe%CC%81/', 'cafe', 403],
    ['/CAF%C3%89/', '', 403],
    ['/Cafe/', '', '/Cafe/index.html'],
    ["/C++%20(it's)/", '', 403],
    ['/C%2B%2B%20%28it%27s%29/', '', 403],
    ["/C++%20(it's)/a+b.html", 'plus', '/C%2B%2B%20%28it%27s%29/a%2Bb.html'],
    ["/C+++(it's)/a.html", '', '/C%2B%2B%2B%28it%27s%29/a.html'],
    [NOTES, '', 403],
    [NOTES.replace('~', '%7E'), '', 403],
    [`/${siteFolder('Notes.TXT/')}`, 'notes', 403],
    [NOTES, 'notes', `${NOTES}index.html`],
    // Opening a link.
    ['/_asb/link/autumn', '', '> /Clients/Autumn/'],
    ['/_asb/link/autumn?fbclid=1', '', '> /Clients/Autumn/'],
    ['/_asb/link/notes', '', `> ${NOTES}`],
    ['/_asb/link/party', '', `> /upload.html?link=${idOf('party')}`],
    ['/_asb/link/ended', '', 403],
    ['/_asb/link/empty', '', 403],
    ['/_asb/link/unknown', '', 403],
    ['/_asb/link/', '', 403],
    [`/_asb/link/${hashOfSecret('autumn')}`, '', 403],
    // Uploads.
    [API, 'party autumn', '/_asb/api/sign'],
    [API, '', 403],
    [API, 'autumn', 403],
    ['/_asb/api/sign', 'party', 403],
    ['/_asb/api/sign?link=asb', 'party', 403],
    [`/_asb/api/sign?link=${idOf('autumn')}`, 'autumn party', 403],
    [`/_asb/api/sign?link=${idOf('over')}`, 'over party', 403],
    [`/upload.html?link=${idOf('party')}`, 'party', '/upload.html'],
    [`/upload.html?link=${idOf('party')}`, '', 403],
    ['/F%C3%AAte/_asb/add', 'party', `> /upload.html?link=${idOf('party')}`],
    ['/Clients/Autumn/_asb/add', 'autumn party', 403],
  ],
  family: [
    ['/', '', 403],
    ['/404.html', '', 403],
    ['/style.css', '', 403],
    ['/style.css', 'ended', 403],
    ['/', 'root', '/index.html'],
    ['/terms.json', 'root', SAME],
    ['/Trip/', 'root', '/Trip/index.html'],
    ['/Us/', 'root', 403],
    ['/Us/', 'us', '/Us/index.html'],
    ['/Us/a.css', 'trip', 403],
    ...`/style.css /icon.svg /favicon.ico /apple-touch-icon.png /vendor/viewer.js /fonts/a/b.woff2
      /default/vendor/upload.js`
      .split(/\s+/)
      .map((address) => [address, 'trip ended', SAME]),
    ...`/ /index.html /search.html /catalog.json /feed.xml /sitemap.xml /a.jpg.html /a.png
      /_asb/a.webp /_asb/a.svg /Other/a.js /Other/icon.svg /vendor/ /vendor/items.json
      /vendor/_asb/a.svg /icons/_asb/a.png /icons/Old/_asb/a.svg /style.css/ /vendor/../a.js`
      .split(/\s+/)
      .map((address) => [address, 'trip', 403]),
  ],
  locked: [
    ['/', '', 401],
    ['/style.css', '', 401],
    ['/Us/', '', 401],
    ['/', 'trip', 401],
    ['/', 'password', '/index.html'],
    ['/Trip', 'password', '> /Trip/'],
    ['/Us/', 'password', 403],
    ['/Us/', 'us', '/Us/index.html'],
    ['/Trip/', 'trip', '/Trip/index.html'],
    ['/style.css', 'trip', SAME],
    [API, 'password', 403],
  ],
};

export const CASES = Object.entries(TABLES).flatMap(([name, rows]) =>
  rows.map(([address, holds, outcome]) => [
    name,
    address,
    holds,
    outcome === SAME ? address : outcome,
  ]),
);
