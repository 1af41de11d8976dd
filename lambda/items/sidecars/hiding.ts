import { distance } from 'fastest-levenshtein';
import { hidingOf, isHidingKey } from '../../options/hiding.ts';
import type { Fault, SettingEntry } from '../../options/settings.ts';
import { foldKey } from '../../text/spelling.ts';
import { excerpt } from '../../text/yaml.ts';
import type { Explanation } from '../left-out.ts';

// Ways to tell that a sidecar asks for hiding, also where it cannot be read as it should be.

const OWN_KEYS = ['skip', 'unlisted'];

// A key and one word, alone on their line or as a member of JSON.
const SETTING =
  /(?:^[^\p{L}\d#`\n]{0,20}|[{,] ?")([\p{L}_-]{3,20})["']? {0,9}[:=：] {0,9}["']?([\p{L}\d]{1,12})["']? {0,9}(?=$|[,}#]|---|\.$)/gmu;
const REJECT = /(?:rating|:pick)\W{1,4}-1|:PickLabel\W{1,4}1|:good\W{1,4}false/i;

export type Asking = Pick<SettingEntry, 'key' | 'written'>;

export const isAboutHiding = ({ name = '' }: Fault): boolean => OWN_KEYS.includes(name);

export function blankHiding(entries: SettingEntry[]): Fault[] {
  return entries
    .filter(
      ({ key, written, cutOff }) => OWN_KEYS.includes(foldKey(key)) && written === null && !cutOff,
    )
    .map(({ key, line }) => ({
      name: foldKey(key),
      line,
      message: `${key} has no value: write true or false`,
    }));
}

/** Whether broken front matter may be about hiding. A slip in a title must hide nothing. */
export function mentionsHiding(source: string): boolean {
  const words =
    source
      .normalize('NFKC')
      .toLowerCase()
      .match(/\p{L}+/gu) ?? [];
  const keys = source.toLowerCase().match(/\p{L}{3,12}(?=["']? {0,9}[:=：])/gu) ?? [];
  return (
    words.some((word) => OWN_KEYS.some((key) => word.includes(key))) ||
    keys.some((word) => isHidingKey(word) || OWN_KEYS.some((key) => distance(word, key) <= 2))
  );
}

/** The first line that plainly asks for hiding, in text of any syntax. */
export function hidingInText(source: string): Asking | undefined {
  for (const [, key = '', written] of source.matchAll(SETTING)) {
    if (hidingOf({ key, written }) === 'yes') return { key, written };
  }
  return undefined;
}

/** Whether what is left of a damaged sidecar hides or rejects its file. */
export function showsHiding(source: string): boolean {
  return REJECT.test(source) || hidingInText(source) !== undefined;
}

/** The entry that hides a file. `published` often holds just the day of publishing. */
export function fileHidingAmong(entries: SettingEntry[]): Asking | undefined {
  const isDay = ({ key, written }: SettingEntry) =>
    foldKey(key) === 'published' && /^\d{4}\b/.test(String(written));
  return entries.find((entry) => hidingOf(entry) && !isDay(entry));
}

export function askedBy(sidecar: string, asking: Asking): Explanation {
  // Another value may be a password.
  const value = hidingOf(asking) === 'yes' ? `: ${asking.written}` : '';
  return {
    reason: `${sidecar} says ${excerpt(asking.key + value)}`,
    remedy: `remove that from ${sidecar}`,
  };
}

export function inDoubt(sidecar: string): Explanation {
  return {
    reason: `${sidecar} may ask to hide it, and cannot be understood`,
    remedy: `correct ${sidecar}, or remove it`,
  };
}
