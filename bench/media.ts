// What the benchmarks need to call the media code without a build around it.
import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { MediaFile, Recipe, Workspace } from '../lambda/media/types.ts';
import { mergeOptions } from '../lambda/options/index.ts';
import { WORK } from './measure.ts';

const { sizes, format, quality } = mergeOptions([]);
export const DEFAULT_RECIPE: Recipe = { sizes, format, quality };
export const MATCHED_RECIPE: Recipe = { sizes: [400, 1600], format: 'jpeg', quality: 82 };

export const workspace: Workspace = {
  temporaryFile: async (extension) => join(WORK, `${randomUUID()}.${extension}`),
  ffmpeg: process.env.ASB_FFMPEG,
};

export function fileAt(path: string): MediaFile {
  return { path, name: basename(path), size: statSync(path).size };
}
