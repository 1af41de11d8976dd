import { type Dated, parseDated, parseTaken } from './dates.ts';

/** Year first, since 03-04-2020 could be either of two days. Not inside a longer number. */
const DAY = /(?<!\d)((?:19|20)\d\d)([-_. ]?)(\d\d)\2(\d\d)/g;
/** After words such as `at`, `a la(s)` or `오후`. */
const SPACED_TIME = /^(\D{0,20})(\d\d?)[-_.:h](\d\d)[-_.:m](\d\d)(?!\d)(?:[-_.](\d{3})(?!\d))?/i;
const PACKED_TIME = /^([-_ T]|[ _]\p{L}{1,6}[ _]| - |)(\d\d)(\d\d)(\d\d)(\d{3})?(?!\d)/iu;
/** Hashes and UUIDs hold eight digits that read as a day by chance. */
const RANDOM_ID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{24,}/gi;
/** Pixel phones name their files in UTC. */
const NAMED_IN_UTC = /^PXL_/;

/** Milliseconds since 1970, from 2004 to 2033. Beside another long number it is a site's id. */
const EPOCH_MILLISECONDS = /^(?:\D|\d{1,4}(?!\d))*(1[1-9]\d{11})(?!\d)(?!.*\d{5})/;
/** Flickr's and Snapchat's ids have ten digits too, so seconds must be all that a name says. */
const EPOCH_SECONDS =
  /^(?:(?:fb_)?img|image|photo|pic|picture|vid|video|screenshot)?[-_ ]?(1[1-9]\d{8})(?: ?\(\d+\))?(?:\.\w+)?$/i;

/** What phones and computers write for a.m. and p.m., without dots and spaces. */
const MORNING =
  'am 오전 午前 上午 凌晨 清晨 早上 πμ ص öö sa pg vorm fm ap dop dp дп पूर्वाह्न ก่อนเที่ยง לפנהצ';
const AFTERNOON =
  'pm 오후 午後 下午 中午 傍晚 晚上 μμ م ös ch ptg nachm em ip odp du пп अपराह्न หลังเที่ยง אחהצ';
const HALVES = new Map([
  ...MORNING.split(' ').map((word) => [word, 0] as const),
  ...AFTERNOON.split(' ').map((word) => [word, 12] as const),
]);
/** The halves that come before the time. There `em` and `am` are words for "at" or "on". */
const LEADING_HALF = /^(?:[^a-z]+|ös|du|dop|odp)$/;

/** The date in a name such as `IMG_20180725_163423.jpg` or `Screenshot 2024-05-01 at 5.27.03 PM`. */
export function dateInName(name: string): Dated | undefined {
  const text = plain(name.slice(name.lastIndexOf('/') + 1)).replace(RANDOM_ID, '');
  for (const match of text.matchAll(DAY)) {
    const day = parseTaken(`${match[1]}-${match[3]}-${match[4]}`);
    // In a name, zeros do not stand for an unknown day.
    if (day?.length !== 10) continue;
    const rest = text.slice(match.index + match[0].length);
    const time = timeAtStartOf(rest);
    const dated = time && parseDated(`${day}T${time}${NAMED_IN_UTC.test(text) ? 'Z' : ''}`);
    if (dated) return dated;
    if (!/^\d/.test(rest)) return { taken: day };
  }
  const milliseconds =
    Number(EPOCH_MILLISECONDS.exec(text)?.[1]) || Number(EPOCH_SECONDS.exec(text)?.[1]) * 1000;
  return milliseconds ? parseDated(new Date(milliseconds).toISOString()) : undefined;
}

/** With composed letters, ordinary spaces, Western digits, and no marks of direction. */
function plain(name: string): string {
  return name
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

function timeAtStartOf(text: string): string | undefined {
  const match = SPACED_TIME.exec(text) ?? PACKED_TIME.exec(text);
  if (!match) return undefined;
  const [whole, before = '', digits, minute, second, fraction = '0'] = match;
  const hour = Number(digits);
  if (hour > 23) return undefined;
  const half = hour <= 12 ? halfOfDay(before, text.slice(whole.length)) : undefined;
  // Chinese "noon" also covers the hour before twelve.
  const isBeforeNoon = hour === 11 && before.includes('中午');
  const shown = half === undefined || isBeforeNoon ? hour : (hour % 12) + half;
  return `${shown}:${minute}:${second}.${fraction}`;
}

/** 0 or 12, where the word just before or just after the time says which. */
function halfOfDay(before: string, after: string): number | undefined {
  const letters = (text = '') => text.toLowerCase().replace(/[^\p{L}\p{M}]/gu, '');
  const last = letters(/[\p{L}\p{M}]+(?=[. _]*$)/u.exec(before)?.[0]);
  // Two single letters are one word: `p. m.` and `μ.μ.`.
  const next = letters(/^[ _-]?(?:\p{L}[._] ?\p{L}(?!\p{L})|[\p{L}\p{M}״]+)/u.exec(after)?.[0]);
  return HALVES.get(next) ?? (LEADING_HALF.test(last) ? HALVES.get(last) : undefined);
}
