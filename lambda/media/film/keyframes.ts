import { type FilmFile, runBriefly, words } from './source.ts';
import type { VideoStream } from './streams.ts';

/** An encoder keeps to one pattern, so the start of a film shows it. */
const SAMPLE_SECONDS = 20;
const IDR_UNIT = 5;

/**
 * Whether some key frames of an H.264 stream are not fresh starts (IDR), as in many camcorders'
 * films. Chromium stops with a decoding error when it starts at, or seeks to, such a frame.
 */
export async function hasOpenGroups(
  source: FilmFile,
  { codec, index }: VideoStream,
): Promise<boolean> {
  if (codec !== 'h264') return false;
  const twice = `-map 0:${index} -map 0:${index} -c copy -bsf:1 filter_units=pass_types=${IDR_UNIT}`;
  const { output } = await runBriefly(
    source,
    [],
    words(`${twice} -t ${SAMPLE_SECONDS} -f framecrc -`),
  );

  // A line gives a packet's stream, times, size and checksum, then its flags unless it is plain key.
  const keyFrames = output
    .toString()
    .split('\n')
    .map((line) => line.split(/, */))
    .filter((fields) => Number(fields[4]) > 0 && isKey(fields));
  const count = (stream: string) => keyFrames.filter((fields) => fields[0] === stream).length;
  return count('0') > count('1');
}

function isKey(fields: string[]): boolean {
  const flags = fields.find((field) => field.startsWith('F='))?.slice(2) ?? 1;
  return (Number(flags) & 1) === 1;
}
