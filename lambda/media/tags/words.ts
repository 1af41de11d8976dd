import type { Description } from '../types.ts';
import { isBoilerplate } from './boilerplate.ts';

/** Trimmed, with `\n` line ends and no other control character but the tab. */
export function tidy(text: string | undefined): string | undefined {
  const tidied = text?.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]|\ufeff/gu, '');
  return tidied?.trim() || undefined;
}

/** A title or caption, unless a machine wrote it. `machineNames` are its make, model and such. */
export function personsWords(
  text: string | undefined,
  machineNames: (string | undefined)[] = [],
): string | undefined {
  const words = tidy(text);
  const names = machineNames.flatMap((name) => tidy(name) ?? []);
  return words && !isBoilerplate(words, names) ? words : undefined;
}

/** Stars from 0 to 5, or -1 for a rejected picture. */
export function ratingOf(value: number | undefined): number | undefined {
  return value !== undefined && value >= -1 && value <= 5 ? value : undefined;
}

/** Windows stores one to five stars as 1, 25, 50, 75 and 99. */
export function starsOfPercent(percent = 0): number | undefined {
  return percent > 0 && percent <= 100 ? Math.min(5, 1 + Math.round(percent / 25)) : undefined;
}

/** Each field from the first description that has it. Fields that none has are absent. */
export function firstOf<Fields extends Description = Description>(
  ...descriptions: NoInfer<Fields>[]
): Fields {
  const entries = descriptions.toReversed().flatMap((description) => Object.entries(description));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Fields;
}
