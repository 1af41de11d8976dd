import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect } from 'vitest';
import { deriveMedia, fullSize, withName } from '../../lambda/media/index.ts';
import { scratch } from '../support/scratch.ts';

export const RECIPE = { sizes: [32, 256], format: 'webp', quality: 90 };

export function workspace() {
  const folder = scratch();
  return { temporaryFile: async (extension) => join(folder, `${randomUUID()}.${extension}`) };
}

export function fileOf(bytes, name = 'picture') {
  return { path: join(scratch({ [name]: bytes }), name), name, size: bytes.length };
}

/** With the date in the file's name, which the publisher adds. */
export async function deriveNamed(file, recipe = RECIPE) {
  const media = await deriveMedia(file, recipe, workspace());
  return media && { ...media, facts: withName(media.facts, file.name) };
}

export function derive(bytes, { name = 'picture', ...recipe } = {}) {
  return deriveNamed(fileOf(bytes, name), { ...RECIPE, ...recipe });
}

export async function factsOf(bytes, name = 'picture') {
  return (await derive(bytes, { name })).facts;
}

export async function fullSizeOf(bytes, location = false) {
  return fullSize(fileOf(bytes), await factsOf(bytes, 'a.jpg'), { location }, workspace());
}

export const largest = (media) => media.renditions.at(-1).content;

export const QUARTERS = {
  R: [200, 60, 60],
  G: [60, 160, 60],
  B: [60, 60, 200],
  W: [148, 148, 148],
};

/** 128 × 64 in four colours, which `quartersOf` reads as `RG/BW`. */
export function quartered() {
  const colors = Buffer.from(Object.values(QUARTERS).flat());
  return sharp(colors, { raw: { width: 2, height: 2, channels: 3 } }).resize(128, 64, {
    fit: 'fill',
    kernel: 'nearest',
  });
}

/** The colour at a point given in fractions of the width and height. */
export async function colorAt(picture, x = 0.5, y = 0.5, options = {}) {
  const { data, info } = await sharp(picture, options).raw().toBuffer({ resolveWithObject: true });
  const at =
    (Math.floor(y * info.height) * info.width + Math.floor(x * info.width)) * info.channels;
  return [...data.subarray(at, at + info.channels)];
}

const distance = (a, b) => Math.max(...b.map((value, index) => Math.abs(value - a[index])));

export async function quartersOf(picture) {
  const letter = async (x, y) => {
    const color = await colorAt(picture, x, y, { autoOrient: true });
    return Object.keys(QUARTERS).find((key) => distance(color, QUARTERS[key]) < 12) ?? '?';
  };
  const row = async (y) => (await letter(0.25, y)) + (await letter(0.75, y));
  return `${await row(0.25)}/${await row(0.75)}`;
}

export function expectColor(actual, expected, tolerance = 4) {
  expect(distance(actual, expected), `${actual} is not ${expected}`).toBeLessThanOrEqual(tolerance);
}
