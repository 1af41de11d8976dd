import { photoTag } from './exif-fields.ts';
import { type Exif, nameOfSetting, numberIn, SETTINGS, TAG, textIn } from './exif-values.ts';
import { tidy } from './words.ts';

/** No setting's text is longer when it holds what it should. */
const LONGEST_TEXT = 200;
/** The ISO field has 16 bits, and stops here. */
const ISO_OVERFLOW = 65535;

/** The camera's settings, as photographers write them. */
export function extrasOf(exif: Exif): Record<string, string> {
  const number = (tag: number) => numberIn(photoTag(exif, tag));
  const text = (tag: number) => meaningful(textIn(photoTag(exif, tag)));
  const named = (tag: number) => meaningful(nameOfSetting(tag, number(tag)));
  const iso = number(SETTINGS.ISO);
  const extras = {
    Make: text(TAG.make),
    Model: text(TAG.model),
    LensModel: text(SETTINGS.LensModel),
    ExposureTime:
      positive(number(SETTINGS.ExposureTime), shutterSpeed) ??
      positive(2 ** -(number(SETTINGS.ShutterSpeedValue) || Number.NaN), shutterSpeed),
    FNumber:
      positive(number(SETTINGS.FNumber), aperture) ??
      positive(2 ** ((number(SETTINGS.ApertureValue) || Number.NaN) / 2), aperture),
    ISO:
      positive(iso === ISO_OVERFLOW ? undefined : iso, String) ??
      positive(number(SETTINGS.RecommendedExposureIndex), String),
    FocalLength: positive(number(SETTINGS.FocalLength), millimetres),
    FocalLengthIn35mmFormat: positive(number(SETTINGS.FocalLengthIn35mmFormat), millimetres),
    ExposureCompensation: compensation(number(SETTINGS.ExposureCompensation)),
    ExposureProgram: named(SETTINGS.ExposureProgram),
    MeteringMode: named(SETTINGS.MeteringMode)?.replace(/\B[A-Z]/g, (at) => ` ${at.toLowerCase()}`),
    WhiteBalance: named(SETTINGS.WhiteBalance),
    Flash: flash(number(SETTINGS.Flash)),
    DateTimeOriginal: text(TAG.dateTimeOriginal)?.match(/^[12].*/s)?.[0],
  };
  return Object.fromEntries(
    Object.entries(extras).filter((entry): entry is [string, string] => Boolean(entry[1])),
  );
}

function meaningful(text = ''): string | undefined {
  const isBlank = /^(unknown|not defined|-+|0(\.0)? ?mm.*)$/i.test(text);
  return isBlank || text.length >= LONGEST_TEXT ? undefined : tidy(text);
}

function positive(value: number | undefined, word: (value: number) => string): string | undefined {
  return value !== undefined && value > 1e-6 && value < 1e7 ? word(value) : undefined;
}

function rounded(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}

function shutterSpeed(seconds: number): string {
  const fraction = 1 / seconds;
  const isFraction =
    seconds < 0.29 || (seconds < 0.6 && Math.abs(fraction - Math.round(fraction)) < 0.05);
  return isFraction ? `1/${Math.round(fraction)} s` : `${rounded(seconds, 1)} s`;
}

function aperture(number: number): string {
  return `f/${rounded(number, number < 2 ? 2 : 1)}`;
}

function millimetres(length: number): string {
  return `${rounded(length, length < 10 ? 2 : 1)} mm`;
}

function compensation(stops: number | undefined): string | undefined {
  if (stops === undefined || !(Math.abs(stops) <= 10)) return undefined;
  const amount = rounded(stops, 1);
  return `${amount > 0 ? '+' : ''}${amount} EV`;
}

/** Bit 0 says whether it fired, and bit 5 that there is none. */
function flash(bits: number | undefined): string | undefined {
  if (bits === undefined || bits & 0x20) return undefined;
  return bits & 1 ? 'Fired' : 'Did not fire';
}
