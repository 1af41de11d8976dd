import { hash } from '../../text/hash.ts';
import { TYPE } from '../containers/tiff.ts';
import { numberField, TIFF_HEADER_BYTES, type Tree, writeTiff } from '../containers/tiff-writer.ts';
import { type Pixels, sharp, toPixels } from '../pixels.ts';
import { type Conversion, matrixConversion } from './matrix.ts';

interface Verdict {
  changesColors: boolean;
  quick?: Conversion;
}

const LEVELS = [0, 16, 64, 128, 192, 255];
const PROBE: Pixels = {
  width: LEVELS.length ** 3,
  height: 1,
  channels: 3,
  data: Buffer.from(LEVELS.flatMap((r) => LEVELS.flatMap((g) => LEVELS.flatMap((b) => [r, g, b])))),
};
/** The many copies of the sRGB profile differ by their rounding. */
const MEAN_DIFFERENCE = 1;
/** Near black, sRGB's steps are so fine that rounding moves a colour by more than one. */
const MOST_ROUNDING = 2;
const MOST_REMEMBERED = 100;

const verdicts = new Map<string, Promise<Verdict>>();

/** `RGB`, `GRAY` or `CMYK`: what an ICC profile describes. */
export function spaceOf(profile: Buffer | undefined): string | undefined {
  return profile?.toString('latin1', 16, 20).trim();
}

/** Converts pixels that are in an RGB profile. Done after scaling, when there are fewest. */
export async function toSrgb(pixels: Pixels, profile: Buffer | undefined): Promise<Pixels> {
  return profile && (await verdictOn(profile)).changesColors ? transform(pixels, profile) : pixels;
}

/** The same but for rounding, where the profile allows it, and much faster. */
export async function quickToSrgb(profile: Buffer | undefined): Promise<Conversion | undefined> {
  return profile && (await verdictOn(profile)).quick;
}

function verdictOn(profile: Buffer): Promise<Verdict> {
  const key = hash(profile);
  let verdict = verdicts.get(key);
  if (!verdict) {
    if (verdicts.size >= MOST_REMEMBERED) verdicts.clear();
    verdict = tryOut(profile);
    verdicts.set(key, verdict);
    verdict.catch(() => verdicts.delete(key));
  }
  return verdict;
}

/** Names are no guide, so each new profile is tried on a few colours. */
async function tryOut(profile: Buffer): Promise<Verdict> {
  const { data } = await transform(PROBE, profile);
  const differences = (other: Pixels) =>
    Array.from(data, (value, at) => Math.abs(value - (other.data[at] ?? 0)));
  const sum = differences(PROBE).reduce((total, value) => total + value);
  if (sum / data.length <= MEAN_DIFFERENCE) return { changesColors: false };

  const quick = matrixConversion(profile);
  const tried = { ...PROBE, data: Buffer.from(PROBE.data) };
  quick?.(tried);
  const agrees = Math.max(...differences(tried)) <= MOST_ROUNDING;
  return { changesColors: true, quick: agrees ? quick : undefined };
}

/** sharp takes no profile with raw pixels, so they go to it as an uncompressed TIFF. */
function transform(pixels: Pixels, profile: Buffer): Promise<Pixels> {
  const { width, height, channels, data } = pixels;
  const rowBytes = width * channels;
  const rowsPerStrip = Math.max(16, Math.ceil(height / 1000));
  const rows = Array.from({ length: Math.ceil(height / rowsPerStrip) }, (_, n) => n * rowsPerStrip);
  const offsets = rows.map((row) => TIFF_HEADER_BYTES + row * rowBytes);
  const lengths = rows.map((row) => Math.min(rowsPerStrip, height - row) * rowBytes);
  const fields: Tree = new Map([
    [0x100, numberField(TYPE.long, width)],
    [0x101, numberField(TYPE.long, height)],
    [0x102, numberField(TYPE.short, ...new Array<number>(channels).fill(8))], // Bits
    [0x106, numberField(TYPE.short, 2)], // RGB
    [0x111, numberField(TYPE.long, ...offsets)],
    [0x115, numberField(TYPE.short, channels)],
    [0x116, numberField(TYPE.long, rowsPerStrip)],
    [0x117, numberField(TYPE.long, ...lengths)],
    [0x8773, { type: TYPE.undefined, bytes: profile, littleEndian: true }],
  ]);
  if (channels === 4) fields.set(0x152, numberField(TYPE.short, 2)); // Alpha, not premultiplied
  return toPixels(sharp(writeTiff(fields, data), { failOn: 'none', limitInputPixels: false }));
}
