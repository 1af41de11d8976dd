import { boxesIn } from '../containers/iso-boxes.ts';
import { type Box, bodyOf } from './boxes.ts';
import type { VideoStream } from './streams.ts';
import type { Tags } from './tags/ffmetadata.ts';

/** Below this a film is ordinary, or its phone has already stretched it. */
const LEAST_RATE = 85;
const PLAYBACK_RATE = 30;
/** The recording modes that are slow motion, in a Samsung's `saut` box. */
const SAMSUNG_MODES = [1, 2, 12, 13, 15, 18, 19, 21, 22];

/** How many times slower than life a film asks to be played, if it asks. */
export function slowdownOf(video: VideoStream, tags: Tags, boxes: Box[]): number | undefined {
  const { frameRate = 0 } = video;
  const isSlow = frameRate >= LEAST_RATE && isMeantSlow(tags, boxes);
  return isSlow ? Math.round(frameRate / PLAYBACK_RATE) : undefined;
}

/** A high rate alone proves nothing: games and action cameras are recorded so, to play as they are. */
function isMeantSlow(tags: Tags, boxes: Box[]): boolean {
  const intent = playbackIntent(tags, boxes);
  if (intent !== undefined) return intent === 0;
  const samsungMode = bodyOf(boxes, 'moov/udta/smta/saut')?.[5];
  if (samsungMode !== undefined) return SAMSUNG_MODES.includes(samsungMode);
  // Until iPhones stated an intent, they recorded this fast only for slow motion.
  const isIphone = tags.get('com.apple.quicktime.make') === 'Apple';
  return isIphone || Number(tags.get('com.android.capture.fps')) >= LEAST_RATE;
}

/** iPhones store it as a number of a width that ffmpeg may misread, so the box comes first. */
function playbackIntent(tags: Tags, boxes: Box[]): number | undefined {
  const key = 'com.apple.quicktime.full-frame-rate-playback-intent';
  const last = keyedValue(boxes, key)?.at(-1);
  // It is 0 or 1, as a number or as a digit.
  if (last !== undefined) return last & 1;
  return tags.has(key) ? Number(tags.get(key)) : undefined;
}

/** `keys` lists the names, and `ilst` has each value under its name's place in that list. */
function keyedValue(boxes: Box[], key: string): Buffer | undefined {
  const keys = boxesIn(bodyOf(boxes, 'moov/meta/keys')?.subarray(8));
  const place = keys.findIndex(({ body }) => body.toString('latin1') === key) + 1;
  const entry = boxesIn(bodyOf(boxes, 'moov/meta/ilst')).find(
    ({ type }) => Buffer.from(type, 'latin1').readUInt32BE() === place,
  );
  // The value follows a `data` box's header, a type and a locale.
  return entry?.body.subarray(16);
}
