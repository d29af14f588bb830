import { sum } from '../../common/collections';
import type { Pupil } from '../../school/school';
import { lunchOf } from '../compile/days';
import { rollOf } from '../compile/pupils';
import { findRolls, sessionsIn } from '../compile/rolls';
import type { Lunch } from '../constraints';
import { inOrder } from '../evaluate/agenda';
import { roundCost } from '../evaluate/assess';
import { type DayPattern, idlePeriods, measureDay } from '../measures';
import type { Placement, Problem } from '../problem';
import { countPeriods, covered, dayOf, timesIn } from '../time';
import { maskOfWeek } from '../weeks';

/** Means over the kinds of week. */
export interface WeekFigures {
  periods: number;
  days: number;
  /** Idle periods. A duty is none, although it costs as much. */
  gaps: number;
  standby: number;
  /** Where the gaps lie. `week` is a position among the kinds of week. */
  gapsAt: { week: number; time: number }[];
}

export interface PupilWeek extends WeekFigures {
  /** The placed ones, in order of time. */
  sessions: number[];
}

export function weekFigures(
  { weekShares }: Problem,
  daysIn: (week: number) => DayPattern[],
  lunch: Lunch | undefined,
): WeekFigures {
  const weeks = weekShares.map((_, week) => daysIn(week));
  const mean = (count: (day: DayPattern) => number): number =>
    roundCost(sum(weeks.map((days, week) => weekShares[week] * sum(days.map(count)))));
  const idle = (day: DayPattern): number => idlePeriods(day, lunch);
  return {
    periods: mean(({ taught }) => countPeriods(taught)),
    days: mean((day) => measureDay({ of: 'used', periods: -1 }, day)),
    gaps: mean((day) => countPeriods(idle(day))),
    standby: mean(({ duties }) => countPeriods(duties)),
    gapsAt: weeks.flatMap((days, week) => timesIn(days.map(idle)).map((time) => ({ week, time }))),
  };
}

/** Each pupil's own week, also where the solver needs to know only some of the pupils. */
export function pupilWeeks(problem: Problem, { starts }: Placement, pupils: Pupil[]): PupilWeek[] {
  const rolls = findRolls(problem.school, problem.sessions);
  const lunch = lunchOf(problem.school, []);
  return pupils.map((pupil) => {
    const roll = rollOf(pupil, rolls);
    const daysIn = (week: number): DayPattern[] => {
      const days = problem.closed.map((blocked) => ({ taught: 0, duties: 0, blocked }));
      for (const session of inOrder(starts, sessionsIn(roll, maskOfWeek(week))))
        days[dayOf(starts[session])].taught |= covered(starts[session], problem.sessions[session].length);
      return days;
    };
    return { sessions: inOrder(starts, [...roll.keys()]), ...weekFigures(problem, daysIn, lunch) };
  });
}
