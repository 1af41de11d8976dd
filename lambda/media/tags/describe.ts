import { decodeBytes, decodeText } from '../../text/decode.ts';
import { type Description, MediaError } from '../types.ts';
import { cameraName } from './camera.ts';
import { bestDate } from './dates.ts';
import { describeExif, digitizedOf } from './exif.ts';
import { type Exif, TAG, textIn } from './exif-values.ts';
import { describeIptc } from './iptc.ts';
import { firstOf, personsWords } from './words.ts';
import { readXmp, type XmpTags } from './xmp.ts';
import { XmpTooDeepError } from './xmp-properties.ts';

const XMP_ROOT = /<(\w+:xmpmeta|\w+:xapmeta|rdf:RDF)\b/;

/** The tags that a picture holds, each kind as its container gave it. */
export interface Tags {
  exif: Exif;
  xmp?: Buffer;
  iptc?: Buffer;
  /** What the container says in its own terms, as PNG does. */
  own?: Description;
}

export interface Described extends Description {
  camera?: string;
  /** Why some tags were not read. */
  note?: string;
  /** What XMP says of a film inside the picture, where it says anything. */
  hasMotion?: boolean;
}

/** Settles which tag wins. `orientation` is XMP's, as EXIF's is applied in decoding. */
export function describe(tags: Tags): Described {
  const xmp = embeddedXmp(tags.xmp);
  const exifText = (tag: number) => textIn(tags.exif.image.get(tag));
  const make = exifText(TAG.make) ?? xmp.make;
  const model = exifText(TAG.model) ?? xmp.model;
  const camera = cameraName(make, model);

  const machineNames = [make, model, camera, exifText(TAG.software)];
  const exif = describeExif(tags.exif, machineNames);
  const iptc = tags.iptc ? describeIptc(tags.iptc) : {};
  const { own = {} } = tags;
  const sources = [xmp.description, iptc, exif, own];
  return firstOf<Described>(
    // Editors own the words, but the camera knows best when and where.
    bestDate([exif, xmp.description, iptc], [digitizedOf(tags.exif), xmp.created, own]),
    { gps: exif.gps, camera, note: xmp.note, hasMotion: xmp.hasMotion },
    // A program that rejects a picture may leave the stars that another gave it.
    { rating: sources.find(({ rating }) => rating === -1)?.rating },
    ...sources.map(({ taken, subseconds, ...source }) => ({
      ...source,
      title: personsWords(source.title, machineNames),
      caption: personsWords(source.caption, machineNames),
    })),
  );
}

/** UTF-16 is tried last, because the zeros that pad a short packet look like it. */
function textOfPacket(packet: Buffer): string {
  const text = decodeBytes(packet);
  if (!XMP_ROOT.test(text)) return decodeText(packet.subarray(0, packet.length & ~1));
  return text.startsWith('<?xml ') ? decodeText(Buffer.from(packet.filter(Boolean))) : text;
}

/** A broken packet is no reason to refuse a picture. */
function embeddedXmp(packet: Buffer | undefined): XmpTags & { note?: string } {
  // Only the RDF is parsed, since writers leave all sorts before and after it.
  const text = packet ? textOfPacket(packet) : '';
  const start = text.search(XMP_ROOT);
  const root = /^<([\w:]+)/.exec(text.slice(start, start + 40))?.[1];
  const end = text.indexOf(`</${root}>`, start);
  try {
    if (start >= 0 && end >= 0) return readXmp(`${text.slice(start, end)}</${root}>`);
  } catch (error) {
    if (error instanceof XmpTooDeepError) return { description: {}, note: error.message };
    if (!(error instanceof MediaError)) throw error;
  }
  return { description: {} };
}
