import { readerOf } from '../../lambda/media/containers/bytes.ts';
import { segment } from '../../lambda/media/containers/jpeg.ts';
import { chunksOf, pngChunk, pngOf } from '../../lambda/media/containers/png.ts';

/** Joins buffers, Latin-1 text and lists of bytes. */
export const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
export const u16 = (...values) => bytes(values.flatMap((value) => [value >> 8, value]));
export const u32 = (...values) => u16(...values.flatMap((value) => [value >>> 16, value]));

export function box(type, ...parts) {
  const body = bytes(...parts);
  return bytes(u32(body.length + 8), type, body);
}

/** Puts `[marker, ...body]` segments at the start of a JPEG. */
export function withSegments(jpeg, ...segments) {
  const added = segments.map(([marker, ...body]) => segment(marker, bytes(...body)));
  return bytes(jpeg.subarray(0, 2), ...added, jpeg.subarray(2));
}

export const exifSegment = (tiff) => [0xe1, 'Exif\0\0', tiff];
export const profileSegment = (profile) => [0xe2, 'ICC_PROFILE\0\x01\x01', profile];

/** From `[dataset, value]` pairs. */
export function iptcSegment(...datasets) {
  const iptc = bytes(
    ...datasets.map(([number, value]) => bytes([0x1c, 2, number], u16(value.length), value)),
  );
  const other = bytes('8BIM', u16(0x03ed), '\x03abc', u32(1), 'x\0');
  return [0xed, 'Photoshop 3.0\0', other, '8BIM', u16(0x0404, 0), u32(iptc.length), iptc];
}

export function chunkData(png, wanted) {
  const chunks = [...chunksOf(readerOf(png))].filter(({ type }) => type === wanted);
  return bytes(...chunks.map(({ offset, length }) => png.subarray(offset, offset + length)));
}

/** Puts `[type, ...data]` chunks after a PNG's pixels. */
export function withChunks(png, ...chunks) {
  const added = chunks.map(([type, ...data]) => pngChunk(type, bytes(...data)));
  return pngOf([png.subarray(8, -12), ...added]);
}

/** From frames of `{ png, left, top, dispose, blend }`, each shown for a fifth of a second. */
export function apng(frames) {
  let sequence = 0;
  const chunks = frames.flatMap(({ png, left = 0, top = 0, dispose = 0, blend = 0 }, index) => {
    const size = chunkData(png, 'IHDR').subarray(0, 8);
    const control = bytes(u32(sequence++), size, u32(left, top), u16(1, 5), [dispose, blend]);
    const data = chunkData(png, 'IDAT');
    return [
      pngChunk('fcTL', control),
      index === 0 ? pngChunk('IDAT', data) : pngChunk('fdAT', bytes(u32(sequence++), data)),
    ];
  });
  const header = pngChunk('IHDR', chunkData(frames[0].png, 'IHDR'));
  return pngOf([header, pngChunk('acTL', u32(frames.length, 0)), ...chunks]);
}

// The picture of `quartered`, coded by x265, since sharp has no HEVC encoder.
const HEVC_SETTINGS =
  'AQNwAAAAAAAAAAAAHvAA/P34+AAADwMgAAEAGEABDAH//wNwAAADAJAAAAMAAAMAHroCQCEAAQArQgEBA3AAAAMAkAAAAwAAAwAeoBAgQWW6kkprm4EBAwIAAAMAAgAAAwACECIAAQAHRAHBcrAiQA==';
const HEVC_PICTURE =
  'AAAAVSgBrxOAeNWFyL//8S1H/7HueH16p2IpT/9jcRH8oc7/7ZU5GfI75qIkQM7f3mR9sHrmRGPaWhKJfeUj2i4+VEr9cG/+Z4JM/rqf0ZD/85OYef48yrA=';

/** All of a HEIC before its `mdat`, where item 1 is the picture. `boxes` describe the items. */
export const heicHead = (...boxes) =>
  bytes(
    box('ftyp', 'heic', u32(0), 'mif1heic'),
    box(
      'meta',
      u32(0),
      box('hdlr', u32(0, 0), 'pict', u32(0, 0, 0), '\0'),
      box('pitm', u32(0), u16(1)),
      ...boxes,
    ),
  );

/** A HEIC of the quartered picture, with more property boxes and an EXIF block if given. */
export function heic({ properties = [], exif = bytes('II*\0', u32(0)), coded = undefined } = {}) {
  const picture = coded ?? Buffer.from(HEVC_PICTURE, 'base64');
  const tags = bytes(u32(6), 'Exif\0\0', exif);
  const all = [
    box('hvcC', Buffer.from(HEVC_SETTINGS, 'base64')),
    box('ispe', u32(0, 128, 64)),
    ...properties,
  ];
  const item = (id, type) => box('infe', [2, 0, 0, 0], u16(id, 0), type, '\0');
  const place = (id, offset, length) => bytes(u16(id, 0, 1), u32(offset, length));
  const indexes = all.map((_, index) => 0x81 + index);
  const head = (start) =>
    heicHead(
      box('iinf', u32(0), u16(2), item(1, 'hvc1'), item(2, 'Exif')),
      box('iref', u32(0), box('cdsc', u16(2, 1, 1))),
      box('iprp', box('ipco', ...all), box('ipma', u32(0, 1), u16(1), [all.length], indexes)),
      box(
        'iloc',
        u32(0),
        u16(0x4400, 2),
        place(1, start, picture.length),
        place(2, start + picture.length, tags.length),
      ),
    );
  return bytes(head(head(0).length + 8), box('mdat', picture, tags));
}

/** One row of a blue and a red pixel, with Windows's header or OS/2's. */
export function bmp(style = 'windows') {
  const little = (buffer) => Buffer.from(buffer).reverse();
  const long = (...values) => bytes(...values.map((value) => little(u32(value))));
  const short = (...values) => bytes(...values.map((value) => little(u16(value))));
  const header =
    style === 'windows'
      ? bytes(long(40, 2, 1), short(1, 24), long(0, 0, 0, 0, 0, 0))
      : bytes(long(12), short(2, 1, 1, 24));
  const start = 14 + header.length;
  return bytes('BM', long(start + 8, 0, start), header, [255, 0, 0, 0, 0, 255, 0, 0]);
}
