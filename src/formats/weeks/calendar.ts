import { range } from '../../common/collections';
import { addDays, DAY_MS, weekStartOf } from '../../common/dates';
import { includesDate } from '../../school/plain/in-weeks';
import type { DateRange } from '../../school/school';
import type { Meaning } from './meanings';

export const WEEK_MS = 7 * DAY_MS;
/** Stands in where the files have no dates. */
const NOMINAL_YEAR = { firstDay: '2001-01-01', lastDay: '2001-10-07' };

/** One week of the school year. */
export interface CalendarWeek extends Required<DateRange> {
  /** Rises by one with each week that takes a turn. It is 0 for a week A. */
  position: number;
  /** Its half-year, or its term where there are more, from 0. */
  half: number;
}

/** The weeks of a school year, but for those that are all holidays. */
export function weeksOfYear(
  year: Required<DateRange> = NOMINAL_YEAR,
  holidays: DateRange[] = [],
  firstWeekday = 0,
): CalendarWeek[] {
  const start = weekStartOf(year.firstDay, firstWeekday);
  const count = Math.floor((Date.parse(year.lastDay) - Date.parse(start)) / WEEK_MS) + 1;
  const isTaught = (day: string): boolean =>
    includesDate(year, day) && !holidays.some((holiday) => includesDate(holiday, day));
  const all = range(count).map((week) => addDays(start, 7 * week));
  const taught = all.filter((first) => range(5).some((weekday) => isTaught(addDays(first, weekday))));
  const starts = taught.length > 0 ? taught : all;
  return starts.map((firstDay, position) => ({
    firstDay,
    lastDay: addDays(firstDay, 6),
    position,
    half: Number(2 * position >= starts.length),
  }));
}

export function meetsIn({ turn, isByNumber, half, dates }: Meaning, week: CalendarWeek): boolean {
  const thursday = addDays(week.firstDay, 3);
  const numberFromZero = Math.floor((Date.parse(thursday) - Date.parse(thursday.slice(0, 4))) / WEEK_MS);
  // Where one lesson ends and the next begins in mid-week, the week goes to just one of them.
  const isWithin =
    !dates ||
    includesDate(dates, addDays(week.firstDay, 2)) ||
    (includesDate(week, dates.firstDay) && includesDate(week, dates.lastDay));
  return (
    isWithin &&
    (half ?? week.half) === week.half &&
    (turn === undefined || turn === (isByNumber ? numberFromZero : week.position) % 2)
  );
}
