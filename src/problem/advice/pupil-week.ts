import { sum } from '../../common/collections';
import type { Pupil } from '../../school/school';
import { gapsOf } from '../compile/days';
import { rollOf } from '../compile/pupils';
import { findRolls, sessionsIn } from '../compile/rolls';
import type { Measure } from '../constraints';
import { inOrder } from '../evaluate/agenda';
import { roundCost } from '../evaluate/assess';
import { type DayPattern, measureDay } from '../measures';
import type { Placement, Problem } from '../problem';
import { covered, dayOf } from '../time';
import { maskOfWeek } from '../weeks';

/** Means over the kinds of week. */
export interface WeekFigures {
  periods: number;
  days: number;
  gaps: number;
}

export interface PupilWeek extends WeekFigures {
  /** The placed ones, in order of time. */
  sessions: number[];
}

export function weekFigures(
  { weekShares }: Problem,
  daysIn: (week: number) => DayPattern[],
  gaps: Measure,
): WeekFigures {
  const weeks = weekShares.map((_, week) => daysIn(week));
  const mean = (measure: Measure): number =>
    roundCost(
      sum(weeks.map((days, week) => weekShares[week] * sum(days.map((day) => measureDay(measure, day))))),
    );
  return {
    periods: mean({ of: 'load', periods: -1 }),
    days: mean({ of: 'used', periods: -1 }),
    gaps: mean(gaps),
  };
}

/** Each pupil's own week, also where the solver needs to know only some of the pupils. */
export function pupilWeeks(problem: Problem, { starts }: Placement, pupils: Pupil[]): PupilWeek[] {
  const rolls = findRolls(problem.school, problem.sessions);
  const gaps = gapsOf(problem.school, []);
  return pupils.map((pupil) => {
    const roll = rollOf(pupil, rolls);
    const daysIn = (week: number): DayPattern[] => {
      const days = problem.closed.map((blocked) => ({ taught: 0, duties: 0, blocked }));
      for (const session of inOrder(starts, sessionsIn(roll, maskOfWeek(week))))
        days[dayOf(starts[session])].taught |= covered(starts[session], problem.sessions[session].length);
      return days;
    };
    return { sessions: inOrder(starts, [...roll.keys()]), ...weekFigures(problem, daysIn, gaps) };
  });
}
