// Reads the flags of `asb share`.
import { DEFAULT_CAPS, type Link } from '../../lambda/access/link.ts';
import type { Flags } from '../flags.ts';

const DAY_MS = 24 * 60 * 60 * 1000;
const ADD_DAYS = 14;
const GB = 1e9;

function amount(flag: string, value: unknown, most: number): number | undefined {
  if (value === undefined) return undefined;
  const number = Number(value);
  if (number > 0 && number <= most) return number;
  throw new Error(`${flag} must be a number above 0 and at most ${most}, not "${value}"`);
}

export function newLink(folder: string, flags: Flags, now: number): Link {
  const days = amount('--days', flags.days, 36_500) ?? (flags.add ? ADD_DAYS : undefined);
  const files = amount('--max-files', flags.maxFiles, 1_000_000);
  const gigabytes = amount('--max-gb', flags.maxGb, 100_000);
  if (files !== undefined && !Number.isInteger(files)) {
    throw new Error(`--max-files must be a whole number, not "${flags.maxFiles}"`);
  }
  if (!flags.add && (files ?? gigabytes)) throw new Error('--max-files and --max-gb need --add');
  const caps = {
    files: files ?? DEFAULT_CAPS.files,
    bytes: gigabytes === undefined ? DEFAULT_CAPS.bytes : Math.max(1, Math.round(gigabytes * GB)),
  };
  return {
    folder,
    add: flags.add ? caps : undefined,
    expires: days === undefined ? undefined : now + Math.ceil(days * DAY_MS),
    label: flags.label ? String(flags.label) : undefined,
  };
}

/** The gate answers at the top of a host, so the site must be there. */
export function siteOrigin(url: unknown): string {
  if (url === undefined) throw new Error("give the site's address with --url");
  const parsed = URL.canParse(String(url)) ? new URL(String(url)) : undefined;
  if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.pathname !== '/') {
    throw new Error(`--url must be a site's address such as http://127.0.0.1:8080/, not "${url}"`);
  }
  return parsed.origin;
}
