// The gate: who may have which file. A "path" here is a key of the site with a leading slash, in
// the one spelling that `encodePath` gives.
import { API_PATH, ID_LENGTH, LINK_PATH, UPLOAD_PAGE, UPLOADER_HEADER } from '../link.ts';
import { privatePattern } from '../private-folders.ts';
import { CHALLENGE } from './password.ts';

export interface GateSettings {
  /** Album keys. With a password, the root must be among them. */
  privateFolders: readonly string[];
  uploads: boolean;
  /** False on loopback, where Safari drops a cookie that is marked Secure. */
  https: boolean;
}

/** Where a set may keep the files that every page needs, besides the top of the site. */
const SET_FOLDERS = 'vendor|default|assets|static|theme|css|js|fonts|icons';
const SET_ENDINGS = 'css|m?js|woff2?|ttf|otf|svg|ico';

/** Browsers keep a cookie for 400 days at most. */
const COOKIE_SECONDS = 400 * 24 * 60 * 60;

/** The same for every address, so that it cannot tell whether an album exists. */
const REFUSAL = [
  '<!DOCTYPE html><html lang="en"><meta charset="utf-8">',
  '<meta name="viewport" content="width=device-width,initial-scale=1">',
  '<meta name="color-scheme" content="light dark"><meta name="robots" content="noindex">',
  '<link rel="icon" href="data:,"><title>Private</title>',
  '<main style="font:1rem/1.5 system-ui,sans-serif;max-width:26rem;margin:25vh auto 0;',
  'padding:1rem;text-align:center"><h1>This page is private</h1>',
  '<p>If you were sent a link, open it again in this browser. ',
  'If it no longer works, ask whoever sent it for a new one.</main>',
].join('');

const PATHS = String.raw`
// The key that S3 would serve. Throws for an address that another server might read differently.
function pathOf(uri) {
  var key = decodeURIComponent(uri);
  if (key[0] !== '/' || /\/\/|\/\.\.?(\/|$)|[\\\x00-\x1f]/.test(key)) throw new Error('address');
  return encodeURIComponent(key).replace(/%2F/g, '/').replace(/[!'()*]/g, function (sign) {
    return '%' + sign.charCodeAt(0).toString(16).toUpperCase();
  });
}

// The folders that hold a path, from the root down.
function foldersOf(path) {
  var folder = '';
  return path.split('/').slice(0, -1).map(function (name) {
    return (folder += name + '/');
  });
}

// The length of the innermost private folder that holds a path, or 0 where it is public.
function privateLength(path) {
  return PRIVATE.reduce(function (longest, pattern) {
    var match = pattern.exec(path);
    return Math.max(longest, match ? match[0].length : 0);
  }, 0);
}

function opens(links, path) {
  var length = privateLength(path);
  return !length || links.some(function (link) {
    return link.path.length >= length && path.indexOf(link.path) === 0;
  });
}
`;

const links = (https: boolean) => `
// Nothing where the link is unknown or has expired, or where the store fails.
async function lookUp(secret) {
  try {
    var hash = sha256(secret);
    var text = await cf.kvs().get(hash);
    var link = JSON.parse(text);
    link.id = hash.slice(0, ${ID_LENGTH});
    link.secret = secret;
    link.path = '/' + (link.site || link.folder);
    var isLive = link.expires === undefined || link.expires > Date.now();
    if (isLive && typeof link.folder === 'string') return link;
  } catch (error) {}
}

// A cookie's name tells its folder, so that only links that could help are looked up.
function cookiePrefix(folder) {
  return 'asb-' + sha256(folder).slice(0, 8) + '-';
}

// The live links in the cookies whose names contain one of the given texts.
async function heldLinks(request, texts, most) {
  var names = Object.keys(request.cookies || {}).filter(function (name) {
    return /^asb-/.test(name) && texts.some(function (text) {
      return name.indexOf(text) !== -1;
    });
  });
  var links = [];
  while (names.length && links.length < most) {
    var link = await lookUp(request.cookies[names.pop()].value);
    if (link) links.push(link);
  }
  return links;
}

function withCookies(response, links) {
  response.cookies = {};
  links.forEach(function (link) {
    var seconds = Math.ceil((link.expires - Date.now()) / 1000);
    response.cookies[cookiePrefix(link.path) + link.id] = {
      value: link.secret,
      attributes: 'Path=/; HttpOnly; ${https ? 'Secure; ' : ''}SameSite=Lax; Max-Age=' +
        (seconds < ${COOKIE_SECONDS} ? seconds : ${COOKIE_SECONDS})
    };
  });
  return response;
}
`;

