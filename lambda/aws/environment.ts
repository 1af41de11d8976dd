import {
  checkLocations,
  type Locations,
  openLayers,
  SetupError,
  sourceOptions,
} from '../jobs/site/locations.ts';
import type { SiteParts } from '../jobs/site/site.ts';
import { parseOptionValues } from '../options/index.ts';
import { shippedTemplates } from '../pages/shipped.ts';
import { isBucket, normalLocation, openStore } from '../store/location.ts';
import type { Queues } from './queues.ts';

export interface Deployment {
  locations: Locations;
  parts: SiteParts;
  /** Absent where the handler is to finish the whole job itself. */
  queue?: Queues;
}

/** Reads the handler's variables, and reports every missing one at once. */
export async function deploymentOf(env: NodeJS.ProcessEnv): Promise<Deployment> {
  const { ASB_SOURCE, ASB_TARGET = '', ASB_UPLOADS_QUEUE, ASB_ALBUMS_QUEUE } = env;
  const needed = [
    'ASB_SOURCE',
    'ASB_TARGET',
    ...(isBucket(ASB_TARGET) ? ['ASB_STATE'] : []),
    ...(ASB_UPLOADS_QUEUE || ASB_ALBUMS_QUEUE ? ['ASB_UPLOADS_QUEUE', 'ASB_ALBUMS_QUEUE'] : []),
  ];
  const missing = needed.filter((name) => !env[name]);
  if (!ASB_SOURCE || missing.length > 0)
    throw new SetupError(`the handler needs ${missing.join(', ')} in its environment`);

  const source = normalLocation(ASB_SOURCE);
  const target = normalLocation(ASB_TARGET);
  const locations: Locations = {
    sources: [source],
    target,
    state: normalLocation(env.ASB_STATE || `${target}.state`),
    userDir: env.ASB_USER_DIR ? normalLocation(env.ASB_USER_DIR) : undefined,
    systemDir: env.ASB_SYSTEM_DIR ? normalLocation(env.ASB_SYSTEM_DIR) : undefined,
    templateDir: normalLocation(env.ASB_TEMPLATE_DIR || shippedTemplates()),
  };
  checkLocations(locations);
  const parts: SiteParts = {
    source: await openStore(source, sourceOptions(locations)),
    target: await openStore(target),
    state: await openStore(locations.state, { private: true }),
    ...(await openLayers(locations)),
    set: env.ASB_TEMPLATE_SET || 'default',
    flags: parseOptionValues(
      { ...(jsonIn('ASB_OPTIONS', env.ASB_OPTIONS || '{}') as object) },
      'ASB_OPTIONS',
    ),
    ffmpeg: env.ASB_FFMPEG || undefined,
    privateFolders: privateFoldersIn(env.ASB_PRIVATE || '[]'),
    uploads: env.ASB_UPLOADS === 'true',
  };
  if (!ASB_UPLOADS_QUEUE || !ASB_ALBUMS_QUEUE) return { locations, parts };
  const { sqsQueues } = await import('./sqs-queue.ts');
  const urls = { uploads: ASB_UPLOADS_QUEUE, albums: ASB_ALBUMS_QUEUE, films: env.ASB_FILMS_QUEUE };
  return { locations, parts, queue: sqsQueues(urls) };
}

/** A list that is misread would publish what it should hide, so it stops the handler. */
function privateFoldersIn(json: string): string[] {
  const folders = jsonIn('ASB_PRIVATE', json);
  const isAlbum = (key: unknown) => typeof key === 'string' && /^$|^[^/].*\/$/s.test(key);
  if (Array.isArray(folders) && folders.every(isAlbum)) return folders;
  throw new SetupError('ASB_PRIVATE must be a list of albums, such as ["", "Clients/"]');
}

function jsonIn(variable: string, json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw new SetupError(`${variable} is not JSON: ${(cause as Error).message}`, { cause });
  }
}
