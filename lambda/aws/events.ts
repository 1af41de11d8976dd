import * as z from 'zod/mini';
import type { AlbumMessage, Upload } from '../jobs/queue.ts';
import type { Locations } from '../jobs/site/locations.ts';
import { isTemplateName, TEMPLATES } from '../jobs/site/settings.ts';
import { isOptionsFile } from '../options/index.ts';
import { keyWithin } from '../store/location.ts';
import { decodeKey } from '../store/s3-key.ts';

/** What an event or a message asks for. */
export interface Work {
  uploads: Upload[];
  /** Messages that have yet to go through the albums queue. */
  messages: AlbumMessage[];
  /** A message that came out of the albums queue, which makes its receiver the album's writer. */
  granted?: AlbumMessage;
}

const album = { asb: z.literal('publish'), album: z.string() };

const Payload = z.union([
  z.object({
    Records: z.array(
      z.object({
        s3: z.object({
          bucket: z.object({ name: z.string() }),
          object: z.object({ key: z.string() }),
        }),
      }),
    ),
  }),
  z.object({ Event: z.literal('s3:TestEvent') }),
  z.object({ asb: z.literal('rescan') }),
  z.object({
    asb: z.literal('derive'),
    key: z.string(),
    heal: z.optional(
      z.object({
        sizes: z.array(z.number()),
        format: z.enum(['webp', 'jpeg', 'avif']),
        quality: z.number(),
        big: z.enum(['none', 'without-location', 'with-location']),
      }),
    ),
  }),
  z.object({
    ...album,
    reason: z.literal('file'),
    name: z.string(),
    stamp: z.optional(z.string()),
  }),
  z.object({ ...album, reason: z.literal('child'), name: z.string(), stamp: z.string() }),
  z.object({ ...album, reason: z.enum(['parent', 'settings', 'rescan', 'check']) }),
]);

/** What happened to an object does not matter, since the jobs look at it as it is now. */
export function workOf(payload: unknown, places: Locations): Work {
  const { data } = Payload.safeParse(payload);
  if (!data) {
    throw new Error(
      `neither an S3 event nor a message of asb: ${JSON.stringify(payload)?.slice(0, 300)}`,
    );
  }
  const work: Work = { uploads: [], messages: [] };
  if ('Event' in data) return work;
  if ('Records' in data) {
    const objects = new Set(
      data.Records.map(({ s3 }) => `s3://${s3.bucket.name}/${decodeKey(s3.object.key)}`),
    );
    for (const object of objects) {
      const meaning = meaningOf(object, places);
      if (meaning === 'settings') work.messages = [{ album: '', reason: 'settings' }];
      else if (meaning) work.uploads.push(meaning);
    }
    return work;
  }
  if (data.asb === 'rescan') return { ...work, messages: [{ album: '', reason: 'rescan' }] };
  if (data.asb === 'derive') return { ...work, uploads: [{ key: data.key, heal: data.heal }] };
  return { ...work, granted: data };
}

/** Locations may lie inside one another, and the innermost one decides. */
function meaningOf(object: string, places: Locations): Upload | 'settings' | undefined {
  if (object.endsWith('/')) return undefined;
  const inLayer = (key: string) => (key.split('/').every(isTemplateName) ? 'settings' : undefined);
  const asOptions = (key: string) => (isOptionsFile(key) ? 'settings' : undefined);
  const homes = [places.userDir, places.systemDir].filter((home) => home !== undefined);
  const meanings: [location: string, meaning: (key: string) => ReturnType<typeof meaningOf>][] = [
    [places.target, () => undefined],
    [places.state, () => undefined],
    [places.sources[0] ?? '', (key) => asOptions(key) ?? { key }],
    [places.templateDir, inLayer],
  ];
  for (const home of homes)
    meanings.push([home, asOptions], [`${home}/${TEMPLATES.slice(0, -1)}`, inLayer]);
  for (const [location, meaning] of meanings.sort(([a], [b]) => b.length - a.length)) {
    const key = keyWithin(location, object);
    if (key) return meaning(key);
  }
  return undefined;
}
