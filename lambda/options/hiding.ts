import { foldKey } from '../text/spelling.ts';
import type { Entry, Fault } from './settings.ts';
import { yesOrNo } from './values.ts';

// The keys by which site generators and galleries keep a page or a file from the public.
const HIDES_IF_TRUE = new Set(
  `skip skipped unlisted draft private privat privé prive privado privato hidden hide exclude excluded
  ignore ignored reject rejected trashed deleted archived secret confidential protected locked
  unpublished nopublish donotpublish password passwords passphrase`.split(/\s+/),
);
const HIDES_IF_FALSE = new Set('published publish public visible listed show'.split(' '));
const STATE_KEYS = new Set('visibility status access privacy'.split(' '));

/** Whether an entry reads as a wish to hide something. An unclear value counts as one. */
export function asksToHide({ key, written }: Entry): boolean {
  const name = foldKey(key);
  const answer = yesOrNo.safeParse(written).data;
  if (HIDES_IF_TRUE.has(name)) return answer !== false;
  // `published` often holds the day of publishing.
  if (HIDES_IF_FALSE.has(name)) return answer !== true && !/^\d{4}\b/.test(String(written));
  return STATE_KEYS.has(name) && HIDES_IF_TRUE.has(foldKey(String(written)));
}

const LOCKING = /^(pass(word|phrase)s?|private|protected?|locked|auth|login|users|access)$/;
const LISTING =
  /^(skip|unlisted|private|hidden|hide|exclude|ignore)d?(album|folder|dir|file|path|photo|pattern)/;
const ABOUT_GPS = /^(hide|strip|remove|no)(gps|location|geo)|^gps$/;

/** Notes on keys of asb.yaml that look as if they kept something private, and do not. */
export function falsePrivacyNotes(entries: Entry[]): Fault[] {
  return entries.flatMap((entry) => {
    const advice = adviceOn(entry);
    if (!advice) return [];
    return [{ line: entry.line, message: `${entry.key} hides nothing here: ${advice}` }];
  });
}

function adviceOn(entry: Entry): string | undefined {
  const name = foldKey(entry.key);
  if (ABOUT_GPS.test(name)) return 'only the location option decides whether GPS is published';
  const isOn = yesOrNo.safeParse(entry.written).data !== false;
  if (isOn && LOCKING.test(name)) {
    return 'a password and private folders are settings of the deployed stack; to leave an album out, write "skip: true" in its index.md';
  }
  if (asksToHide(entry) || (isOn && LISTING.test(name))) {
    return 'write "skip: true" or "unlisted: true" in the index.md of each album, or "skip: true" in a file\'s NAME.jpg.md';
  }
  return undefined;
}
