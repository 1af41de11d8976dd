import { resolve } from 'node:path';
import { isIgnored } from '../../lambda/items/sidecars/index.ts';
import { planOf } from '../../lambda/local/build-options.ts';
import { checkSource } from '../../lambda/local/guards.ts';
import { ownFiles } from '../../lambda/local/in-place.ts';
import { isBucket, keyWithin, notAround, openStore } from '../../lambda/store/location.ts';
import { buildOptions, type Flags } from '../flags.ts';
import { type Preview, serve } from '../serve/index.ts';
import { accessOf, announceGate, openGate } from '../serve/open-gate.ts';
import { printable } from '../terminal.ts';
import { buildAloud } from './build.ts';

export interface Serving extends Preview {
  state: string;
}

export async function serveCommand(sources: string[], flags: Flags): Promise<Serving> {
  const options = buildOptions(sources, flags);
  const { places, inPlace } = planOf(options);
  const { target, state, userDir, systemDir, templateDir } = places;
  const port = Number(flags.port);
  if (!/^\d+$/.test(String(flags.port)) || port > 65535)
    throw new Error(`--port ${flags.port} is not a port number`);
  if (isBucket(target)) throw new Error('asb serve needs a folder as its target');
  if (inPlace && places.sources.length > 1)
    throw new Error('asb serve --in-place takes one source');
  for (const source of places.sources) if (!isBucket(source)) checkSource(source);
  const access = accessOf(flags);
  const gate = await openGate(access, places);

  // In place, the site shares its folder with the originals, which are not for serving.
  const readOwn = async () => (inPlace ? await ownFiles(await openStore(state)) : undefined);
  let own = await readOwn();
  const watch = [...places.sources, userDir, systemDir, templateDir, resolve('template')].filter(
    (location): location is string => location !== undefined && !isBucket(location),
  );
  let { force } = options;
  const preview = await serve({
    site: target,
    port,
    watch,
    gate,
    allow: (key) => own?.hasFile(key) ?? true,
    ignore(path) {
      if (own?.hasFile(keyWithin(target, path) ?? '')) return true;
      return watch.every((folder) => {
        const key = keyWithin(folder, path);
        const isOutput = notAround(folder, [target, state]).some(
          (output) => keyWithin(output, path) !== undefined,
        );
        return key === undefined
          ? keyWithin(path, folder) === undefined
          : isOutput || (key !== '' && key.split('/').some(isIgnored));
      });
    },
    onListening: (address) => console.log(`Serving ${address} while the site is built.\n`),
    async build(onProgress) {
      const report = await buildAloud(
        { ...options, force, onProgress },
        { ...access, preview: true, onWriteInPlace: (key) => own?.add(key) },
      );
      force = false;
      own = await readOwn();
      return report;
    },
  });
  await announceGate(access, preview.url, state);
  console.log(`\nServing ${preview.url} and watching for changes. Ctrl-C stops.`);
  if (gate) console.log(`To make a link: asb share FOLDER --state "${printable(state)}"`);
  return { ...preview, state };
}
