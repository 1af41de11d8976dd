import type { VideoStream } from './streams.ts';

export type Rgb = [number, number, number];

export interface ToneMap extends Pick<HdrSystem, 'grid'> {
  toSdr(signal: Rgb): Rgb;
}

interface HdrSystem {
  /** The light, in cd/m², that a reference display gives for a signal. */
  light(signal: Rgb): Rgb;
  /** The light that becomes SDR's brightest white. */
  peak: number;
  /** Points along each side of the table of colours. PQ packs its colours closer together. */
  grid: number;
}

/** ITU-R BT.2100, by ffmpeg's names for the transfer functions. */
const SYSTEMS: Record<string, HdrSystem> = {
  'arib-std-b67': { light: hlgLight, peak: 1000, grid: 33 },
  smpte2084: { light: (signal) => each(signal, pqLight), peak: 4000, grid: 63 },
};

const BT2020_TO_BT709: [Rgb, Rgb, Rgb] = [
  [1.6605, -0.5876, -0.0728],
  [-0.1246, 1.1329, -0.0083],
  [-0.0182, -0.1006, 1.1187],
];
/** White paper, in cd/m² (ITU-R BT.2408). */
const REFERENCE_WHITE = 203;
/** Tones up to this share of white, faces among them, are left as they are. */
const KNEE = 0.4;

export function isHdr({ transfer }: VideoStream): boolean {
  return transfer !== undefined && transfer in SYSTEMS;
}

/**
 * From a film's HDR signal to BT.709's, both as RGB from 0 to 1. Unlike ffmpeg's own tone mapping
 * it needs no zimg, which some builds lack, and looks the same in every version.
 */
export function toneMapOf({ transfer = '', primaries }: VideoStream): ToneMap | undefined {
  const system = SYSTEMS[transfer];
  if (!system) return undefined;
  return {
    grid: system.grid,
    toSdr(signal) {
      const light = system.light(each(signal, (value) => Math.min(1, Math.max(0, value))));
      return toSdr(primaries === 'bt709' ? light : narrowGamut(light), system.peak);
    },
  };
}

function toSdr(light: Rgb, peak: number): Rgb {
  const relative = each(light, (value) => Math.max(0, value) / REFERENCE_WHITE);
  const brightest = Math.max(...relative);
  const limit = peak / REFERENCE_WHITE;
  const gain = brightest > KNEE ? rollOff(brightest, limit) / brightest : 1;
  // One gain for all channels keeps the hue, and a curve for each pales the highlights as film does.
  return each(relative, (value) => ((value * gain + rollOff(value, limit)) / 2) ** (1 / 2.4));
}

/** Reinhard's curve, bent so that it leaves the knee smoothly and reaches 1 at the peak. */
function rollOff(value: number, peak: number): number {
  if (value <= KNEE) return value;
  const over = (Math.min(value, peak) - KNEE) / (1 - KNEE);
  const limit = (peak - KNEE) / (1 - KNEE);
  return KNEE + ((1 - KNEE) * over * (1 + over / limit ** 2)) / (1 + over);
}

function narrowGamut(light: Rgb): Rgb {
  const [red, green, blue] = BT2020_TO_BT709;
  return [dot(red, light), dot(green, light), dot(blue, light)];
}

function hlgLight(signal: Rgb): Rgb {
  const scene = each(signal, (value) =>
    value <= 0.5 ? value ** 2 / 3 : (Math.exp((value - 0.55991073) / 0.17883277) + 0.28466892) / 12,
  );
  const luminance = dot([0.2627, 0.678, 0.0593], scene);
  return each(scene, (value) => 1000 * luminance ** 0.2 * value);
}

function pqLight(signal: number): number {
  const power = signal ** (1 / 78.84375);
  const ratio = Math.max(power - 0.8359375, 0) / (18.8515625 - 18.6875 * power);
  return 10_000 * ratio ** (1 / 0.1593017578125);
}

function each([red, green, blue]: Rgb, change: (value: number) => number): Rgb {
  return [change(red), change(green), change(blue)];
}

function dot(a: Rgb, b: Rgb): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
