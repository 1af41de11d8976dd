import { colorTags, evenSize, type Footage, frameFilters, sizeWithin } from './filters.ts';
import type { Film } from './probe.ts';
import { words } from './source.ts';
import type { AudioStream } from './streams.ts';
import { isHdr } from './tonemap.ts';

/** One way from a film to an MP4. */
export interface Route {
  name: 'copy' | 'convert' | 'quick' | 'remux';
  input: string[];
  output: string[];
  /** How its result falls short. */
  shortfall?: string;
}

interface Quality {
  longEdge: number;
  shortEdge: number;
  frameRate: number;
  encoder: string;
}

const FULL: Quality = {
  longEdge: 3840,
  shortEdge: 1080,
  frameRate: 60,
  encoder: '-preset veryfast -crf 22',
};
const QUICK: Quality = {
  longEdge: 1280,
  shortEdge: 540,
  frameRate: 30,
  encoder: '-preset superfast -crf 25',
};

/** Only pictures and parameter sets pass. Cameras put GPS and serials in the other units. */
const H264_PICTURES = '-bsf:v filter_units=pass_types=1-5|7-9 -tag:v avc1';
/** Codecs that many browsers play, though not all, with what makes them safe to copy. */
const REMUXES: Record<string, string> = {
  hevc: '-bsf:v filter_units=pass_types=0-21|32-35 -tag:v hvc1',
  vp9: '-tag:v vp09',
};

const PLAYABLE_PROFILES = ['Baseline', 'Constrained Baseline', 'Main', 'High', 'Constrained High'];
/** The others, AVI among them, do not say when to show each frame. */
const TIMED_CONTAINERS = ['mov', 'matroska', 'mpegts', 'flv'];
/** The largest frame of H.264 level 5.2, where hardware decoders stop. */
const PLAYABLE_PIXELS = 4096 * 2304;

/** The routes that suit a film, best first. */
export function routesFor(film: Footage): Route[] {
  const routes: Route[] = [];
  if (playsAsItIs(film)) routes.push({ name: 'copy', input: [], output: copy(H264_PICTURES) });
  routes.push(
    { name: 'convert', input: [], output: encode(film, FULL) },
    {
      name: 'quick',
      input: words('-skip_loop_filter all'),
      output: encode(film, QUICK),
      shortfall: 'it is published at a lower quality',
    },
  );

  const remux = REMUXES[film.video.codec];
  if (remux && !film.slowdown && TIMED_CONTAINERS.includes(film.demuxer)) {
    const shortfall = `it is published as ${film.video.codec.toUpperCase()}, which some browsers cannot play`;
    routes.push({ name: 'remux', input: [], output: copy(remux), shortfall });
  }
  return routes;
}

/** Everything of a route's output but the file's name: two streams at most, and no tags. */
export function outputArguments(film: Film, route: Route): string[] {
  return [
    ...['-map', `0:${film.video.index}`, ...route.output],
    ...(film.audio ? ['-map', `0:${film.audio.index}`, ...sound(film.audio, film.slowdown)] : []),
    ...words('-map_metadata -1 -map_chapters -1 -max_muxing_queue_size 9999'),
    ...words('-fflags +bitexact -flags +bitexact -movflags +faststart -f mp4'),
  ];
}

export function playsAsItIs(film: Film): boolean {
  const { codec, profile = '', pixelFormat = '', width, height, ...video } = film.video;
  return (
    codec === 'h264' &&
    PLAYABLE_PROFILES.includes(profile) &&
    /^yuvj?420p$/.test(pixelFormat) &&
    !isHdr(film.video) &&
    width * height <= PLAYABLE_PIXELS &&
    video.pixelAspect === 1 &&
    video.rotation % 90 === 0 &&
    !film.slowdown &&
    !film.mirrored &&
    !film.interlaced &&
    !film.openGroups &&
    TIMED_CONTAINERS.includes(film.demuxer)
  );
}

function copy(options: string): string[] {
  return words(`-c:v copy ${options}`);
}

function encode(film: Footage, quality: Quality): string[] {
  const size = evenSize(sizeWithin(film, quality.longEdge, quality.shortEdge));
  const { slowdown = 1 } = film;
  const rate = (film.video.frameRate ?? 0) / slowdown;
  const isFast = rate > quality.frameRate + 1;
  const color = colorTags(film);
  const filters = [
    // Without `fps`, the MP4 would still claim the recorded rate, which old decoders refuse.
    ...(film.slowdown ? [`setpts=${slowdown}*PTS`, `fps=${rate.toFixed(3)}`] : []),
    // Dropping frames by their times never empties a short clip or pads a still screen.
    ...(isFast ? [thinTo(quality.frameRate)] : []),
    ...frameFilters(film, size, 'yuv420p'),
    color.filter,
  ];
  return [
    ...['-vf', filters.join(','), ...color.options, film.ffmpeg.frameRateOption, 'vfr'],
    ...words(`-c:v libx264 ${quality.encoder} -threads 6 -x264-params cpu-independent=1`),
    ...words(H264_PICTURES),
  ];
}

function thinTo(rate: number): string {
  const slot = (time: string) => `floor(${time}*${rate}+0.25)`;
  return `select='isnan(prev_selected_t)+gt(${slot('t')},${slot('prev_selected_t')})'`;
}

function sound(
  { codec, profile = 'LC', sampleRate, mono }: AudioStream,
  slowdown?: number,
): string[] {
  if (!slowdown && codec === 'aac' && /^(LC|HE-AAC)/.test(profile)) return words('-c:a copy');
  const channels = mono ? '-ac 1 -b:a 96k' : '-ac 2 -b:a 160k';
  return [
    // Slowed sound is deeper, as it is on the phone.
    ...(slowdown ? ['-af', `asetrate=${Math.round(sampleRate / slowdown)}`] : []),
    ...words(`-c:a aac ${channels} -ar ${sampleRate === 44_100 ? sampleRate : 48_000}`),
  ];
}
