import { sum } from '../../common/collections';
import type { Pupil } from '../../school/school';
import { rollOf } from '../compile/pupils';
import { findRolls, sessionsIn } from '../compile/rolls';
import { inOrder } from '../evaluate/agenda';
import { roundCost } from '../evaluate/assess';
import { idlePeriods } from '../measures';
import type { Placement, Problem } from '../problem';
import { countPeriods, covered, dayOf } from '../time';

export interface PupilWeek {
  /** The placed ones, in order of time. */
  sessions: number[];
  /** The mean over the kinds of week. */
  gaps: number;
}

/** Each pupil's own week, also where the solver needs to know only some of the pupils. */
export function pupilWeeks(problem: Problem, { starts }: Placement, pupils: Pupil[]): PupilWeek[] {
  const rolls = findRolls(problem.school, problem.sessions);
  return pupils.map((pupil) => {
    const roll = rollOf(pupil, rolls);
    const gaps = problem.weekShares.map((share, week) => {
      const taught = problem.closed.map(() => 0);
      for (const session of inOrder(starts, sessionsIn(roll, 1 << week)))
        taught[dayOf(starts[session])] |= covered(starts[session], problem.sessions[session].length);
      return (
        share *
        sum(
          taught.map((periods, day) =>
            countPeriods(idlePeriods({ taught: periods, duties: 0, blocked: problem.closed[day] })),
          ),
        )
      );
    });
    return { sessions: inOrder(starts, [...roll.keys()]), gaps: roundCost(sum(gaps)) };
  });
}
