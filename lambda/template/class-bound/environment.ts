// The environment as a place to look for variables. A set may switch it on by itself.
import { runningContext } from '../running.ts';

const RESERVED = /^(_|AWS_|LAMBDA_)/i;
const SECRET_ANYWHERE = /SECRET|TOKEN|PASSW|PASSPHRASE|PASSCODE|CREDENTIAL|WEBHOOK|APIKEY|PRIVATE/;
/** A whole word of a name, or its end as in `DBPASS`. */
const SECRET_WORD =
  /(KEYS?|PASS|PWD|AUTH|CREDS?|COOKIES?|DSN|JWT)$|^(AUTHORIZATION|BEARER|CERT|OTP|PAT|PIN|PSK|PW|SALT|SESSION|SIG|SIGNATURE)$/;
const HARMLESS_WORD = /^(MON|DON|TUR|HOC|JOC|WHIS|HOT)KEYS?$|^(COM|BY)PASS$/;

const SECRET_VALUES = [
  // A URL with a user or a password, or `user:password@host` without the scheme.
  /:\/\/[^\s/@]+@|:\/\/[^\s/:]*:\S*@|^(?!mailto:)[^\s:@/]+:(?!\/\/)[^\s@]+@\S/,
  /-----BEGIN [A-Z ]*PRIVATE KEY/,
  /^(Bearer|Basic) \S{12,}$/,
  /\b(eyJ[\w-]{8,}\.|gh[pousr]_\w{20}|github_pat_|glpat-|npm_\w{20}|xox[a-z]-|sk[-_][\w-]{20}|A[KS]IA[A-Z\d]{16})/,
];
/** A setting within a value, as in a query, a connection string or JSON. */
const INNER_NAME = /(?<![\w-])([\w-]+)(?:=|"\s*:)/g;

function isSecretName(name: string): boolean {
  const upper = name.replace(/([a-z])([A-Z])/g, '$1_$2').toUpperCase();
  const isSecretWord = (word: string) => SECRET_WORD.test(word) && !HARMLESS_WORD.test(word);
  return SECRET_ANYWHERE.test(upper) || upper.split(/[^A-Z]+/).some(isSecretWord);
}

export function isSecret(name: string, value: string): boolean {
  if (RESERVED.test(name) || isSecretName(name)) return true;
  if (SECRET_VALUES.some((pattern) => pattern.test(value))) return true;
  return [...value.matchAll(INNER_NAME)].some(([, inner = '']) => isSecretName(inner));
}

/** Nothing can know every secret, so each variable that is read gets a note. */
export function fromEnvironment(name: string): string | undefined {
  const value = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  if (value === undefined) return undefined;
  const isHidden = isSecret(name, value);
  runningContext()?.note(
    isHidden
      ? `the environment variable ${name} is hidden, because it looks like a secret: if it is none, make it an option`
      : `the environment variable ${name} was read, and may be published: if it must not be, take "environment" out of STASH_ORDER and STASH_PRELOAD`,
  );
  return isHidden ? undefined : value;
}
