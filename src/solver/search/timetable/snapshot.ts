import { match } from '../../../common/collections';
import type { PlacedDuty, Placement } from '../../../problem/problem';
import { covered, dayOf, periodsIn, timeAt } from '../../../problem/time';
import type { RoomPlan } from './room-plan';
import { NONE, type State } from './state';

/** A compact copy of a timetable. */
export interface Snapshot {
  starts: Int32Array;
  rooms: Int32Array;
  duties: Int32Array;
}

export function placementOf(
  { days, problem }: State,
  plan: RoomPlan,
  { starts, rooms, duties }: Snapshot,
): Placement {
  return {
    starts: [...starts],
    rooms: plan.needsOf.map((needs) => needs.map((need) => rooms[need]).filter((room) => room !== NONE)),
    duties: [...duties.subarray(0, problem.school.teachers.length * days)].flatMap(
      (periods, cell): PlacedDuty[] =>
        periodsIn(periods).map((period) => ({
          teacher: Math.floor(cell / days),
          time: timeAt(cell % days, period),
        })),
    ),
  };
}

/** The snapshot of a placement that has no clash and keeps to the sessions' starts and rooms. */
export function snapshotOf(state: State, plan: RoomPlan, placement: Placement): Snapshot {
  const { needsOf, candidatesOf } = plan;
  const duties = new Int32Array(state.blocked.length);
  for (const { teacher, time } of placement.duties)
    for (const resource of state.problem.resourcesOfTeacher[teacher])
      duties[resource * state.days + dayOf(time)] |= covered(time, 1);
  const rooms = needsOf.flatMap((needs, session) =>
    match(needs.map((need) => placement.rooms[session].filter((room) => candidatesOf[need].includes(room)))),
  );
  return {
    starts: Int32Array.from(placement.starts),
    rooms: Int32Array.from(rooms, (room) => room ?? NONE),
    duties,
  };
}
