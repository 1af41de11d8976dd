// The files that `asb check` uploads. They need no ffmpeg on this machine.
import sharp from 'sharp';

const [WIDTH, HEIGHT] = [320, 240];
const FRAMES = 10;

/** Four coloured quarters of 128 by 64 pixels, coded once by x265, since sharp has no HEVC encoder. */
const HEIC = `
AAAAGGZ0eXBoZWljAAAAAG1pZjFoZWljAAABam1ldGEAAAAAAAAAIWhkbHIAAAAAAAAAAHBpY3QAAAAAAAAAAAAAAAAAAAAA
DnBpdG0AAAAAAAEAAAA4aWluZgAAAAAAAgAAABVpbmZlAgAAAAABAABodmMxAAAAABVpbmZlAgAAAAACAABFeGlmAAAAABpp
cmVmAAAAAAAAAA5jZHNjAAIAAQABAAAAsWlwcnAAAACUaXBjbwAAAHhodmNDAQNwAAAAAAAAAAAAHvAA/P34+AAADwMgAAEA
GEABDAH//wNwAAADAJAAAAMAAAMAHroCQCEAAQArQgEBA3AAAAMAkAAAAwAAAwAeoBAgQWW6kkprm4EBAwIAAAMAAgAAAwAC
ECIAAQAHRAHBcrAiQAAAABRpc3BlAAAAAAAAAIAAAABAAAAAFWlwbWEAAAAAAAAAAQABAoGCAAAALGlsb2MAAAAARAAAAgAB
AAAAAQAAAYoAAABZAAIAAAABAAAB4wAAABIAAABzbWRhdAAAAFUoAa8TgHjVhci///EtR/+x7nh9eqdiKU//Y3ER/KHO/+2V
ORnyO+aiJEDO395kfbB65kRj2loSiX3lI9ouPlRK/XBv/meCTP66n9GQ//OTmHn+PMqwAAAABkV4aWYAAElJKgAAAAAA`;

export const drawnHeic = (): Buffer => Buffer.from(HEIC, 'base64');

/** A sun over a field. Each `step` moves the sun. */
export function drawnJpeg(step = 0): Promise<Buffer> {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">
    <rect width="100%" height="100%" fill="#8ec5f0"/>
    <circle cx="${60 + 20 * step}" cy="70" r="30" fill="#ffd54a"/>
    <rect y="70%" width="100%" height="30%" fill="#4c9a52"/>
  </svg>`;
  return sharp(Buffer.from(svg)).jpeg().toBuffer();
}

/** A number takes four bytes, the lowest first. */
function joined(...parts: (Buffer | string | number)[]): Buffer {
  const bytesOf = (part: Buffer | string | number) => {
    if (typeof part !== 'number') return Buffer.from(part);
    const bytes = Buffer.alloc(4);
    bytes.writeUInt32LE(part);
    return bytes;
  };
  return Buffer.concat(parts.map(bytesOf));
}

function chunk(type: string, ...parts: (Buffer | string | number)[]): Buffer {
  const body = joined(...parts);
  return joined(type, body.length, body, Buffer.alloc(body.length % 2));
}

/** One second of Motion JPEG in an AVI. Browsers cannot play that, so the stack must convert it. */
export async function drawnFilm(): Promise<Buffer> {
  const frames = await Promise.all(Array.from({ length: FRAMES }, (_, step) => drawnJpeg(step)));
  const microseconds = 1_000_000 / FRAMES;
  const onePlaneOf24Bits = 0x18_0001;
  const main = chunk('avih', microseconds, 0, 0, 0, FRAMES, 0, 1, 0, WIDTH, HEIGHT, 0, 0, 0, 0);
  const stream = chunk('strh', 'vids', 'MJPG', 0, 0, 0, 1, FRAMES, 0, FRAMES, 0, 0, 0, 0, 0);
  const format = chunk('strf', 40, WIDTH, HEIGHT, onePlaneOf24Bits, 'MJPG', 0, 0, 0, 0, 0);
  return chunk(
    'RIFF',
    'AVI ',
    chunk('LIST', 'hdrl', main, chunk('LIST', 'strl', stream, format)),
    chunk('LIST', 'movi', ...frames.map((frame) => chunk('00dc', frame))),
  );
}
