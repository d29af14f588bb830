import { inLanguage, type Language } from './words';

const NAMES = [
  ['Monday', 'Montag'],
  ['Tuesday', 'Dienstag'],
  ['Wednesday', 'Mittwoch'],
  ['Thursday', 'Donnerstag'],
  ['Friday', 'Freitag'],
  ['Saturday', 'Samstag'],
  ['Sunday', 'Sonntag'],
] as const;

/** The weekday, from 0 for Monday, that an English or German name or its short form stands for. */
export function weekdayOf(name: string): number | undefined {
  const plain = name.trim().toLowerCase().replace(/\.$/, '').replace('sonnabend', 'samstag');
  const weekday = NAMES.findIndex((names) => names.some((own) => own.toLowerCase().startsWith(plain)));
  return plain.length < 2 || weekday < 0 ? undefined : weekday;
}

/** "Mon" or "Mo". */
export function shortWeekday(weekday: number, language: Language = 'en'): string {
  return inLanguage(language, NAMES[weekday]).slice(0, language === 'de' ? 2 : 3);
}

/** A day's name for a heading: in full and in the reader's language, if it is a weekday's. */
export function dayHeading(name: string, language: Language): string {
  const weekday = weekdayOf(name);
  return weekday === undefined ? name : inLanguage(language, NAMES[weekday]);
}

/** The one of a week's days that a name stands for, in any letter case, in English or German, short or long. */
export function findDay(days: string[], name: string): string | undefined {
  const weekday = weekdayOf(name);
  const alike = days.filter(
    (day) =>
      day.toLowerCase() === name.toLowerCase() || (weekday !== undefined && weekdayOf(day) === weekday),
  );
  return days.find((day) => day === name) ?? (alike.length === 1 ? alike[0] : undefined);
}
