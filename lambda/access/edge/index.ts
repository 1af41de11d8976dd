// The code that CloudFront runs on each request, as text. Its runtime is ES 5.1 with `async` and a
// few other later features: no `for...of`, `?.`, spreading, or `await` inside a call's arguments.
import { type GateSettings, gateCode } from './gate.ts';
import { CHALLENGE, type Password, passwordCode } from './password.ts';
import { ROUTING } from './routing.ts';

/** CloudFront's limit on a function. */
export const MAX_CODE_BYTES = 10_000;

export interface EdgeSettings {
  password?: Password;
  /** Without it there are no links, and the site is open or has only its password. */
  gate?: GateSettings;
}

const SHA256 = `
var crypto = require('crypto');

function sha256(text) {
  return crypto.createHash('sha256').update(text).digest('hex');
}
`;

const OPEN = `
function handler(event) {
  return route(event.request);
}
`;

const LOCKED = `
function handler(event) {
  if (knowsPassword(event.request)) return route(event.request);
  return {
    statusCode: 401,
    statusDescription: 'Unauthorized',
    headers: { 'www-authenticate': ${CHALLENGE} }
  };
}
`;

/** The one line that is not plain script. `asb serve` supplies the store itself. */
export const IMPORT = "import cf from 'cloudfront';";

function parts({ password, gate }: EdgeSettings): string[] {
  const lock = password ? passwordCode(password) : '';
  if (gate) return [IMPORT, SHA256, ROUTING, lock, gateCode(gate, password !== undefined)];
  return password ? [SHA256, ROUTING, lock, LOCKED] : [ROUTING, OPEN];
}

/** Comments and indentation would use a third of the bytes that a function may have. */
export function edgeCode(settings: EdgeSettings): string {
  return parts(settings)
    .flatMap((part) => part.split('\n'))
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('//'))
    .join('\n');
}
