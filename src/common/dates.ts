export const DAY_MS = 24 * 3600 * 1000;

// Days are written as 2027-02-01.

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
}

/** From 0 for Monday. */
export function weekdayOn(day: string): number {
  return (new Date(day).getUTCDay() + 6) % 7;
}

/** A week begins on Monday, unless its weekdays run across that, as Sunday to Thursday do. */
export function weekStartAmong(weekdays: number[]): number {
  return weekdays.some((weekday) => weekday < weekdays[0]) ? weekdays[0] : 0;
}

/** The first day of a day's week, where weeks begin on that weekday. */
export function weekStartOf(day: string, firstWeekday: number): string {
  return addDays(day, -((weekdayOn(day) + 7 - firstWeekday) % 7));
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** Making a format takes a hundred times as long as using it. */
export function dateFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = JSON.stringify([locale, options]);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, options);
  formats.set(key, format);
  return format;
}

/** In the machine's time zone, unless another is given. */
export function dayAt(moment: Date, timeZone?: string): string {
  // Swedish dates are written the ISO way.
  return dateFormat('sv', { timeZone }).format(moment);
}

/** Since midnight, of a time such as 08:05. */
export function minutesOf(time: string): number {
  return 60 * Number(time.slice(0, 2)) + Number(time.slice(3));
}

export function clockTimeAt(minutes: number): string {
  return new Date(minutes * 60_000).toISOString().slice(11, 16);
}
