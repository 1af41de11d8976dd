import { degreesOf, positionOf } from '../../tags/position.ts';
import type { Film } from '../probe.ts';
import { runBriefly, words } from '../source.ts';
import type { MakerNotes } from './makers.ts';

/** The UUID and name that begin a camcorder's notes inside its H.264 frames. */
const MARK = Buffer.from('17ee8c60f84d11d98cd60800200c9a664d44504d', 'hex');
const MAKES: Record<number, string> = {
  259: 'Panasonic',
  264: 'Sony',
  4113: 'Canon',
  4356: 'JVC',
};
const NO_ZONE = 0xff;
const FIELD = { year: 0x18, day: 0x19, lat: 0xb1, lon: 0xb5, make: 0xe0, model: 0xe4 };

/** An MTS file has no tags of its own. */
export async function readAvchd(film: Film): Promise<MakerNotes> {
  if (film.demuxer !== 'mpegts' || film.video.codec !== 'h264') return {};
  const options = `-map 0:${film.video.index} -c copy -frames:v 1 -f h264 pipe:1`;
  return parseAvchd((await runBriefly(film, [], words(options))).output);
}

/** After the mark come a count, then fields of one byte's name and four bytes' value. */
export function parseAvchd(frame: Buffer): MakerNotes {
  const start = frame.indexOf(MARK);
  if (start < 0) return {};

  const escaped = frame.toString('latin1', start + MARK.length, start + 2048);
  const bytes = Buffer.from(escaped.replaceAll('\0\0\x03', '\0\0'), 'latin1');
  const end = Math.min(bytes.length, 1 + 5 * (bytes[0] ?? 0));
  const fields = new Map<number, Buffer>();
  for (let offset = 1; offset + 5 <= end; offset += 5) {
    fields.set(bytes.readUInt8(offset), bytes.subarray(offset + 1, offset + 5));
  }

  const text = (field: number) => fields.get(field)?.toString('latin1').replace(/\0.*/s, '') ?? '';
  const fraction = (field: number) => {
    const value = fields.get(field);
    return value ? value.readUInt16BE(0) / value.readUInt16BE(2) : Number.NaN;
  };
  const degrees = (field: number) =>
    degreesOf(
      [1, 2, 3].map((part) => fraction(field + part)),
      text(field),
    );

  return {
    date: dateOf(fields.get(FIELD.year), fields.get(FIELD.day)),
    gps: positionOf(degrees(FIELD.lat), degrees(FIELD.lon)),
    make: MAKES[fields.get(FIELD.make)?.readUInt16BE(0) ?? 0],
    model: [0, 1, 2].map((part) => text(FIELD.model + part)).join('') || undefined,
  };
}

/** A byte for the zone, then the clock in binary-coded decimal. */
function dateOf(year?: Buffer, day?: Buffer): string | undefined {
  if (!year || !day) return undefined;
  const digits = year.toString('hex', 1) + day.toString('hex');
  const clock = digits.replace(/(....)(..)(..)(..)(..)(..)/, '$1-$2-$3T$4:$5:$6');

  const zone = year.readUInt8(0);
  // The summer-time bit is passed over, as exiftool shows the zone without adding to it.
  if (zone === NO_ZONE) return clock;
  const hours = String((zone >> 1) & 0x0f).padStart(2, '0');
  return `${clock}${zone & 0x20 ? '-' : '+'}${hours}:${zone & 1 ? '30' : '00'}`;
}
