import { withReader } from '../containers/bytes.ts';
import { HEAD_BYTES } from '../formats.ts';
import type { Size } from '../sizes.ts';
import { MediaError } from '../types.ts';
import { type Box, isMirrored, movieDuration, readBoxes } from './boxes.ts';
import { demuxerOf } from './containers.ts';
import type { Ffmpeg } from './ffmpeg.ts';
import { hasOpenGroups } from './keyframes.ts';
import { slowdownOf } from './slow-motion.ts';
import { causeOf, type FilmFile, runBriefly, words } from './source.ts';
import { type AudioStream, parseListing, type VideoStream } from './streams.ts';
import { parseTags, type Tags } from './tags/ffmetadata.ts';

/** Its size is upright, in square pixels. */
export interface Film extends FilmFile, Size {
  /** Seconds, as recorded. */
  duration: number;
  /** How many times slower it is to be played. */
  slowdown?: number;
  video: VideoStream;
  audio?: AudioStream;
  interlaced: boolean;
  mirrored: boolean;
  openGroups: boolean;
  tags: Tags;
  boxes: Box[];
}

/** Twice what 8K holds. */
const MAX_FRAME_PIXELS = 8192 * 8192;

/** Undefined where the file holds no moving picture. */
export async function probe(ffmpeg: Ffmpeg, path: string): Promise<Film | undefined> {
  const demuxer = withReader(path, (read) => demuxerOf(read(0, HEAD_BYTES).toString('latin1')));
  if (!demuxer) throw new MediaError('the film is in a container that is not supported');
  const source = { ffmpeg, path, demuxer };
  const isMovie = demuxer === 'mov';
  const outcome = await runBriefly(
    source,
    ['-max_pixels', String(MAX_FRAME_PIXELS), ...(isMovie ? ['-export_xmp', '1'] : [])],
    words('-map_metadata 0 -map_chapters -1 -f ffmetadata pipe:1'),
  );
  const listing = parseListing(outcome.log);
  const excess = /Picture size (\d+x\d+) exceeds/.exec(outcome.log)?.[1];
  if (excess) throw new MediaError(`its frames of ${excess} pixels are over the limit of 67 MP`);
  if (!listing) throw new MediaError(`the film is damaged or incomplete (${causeOf(outcome)})`);

  const { video, audio } = listing;
  if (!video) return undefined;

  const boxes = isMovie ? readBoxes(path) : [];
  const tags = parseTags(outcome.output);
  return {
    ...source,
    ...(await firstFrame(source, video)),
    duration: refine(listing.duration, movieDuration(boxes)) ?? (await measure(source, video)),
    video,
    audio,
    mirrored: isMirrored(boxes, video.index),
    openGroups: await hasOpenGroups(source, video),
    slowdown: slowdownOf(video, tags, boxes),
    tags,
    boxes,
  };
}

/** The seconds that the film takes to play. */
export function playingTime({ duration, slowdown = 1 }: Film): number {
  return duration * slowdown;
}

/** Only a decoded frame shows the size after cropping and rotation, and any interlacing. */
async function firstFrame(source: FilmFile, video: VideoStream) {
  const outcome = await runBriefly(
    source,
    // More threads would each begin a frame of their own.
    words('-threads 1'),
    words(`-map 0:${video.index} -vf showinfo -frames:v 1 -f null -`),
  );
  const frame = /^\[Parsed_showinfo.* s:(\d+)x(\d+) i:(\w)/m.exec(outcome.log);
  if (!frame) {
    const lacksDecoder = /Decoder .* not found|no decoder found|support hardware accel/i;
    throw new MediaError(
      lacksDecoder.test(outcome.log)
        ? `this ffmpeg cannot decode the film's codec (${video.codec})`
        : `no frame of the film can be decoded (${causeOf(outcome)})`,
    );
  }

  // Stretching one side loses no detail, as shrinking the other would.
  const aspect = video.rotation % 180 === 90 ? 1 / video.pixelAspect : video.pixelAspect;
  return {
    width: Math.round(Number(frame[1]) * Math.max(1, aspect)),
    height: Math.round(Number(frame[2]) * Math.max(1, 1 / aspect)),
    interlaced: frame[3] !== 'P',
  };
}

/** The header is finer than ffmpeg's listing, but leaves out the fragments that may follow. */
function refine(listed?: number, header?: number): number | undefined {
  return listed && header && Math.abs(listed - header) <= 0.01 ? header : listed;
}

/** A film recorded as a stream, by a browser for one, does not state its length. */
async function measure(source: FilmFile, video: VideoStream): Promise<number> {
  const options = `-map 0:${video.index} -c copy -progress pipe:1 -f null -`;
  const { output } = await runBriefly(source, [], words(options));
  const [, microseconds = 0] = [...output.toString().matchAll(/out_time_ms=(\d+)/g)].at(-1) ?? [];
  return Number(microseconds) / 1e6;
}
