// What single classes do differently from the rest of the school.
import { listed, type Message, msg } from '../../language/message';
import { afternoonPeriodsOf, periodZeroOf } from '../../problem/grid';
import { covered, firstPeriod, periodsIn, type WeekMask } from '../../problem/time';
import { afternoonOf } from '../../school/plain/midday';
import type { SchoolClass } from '../../school/school';
import { PRICE } from '../school-builder';
import { type Draft, type Habit, hasSlot, YES, YES_OR_NO } from './habit';
import type { OwnTimetable } from './own-timetable';

/** It must outweigh the gaps that another day would save, and the mornings that it would bring. */
const FURTHER_DAY_PRICE = 20 * PRICE;
/** A class that has this many times the periods in weeks that the timetable does not show may need other times. */
const MOST_GROWTH = 1.1;
const LEAST_DAYS = 4;

interface ClassWeeks {
  schoolClass: SchoolClass;
  weeks: WeekMask[];
  growth: number;
}

/** `find` gives the change that keeps a class's habit, if it has it. */
function classHabit(
  name: string,
  title: Message,
  because: (classes: Message) => Message,
  find: (own: ClassWeeks, draft: Draft & { own: OwnTimetable }) => (() => void) | false,
): Habit {
  const changesOf = ({ own, ...draft }: Draft): { id: string; keep: () => void }[] => {
    if (!own) return [];
    const growth = own.growth();
    return draft.school.classes.flatMap((schoolClass) => {
      const { id } = schoolClass;
      const weeks = own.classWeeks.get(id);
      const keep = weeks && find({ schoolClass, weeks, growth: growth.get(id) ?? 1 }, { ...draft, own });
      return keep ? { id, keep } : [];
    });
  };
  return {
    name,
    title,
    choices: YES_OR_NO,
    propose(draft) {
      const ids = changesOf(draft).map(({ id }) => id);
      return ids.length > 0 ? { value: YES, isSure: false, because: because(listed(ids, 8)) } : undefined;
    },
    apply(draft, value) {
      if (value === YES) for (const { keep } of changesOf(draft)) keep();
    },
  };
}

function anyDay(days: number[]): number {
  return days.reduce((all, periods) => all | periods, 0);
}

export const classDays = classHabit(
  'classDays',
  msg('Keep classes’ free days'),
  (classes) => msg('{classes} do not come on every day', { classes }),
  ({ schoolClass, weeks, growth }, { own }) => {
    const schoolDays = own.usedByClasses.filter(Boolean).length;
    const days = Math.max(...weeks.map((week) => week.filter(Boolean).length));
    if (days >= schoolDays) return false;
    return () => {
      const { limits, minDayLength } = schoolClass;
      const most = growth > MOST_GROWTH ? Math.ceil(growth * days) : days;
      if (most < schoolDays) limits.push({ rule: 'maxDaysPerWeek', value: most, price: FURTHER_DAY_PRICE });
      // As a limit, the least length holds only for the days on which the class comes.
      if (minDayLength) limits.push({ rule: 'minPeriodsPerDay', value: minDayLength, price: PRICE });
      delete schoolClass.minDayLength;
    };
  },
);

export const classStarts = classHabit(
  'classStarts',
  msg('Keep classes’ later starts'),
  (classes) => msg('{classes} never begin with the first period', { classes }),
  ({ schoolClass, weeks, growth }, { school: { week }, own }) => {
    const days = weeks.flat().filter(Boolean);
    const before = covered(0, firstPeriod(anyDay(days))) & anyDay(own.usedByClasses) & ~periodZeroOf(week);
    const { blocked } = schoolClass;
    const slots = week.days
      .flatMap((day) => periodsIn(before).map((period) => ({ day, period: period + 1 })))
      .filter((slot) => !hasSlot(blocked, slot));
    return (
      days.length >= LEAST_DAYS && growth <= MOST_GROWTH && slots.length > 0 && (() => blocked.push(...slots))
    );
  },
);

export const classMornings = classHabit(
  'classMornings',
  msg('Keep classes’ free afternoons'),
  (classes) => msg('{classes} have lessons only in the morning', { classes }),
  ({ schoolClass, weeks, growth }, { school: { week }, own }) => {
    const afternoon = afternoonPeriodsOf(week) & anyDay(own.usedByClasses);
    if (afternoon === 0 || growth > MOST_GROWTH || anyDay(weeks.flat()) & afternoon) return false;
    const periods = { first: afternoonOf(week), last: week.periods };
    return () => schoolClass.limits.push({ rule: 'maxPeriodsPerDay', value: 0, periods, price: PRICE });
  },
);
