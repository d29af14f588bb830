import { weekStartAmong } from '../common/dates';
import { foreignWeekdays } from '../common/foreign-weekdays';
import { type Language, LANGUAGES } from './languages';
import { msg, type Words } from './message';
import { say } from './say';

const WEEKDAYS = [
  { long: msg('Monday'), short: msg('Mon') },
  { long: msg('Tuesday'), short: msg('Tue') },
  { long: msg('Wednesday'), short: msg('Wed') },
  { long: msg('Thursday'), short: msg('Thu') },
  { long: msg('Friday'), short: msg('Fri') },
  { long: msg('Saturday'), short: msg('Sat') },
  { long: msg('Sunday'), short: msg('Sun') },
];

const BY_ENGLISH_NAME = new Map(
  WEEKDAYS.flatMap(({ long, short }) => [long, short]).map((day) => [say(day), day]),
);

/** The weekday, from 0 for Monday, that a name or its short form stands for in any of our languages. */
export function weekdayOf(name: string): number | undefined {
  const plain = name.trim().toLowerCase().replace(/\.$/, '').replace('sonnabend', 'samstag');
  const weekday = WEEKDAYS.findIndex(({ long }) =>
    LANGUAGES.some((language) => say(long, language).toLowerCase().startsWith(plain)),
  );
  return plain.length < 2 || weekday < 0 ? undefined : weekday;
}

/** "Mon" or "Mo". */
export function shortWeekday(weekday: number, language?: Language): string {
  return say(WEEKDAYS[weekday].short, language);
}

/** A day in a sentence or label. An English name follows the reader's language; any other is the planner's choice. */
export function dayName(name: string): Words {
  return BY_ENGLISH_NAME.get(name) ?? name;
}

/** A day's name for a heading: in full and in the reader's language, if it is a weekday's. */
export function dayHeading(name: string, language: Language): string {
  const weekday = weekdayOf(name);
  return weekday === undefined ? name : say(WEEKDAYS[weekday].long, language);
}

/** The one of a week's days that a name stands for, in any letter case and language, short or long. */
export function findDay(days: string[], name: string): string | undefined {
  const weekday = weekdayOf(name);
  const alike = days.filter(
    (day) =>
      day.toLowerCase() === name.toLowerCase() || (weekday !== undefined && weekdayOf(day) === weekday),
  );
  return days.find((day) => day === name) ?? (alike.length === 1 ? alike[0] : undefined);
}

/** Whether the days are named in one of our languages. A single name proves nothing: the Turkish "Sa" is a Tuesday. */
export function areWeekdays(days: string[]): boolean {
  const weekdays = days.map(weekdayOf);
  return !weekdays.includes(undefined) && new Set(weekdays).size === days.length;
}

const recognised = new WeakMap<string[], number[] | undefined>();

/** The weekday of each of a week's days, if their names tell it in any language. */
export function namedWeekdays(days: string[]): number[] | undefined {
  if (!recognised.has(days))
    recognised.set(days, areWeekdays(days) ? (days.map(weekdayOf) as number[]) : foreignWeekdays(days));
  return recognised.get(days);
}

/** Days whose names tell nothing count from Monday. */
export function weekdaysOf(days: string[]): number[] {
  return namedWeekdays(days) ?? [...days.keys()];
}

/** The weekday on which the school's week begins. */
export function firstWeekday(days: string[]): number {
  return weekStartAmong(weekdaysOf(days));
}
