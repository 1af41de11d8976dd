import { demuxerOf } from './film/containers.ts';
import { promisedBy, unreadableFormatOf } from './kinds.ts';

/** How much of a file's start tells its format. */
export const HEAD_BYTES = 4096;

/** `Tiff` also covers the RAW formats that only their directories tell from a TIFF. */
export type PictureType =
  'Jpeg' | 'Png' | 'Gif' | 'Webp' | 'Avif' | 'Heic' | 'Tiff' | 'Bmp' | 'Raw';
export type Format = PictureType | 'Film';

/** Matched against the head as Latin-1. The first match wins. */
const SIGNATURES: [Format, ...[offset: number, bytes: string][]][] = [
  ['Jpeg', [0, '\xff\xd8\xff']],
  ['Png', [0, '\x89PNG\r\n\x1a\n']],
  ['Gif', [0, 'GIF87a']],
  ['Gif', [0, 'GIF89a']],
  ['Webp', [0, 'RIFF'], [8, 'WEBP']],
  ['Raw', [0, 'II*\0'], [8, 'CR\x02']], // Canon CR2
  ['Raw', [0, 'II'], [6, 'HEAPCCDR']], // Canon CRW
  ['Raw', [0, 'IIRO\x08\0']], // Olympus
  ['Raw', [0, 'IIRS\x08\0']],
  ['Raw', [0, 'MMOR\0\0']],
  ['Raw', [0, 'IIU\0']], // Panasonic and Leica
  ['Raw', [0, 'FUJIFILMCCD-RAW']],
  ['Raw', [0, '\0MRM']], // Minolta
  ['Raw', [0, 'FOVb']], // Sigma
  ['Tiff', [0, 'II*\0']],
  ['Tiff', [0, 'MM\0*']],
  ['Tiff', [0, 'II+\0']],
  ['Tiff', [0, 'MM\0+']],
  ['Bmp', [0, 'BM'], [15, '\0\0\0'], [12, '\0\0']],
];

/** ISO media brands, the most telling first. A file with none of them is taken for a film. */
const BRANDS: [Format, string[]][] = [
  ['Raw', ['crx ']],
  ['Avif', ['avif', 'avis']],
  ['Heic', ['heic', 'heix', 'heim', 'heis', 'hevc', 'hevx', 'mif1', 'mif2', 'msf1']],
];
const SOUND_BRANDS = ['M4A ', 'M4B ', 'M4P '];

/** How the commoner unreadable formats start, each with an extension of its own. */
const UNREADABLE_STARTS: [extension: string, start: string][] = [
  ['jxl', '\xff\x0a'],
  ['jxl', '\0\0\0\x0cJXL '],
  ['jp2', '\0\0\0\x0cjP  '],
  ['j2k', '\xff\x4f\xff\x51'],
  ['jxr', 'II\xbc\x01'],
  ['psd', '8BPS\0'],
  ['xcf', 'gimp xcf '],
  ['exr', 'v/1\x01'],
  ['hdr', '#?RADIANCE'],
  ['hdr', '#?RGBE'],
  ['dds', 'DDS |\0'],
  ['pam', 'P7\nWIDTH'],
  ['psp', 'Paint Shop Pro Image File'],
];

/** The name of a format that asb cannot read, by a file's start or else by its name. */
export function unreadableFormat(head: Buffer, name: string): string | undefined {
  const text = head.toString('latin1', 0, 32);
  const [extension] = UNREADABLE_STARTS.find(([, start]) => text.startsWith(start)) ?? [];
  if (extension) return unreadableFormatOf(`.${extension}`);
  return promisedBy(name) === 'unreadable' ? unreadableFormatOf(name) : undefined;
}

export function sniff(head: Buffer): Format | undefined {
  const text = head.toString('latin1', 0, HEAD_BYTES);
  const match = SIGNATURES.find(([, ...parts]) =>
    parts.every(([offset, bytes]) => text.startsWith(bytes, offset)),
  );
  if (match) return match[0];
  if (text.startsWith('ftyp', 4)) return formatOfBrands(text.slice(8, head.readUInt32BE(0)));
  return demuxerOf(text) ? 'Film' : undefined;
}

function formatOfBrands(box: string): Format | undefined {
  const brands: string[] = box.match(/.{4}/gs) ?? [];
  if (SOUND_BRANDS.includes(brands[0] ?? '')) return undefined;
  const match = BRANDS.find(([, names]) => names.some((name) => brands.includes(name)));
  return match?.[0] ?? 'Film';
}
