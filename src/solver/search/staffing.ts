import { range } from '../../common/collections';
import type { Random } from '../../common/random';
import { dayOf } from '../../problem/time';
import type { RatedTimetable } from './timetable/rated-timetable';
import { NONE } from './timetable/state';

/** Proposes changes that give sessions other teachers, or one room, at their times. Each method tries one and returns its rating. */
export class Staffing {
  readonly isUsed: boolean;
  /** Whether any session should keep its teacher or room when it moves. */
  readonly hasAssignmentsToKeep: boolean;
  private readonly picking: number[];
  /** By a teacher's assignable, the needs for which they can be picked. */
  private readonly needsFor: number[][];

  constructor(
    private readonly timetable: RatedTimetable,
    private readonly random: Random,
  ) {
    const { picksTeacher, candidatesOf } = timetable.assignments;
    this.picking = range(picksTeacher.length).filter(
      (need) => picksTeacher[need] && candidatesOf[need].length > 1,
    );
    this.isUsed = this.picking.length > 0;
    this.hasAssignmentsToKeep =
      this.isUsed || timetable.assignments.partnersOf.some(({ length }) => length > 0);
    this.needsFor = timetable.problem.assignables.map(() => []);
    for (const need of this.picking)
      for (const assignable of candidatesOf[need]) this.needsFor[assignable].push(need);
  }

  anywhere(): number {
    return this.restaff(this.random.pick(this.picking));
  }

  /** Takes a lesson from a teacher, on a day unless that is NONE, or gives them one. */
  around(resource: number, day: number): number {
    const { assignments, state, problem } = this.timetable;
    const { assignable = NONE } = problem.resources[resource];
    const needs = this.needsFor[assignable];
    const own = needs.filter(
      (need) =>
        assignments.assignedTo.values[need] === assignable &&
        (day === NONE || dayOf(state.start.values[assignments.sessionOf[need]]) === day),
    );
    if (own.length > 0 && this.random.chance(0.8)) return this.restaff(this.random.pick(own));
    return needs.length > 0 ? this.restaff(this.random.pick(needs), assignable) : Infinity;
  }

  /** Gives one of a session's rooms or teachers to all that should have the same. */
  unite(session: number): number {
    const { random, timetable } = this;
    const { needsOf, partnersOf, assignedTo, candidatesOf } = timetable.assignments;
    if (needsOf[session].length === 0) return Infinity;
    const need = random.pick(needsOf[session]);
    if (partnersOf[need].length === 0 || random.chance(0.3)) return this.restaff(need);
    const assignable = assignedTo.values[random.pick(partnersOf[need])];
    return candidatesOf[need].includes(assignable) ? this.restaff(need, assignable) : Infinity;
  }

  /** A workload is seldom open for more, so the new teacher mostly hands the former one a lesson in exchange. */
  restaff(need: number, wanted = NONE): number {
    const { random, timetable } = this;
    const { assignedTo, candidatesOf } = timetable.assignments;
    if (candidatesOf[need].length === 0) return Infinity;
    const former = assignedTo.values[need];
    const assignable = wanted === NONE ? random.pick(candidatesOf[need]) : wanted;
    if (assignable === former) return Infinity;
    const offers = this.needsFor[assignable].filter(
      (other) => assignedTo.values[other] === assignable && candidatesOf[other].includes(former),
    );
    const given = offers.length > 0 && random.chance(0.6) ? this.together(random.pick(offers), former) : [];
    return timetable.tryAssignment(this.together(need, assignable), assignable, given, former);
  }

  /** The need, and mostly also its partners that have the same assignable. */
  private together(need: number, assignable: number): number[] {
    const { partnersOf, assignedTo, candidatesOf } = this.timetable.assignments;
    if (partnersOf[need].length === 0 || this.random.chance(0.3)) return [need];
    return partnersOf[need].filter(
      (other) =>
        assignedTo.values[other] === assignedTo.values[need] && candidatesOf[other].includes(assignable),
    );
  }
}
