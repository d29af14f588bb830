// When the school is open.
import { groupBy, range } from '../../common/collections';
import { joined, listed, msg } from '../../language/message';
import { dayName } from '../../language/weekdays';
import { complement, maskOfSlots, periodsFrom, slotOfTime } from '../../problem/grid';
import { covered, includesTime, periodsIn, timesIn, type WeekMask } from '../../problem/time';
import { hasPupils } from '../../school/plain/lessons';
import { periodNumber } from '../../common/periods';
import type { Week } from '../../school/school';
import { PRICE } from '../school-builder';
import { freeKey } from '../table/names';
import {
  type Draft,
  type Habit,
  hasSlot,
  listIn,
  periodIn,
  periodsText,
  refusal,
  YES,
  YES_OR_NO,
} from './habit';

function lastOf(periods: number): number {
  return (periodsIn(periods).at(-1) ?? -1) + 1;
}

function openPeriods(week: Week): WeekMask {
  return complement(week, maskOfSlots(week, week.blocked));
}

/** Above all that a lesson could gain there. */
const CLOSED_PRICE = 50 * PRICE;

function close(
  habit: Habit,
  { school, timetable, own }: Draft,
  closed: WeekMask,
  isCorrected: boolean,
): void {
  const { week, sessionRules } = school;
  const open = openPeriods(week);
  const times = timesIn(closed).filter((time) => includesTime(open, time));
  if (times.length === 0) return;
  // Lessons of the weeks that the timetable does not show may have no other time, so for them a guess is not binding.
  if (own && timetable?.weeks && !isCorrected) {
    const taken = new Set(sessionRules.map(({ id }) => id));
    for (const [isShown, lessons] of groupBy(school.lessons.filter(hasPupils), (lesson) => own.shows(lesson)))
      sessionRules.push({
        id: freeKey(habit.name, taken),
        rule: 'forbiddenTimes',
        slots: times.map((time) => slotOfTime(week, time)),
        sessions: lessons.map(({ id }) => ({ lesson: id })),
        price: isShown ? undefined : CLOSED_PRICE,
      });
    return;
  }
  for (const time of times) {
    const slot = slotOfTime(week, time);
    // A time with lessons for staff alone, such as a conference, is closed only to the classes.
    const isForStaff = own && includesTime(own.used, time) && !includesTime(own.usedByClasses, time);
    for (const { blocked } of isForStaff ? school.classes : [week])
      if (!hasSlot(blocked, slot)) blocked.push(slot);
  }
}

export const dayLengths: Habit = {
  name: 'dayLengths',
  title: msg('Last period of each day'),
  propose: ({ school: { week }, timetable, own }) => ({
    value: periodsText(week, (own?.usedByClasses ?? openPeriods(week)).map(lastOf)),
    isSure: own?.isSure ?? false,
    because:
      own &&
      (timetable?.weeks
        ? msg(
            'no class has a later one in the weeks that the timetable shows; until you confirm it, lessons of other weeks may lie later at a high price',
          )
        : msg('no class has a later one in the school’s timetable')),
  }),
  apply(draft, value, isCorrected) {
    const { week } = draft.school;
    const given = listIn(value).map((typed) => periodIn(dayLengths, week, typed, 0));
    if (given.length !== 1 && given.length !== week.days.length)
      throw refusal(
        dayLengths,
        msg('the week has {days} days, but "{value}" has {count} numbers', {
          days: week.days.length,
          value,
          count: given.length,
        }),
      );
    const lengths = range(week.days.length).map((day) => given.at(day) ?? given[0]);
    const before = openPeriods(week).map(lastOf);
    week.blocked = week.blocked.filter(({ day, period }) => {
      const position = week.days.indexOf(day);
      return period <= before[position] || period > lengths[position];
    });
    close(
      dayLengths,
      draft,
      lengths.map((length) => periodsFrom(week, length + 1)),
      isCorrected,
    );
  },
};

/** The open periods before a day's end that no class has. */
function unusedPeriods({ school: { week }, own }: Draft): WeekMask {
  const open = openPeriods(week);
  return own?.usedByClasses.map((used, day) => open[day] & covered(0, lastOf(used)) & ~used) ?? [];
}

export const closedPeriods: Habit = {
  name: 'closedPeriods',
  title: msg('Keep other unused periods closed'),
  choices: YES_OR_NO,
  propose(draft) {
    const { week } = draft.school;
    const slots = timesIn(unusedPeriods(draft)).map((time) => slotOfTime(week, time));
    if (slots.length === 0) return undefined;
    const times = slots.map(({ day, period }) => joined([dayName(day), String(periodNumber(week, period))]));
    return {
      value: YES,
      isSure: draft.own?.isSure ?? false,
      because: msg('no class has a lesson at {times}', { times: listed(times, 12) }),
    };
  },
  apply(draft, value, isCorrected) {
    if (value === YES) close(closedPeriods, draft, unusedPeriods(draft), isCorrected);
  },
};
