import { GOALS } from '../../../problem/rules/list';
import type { Constraint } from '../../../problem/constraints';
import type { Placement, Problem } from '../../../problem/problem';
import { dayOf } from '../../../problem/time';
import { Random } from '../../../common/random';
import { assignRooms, type RoomFailure } from '../assign-rooms';
import { DayRows, dependsOnDaysAlone } from './day-rows';
import type { Linear } from './linear';
import { Model } from './model';
import { Occupancy } from './occupancy';
import { addEdges, addTravel, type Parts } from './order-rows';
import { addPatterns } from './pattern-rows';
import { RoomRows } from './room-rows';
import type { Scope } from './scope';
import { addMoves, addPairs, addPin, addStartPrices } from './session-rows';
import { Starts } from './starts';

/** The model that gives sessions their periods: ToMIP's, a day's of HiMIP, or a submodel of SeMIP. */
export class TimetableModel {
  readonly model = new Model();
  private readonly parts: Parts;
  private readonly dayRows: DayRows;

  constructor(
    whole: Problem,
    private readonly scope: Scope,
  ) {
    const { model } = this;
    const { randomObjective } = scope;
    const counts = ({ rule, price }: Constraint): boolean =>
      price !== 0 && !(randomObjective && GOALS.includes(rule));
    const problem = { ...whole, constraints: whole.constraints.filter(counts) };
    const starts = new Starts(problem, model, scope.roles);
    const occupancy = new Occupancy(problem, model, starts, scope);
    this.parts = {
      problem,
      model,
      starts,
      occupancy,
      rooms: new RoomRows(problem, model, starts, scope.exactRooms),
    };
    this.dayRows = new DayRows(model, starts, problem.days);

    for (const [resource, patterns] of occupancy.patternsOf) {
      const { key, sessions } = problem.resources[resource];
      const isTaughtOn = (day: number): boolean =>
        sessions.some((session) => (starts.onDay(session, day)?.constant ?? 0) > 0);
      if (occupancy.days[resource].length > 0)
        addPatterns(model, { name: key, days: occupancy.days[resource], isTaughtOn }, patterns);
    }
    for (const constraint of problem.constraints) this.add(constraint);
    if (randomObjective) {
      const random = new Random(randomObjective.seed);
      for (const { at, role } of starts.groups) {
        if (role.is === 'free')
          for (const count of at.values())
            model.charge(count, random.chance(randomObjective.probabilityOfTwo) ? 2 : 1);
      }
    }
  }

  /** The timetable of a solution, with real rooms; or the rooms for which that fails. */
  read(solution: Float64Array): Placement | RoomFailure {
    const { problem, starts, rooms, occupancy } = this.parts;
    const times = starts.read(solution);
    const assigned = assignRooms(
      problem,
      times,
      (session) => starts.groupOf(session).needs,
      rooms.read(solution, times),
    );
    return Array.isArray(assigned)
      ? { starts: times, rooms: assigned, duties: occupancy.read(solution) }
      : assigned;
  }

  /** What HiGHS needs to begin with a timetable. */
  valuesIn({ starts, duties }: Placement): [Linear, number][] {
    return [...this.parts.starts.valuesIn(starts), ...this.parts.occupancy.valuesIn(duties)];
  }

  private add(constraint: Constraint): void {
    const { parts, scope, dayRows } = this;
    switch (constraint.kind) {
      case 'pattern':
        return;
      case 'starts':
        return addStartPrices(parts, constraint);
      case 'pin':
        return addPin(parts, constraint);
      case 'spread':
        return dayRows.spread(constraint);
      case 'pairs': {
        const isPartlyAway = parts.starts
          .groupsOf(constraint.sessions)
          .some(({ role }) => role.is === 'away');
        if (!dependsOnDaysAlone(constraint.relation)) addPairs(parts, constraint);
        if (dependsOnDaysAlone(constraint.relation) || isPartlyAway) dayRows.pairs(constraint);
        return;
      }
      case 'edge':
        return addEdges(parts, constraint);
      case 'travel':
        return addTravel(parts, constraint);
      case 'moves':
        return addMoves(parts, constraint);
      case 'standby': {
        const { rule, time, wanted, price } = constraint;
        const isKnown = scope.days.includes(dayOf(time)) && scope.dutyDays.length > 0;
        if (isKnown)
          this.model.demand(
            `${rule}_${parts.starts.nameOf(time)}`,
            parts.occupancy.onDutyAt(time),
            wanted,
            price,
          );
      }
    }
  }
}
