import type { Film } from '../probe.ts';
import { runBriefly, words } from '../source.ts';
import type { MakerNotes } from './makers.ts';

/** A frame is blocks of 80 bytes. These three hold notes: a header, then packs of five bytes. */
const NOTE_BLOCKS = [3, 4, 5];
const PACK = { day: 0x62, time: 0x63 };

/** A tape camcorder records its clock in each frame, whatever container the tape is copied to. */
export async function readDv(film: Film): Promise<MakerNotes> {
  if (film.video.codec !== 'dvvideo') return {};
  const options = `-map 0:${film.video.index} -c copy -frames:v 1 -f rawvideo pipe:1`;
  const { output } = await runBriefly(film, [], words(options));
  const packs = NOTE_BLOCKS.flatMap((block) =>
    Array.from({ length: 15 }, (_, index) => output.subarray(block * 80 + 3 + index * 5)),
  );
  // The numbers are binary-coded decimal, with flags in the bits that they do not need.
  const numbers = (id: number, masks: number[]) => {
    const pack = packs.find((bytes) => bytes[0] === id);
    return masks.map((mask, at) => ((pack?.[2 + at] ?? 0xff) & mask).toString(16).padStart(2, '0'));
  };
  const [day, month, year] = numbers(PACK.day, [0x3f, 0x1f, 0xff]);
  const time = numbers(PACK.time, [0x7f, 0x7f, 0x3f]).reverse().join(':');
  return { date: `${Number(year) < 70 ? 20 : 19}${year}-${month}-${day}T${time}` };
}
