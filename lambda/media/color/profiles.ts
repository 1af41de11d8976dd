/** A matrix profile: the XYZ of red, green and blue under D50, and a tone curve to linear light. */
export type Colorants = [number[], number[], number[]];
export type Curve = (signal: number) => number;

const D50 = [0.9642, 1, 0.8249];
export const BT_709: Colorants = [
  [0.43607, 0.22249, 0.01392],
  [0.38515, 0.71687, 0.09708],
  [0.14307, 0.06061, 0.7141],
];
const ADOBE_RGB: Colorants = [
  [0.60974, 0.31111, 0.01947],
  [0.20528, 0.62567, 0.06087],
  [0.14919, 0.06322, 0.74457],
];
const DISPLAY_P3: Colorants = [
  [0.51512, 0.2412, -0.00105],
  [0.29198, 0.69225, 0.04189],
  [0.1571, 0.06657, 0.78407],
];
const BT_2020: Colorants = [
  [0.67348, 0.27904, -0.00193],
  [0.16567, 0.67534, 0.02998],
  [0.12505, 0.04561, 0.79684],
];

/** Diffuse white in HDR, in cd/m² (ITU-R BT.2408). */
const HDR_WHITE = 203;
/** Light up to this share of white stays as it is. The rest is eased into what remains. */
const KNEE = 0.5;
const CURVE_POINTS = 1024;

const srgb: Curve = (signal) =>
  signal <= 0.04045 ? signal / 12.92 : ((signal + 0.055) / 1.055) ** 2.4;

const pq: Curve = (signal) => {
  const power = signal ** (1 / 78.84375);
  const ratio = Math.max(power - 0.8359375, 0) / (18.8515625 - 18.6875 * power);
  return toneMapped(10000 * ratio ** (1 / 0.1593017578125));
};

const hlg: Curve = (signal) => {
  const scene =
    signal <= 0.5
      ? signal ** 2 / 3
      : (Math.exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  return toneMapped(1000 * scene ** 1.2);
};

function toneMapped(nits: number): number {
  const light = nits / HDR_WHITE;
  if (light <= KNEE) return light;
  const above = (light - KNEE) / (1 - KNEE);
  return KNEE + ((1 - KNEE) * above) / (1 + above);
}

/** By their code points in ITU-T H.273. Others are close enough to sRGB. */
const PRIMARIES: Record<number, Colorants> = { 9: BT_2020, 11: DISPLAY_P3, 12: DISPLAY_P3 };
const TRANSFERS: Record<number, Curve> = { 8: (signal) => signal, 16: pq, 18: hlg };

export function adobeRgbProfile(): Buffer {
  return matrixProfile('Compatible with Adobe RGB', ADOBE_RGB, (signal) => signal ** (563 / 256));
}

/** For HEIF and AVIF that name their colours by number. HDR is tone-mapped; sRGB needs none. */
export function codedProfile(color: { primaries: number; transfer: number }): Buffer | undefined {
  const colorants = PRIMARIES[color.primaries];
  const curve = TRANSFERS[color.transfer];
  if (!colorants && !curve) return undefined;
  const name = `H.273 primaries ${color.primaries}, transfer ${color.transfer}`;
  return matrixProfile(name, colorants ?? BT_709, curve ?? srgb);
}

/** An ICC version 2 display profile. */
function matrixProfile(name: string, [red, green, blue]: Colorants, curve: Curve): Buffer {
  const points = Buffer.alloc(CURVE_POINTS * 2);
  for (let index = 0; index < CURVE_POINTS; index++) {
    points.writeUInt16BE(Math.round(curve(index / (CURVE_POINTS - 1)) * 0xffff), index * 2);
  }
  const tone = element('curv', words(CURVE_POINTS), points);
  const xyz = (values: number[]) => element('XYZ ', fixedPoint(values));
  const elements = Object.entries({
    desc: element('desc', words(name.length + 1), Buffer.from(name), Buffer.alloc(79)),
    cprt: element('text', Buffer.from('No copyright\0')),
    wtpt: xyz(D50),
    rXYZ: xyz(red),
    gXYZ: xyz(green),
    bXYZ: xyz(blue),
    rTRC: tone,
    gTRC: tone,
    bTRC: tone,
  });

  const header = Buffer.alloc(128);
  let end = header.length + 4 + elements.length * 12;
  const table = elements.flatMap(([tag, bytes]) => {
    end += bytes.length;
    return [Buffer.from(tag), words(end - bytes.length, bytes.length)];
  });
  words(end, 0, 0x02100000).copy(header);
  header.write('mntrRGB XYZ ', 12);
  header.write('acsp', 36);
  fixedPoint(D50).copy(header, 68);
  const bodies = elements.map(([, bytes]) => bytes);
  return Buffer.concat([header, words(elements.length), ...table, ...bodies]);
}

function element(type: string, ...parts: Buffer[]): Buffer {
  const bytes = Buffer.concat([Buffer.from(type), words(0), ...parts]);
  return Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
}

function fixedPoint(values: number[]): Buffer {
  return words(...values.map((value) => Math.round(value * 0x10000)));
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  for (const [index, value] of values.entries()) bytes.writeInt32BE(value, index * 4);
  return bytes;
}
