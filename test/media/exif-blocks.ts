import { TYPE } from '../../lambda/media/containers/tiff.ts';
import { numberField, textField, writeTiff } from '../../lambda/media/containers/tiff-writer.ts';

export const TAG = {
  description: 0x10e,
  make: 0x10f,
  model: 0x110,
  orientation: 0x112,
  artist: 0x13b,
  rating: 0x4746,
  photo: 0x8769,
  gps: 0x8825,
  taken: 0x9003,
  digitized: 0x9004,
  makerNote: 0x927c,
  subseconds: 0x9291,
  windowsComment: 0x9c9c,
  windowsKeywords: 0x9c9e,
  colorSpace: 0xa001,
  interop: 0xa005,
  owner: 0xa430,
  serial: 0xa431,
};

export const longs = (...values) => numberField(TYPE.long, ...values);
export const rational = (...values) => numberField(TYPE.rational, ...values);

/** A TIFF from tags by number: text, a short, bytes, a field, or an object for a sub-directory. */
export function tiff(tags, payload = undefined) {
  return writeTiff(treeOf(tags), payload);
}

function treeOf(tags) {
  return new Map(Object.entries(tags).map(([tag, value]) => [Number(tag), fieldOf(value)]));
}

function fieldOf(value) {
  if (typeof value === 'string') return textField(value);
  if (typeof value === 'number') return numberField(TYPE.short, value);
  if (Buffer.isBuffer(value)) return { type: TYPE.undefined, bytes: value, littleEndian: true };
  return value.bytes ? value : treeOf(value);
}
