import { hash } from '../../text/hash.ts';

export interface Password {
  text: string;
  /** Names the site, and salts the hash. A random salt would change the template each time. */
  site: string;
}

export const CHALLENGE = `{ value: 'Basic realm="Gallery", charset="UTF-8"' }`;

/** Defines `knowsPassword(request)`. */
export function passwordCode({ text, site }: Password): string {
  const salt = hash(site, 64);
  // Browsers that are asked for UTF-8 send the composed form.
  const expected = hash(salt + text.normalize('NFC'), 64);
  return String.raw`
function knowsPassword(request) {
  var basic = /^Basic +([A-Za-z0-9+\/]+=*)$/i.exec(header(request, 'authorization'));
  if (!basic) return false;
  var login = Buffer.from(basic[1], 'base64').toString('utf8');
  var colon = login.indexOf(':');
  return colon !== -1 && sha256('${salt}' + login.slice(colon + 1)) === '${expected}';
}
`;
}
