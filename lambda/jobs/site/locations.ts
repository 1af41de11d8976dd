import { keyWithin, normalLocation, openStore } from '../../store/location.ts';
import type { Store, StoreOptions } from '../../store/store.ts';
import { TEMPLATES } from './settings.ts';

/** A site's locations, each in its normal spelling. */
export interface Locations {
  sources: string[];
  target: string;
  state: string;
  userDir?: string;
  systemDir?: string;
  templateDir: string;
}

/** The run cannot start, and nothing has been written. */
export class SetupError extends Error {
  override name = 'SetupError';
}

/** Refuses locations that would publish the state, or write among the photos unasked. */
export function checkLocations({ sources, target, state }: Locations, inPlace = false): void {
  if (keyWithin(target, state) !== undefined) {
    throw new SetupError(`the state ${state} is private, and must lie outside the site ${target}`);
  }
  for (const source of sources) {
    if (keyWithin(state, source) !== undefined) {
      throw new SetupError(`the source ${source} must lie outside the state ${state}`);
    }
    if (source === target && !inPlace) {
      throw new SetupError(`the target is the source ${source}: name another, or use --in-place`);
    }
    if (keyWithin(target, source)) {
      throw new SetupError(
        `the source ${source} lies inside the site ${target}: name another target`,
      );
    }
  }
}

/** Whatever of asb's own lies inside a source is not part of the library. */
export function sourceOptions({
  target,
  state,
  userDir,
  systemDir,
  templateDir,
}: Locations): StoreOptions {
  const homes = [userDir, systemDir].filter((home) => home !== undefined);
  const templates = homes.map((home) => normalLocation(`${home}/${TEMPLATES}`));
  return { exclude: [target, state, templateDir, ...homes, ...templates] };
}

export async function openLayers(
  places: Locations,
): Promise<{ userDir?: Store; systemDir?: Store; templateDir: Store }> {
  const open = (location: string) =>
    openStore(location, { exclude: [...places.sources, places.target, places.state] });
  return {
    userDir: places.userDir === undefined ? undefined : await open(places.userDir),
    systemDir: places.systemDir === undefined ? undefined : await open(places.systemDir),
    templateDir: await open(places.templateDir),
  };
}
