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
  ['Film', [0, 'RIFF'], [8, 'AVI ']],
  ['Film', [0, '\x1a\x45\xdf\xa3']], // Matroska and WebM
  ['Film', [0, '\0\0\x01\xba']], // MPEG program stream
  ['Film', [0, '\0\0\x01\xb3']], // MPEG video alone
  ['Film', [0, '\x30\x26\xb2\x75\x8e\x66\xcf\x11']], // ASF
];

/** ISO media brands, the most telling first. A file with none of them is taken for a film. */
const BRANDS: [Format, string[]][] = [
  ['Raw', ['crx ']],
  ['Avif', ['avif', 'avis']],
  ['Heic', ['heic', 'heix', 'heim', 'heis', 'hevc', 'hevx', 'mif1', 'mif2', 'msf1']],
];
const SOUND_BRANDS = ['M4A ', 'M4B ', 'M4P '];
/** QuickTime from before `ftyp` starts with one of these. */
const QUICKTIME_ATOMS = ['moov', 'mdat', 'wide', 'free', 'skip', 'pnot'];

export function sniff(head: Buffer): Format | undefined {
  const text = head.toString('latin1', 0, HEAD_BYTES);
  const match = SIGNATURES.find(([, ...parts]) =>
    parts.every(([offset, bytes]) => text.startsWith(bytes, offset)),
  );
  if (match) return match[0];
  if (text.startsWith('ftyp', 4)) return formatOfBrands(text.slice(8, head.readUInt32BE(0)));
  return isOldQuickTime(text) || isTransportStream(head) ? 'Film' : undefined;
}

function formatOfBrands(box: string): Format | undefined {
  const brands: string[] = box.match(/.{4}/gs) ?? [];
  if (SOUND_BRANDS.includes(brands[0] ?? '')) return undefined;
  const match = BRANDS.find(([, names]) => names.some((name) => brands.includes(name)));
  return match?.[0] ?? 'Film';
}

function isOldQuickTime(text: string): boolean {
  const atom = text.slice(4, 8);
  // Only `mdat` is ever so large that its length could be mistaken for words.
  return atom === 'mdat' || (QUICKTIME_ATOMS.includes(atom) && text.charCodeAt(0) < 9);
}

/** Packets of 188 bytes that start with 0x47, in M2TS each after a 4-byte time. */
function isTransportStream(head: Buffer): boolean {
  const packets = [0, 1, 2, 3, 4];
  const isText = !head.includes(0);
  return (
    !isText &&
    [0, 4].some((gap) => packets.every((packet) => head[packet * (188 + gap) + gap] === 0x47))
  );
}
