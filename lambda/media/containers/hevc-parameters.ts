// What an HEVC sequence parameter set says of its pictures (ITU-T H.265, 7.3.2.2 and E.2.1).
import type { Size } from '../sizes.ts';

/** How brightness and colour differences become RGB. `matrix` is a code point of ITU-T H.273. */
export interface ColorCoding {
  matrix: number;
  isFullRange: boolean;
}

/** Its size is what remains after the decoder's own cropping. */
export interface Sequence extends Size, ColorCoding {
  /** The pixels that are decoded, before that cropping. */
  codedPixels: number;
  /** Bits in a sample. */
  depth: number;
}

const UNSTATED: ColorCoding = { matrix: 2, isFullRange: false };

/** Throws a `RangeError` past the end. */
class Bits {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(unit: Buffer) {
    // The 3 is only there so that no start code appears within a unit.
    this.#bytes = Buffer.from(unit.toString('latin1').replaceAll('\0\0\x03', '\0\0'), 'latin1');
  }

  skip(count: number): void {
    this.#at += count;
  }

  flag(): boolean {
    const at = this.#at++;
    return ((this.#bytes.readUInt8(at >> 3) << (at & 7)) & 0x80) !== 0;
  }

  fixed(count: number): number {
    let value = 0;
    for (let bit = 0; bit < count; bit++) value = value * 2 + Number(this.flag());
    return value;
  }

  /** An Exp-Golomb code. */
  number(): number {
    let zeros = 0;
    while (!this.flag()) zeros++;
    return 2 ** zeros - 1 + this.fixed(zeros);
  }

  skipNumbers(count: number): void {
    for (let left = count; left > 0; left--) this.number();
  }
}

/** Undefined unless the pictures are 4:2:0, with one depth of 8 or 10 bits. */
export function readSequence(unit: Buffer): Sequence | undefined {
  const bits = new Bits(unit);
  bits.skip(20);
  const subLayers = bits.fixed(3);
  skipProfiles(bits, subLayers);
  bits.number();
  if (bits.number() !== 1) return undefined;

  const coded = { width: bits.number(), height: bits.number() };
  const isCropped = bits.flag();
  const [left, right, top, bottom] = isCropped ? [0, 0, 0, 0].map(() => bits.number() * 2) : [];
  const depth = bits.number() + 8;
  if (left || top || bits.number() + 8 !== depth || (depth !== 8 && depth !== 10)) return undefined;
  if (!skipCodingTools(bits, subLayers)) return undefined;
  return {
    width: coded.width - (right ?? 0),
    height: coded.height - (bottom ?? 0),
    codedPixels: coded.width * coded.height,
    depth,
    ...(bits.flag() ? colorCoding(bits) : UNSTATED),
  };
}

function skipProfiles(bits: Bits, subLayers: number): void {
  bits.skip(1 + 96);
  if (subLayers === 0) return;
  let length = 2 * (8 - subLayers);
  for (let layer = 0; layer < subLayers; layer++) {
    length += (bits.flag() ? 88 : 0) + (bits.flag() ? 8 : 0);
  }
  bits.skip(length);
}

/** False where it meets what only films need. */
function skipCodingTools(bits: Bits, subLayers: number): boolean {
  bits.number();
  bits.skipNumbers(3 * (bits.flag() ? subLayers + 1 : 1) + 6);
  const hasScaling = bits.flag();
  if (hasScaling && bits.flag()) skipScalingLists(bits);
  bits.skip(2);
  const hasRawBlocks = bits.flag();
  if (hasRawBlocks) {
    bits.skip(8);
    bits.skipNumbers(2);
    bits.skip(1);
  }
  const referenceSets = bits.number();
  for (let set = 0; set < referenceSets; set++) {
    const isPredicted = set > 0 && bits.flag();
    if (isPredicted) return false;
    for (let left = bits.number() + bits.number(); left > 0; left--) {
      bits.number();
      bits.skip(1);
    }
  }
  const hasLongTermPictures = bits.flag() && bits.number() > 0;
  bits.skip(2);
  return !hasLongTermPictures;
}

function skipScalingLists(bits: Bits): void {
  // For each size of block: how many lists there are, and how many numbers one has.
  for (const [lists, numbers] of [
    [6, 16],
    [6, 64],
    [6, 65],
    [2, 65],
  ] as const) {
    for (let list = 0; list < lists; list++) bits.skipNumbers(bits.flag() ? numbers : 1);
  }
}

function colorCoding(bits: Bits): ColorCoding {
  const hasOwnAspect = bits.flag() && bits.fixed(8) === 255;
  if (hasOwnAspect) bits.skip(32);
  const hasOverscan = bits.flag();
  if (hasOverscan) bits.skip(1);
  if (!bits.flag()) return UNSTATED;
  bits.skip(3);
  const isFullRange = bits.flag();
  if (!bits.flag()) return { ...UNSTATED, isFullRange };
  bits.skip(16);
  return { matrix: bits.fixed(8), isFullRange };
}
