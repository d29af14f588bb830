import { match } from '../../../common/collections';
import type { PlacedDuty, Placement } from '../../../problem/problem';
import { covered, dayOf, periodsIn, timeAt } from '../../../problem/time';
import type { Assignments } from './assignments';
import { NONE, type State } from './state';

/** A compact copy of a timetable. */
export interface Snapshot {
  starts: Int32Array;
  assigned: Int32Array;
  duties: Int32Array;
}

export function placementOf(
  { days, problem }: State,
  plan: Assignments,
  { starts, assigned, duties }: Snapshot,
): Placement {
  return {
    starts: [...starts],
    assigned: plan.needsOf.map((needs) =>
      needs.map((need) => assigned[need]).filter((assignable) => assignable !== NONE),
    ),
    duties: [...duties.subarray(0, problem.school.teachers.length * days)].flatMap(
      (periods, cell): PlacedDuty[] =>
        periodsIn(periods).map((period) => ({
          teacher: Math.floor(cell / days),
          time: timeAt(cell % days, period),
        })),
    ),
  };
}

/** The snapshot of a placement that has no clash and keeps to the sessions' starts and assignables. */
export function snapshotOf(state: State, plan: Assignments, placement: Placement): Snapshot {
  const { needsOf, candidatesOf } = plan;
  const duties = new Int32Array(state.blocked.length);
  for (const { teacher, time } of placement.duties)
    for (const resource of state.problem.resourcesOfTeacher[teacher])
      duties[resource * state.days + dayOf(time)] |= covered(time, 1);
  const rooms = needsOf.flatMap((needs, session) =>
    match(
      needs.map((need) =>
        placement.assigned[session].filter((assignable) => candidatesOf[need].includes(assignable)),
      ),
    ),
  );
  return {
    starts: Int32Array.from(placement.starts),
    assigned: Int32Array.from(rooms, (assignable) => assignable ?? NONE),
    duties,
  };
}
