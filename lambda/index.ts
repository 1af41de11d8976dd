export {
  Av1,
  Avif,
  Bmp,
  Dir,
  File,
  Film,
  Gif,
  H264,
  Heic,
  Hevc,
  Image,
  Item,
  Jpeg,
  Mjpg,
  Mpeg2,
  Mpeg4,
  Png,
  Prores,
  Raw,
  Root,
  Tiff,
  Vp8,
  Vp9,
  Webp,
} from './items/classes.ts';
export { SetupError } from './jobs/site/locations.ts';
export type { LeftOut, Problem } from './jobs/state/record.ts';
export { type BuildReport, build } from './local/build.ts';
export type { BuildOptions } from './local/build-options.ts';
export type { Progress } from './local/run.ts';
export type { SiteOptions } from './options/index.ts';
