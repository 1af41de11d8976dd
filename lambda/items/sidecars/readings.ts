import type { MediaFacts } from '../../media/types.ts';
import { type Explanation, perhapsHiddenBy, unreadableSidecar } from '../left-out.ts';
import type { Assignment } from './assign.ts';
import type { SidecarReading } from './file.ts';
import type { SidecarDescription } from './merge.ts';
import { extensionOf, isMarkdownName } from './names.ts';

/** What the sidecars of one album say of each of its files. */
export class Readings {
  readonly #byItem: Assignment['byItem'];
  readonly #readings: Map<string, SidecarReading>;
  readonly #hidden = new Map<string, Explanation>();

  constructor({ byItem, hideOnly }: Assignment, readings: Map<string, SidecarReading>) {
    this.#byItem = byItem;
    this.#readings = readings;
    for (const { items, sidecars, isAmbiguous } of hideOnly) {
      const hiding = sidecars.flatMap((name) => {
        const why = this.#hidingBy(name);
        return why ? [{ name, why }] : [];
      });
      // Such a sidecar is also a plain file, and its name and words would give the other away.
      for (const { name, why } of hiding) this.#hidden.set(name, why);
      const [first] = hiding;
      if (!first) continue;
      const why = isAmbiguous ? perhapsHiddenBy(first.why, first.name) : first.why;
      for (const item of items) this.#hidden.set(item, why);
    }
  }

  /** Any one sidecar can hide a file, whatever the stronger ones say. */
  hiding(file: string): Explanation | undefined {
    const own = this.#byItem.get(file)?.map((sidecar) => this.#hidingBy(sidecar));
    return own?.find(Boolean) ?? this.#hidden.get(file);
  }

  /** For the files of one item, strongest first. */
  descriptions(files: string[]): SidecarDescription[] {
    return files
      .flatMap((file) => this.#byItem.get(file) ?? [])
      .flatMap((sidecar) => this.#readings.get(sidecar)?.description ?? []);
  }

  rating(files: string[]): number | undefined {
    return this.descriptions(files).find(({ rating }) => rating !== undefined)?.rating;
  }

  /** A sidecar's orientation is not applied: exporters leave a stale one beside a turned file. */
  turningNotes(file: string, { orientation: own = 1 }: MediaFacts): string[] {
    const turning = this.#byItem.get(file)?.find((sidecar) => {
      const asked = this.#readings.get(sidecar)?.description.orientation ?? 1;
      return asked !== 1 && asked !== own;
    });
    if (!turning) return [];
    return [
      `${turning} gives another orientation than the picture's own, and is not followed: if the picture lies on its side, rotate the file itself`,
    ];
  }

  #hidingBy(sidecar: string): Explanation | undefined {
    const reading = this.#readings.get(sidecar);
    if (reading) return reading.hides;
    const isCaption = extensionOf(sidecar) === 'txt' && !isMarkdownName(sidecar);
    return isCaption ? undefined : unreadableSidecar(sidecar);
  }
}
