import { range } from '../../common/collections';
import { msg } from '../../language/message';
import { maskOfInterval, maskOfSlots, periodsFrom } from '../../problem/grid';
import { countPeriods, covered, periodsIn, span } from '../../problem/time';
import type { Interval } from '../../school/fields';
import { afternoonOf, USUAL_LUNCH_DAY } from '../../school/plain/midday';
import { periodNumber } from '../../common/periods';
import type { Limit, School, Week } from '../../school/school';
import { type Draft, type Habit, listIn, NONE, periodIn, refusal } from './habit';

/** A period beside the commonest free one belongs to lunch if it is free at least this share as often. */
const NEIGHBOUR_SHARE = 0.25;
/** A school has lunch if this share of its classes' days that reach across it are free in it, and enough of them. */
const HAS_LUNCH = { share: 0.6, leastDays: 4 };
/** The share of the days with a lunch that may be shorter than those that are taken to need one. */
const SHORT_EXCEPTIONS = 0.1;

/** The periods around the one that is most often idle. Each day is given as the mask of its idle periods. */
export function commonestFreePeriods(idleDays: number[], periods: number): Interval | undefined {
  const idle = range(periods + 2).map(() => 0);
  for (const day of idleDays) for (const period of periodsIn(day)) idle[period + 1]++;
  const peak = idle.indexOf(Math.max(...idle));
  if (peak === 0) return undefined;
  const reach = (step: number): number =>
    idle[peak + step] >= NEIGHBOUR_SHARE * idle[peak] ? peak + step : peak;
  return { first: reach(-1), last: reach(1) };
}

/** Each class day of the school's timetable, with its idle open periods. */
function classDays({ school: { week }, own }: Draft): { taught: number; idle: number }[] {
  const closed = maskOfSlots(week, week.blocked);
  return [...(own?.classWeeks.values() ?? [])]
    .flat()
    .flatMap((days) => days.map((taught, day) => ({ taught, idle: span(taught) & ~taught & ~closed[day] })));
}

function lunchInTimetable(draft: Draft): Interval | undefined {
  const { week } = draft.school;
  const days = classDays(draft);
  // A free period early in the morning is a gap, however common it is.
  const midday = periodsFrom(week, Math.max(1, afternoonOf(week) - 3));
  const lunch = commonestFreePeriods(
    days.map(({ idle }) => idle & midday),
    week.periods,
  );
  if (!lunch) return undefined;
  const across = days.filter(
    ({ taught }) => taught & covered(0, lunch.first - 1) && taught & periodsFrom(week, lunch.last + 1),
  );
  const eating = across.filter(({ idle }) => idle & maskOfInterval(lunch)).length;
  return eating >= Math.max(HAS_LUNCH.leastDays, HAS_LUNCH.share * across.length) ? lunch : undefined;
}

function shortestDayWith(lunch: Interval, draft: Draft): number {
  const loads = classDays(draft)
    .filter(({ idle }) => idle & maskOfInterval(lunch))
    .map(({ taught }) => countPeriods(taught))
    .sort((a, b) => a - b);
  return loads.length < HAS_LUNCH.leastDays
    ? USUAL_LUNCH_DAY
    : loads[Math.floor(SHORT_EXCEPTIONS * loads.length)];
}

function peopleOf({ teachers, classes, pupilGroups }: School): { limits: Limit[] }[] {
  return [...teachers, ...classes, ...pupilGroups];
}

export function lunchBreaksOf(school: School): Limit[] {
  return peopleOf(school).flatMap(({ limits }) => limits.filter(({ rule }) => rule === 'lunchBreak'));
}

function lunchText(week: Week, lunch: Interval | undefined): string {
  if (!lunch) return NONE;
  const [first, last] = [lunch.first, lunch.last].map((period) => periodNumber(week, period));
  return first === last ? String(first) : `${first}-${last}`;
}

function lunchIn(week: Week, value: string): Interval | undefined {
  if (listIn(value).length === 0) return undefined;
  const [first, last = first, ...more] = value.split(/[-–]/).map((typed) => periodIn(lunch, week, typed));
  if (first > last || more.length > 0)
    throw refusal(lunch, msg('"{value}" must be two periods in order, such as 5-7, or "none"', { value }));
  return { first, last };
}

/** Where some people have a lunch break of their own, the others have none. */
export const lunch: Habit = {
  name: 'lunch',
  title: msg('Periods for lunch'),
  propose(draft) {
    const { week } = draft.school;
    const breaks = lunchBreaksOf(draft.school);
    if (breaks.length > 0)
      return {
        value: lunchText(week, breaks[0].periods),
        isSure: false,
        because: msg(
          'the files give {count} teachers and classes a lunch break but not its time, and only its least length is kept',
          { count: breaks.length },
        ),
      };
    if (!draft.own)
      return {
        value: lunchText(week, week.lunch),
        isSure: false,
        because: week.lunchDayLength
          ? msg('a day of {count} periods or more usually has a free one among these', {
              count: week.lunchDayLength,
            })
          : undefined,
      };
    const found = lunchInTimetable(draft);
    return {
      value: lunchText(week, found),
      isSure: !found && draft.own.isSure,
      because: found
        ? msg('most long days of the school’s classes have a free period there')
        : msg('the school’s classes have no free period at midday'),
    };
  },
  apply(draft, value) {
    const { school } = draft;
    const { week } = school;
    const periods = lunchIn(week, value);
    const breaks = lunchBreaksOf(school);
    if (!periods) {
      for (const person of peopleOf(school))
        person.limits = person.limits.filter(({ rule }) => rule !== 'lunchBreak');
      delete week.lunch;
      delete week.lunchDayLength;
    } else if (breaks.length === 0) {
      if (draft.own) week.lunchDayLength = shortestDayWith(periods, draft);
      else if (!week.lunch) week.lunchDayLength = USUAL_LUNCH_DAY;
      week.lunch = periods;
    } else if (lunchText(week, periods) !== lunchText(week, breaks[0].periods)) {
      const longest = Math.max(...breaks.map((limit) => limit.value));
      if (longest > periods.last - periods.first + 1)
        throw refusal(
          lunch,
          msg('some have a lunch break of {longest} periods, which "{value}" cannot hold', {
            longest,
            value,
          }),
        );
      for (const limit of breaks) limit.periods = periods;
      if (week.lunch) week.lunch = periods;
    }
  },
};
