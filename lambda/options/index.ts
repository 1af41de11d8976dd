import { codePageProblems } from '../text/code-page.ts';
import { decodeText } from '../text/decode.ts';
import { foldKey } from '../text/spelling.ts';
import { readYamlEntries } from '../text/yaml.ts';
import { ADDED_DEFAULTS, OWN, readAdded } from './added.ts';
import { falsePrivacyNotes } from './hiding.ts';
import {
  cutOffMessage,
  describeFaults,
  type Fault,
  readSettings,
  type SettingEntry,
} from './settings.ts';
import { DEFAULTS, KINDS, type SiteOptions } from './site.ts';

export { addedOptionProblem } from './added.ts';
export type { SiteOptions } from './site.ts';
export type { Sort } from './values.ts';

/** Its message has one line for each problem. */
export class OptionError extends Error {
  override name = 'OptionError';
}

// These say where asb.yaml and the templates are found, so asb.yaml cannot give them.
const FLAGS_ONLY = ['out-template', 'out-template-dir', 'user-dir', 'system-dir', 'in-place'];

export function isOptionsFile(name: string): boolean {
  return /^asb\.ya?ml$/i.test(name);
}

/** Throws an `OptionError` for a mistake. Notes stop nothing, and do not repeat the path. */
export function readOptionsFile(
  path: string,
  bytes: Uint8Array,
): { options: Partial<SiteOptions>; notes: string[] } {
  const { entries, problems } = readYamlEntries(decodeText(bytes));
  const encoding = codePageProblems(bytes);
  const errors = [...encoding.filter(({ isDoubt }) => !isDoubt), ...problems];
  const options = optionsOf(entries, path, errors);
  return { options, notes: [...describeFaults(encoding), ...notesOn(entries)] };
}

export function parseOptionsFile(path: string, bytes: Uint8Array): Partial<SiteOptions> {
  return readOptionsFile(path, bytes).options;
}

/** Options from flags or from a program. `origin` names their source in messages. */
export function parseOptionValues(
  values: Record<string, unknown>,
  origin: string,
): Partial<SiteOptions> {
  const entries: SettingEntry[] = [];
  const faults: Fault[] = [];
  for (const [key, given] of Object.entries(values)) {
    if (given === undefined) continue;
    try {
      // JSON would turn NaN into null, which sets nothing.
      const isNumberless = typeof given === 'number' && !Number.isFinite(given);
      const value: unknown = isNumberless ? String(given) : JSON.parse(JSON.stringify(given));
      entries.push({ key, value, written: value });
    } catch {
      faults.push({ message: `${key} must be text, a number, a boolean, a list or a map` });
    }
  }
  return optionsOf(entries, origin, faults);
}

/** The notes on what `parseOptionValues` gave. */
export function notesOnValues(options: Partial<SiteOptions>): string[] {
  const entries = Object.entries(optsOf(options)).map(
    ([key, value]) => [foldKey(key), { key, value, written: value }] as const,
  );
  // An own key is there in two spellings.
  return notesOn([...new Map(entries).values()]);
}

/** The options as templates see them, where a key of the user's own wins over an added option. */
export function optsOf(options: Partial<SiteOptions>): Record<string, unknown> {
  const entries = Object.entries(options);
  return Object.fromEntries([
    ...entries.filter(([key]) => !key.startsWith(OWN)),
    ...entries.flatMap(([key, value]) =>
      key.startsWith(OWN) ? [[key.slice(OWN.length), value]] : [],
    ),
  ]);
}

/** The first layer that gives an option wins, and the defaults come last. */
export function mergeOptions(layers: Partial<SiteOptions>[]): SiteOptions {
  const given = layers
    .toReversed()
    .flatMap((layer) => Object.entries(layer))
    .filter(([, value]) => value !== undefined)
    // So that the result, and any hash of it, is the same whichever layer gave a key.
    .sort(([one], [other]) => Number(one > other) - Number(one < other));
  return { ...structuredClone(DEFAULTS), ...ADDED_DEFAULTS, ...Object.fromEntries(given) };
}

function optionsOf(
  entries: SettingEntry[],
  origin: string,
  earlier: Fault[],
): Partial<SiteOptions> {
  const { known, others, faults } = readSettings(entries, KINDS);
  const messages = describeFaults([...earlier, ...faults, ...faultsOfOwn(others)]);
  if (messages.length > 0) {
    throw new OptionError(messages.map((message) => `${origin}: ${message}`).join('\n'));
  }
  // Templates find the user's own key as written, and also in the spelling of the known ones.
  const own = [
    ...others.map(({ key, value }) => [key.toLowerCase().replace(/[\s-]+/g, '_'), value] as const),
    ...others.map(({ key, value }) => [key, value] as const),
  ];
  const added = readAdded(others).known;
  const kept = own.flatMap(([key, value]) => {
    if (!Object.hasOwn(ADDED_DEFAULTS, key)) return [[key, value]];
    return key in added || value === null ? [] : [[OWN + key, value]];
  });
  return { ...Object.fromEntries(kept), ...added, ...known };
}

function notesOn(entries: SettingEntry[]): string[] {
  const { others } = readSettings(entries, KINDS);
  return describeFaults([...readAdded(others).notes, ...falsePrivacyNotes(others)]);
}

function faultsOfOwn(entries: SettingEntry[]): Fault[] {
  const faults: Fault[] = [];
  const seen = new Map<string, string>();
  for (const entry of entries) {
    const { key, line } = entry;
    const value = JSON.stringify(entry.value);
    const flag = FLAGS_ONLY.find((name) => foldKey(name) === foldKey(key));
    if (flag) faults.push({ line, message: `${key} is not a site option: pass --${flag}` });
    if (entry.cutOff) faults.push({ line, message: cutOffMessage(entry) });
    if ((seen.get(key) ?? value) !== value) {
      faults.push({ line, message: `${key} is set twice: keep one` });
    }
    seen.set(key, value);
  }
  return faults;
}
