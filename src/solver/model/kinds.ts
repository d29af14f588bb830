import type { Model } from '../../mip/model';
import { type ByKind, ignored } from '../../problem/constraints';
import { RELATIONS } from '../../problem/pairs';
import type { Problem } from '../../problem/problem';
import { dayOf } from '../../problem/time';
import type { AssignmentRows } from './assignment-rows';
import type { DayRows } from './day-rows';
import type { Occupancy } from './occupancy';
import { addEdges, addRest, addTravel } from './order-rows';
import { addAssignment, addRoomChanges, addWorkload } from './place-rows';
import { addPresence } from './presence-rows';
import type { Scope } from './scope';
import { addMoves, addPairs, addPin, addStartPrices } from './session-rows';
import type { Starts } from './starts';
import { addWholeDays } from './whole-day-rows';

/** What the rows of a timetable model are written in terms of. */
export interface Parts {
  problem: Problem;
  scope: Scope;
  model: Model;
  starts: Starts;
  occupancy: Occupancy;
  assignments: AssignmentRows;
  dayRows: DayRows;
}

/** The rows for each kind of constraint. */
export const ROWS_BY_KIND: ByKind<Parts> = {
  starts: addStartPrices,
  // A resource's patterns share variables, so `addPatterns` takes them all at once.
  pattern: ignored,
  spread: (constraint, { dayRows }) => dayRows.spread(constraint),
  pairs(constraint, parts) {
    const { ignoresPeriods } = RELATIONS[constraint.relation];
    const isPartlyAway = parts.starts
      .groupsOf(constraint.sessions)
      .some(({ treatment }) => treatment.is === 'away');
    if (!ignoresPeriods) addPairs(constraint, parts);
    if (ignoresPeriods || isPartlyAway) parts.dayRows.pairs(constraint);
  },
  pin: addPin,
  edge: addEdges,
  travel: addTravel,
  roomChanges: addRoomChanges,
  rest: addRest,
  wholeDays: addWholeDays,
  presence: addPresence,
  assignment: addAssignment,
  workload: addWorkload,
  standby({ rule, time, wanted, price }, { scope, model, starts, occupancy }) {
    if (scope.days.includes(dayOf(time)) && scope.dutyDays.length > 0)
      model.demand(`${rule}_${starts.nameOf(time)}`, occupancy.onDutyAt(time), wanted, price);
  },
  moves: addMoves,
};
