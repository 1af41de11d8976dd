// A site with long albums for the browser tests. Nothing is decoded: the server draws its pictures.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { shippedTemplates } from '../../lambda/pages/shipped.ts';
import { picture } from '../support/pictures.ts';
import { photo, render } from './render.ts';
import { serveSite } from './serve.ts';

export const CAPTION = 'The old road above the village, where we stopped for lunch. '
  .repeat(3)
  .trim();
export const HEAVY_BYTES = 50_000_000;

const SHAPES = [1.5, 1.333, 0.75, 1.5, 0.667, 6, 0.667, 1.778, 1, 1.333, 0.45, 1.5, 1.5];
const COLORS = ['#5b7f95', '#b08d57', '#6b8f71', '#a86b5d'];
const EDGES = [512, 1024, 2048];

function sized(ratio, edge) {
  const short = Math.round(edge / Math.min(Math.max(ratio, 1 / ratio), 3));
  const long = Math.round(short * Math.max(ratio, 1 / ratio));
  return ratio >= 1 ? { width: long, height: short } : { width: short, height: long };
}

/** `overrides` are users' template layers. */
export async function serveLongSite({ options = {}, overrides = [] } = {}) {
  const files = new Map();
  const drawn = new Map();

  async function draw(path, index, facts = {}) {
    const ratio = SHAPES[index % SHAPES.length];
    const publish = async (edge, format) => {
      const size = sized(ratio, edge);
      const key = `${size.width}x${size.height}.${format}`;
      const color = COLORS[(index % SHAPES.length) % COLORS.length];
      if (!drawn.has(key)) drawn.set(key, picture(format, { ...size, color }));
      const bytes = await drawn.get(key);
      const at = path.replace(/[^/]*$/, `_asb/$&.${edge}.${format.replace('jpeg', 'jpg')}`);
      files.set(at, bytes);
      return { path: at, ...size, size: bytes.length };
    };
    const renditions = await Promise.all(EDGES.map((edge) => publish(edge, 'webp')));
    const big = facts.big && (await publish(4000, 'jpeg'));
    return photo(path, { ...sized(ratio, 4000), renditions, ...facts, big });
  }

  const many = (folder, count, factsOf) =>
    Array.from({ length: count }, (_, index) =>
      draw(`${folder}/${index + 1}.jpg`, index, factsOf(index)),
    );
  const day = (month, index) =>
    new Date(Date.UTC(2024, month, 1 + Math.floor(index / 45), 8, index)).toJSON().slice(0, 19);
  const photos = await Promise.all([
    ...many('Long', 450, (index) => ({ taken: day(4, index) })),
    ...many('Trips/Lake', 125, (index) => ({ taken: day(7, index), keywords: ['water'] })),
    draw('Party/é & co.heic', 0, { taken: '2023-12-31T22:00:00', big: true, caption: CAPTION }),
    draw('Party/tall.jpg', 2, { taken: '2023-12-31T23:00:00', caption: CAPTION, camera: 'Z 6' }),
    draw('Party/tall.png', 4, { taken: '2024-01-01T01:00:00' }),
    draw('Party/Day 2/late.jpg', 1),
    ...many('Heavy', 3, () => ({})),
  ]);
  let heavy;
  for (const one of photos.filter(({ path }) => path.startsWith('Heavy/'))) {
    one.big = { ...one.renditions[2], path: `Heavy/_asb/${one.name}`, size: HEAVY_BYTES };
  }

  const albums = { 'Long/': { unlisted: true }, 'Party/': { caption: 'هذه صور من حفلتنا.' } };
  const pages = await render(photos, { options, albums, overrides });
  const layers = [...overrides, shippedTemplates()];
  for (const name of pages.requiredAssets) {
    const paths = layers.map((layer) => join(layer, 'default', name));
    files.set(name, readFileSync(paths.find(existsSync)));
  }
  const site = await serveSite((path) => {
    if (!/^Heavy\/_asb\/\d\.jpg$/.test(path)) return pages.get(path) ?? files.get(path);
    heavy ??= Buffer.alloc(HEAVY_BYTES);
    return heavy;
  });
  return { ...site, files };
}

/** Runs in a page. Gives the grid's rows, but for those that end a day or the album. */
export function measureRows() {
  const grid = document.querySelector('.grid');
  const rows = new Map();
  for (const tile of grid.querySelectorAll('.tile')) {
    const { top, left, right, height } = tile.getBoundingClientRect();
    const start = Math.min(left, rows.get(top)?.start ?? left);
    const end = Math.max(right, rows.get(top)?.end ?? right);
    rows.set(top, { start, end, height, isLast: !tile.nextElementSibling?.matches('.tile') });
  }
  const { width } = grid.getBoundingClientRect();
  return [...rows.values()]
    .filter(({ isLast }) => !isLast)
    .map(({ start, end, height }) => ({ slack: width - (end - start), height }));
}

export function expectEvenRows(rows) {
  const heights = rows.map(({ height }) => height);
  expect(rows.length).toBeGreaterThan(10);
  expect(rows.filter(({ slack }) => Math.abs(slack) > 1)).toEqual([]);
  expect(Math.max(...heights) / Math.min(...heights)).toBeLessThanOrEqual(1.501);
}
