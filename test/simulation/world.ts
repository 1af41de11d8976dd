import { readFileSync } from 'node:fs';
import { Site } from '../../lambda/jobs/site/site.ts';
import { statusOf } from '../../lambda/jobs/state/status.ts';
import { runAll } from '../../lambda/local/run.ts';
import { MediaError } from '../../lambda/media/types.ts';
import { gated, memoryStore } from './memory-store.ts';

/** Stands in for the decoders alone: a "picture" is the JSON of its own facts. */
const media = {
  async deriveMedia({ path }, { sizes, quality }) {
    const text = readFileSync(path, 'utf8');
    if (text === 'broken') throw new MediaError('damaged');
    if (text === 'plain') return undefined;
    const facts = { width: 90, height: 60, color: '#000', extras: {}, ...JSON.parse(text) };
    const pixels = JSON.stringify({ ...facts, gps: undefined });
    const output = (variant) => ({
      extension: variant === 'video' ? 'mp4' : 'bin',
      variant,
      content: Buffer.from(pixels + variant),
    });
    const renditions = sizes.map((width) => ({
      ...output(`${width} ${quality}`),
      width,
      height: 1,
    }));
    return { facts, renditions, video: facts.kind === 'film' ? output('video') : undefined };
  },
  fullSize: async (_file, { caption, gps }, { location }) => ({
    extension: 'big',
    variant: '',
    content: Buffer.from(`${caption} ${location ? `lat${gps?.lat}` : ''}`),
  }),
};

const CRUMBS = '{{#item.ancestors}}{{title}}={{page}}/{{/item.ancestors}}';
const ASSET = '{{#out.copy_to_target}}look.css{{/out.copy_to_target}}';

export const SHIPPED = {
  'default/ASB__Item__Dir.index.html': `{{> head}} ${CRUMBS} {{item.title}} {{item.count}} {{item.earliest}}
    {{item.cover.thumb.path}} {{pager.next}} {{#pager.files}}{{page}} {{thumb.path}} {{caption}}{{/pager.files}}
    {{#pager.dirs}}{{page}} {{title}} {{count}} {{cover.thumb.path}} {{cover.caption}}{{/pager.dirs}}`,
  'default/ASB__Item__File.html': `${CRUMBS} ${ASSET} {{item.title}} {{item.caption}} {{item.mtime}}
    {{item.previous.page}} {{item.next.page}} {{#item.renditions}}{{path}} {{/item.renditions}}
    {{item.big.path}} {{item.video.path}} lat{{item.gps.lat}} {{item.next.caption}}`,
  'default/ASB__Index__Items.items.txt':
    '{{#item.files}}{{name}} {{caption}} lat{{gps.lat}} {{/item.files}}',
  'default/ASB__View__All.all.txt': '{{item.count}} {{item.latest}}',
  'default/head': '{{opts.title}}',
  'default/look.css': 'shipped',
};

let worlds = 0;

export function newWorld(disk) {
  // A place of its own, so that no run finds another's templates in the process's cache.
  const id = worlds++;
  const names = ['source', 'target', 'state', 'userDir', 'templateDir'];
  const world = Object.fromEntries(
    names.map((name) => [name, memoryStore(`s3://${name}-${id}`, disk)]),
  );
  for (const [key, text] of Object.entries(SHIPPED)) world.templateDir.put(key, text);
  return world;
}

/** With a `gate`, each request waits for the scheduler, and `onWrite` sees each write. */
export function partsOf(world, gate, onWrite) {
  const stores = Object.entries(world).map(([name, store]) => [
    name,
    gate ? gated(store, gate, (key, content) => onWrite?.(name, key, content)) : store,
  ]);
  return { ...Object.fromEntries(stores), set: 'default', flags: {}, media };
}

export const siteOf = (world) => new Site(partsOf(world));

export function locationsOf(world) {
  const others = Object.entries(world).map(([name, { location }]) => [name, location]);
  return { ...Object.fromEntries(others), sources: [world.source.location] };
}

export const RESCAN = { uploads: [], messages: [{ album: '', reason: 'rescan' }] };

/** The site's files, what the state holds, and what `asb status` would say. */
export async function outcomeOf({ target, state }) {
  const files = [...target.objects].map(([key, { bytes }]) => [key, bytes.toString()]);
  const unfinished = [...state.objects].filter(([, { bytes }]) => bytes.includes('"pending"'));
  return {
    site: Object.fromEntries(files.sort()),
    state: [...state.objects.keys()].sort(),
    unfinished: unfinished.length,
    status: await statusOf(state),
  };
}

export async function cleanOutcomeOf(world, disk) {
  const clean = {
    ...world,
    target: memoryStore('s3://clean', disk),
    state: memoryStore('s3://notes', disk),
  };
  const { unfinished } = await runAll(siteOf(clean));
  if (unfinished.length > 0) throw new Error(unfinished[0].message);
  return outcomeOf(clean);
}
