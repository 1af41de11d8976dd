import * as z from 'zod/mini';
import { isOfLibrary } from '../jobs/derive/derive.ts';
import { type AlbumMessage, RECOVER, type Upload, type Work } from '../jobs/queue.ts';
import type { Locations } from '../jobs/site/locations.ts';
import { isTemplateName, TEMPLATES } from '../jobs/site/settings.ts';
import type { WrittenFacts } from '../jobs/state/facts.ts';
import type { AlbumSummary } from '../jobs/state/record.ts';
import { isOptionsFile } from '../options/index.ts';
import { keyWithin } from '../store/location.ts';
import { decodeKey } from '../store/s3-key.ts';

/** What events ask for. Its `messages` have yet to go through the albums queue. */
export interface EventWork extends Work {
  /** Messages that came out of the albums queue, which makes their receiver the album's writer. */
  delivered: AlbumMessage[];
  /** Files that came out of the films queue. */
  films: Upload[];
}

const album = { asb: z.literal('publish'), album: z.string() };
const named = { ...album, name: z.string(), hash: z.optional(z.string()) };

/** Kept as it came, since its hash depends on the order of its keys. */
const copyOf = <T>() => z.optional(z.custom<T>((copy) => copy instanceof Object));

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
    asb: z.enum(['derive', 'convert']),
    key: z.string(),
    heal: z.optional(
      z.object({
        sizes: z.array(z.number()),
        format: z.enum(['webp', 'jpeg', 'avif']),
        quality: z.number(),
        big: z.enum(['none', 'without-location', 'with-location']),
        preview: z.optional(z.boolean()),
        watermark: z.optional(z.string()),
        copyright: z.optional(z.string()),
      }),
    ),
  }),
  z.object({
    ...named,
    reason: z.literal('file'),
    copy: copyOf<WrittenFacts>(),
    postponed: z.optional(z.boolean()),
  }),
  z.object({ ...named, reason: z.literal('child'), copy: copyOf<AlbumSummary>() }),
  z.object({ ...album, reason: z.enum(['parent', 'settings', 'failed', 'rescan', 'recover']) }),
  // An upgrade may find the first release's name for `failed` in the queue.
  z.object({
    ...album,
    reason: z.pipe(
      z.literal('check'),
      z.transform(() => 'failed' as const),
    ),
  }),
]);

/** What happened to an object does not matter, since the jobs look at it as it is now. */
export function workOf(payloads: unknown[], locations: Locations): EventWork {
  const work: EventWork = { uploads: [], messages: [], delivered: [], films: [] };
  for (const data of payloads.map(parse)) {
    if ('Event' in data) continue;
    if ('Records' in data) {
      const objects = data.Records.map(
        ({ s3 }) => `s3://${s3.bucket.name}/${decodeKey(s3.object.key)}`,
      );
      addObjects(work, new Set(objects), locations);
    } else if (data.asb === 'rescan') work.messages.push(RECOVER);
    else if (data.asb === 'publish') work.delivered.push(data);
    else
      work[data.asb === 'convert' ? 'films' : 'uploads'].push({ key: data.key, heal: data.heal });
  }
  return work;
}

function parse(payload: unknown): z.output<typeof Payload> {
  const { data } = Payload.safeParse(payload);
  if (data) return data;
  throw new Error(
    `neither an S3 event nor a message of asb: ${JSON.stringify(payload)?.slice(0, 300)}`,
  );
}

function addObjects(work: Work, objects: Set<string>, locations: Locations): void {
  const meanings = [...objects].flatMap((object) => meaningOf(object, locations) ?? []);
  if (meanings.includes('settings')) work.messages.push({ album: '', reason: 'settings' });
  for (const meaning of meanings) if (meaning !== 'settings') work.uploads.push(meaning);
}

/** Locations may lie inside one another, and the innermost one decides. */
function meaningOf(object: string, locations: Locations): Upload | 'settings' | undefined {
  if (object.endsWith('/')) return undefined;
  const inLayer = (key: string) => (key.split('/').every(isTemplateName) ? 'settings' : undefined);
  const asOptions = (key: string) => (isOptionsFile(key) ? 'settings' : undefined);
  const homes = [locations.userDir, locations.systemDir].filter((home) => home !== undefined);
  const meanings: [location: string, meaning: (key: string) => ReturnType<typeof meaningOf>][] = [
    [locations.target, () => undefined],
    [locations.state, () => undefined],
    [
      locations.sources[0] ?? '',
      (key) => asOptions(key) ?? (isOfLibrary(key) ? { key } : undefined),
    ],
    [locations.templateDir, inLayer],
  ];
  for (const home of homes)
    meanings.push([home, asOptions], [`${home}/${TEMPLATES.slice(0, -1)}`, inLayer]);
  for (const [location, meaning] of meanings.sort(([a], [b]) => b.length - a.length)) {
    const key = keyWithin(location, object);
    if (key) return meaning(key);
  }
  return undefined;
}
