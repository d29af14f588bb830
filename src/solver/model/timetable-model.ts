import { Random } from '../../common/random';
import type { Linear } from '../../mip/linear';
import { applyByKind, type Constraint, resourceOf, sessionsOf } from '../../problem/constraints';
import type { Placement, Problem } from '../../problem/problem';
import { GOALS } from '../../problem/rules/list';
import { assignRooms, type RoomFailure } from './assign-rooms';
import { AssignmentRows } from './assignment-rows';
import { DayRows } from './day-rows';
import { addDayShapes, countShapes } from './day-shapes';
import { EscalatingModel } from './escalating-model';
import { type Parts, ROWS_BY_KIND } from './kinds';
import { Occupancy } from './occupancy';
import { outlineOf } from './outline';
import { addPatterns } from './pattern-rows';
import type { Scope } from './scope';
import { Starts } from './starts';

/** The model that gives sessions their periods: ToMIP's, a day's of HiMIP, or a submodel of SeMIP. */
export class TimetableModel {
  readonly model = new EscalatingModel();
  private readonly parts: Parts;

  constructor(whole: Problem, scope: Scope) {
    const { model } = this;
    const { randomObjective, priceOf = ({ price }) => price } = scope;
    // What one breach costs depends on all others in its account.
    const accounts = new Set(
      whole.constraints.flatMap((own) => (own.account && isInFocus(own, scope) ? own.account : [])),
    );
    const constraints = whole.constraints.flatMap((constraint) => {
      const price = priceOf(constraint);
      if (
        price === 0 ||
        !(constraint.account ? accounts.has(constraint.account) : isInFocus(constraint, scope)) ||
        (randomObjective && GOALS.includes(constraint.rule))
      )
        return [];
      return price === constraint.price ? constraint : { ...constraint, price };
    });
    const problem = { ...whole, constraints };
    const outline = outlineOf(whole);
    const starts = new Starts(problem, model, scope.treatments, outline);
    const rooms = new AssignmentRows(problem, model, starts, scope.exactRooms);
    const occupancy = new Occupancy(problem, model, starts, rooms, scope, outline);
    const dayRows = new DayRows(model, starts, problem.days);
    this.parts = { problem, scope, model, starts, occupancy, assignments: rooms, dayRows };

    for (const [resource, patterns] of occupancy.patternsOf) {
      const { key, sessions, assignable } = problem.resources[resource];
      const isSure = (session: number): boolean =>
        assignable === undefined ||
        problem.sessions[session].needs.some(
          ({ candidates }) => candidates.length === 1 && candidates[0] === assignable,
        );
      const isTaughtOn = (day: number): boolean =>
        sessions.some((session) => isSure(session) && (starts.onDay(session, day)?.constant ?? 0) > 0);
      const days = occupancy.days[resource];
      if (days.length === 0) continue;
      if (scope.mostShapes && days.every((day) => day !== undefined) && countShapes(days) <= scope.mostShapes)
        addDayShapes({ problem, model, starts }, resource, days, patterns);
      else addPatterns(model, { name: key, days, isTaughtOn }, patterns);
    }
    for (const constraint of problem.constraints)
      model.book(constraint, () => applyByKind(ROWS_BY_KIND, constraint, this.parts));
    model.closeAccounts();
    if (randomObjective) {
      const random = new Random(randomObjective.seed);
      for (const { at, treatment } of starts.groups) {
        if (treatment.is === 'free')
          for (const count of at.values())
            model.charge(count, random.chance(randomObjective.probabilityOfTwo) ? 2 : 1);
      }
    }
  }

  /** The timetable of a solution, with real rooms; or the rooms for which that fails. */
  read(solution: Float64Array): Placement | RoomFailure {
    const { problem, starts, assignments, occupancy } = this.parts;
    const times = starts.read(solution);
    const assigned = assignRooms(
      problem,
      times,
      (session) => starts.groupOf(session).needs,
      assignments.read(solution, times),
    );
    return Array.isArray(assigned) ? { starts: times, assigned, duties: occupancy.read(solution) } : assigned;
  }

  /** What HiGHS needs to begin with a timetable. */
  valuesIn({ starts, duties }: Placement): [Linear, number][] {
    return [...this.parts.starts.valuesIn(starts), ...this.parts.occupancy.valuesIn(duties)];
  }
}

function isInFocus(constraint: Constraint, { focus, treatments }: Scope): boolean {
  if (!focus) return true;
  const resource = constraint.kind === 'spread' ? undefined : resourceOf(constraint);
  if (resource !== undefined) return focus.has(resource);
  const sessions = sessionsOf(constraint);
  return sessions.length === 0 || sessions.some((session) => treatments[session].is === 'free');
}