const ANSWERS = `
function answer(status, type, body) {
  return {
    statusCode: status,
    headers: { 'cache-control': { value: 'private, no-store' }, 'content-type': { value: type } },
    body: { encoding: 'text', data: body }
  };
}

function refusal() {
  return answer(403, 'text/html', '${REFUSAL}');
}

// Where a link leads. The redirect takes its secret out of the address bar.
function follow(link) {
  var response = answer(302, 'text/plain', 'Found');
  response.headers.location = {
    value: UPLOADS && link.add ? '${UPLOAD_PAGE}?link=' + link.id : link.path
  };
  return withCookies(response, [link]);
}

// Pages are the same for everyone, so this hides the links that one visitor could not follow.
function accessStyles(links, folders, canAdd) {
  var hidden = canAdd ? [] : ['a[href="_asb/add"]'];
  if (!opens(links, '/')) hidden.push('.asb-home');
  folders.slice(0, -1).forEach(function (folder, depth) {
    var up = '[href^="' + '../'.repeat(folders.length - 1 - depth);
    if (!opens(links, folder)) hidden.push('a' + up + '"]:not(' + up + '../"],.caption a)');
  });
  return answer(200, 'text/css', hidden.length ? hidden.join() + '{display:none!important}' : '\\n');
}
`;

const UPLOADS = String.raw`
async function admitUploader(request, isPage) {
  var id = request.querystring.link;
  var links = await heldLinks(request, id ? [id.value] : [], 1);
  var link = links[0];
  var canAdd = link && link.add && link.id === id.value;
  if (isPage) return canAdd ? request : refusal();
  var site = header(request, 'sec-fetch-site');
  var origin = header(request, 'origin');
  var isForeign = (site && site !== 'same-origin') ||
    (origin && origin.replace(/^https?:\/\//, '') !== header(request, 'host'));
  if (!canAdd || isForeign) return answer(403, 'application/json', '{"error":"link"}');
  link.add.id = link.id;
  link.add.folder = decodeURIComponent(link.folder);
  request.headers['${UPLOADER_HEADER}'] = { value: encodeURIComponent(JSON.stringify(link.add)) };
  request.cookies = {};
  return request;
}
`;

const admission = (hasPassword: boolean) => String.raw`
var SET_FILE = /^\/(((${SET_FOLDERS})\/(?!(.*\/)?_asb\/).+|[^\/]+)\.(${SET_ENDINGS})|(icons\/|(fav|apple-touch-)?icon)[^\/]*\.png)$/;

async function admit(request) {
  delete request.headers['${UPLOADER_HEADER}'];
  // What goes on to the origin is exactly what was judged.
  var path = (request.uri = pathOf(request.uri));
  if (path.indexOf('${LINK_PATH}') === 0) {
    var opened = await lookUp(path.slice(${LINK_PATH.length}));
    return opened ? follow(opened) : refusal();
  }
  if (UPLOADS && (path === '${UPLOAD_PAGE}' || path.indexOf('${API_PATH}') === 0)) {
    return admitUploader(request, path === '${UPLOAD_PAGE}');
  }

  // An address without its last slash may still mean a folder.
  var inside = path.replace(/([^\/])$/, '$1/');
  var own = /^(.*\/)_asb\/(access\.css|add)$/.exec(path);
  var byPassword = ${hasPassword ? "knowsPassword(request) ? [{ path: '/' }] : []" : '[]'};
  if (!own && opens(byPassword, inside)) return route(request);

  var folders = foldersOf(own ? own[1] : inside);
  var isSetFile = privateLength(inside) === 1 && SET_FILE.test(path);
  // Any one link opens the set's files.
  var wanted = isSetFile ? [''] : folders.map(cookiePrefix);
  var held = await heldLinks(request, wanted, isSetFile ? 1 : Infinity);
  var links = held.concat(byPassword);
  if (own) {
    var adder = UPLOADS && held.filter(function (link) {
      return link.add && link.path === own[1];
    })[0];
    if (own[2] === 'add') return adder ? follow(adder) : refusal();
    // Sent again with each page, a cookie lasts for as long as its link is in use.
    return withCookies(accessStyles(links, folders, adder), held);
  }
  if (isSetFile ? links.length : opens(links, inside)) return route(request);
  var response = refusal();
  ${hasPassword ? ASK_FOR_PASSWORD : ''}
  return response;
}

// CloudFront may keep a private file, since the gate stands before its cache. No other cache may.
function keepPrivate(request, response) {
  if (privateLength(pathOf(request.uri))) {
    var lifetime = header(response, 'cache-control').match(/max-age=\d+|immutable|no-\w+/g);
    response.headers['cache-control'] = { value: ['private'].concat(lifetime || []).join(', ') };
  }
  return response;
}

async function handler(event) {
  if (event.response) return keepPrivate(event.request, event.response);
  try {
    return await admit(event.request);
  } catch (error) {
    return refusal();
  }
}
`;

const ASK_FOR_PASSWORD = `if (!byPassword.length) {
  response.statusCode = 401;
  response.headers['www-authenticate'] = ${CHALLENGE};
}`;

/** Defines `handler(event)`, for requests and for responses. */
export function gateCode(settings: GateSettings, hasPassword: boolean): string {
  return [
    `var PRIVATE = [${settings.privateFolders.map(privatePattern).join()}];`,
    `var UPLOADS = ${settings.uploads};`,
    PATHS,
    links(settings.https),
    ANSWERS,
    settings.uploads ? UPLOADS : '',
    admission(hasPassword),
  ].join('\n');
}
