import type { z } from 'zod';
import { foldKey, nearMiss } from '../text/spelling.ts';
import { excerpt, type YamlEntry } from '../text/yaml.ts';

/** A setting from a file, or without a line from a flag. */
export type SettingEntry = Omit<YamlEntry, 'line'> & { line?: number };

export interface Fault {
  /** The known setting that is in doubt. */
  name?: string;
  line?: number;
  message: string;
}

type Kinds = Record<string, z.ZodType>;

export interface Settings<K extends Kinds> {
  known: { [Name in keyof K]?: z.output<K[Name]> };
  /** Entries that are neither known nor a slip for a known one. */
  others: SettingEntry[];
  faults: Fault[];
}

/** Sorts entries into the settings of a table, the rest, and what is wrong. A blank sets nothing. */
export function readSettings<K extends Kinds>(entries: SettingEntry[], kinds: K): Settings<K> {
  const table = new Map(Object.entries(kinds).map((row) => [foldKey(row[0]), row]));
  const known: Record<string, unknown> = {};
  const others: SettingEntry[] = [];
  const faults: Fault[] = [];

  for (const entry of entries) {
    const { key, line, written } = entry;
    const row = table.get(foldKey(key));
    if (!row) {
      const name = nearMiss(key, Object.keys(kinds));
      if (name) faults.push({ name, line, message: `${key} is not known: did you mean ${name}?` });
      else others.push(entry);
      continue;
    }
    const [name, kind] = row;
    const fault = (message: string) => faults.push({ name, line, message });
    if (entry.cutOff) {
      fault(cutOffMessage(entry));
      continue;
    }
    if (written === null) continue;
    const { data, error } = kind.safeParse(written);
    if (error) {
      fault(`${key} is ${excerpt(written)}: ${error.issues[0]?.message}`);
    } else if (name in known && JSON.stringify(known[name]) !== JSON.stringify(data)) {
      fault(`${name} is set twice, to ${excerpt(known[name])} and ${excerpt(data)}: keep one`);
    } else {
      known[name] = data;
    }
  }
  return { known: known as Settings<K>['known'], others, faults };
}

export function cutOffMessage({ key, cutOff }: SettingEntry): string {
  return `${key} would lose ${excerpt(cutOff)} as a comment: put the value in quotes`;
}

/** Messages such as `line 3: ...`, from the top of the file down. */
export function describeFaults(faults: Fault[]): string[] {
  return faults
    .toSorted((one, other) => (one.line ?? 0) - (other.line ?? 0))
    .map(({ line, message }) => (line ? `line ${line}: ${message}` : message));
}
