/**
 * ffmpeg's name for each container, and how a file of it starts, as Latin-1. Each is a single file
 * that names no other: a playlist is never among them.
 */
const SIGNATURES: [demuxer: string, start: RegExp][] = [
  // Of old QuickTime's boxes, only `mdat` is ever so large that its length could pass for words.
  ['mov', /^(.{4}(ftyp|mdat)|[^\t-\xFF].{3}(moov|wide|free|skip|pnot))/s],
  ['avi', /^RIFF.{4}AVI /s],
  ['matroska', /^\cZ\x45\xDF\xA3/],
  ['mpeg', /^\0\0\cA\xBA/],
  ['mpegvideo', /^\0\0\cA\xB3/],
  ['asf', /^0&\xB2u\x8Ef\xCF\cQ/],
  ['flv', /^FLV\cA/],
  // Each stream's first page comes at the start, so music is told from film without ffmpeg.
  ['ogg', /^OggS\0.*(\x80theora|OVP80|\cAvideo\0|BBCD\0)/s],
  ['dv', /^[^ -\xFF]\cG\0[\x3F\xBF].{76}\x3F\cG\0/s],
  ['mxf', /^\cF\cN\+4\cB\cE\cA\cA\r\cA\cB/],
  ['rm', /^\.RMF\0/],
  ['wtv', /^\xB7\xD8\0 7I\xDA\cQ/],
  ['nut', /^nut\/multimedia container\0/],
  ['ivf', /^DKIF\0\0/],
  ['yuv4mpegpipe', /^YUV4MPEG2 W/],
  // Bare streams, from security cameras and the like, start with their parameters.
  ['h264', /^(\0{3}\cA\t.)?\0{3}\cA['Gg][BMXdnz\xF4]/s],
  ['hevc', /^(\0{3}\cAF\cA.)?\0{3}\cA@\cA\f/s],
  ['m4v', /^\0\0\cA\xB0.\0\0\cA\xB5/s],
  // Packets of 188 bytes that start with `G`, in M2TS each after a 4-byte time. Text has no zero.
  ['mpegts', /^(?=.*\0)((G.{187}){4}G|(.{4}G.{187}){4}.{4}G)/s],
];

/** Naming the demuxer keeps ffmpeg from guessing one from the file's name or text. */
export function demuxerOf(head: string): string | undefined {
  return SIGNATURES.find(([, start]) => start.test(head))?.[0];
}
