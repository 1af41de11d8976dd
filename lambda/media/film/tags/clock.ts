/** What a film's tags say of when it was taken. */
export interface Clocks {
  /** As `parseTaken` gives them, most trusted first. */
  dates: string[];
  /** The phone's offset from UTC, such as `+0200`. */
  offset?: string;
}

const MINUTE = 60_000;
const QUARTER_HOUR = 15 * MINUTE;
/** Naming the file and stamping its header are a moment apart. */
const SLACK = 20_000;
/** QuickTime, Unix and Matroska count from these, and an unset clock is still there. */
const EPOCH = /^(190[34]-|1969-12-31|1970-01-0[12]|2001-01-01T00:00:00Z)/;
const WALL_CLOCK = /T[\d:]+$/;

/** The wall clock where anything gives it away, else the time in UTC. */
export function takenOf({ dates, offset }: Clocks): string | undefined {
  const real = dates.filter((date) => !EPOCH.test(date));
  const utc = real.find((date) => date.endsWith('Z'));
  const local = real.find((date) => date.includes('T') && !date.endsWith('Z'));
  if (local || !utc) return local ?? real[0];

  const day = real.find((date) => !date.includes('T'));
  const instant = Date.parse(utc);
  // The film was exported or scanned later than the day that it is tagged with.
  if (day && Math.abs(Date.parse(day) - instant) > 38 * 60 * MINUTE) return day;

  const [, sign, hours, minutes] = /^([+-])(0\d|1[0-4]):?([0-5]\d)$/.exec(offset ?? '') ?? [];
  if (!sign) return utc;

  const shift = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
  return wallClock(instant + shift) + offsetText(shift);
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

  // Android names a film when it starts and stamps it when it ends. Others stamp the start.
  for (const start of [instant - duration * 1000, instant]) {
    const shift = Math.round((named - start) / QUARTER_HOUR) * QUARTER_HOUR;
    const isZone = shift >= -48 * QUARTER_HOUR && shift <= 56 * QUARTER_HOUR;
    if (!isZone || Math.abs(named - start - shift) > SLACK) continue;
    // No difference may also mean a camera that stamps local time, so it proves no offset.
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
