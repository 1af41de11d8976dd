import { foldKey } from '../text/spelling.ts';
import type { Fault, SettingEntry } from './settings.ts';
import { yesOrNo } from './values.ts';

const words = (list: string) => new Set(list.split(/\s+/));

// The keys by which site generators and galleries keep a page or a file from the public. The first
// two sets can mean little else, so there an unclear value counts too.
const HIDING = words(
  'skip unlisted draft private hidden hide exclude ignore skipped password deletedat',
);
const SHOWING = words('published publish public visible listed');
const HIDING_IF_TRUE = words(
  `privat privé prive privado privato excluded ignored reject rejected trashed intrash deleted archived
  inlockedfolder secret confidential unpublished nopublish donotpublish ishidden isprivate`,
);
const HIDING_IF_FALSE = words('show ispublic');
const STATES = words('visibility status access privacy');

/** Whether an entry asks to hide something. `unclear` is such a key without a plain yes or no. */
export function hidingOf({
  key,
  written,
}: Pick<SettingEntry, 'key' | 'written'>): 'yes' | 'unclear' | undefined {
  const name = foldKey(key);
  const answer = yesOrNo.safeParse(written).data;
  if (HIDING.has(name) || SHOWING.has(name)) {
    if (answer === undefined) return 'unclear';
    return answer === HIDING.has(name) ? 'yes' : undefined;
  }
  const asks = STATES.has(name)
    ? typeof written === 'string' &&
      [HIDING, HIDING_IF_TRUE].some((set) => set.has(foldKey(written)))
    : answer !== undefined && (answer ? HIDING_IF_TRUE : HIDING_IF_FALSE).has(name);
  return asks ? 'yes' : undefined;
}

export function isHidingKey(key: string): boolean {
  return [HIDING, SHOWING, HIDING_IF_TRUE].some((set) => set.has(foldKey(key)));
}

const LOCKING = /^(pass(word|phrase)s?|private|protected?|locked|auth|login|users|access)$/;
const LISTING =
  /^(skip|unlisted|private|hidden|hide|exclude|ignore)d?(album|folder|dir|file|path|photo|pattern)/;
const ABOUT_GPS = /^(hide|strip|remove|no)(gps|location|geo)|^gps$/;

/** Notes on keys of asb.yaml that look as if they kept something private, and do not. */
export function falsePrivacyNotes(entries: SettingEntry[]): Fault[] {
  return entries.flatMap((entry) => {
    const advice = adviceOn(entry);
    if (!advice) return [];
    return [{ line: entry.line, message: `${entry.key} hides nothing here: ${advice}` }];
  });
}

function adviceOn(entry: SettingEntry): string | undefined {
  const name = foldKey(entry.key);
  if (ABOUT_GPS.test(name)) return 'only the location option decides whether GPS is published';
  const isOn = yesOrNo.safeParse(entry.written).data !== false;
  if (isOn && LOCKING.test(name)) {
    return 'a password and private folders are settings of the deployed stack; to leave an album out, write "skip: true" in its index.md';
  }
  if (hidingOf(entry) || (isOn && LISTING.test(name))) {
    return 'write "skip: true" or "unlisted: true" in the index.md of each album, or "skip: true" in a file\'s NAME.jpg.md';
  }
  return undefined;
}
