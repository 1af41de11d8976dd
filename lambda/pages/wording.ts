// Dates and numbers in the site's language. The site's scripts use this too, so it imports nothing.

const STYLES = {
  day: { year: 'numeric', month: 'long', day: 'numeric' },
  month: { year: 'numeric', month: 'long' },
  monthName: { month: 'long' },
  days: { year: 'numeric', month: 'short', day: 'numeric' },
  months: { year: 'numeric', month: 'short' },
  years: { year: 'numeric' },
  time: { hour: 'numeric', minute: '2-digit' },
  timeInUtc: { hour: 'numeric', minute: '2-digit', timeZoneName: 'short' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

const WALL_CLOCK = /^(\d{4})(?:-(\d\d))?(?:-(\d\d))?(?:T(\d\d:\d\d))?/;
const PLURAL_FORM = /^(zero|one|two|few|many|other):\s*(.*)$/s;

/** Making a formatter costs far more than using one. English stands in for an unknown language. */
function perLanguage<T>(make: (locales: string[]) => T): (lang: string) => T {
  const made = new Map<string, T>();
  return (lang) => {
    const formatter = made.get(lang) ?? make([lang || 'en', 'en']);
    made.set(lang, formatter);
    return formatter;
  };
}

const pluralRules = perLanguage((locales) => new Intl.PluralRules(locales));
const numberFormat = perLanguage((locales) => new Intl.NumberFormat(locales));
const dateFormats = perLanguage((locales) => {
  const made: Partial<Record<keyof typeof STYLES, Intl.DateTimeFormat>> = {};
  // Releases of ICU disagree on other languages' words for AM and PM.
  const hourCycle = /^en\b/i.test(locales[0] ?? '') ? undefined : ('h23' as const);
  return (style: keyof typeof STYLES) => {
    const options = { ...STYLES[style], timeZone: 'UTC', calendar: 'gregory', hourCycle };
    made[style] ??= new Intl.DateTimeFormat(locales, options);
    return made[style];
  };
});

// Releases of ICU disagree on which thin spaces to use.
const plainSpaces = (text: string): string => text.replace(/[\u2009\u202f]/g, ' ');

/** The photographer's wall clock, read as UTC so that no zone shifts it. NaN where it is no date. */
function wallTimeOf(taken: string): number {
  const [, year, month = '01', day = '01', time = '00:00'] = WALL_CLOCK.exec(taken) ?? [];
  return year ? Date.parse(`${year}-${month}-${day}T${time}Z`) : Number.NaN;
}

function format(taken: string, style: keyof typeof STYLES, lang: string): string {
  const clock = wallTimeOf(taken);
  return Number.isNaN(clock) ? '' : plainSpaces(dateFormats(lang)(style).format(clock));
}

/** As exact as `taken` is: a day, a month or a year. */
export function formatDate(taken: string, lang: string): string {
  if (taken.length === 'YYYY'.length) return format(taken, 'years', lang);
  return format(taken, taken.length === 'YYYY-MM'.length ? 'month' : 'day', lang);
}

export function formatMonthName(taken: string, lang: string): string {
  return taken.length < 'YYYY-MM'.length ? '' : format(taken, 'monthName', lang);
}

export function formatTime(taken: string, lang: string): string {
  if (!taken.includes('T')) return '';
  return format(taken, taken.endsWith('Z') ? 'timeInUtc' : 'time', lang);
}

/** The longer the range, the coarser its ends. It is never more exact than either of them. */
export function formatRange(from: string, to: string, lang: string): string {
  const [start, end] = [wallTimeOf(from), wallTimeOf(to)];
  if (Number.isNaN(start + end)) return '';
  const share = (prefix: string) => from.slice(0, prefix.length) === to.slice(0, prefix.length);
  const know = (form: string) => Math.min(from.length, to.length) >= form.length;
  const inMonths = share('YYYY') && know('YYYY-MM') ? 'months' : 'years';
  const style = share('YYYY-MM') && know('YYYY-MM-DD') ? 'days' : inMonths;
  const dates = dateFormats(lang)(style);
  return plainSpaces(dates.formatRange(Math.min(start, end), Math.max(start, end)));
}

export function formatDuration(seconds: number): string {
  if (!Number.isFinite(seconds)) return '';
  const whole = Math.max(1, Math.round(seconds));
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const two = (value: number) => String(value).padStart(2, '0');
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

export function formatNumber(value: number, lang: string): string {
  return numberFormat(lang)
    .format(value)
    .replace(/\u202f/g, '\u00a0');
}

/** `forms` is like `one: # item | other: # items`. A form without a category serves for `other`. */
export function plural(count: number, forms: string, lang: string): string {
  const byCategory = new Map<string, string>();
  for (const form of forms.split('|').map((each) => each.trim())) {
    const [, category = 'other', words = form] = PLURAL_FORM.exec(form) ?? [];
    byCategory.set(category, words);
  }
  const words = byCategory.get(pluralRules(lang).select(count)) ?? byCategory.get('other') ?? '#';
  return words.replaceAll('#', formatNumber(count, lang));
}
