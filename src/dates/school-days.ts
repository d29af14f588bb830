import { range } from '../common/collections';
import { addDays, DAY_MS, minutesOf, weekdayOn } from '../common/dates';
import { weekdaysOf } from '../language/weekdays';
import { includesDate, kindOfWeekOn } from '../school/plain/in-weeks';
import type { School, Week } from '../school/school';

/** So long a break divides a session by the clock. A double across a morning's break stays one stretch. */
const LONG_BREAK_MINUTES = 30;

export type Closure = { reason: 'outsideTerm' } | { reason: 'holiday'; name?: string };

/** What a date is to a school. */
export interface SchoolDay {
  date: string;
  /** Why there are no lessons, although there may be on this weekday. */
  closure?: Closure;
  /** The position among the week's days, or -1 for a weekend. */
  day: number;
  /** The key of its kind of week. Empty in a week of no kind, and undefined where the kinds have no dates. */
  kindOfWeek: string | undefined;
}

export function schoolDayOn(school: School, date: string): SchoolDay {
  return {
    date,
    closure: closureOn(school, date),
    day: weekdaysOf(school.week.days).indexOf(weekdayOn(date)),
    kindOfWeek: hasDatedWeeks(school) ? (kindOfWeekOn(school, date)?.id ?? '') : undefined,
  };
}

/** The days of the term that can have lessons. */
export function openDaysOf(school: School): SchoolDay[] {
  if (!school.term) return [];
  const { firstDay, lastDay } = school.term;
  return range((Date.parse(lastDay) - Date.parse(firstDay)) / DAY_MS + 1)
    .map((offset) => schoolDayOn(school, addDays(firstDay, offset)))
    .filter(({ closure, day }) => !closure && day >= 0);
}

/** The same day in an earlier state of the school, which may lack the dates or the kinds of week that it has now. */
export function sameDayIn(earlier: School, now: SchoolDay): SchoolDay {
  const own = schoolDayOn(earlier, now.date);
  const isKnown = !now.kindOfWeek || earlier.weeks?.some(({ id }) => id === now.kindOfWeek);
  return { ...now, day: own.day, kindOfWeek: isKnown ? now.kindOfWeek : own.kindOfWeek };
}

/** When some periods begin and end: several stretches if a long break lies among them, and none without bell times. */
export function clockTimesOf({ times }: Week, period: number, length: number): Week['times'] {
  const stretches: Week['times'] = [];
  for (const { start, end } of times.slice(period - 1, period - 1 + length)) {
    const last = stretches.at(-1);
    if (last && minutesOf(start) - minutesOf(last.end) < LONG_BREAK_MINUTES) last.end = end;
    else stretches.push({ start, end });
  }
  return stretches;
}

function closureOn({ term }: School, date: string): Closure | undefined {
  if (term && !includesDate(term, date)) return { reason: 'outsideTerm' };
  const holiday = term?.holidays.find((dates) => includesDate(dates, date));
  return holiday && { reason: 'holiday', name: holiday.name };
}

function hasDatedWeeks({ weeks = [] }: School): boolean {
  return weeks.length > 0 && weeks.every(({ dates }) => dates);
}
