import { parseTaken } from './dates.ts';

/** Year first, since 03-04-2020 could be either of two days. Not inside a longer number. */
const DAY = /(?<!\d)((?:19|20)\d\d)([-_. ]?)(\d\d)\2(\d\d)/g;
const TIME =
  /^(?:[-_ T]|[ _]\p{L}{1,6}[ _]| - )?(?:(\d\d?)[-_.:h](\d\d)[-_.:m](\d\d)|(\d\d)(\d\d)(\d\d)(?:\d{3})?)(?!\d)(?:\s?([AP])M(?![a-z]))?/iu;
/** Hashes and UUIDs hold eight digits that read as a day by chance. */
const RANDOM_ID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{24,}/gi;
/** Pixel phones name their files in UTC. */
const NAMED_IN_UTC = /^PXL_/;

/** The date in a name such as `IMG_20180725_163423.jpg` or `Screenshot 2024-05-01 at 5.27.03 PM`. */
export function dateInName(name: string): { taken: string } | undefined {
  const taken = takenFromName(name);
  return taken ? { taken } : undefined;
}

export function takenFromName(name: string): string | undefined {
  const text = name.slice(name.lastIndexOf('/') + 1).replace(RANDOM_ID, '');
  for (const match of text.matchAll(DAY)) {
    const day = parseTaken(`${match[1]}-${match[3]}-${match[4]}`);
    if (!day) continue;
    const rest = text.slice(match.index + match[0].length);
    const time = timeAtStartOf(rest);
    const taken = time && parseTaken(`${day}T${time}${NAMED_IN_UTC.test(text) ? 'Z' : ''}`);
    if (taken) return taken;
    if (!/^\d/.test(rest)) return day;
  }
  return undefined;
}

function timeAtStartOf(text: string): string | undefined {
  const [hour, minute, second, half] = TIME.exec(text)?.slice(1).filter(Boolean) ?? [];
  if (!hour || Number(hour) > 23) return undefined;
  const afternoon = half?.toUpperCase() === 'P' ? 12 : 0;
  return `${half ? (Number(hour) % 12) + afternoon : hour}:${minute}:${second}`;
}
