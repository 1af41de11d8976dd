/** What a film's tags say of when it was taken. */
export interface Clocks {
  /** As `parseTaken` gives them, most trusted first. */
  dates: string[];
  /** The phone's offset from UTC, such as `+0200`. */
  offset?: string;
}

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const QUARTER_HOUR = 15 * MINUTE;
/** Naming the file and dating its header are a moment apart. */
const SLACK = 20_000;
/** QuickTime, Unix and Matroska count from these, and an unset clock is still there. */
const EPOCH = /^(190[34]-|1969-12-31|1970-01-0[12]|2001-01-01T00:00:00Z)/;
const WALL_CLOCK = /T[\d:]+$/;

/** The wall clock where anything gives it away, else the time in UTC. */
export function takenOf({ dates, offset }: Clocks): string | undefined {
  const [first, ...others] = dates.filter(isSet);
  if (!first) return undefined;
  // A date that disagrees with the most trusted is when the film was exported or scanned.
  const agreeing = [first, ...others.filter((date) => agrees(date, first))];
  const utc = agreeing.find((date) => date.endsWith('Z'));
  const local = agreeing.find((date) => date.includes('T') && !date.endsWith('Z'));
  if (local || !utc) return local ?? first;

  const [, sign, hours, minutes] = /^([+-])(0\d|1[0-4]):?([0-5]\d)$/.exec(offset ?? '') ?? [];
  if (!sign) return utc;

  const shift = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
  return wallClock(Date.parse(utc) + shift) + offsetText(shift);
}

/** False for the time that a clock shows until someone sets it. */
export function isSet(date: string): boolean {
  return !EPOCH.test(date);
}

function agrees(date: string, trusted: string): boolean {
  const day = (text: string) => Date.parse(text.slice(0, 10));
  const isPartial = trusted.length < 10;
  return isPartial ? date.startsWith(trusted) : Math.abs(day(date) - day(trusted)) <= DAY;
}

/** The time in a film's name with its offset, where it is a time zone away from the film's UTC. */
export function wallClockFromName(
  clock: string,
  utc: string,
  duration: number,
): string | undefined {
  if (!WALL_CLOCK.test(clock)) return undefined;
  const instant = Date.parse(utc);
  const named = Date.parse(`${clock}Z`);

  // Android names a film when it starts and dates it when it ends. Others date the start.
  for (const start of [instant - duration * 1000, instant]) {
    const shift = Math.round((named - start) / QUARTER_HOUR) * QUARTER_HOUR;
    const isZone = shift >= -48 * QUARTER_HOUR && shift <= 56 * QUARTER_HOUR;
    if (!isZone || Math.abs(named - start - shift) > SLACK) continue;
    // No difference may also mean a camera that writes local time, so it proves no offset.
    return clock + (shift === 0 ? '' : offsetText(shift));
  }
  return undefined;
}

function wallClock(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(0, 19);
}

function offsetText(shift: number): string {
  return (shift < 0 ? '-' : '+') + wallClock(Math.abs(shift)).slice(11, 16);
}
