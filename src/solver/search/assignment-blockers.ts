import { UNPLACED } from '../../problem/time';
import type { Assignments } from './timetable/assignments';
import type { Move } from './timetable/move';
import type { RatedTimetable } from './timetable/rated-timetable';
import { NONE, type State } from './timetable/state';

/** Tells a chain who must give way so that a moving session gets its only assignable, or keeps its picked teacher. */
export class AssignmentBlockers {
  /** By session, the needs that can have someone in their way. The others just look for another assignable. */
  readonly needsOf: number[][];
  private readonly state: State;
  private readonly assignments: Assignments;

  constructor(
    { state, assignments }: RatedTimetable,
    private readonly move: Move,
  ) {
    this.state = state;
    this.assignments = assignments;
    this.needsOf = assignments.needsOf.map((needs) =>
      needs.filter((need) => this.hasOneCandidate(need) || this.shouldKeepAssignment(need)),
    );
  }

  /** The assignable that a need should have wherever it goes, or NONE. */
  wantedBy(need: number, keepsAssignments: boolean): number {
    const { assignedTo, partnersOf, candidatesOf, sessionOf } = this.assignments;
    if (this.hasOneCandidate(need)) return candidatesOf[need][0];
    if (!keepsAssignments) return NONE;
    if (this.state.start.values[sessionOf[need]] !== UNPLACED) return assignedTo.values[need];
    for (const partner of partnersOf[need])
      if (candidatesOf[need].includes(assignedTo.values[partner])) return assignedTo.values[partner];
    return NONE;
  }

  /** A session that holds on to the assignable in one of the need's weeks and is not yet in the move, or NONE. */
  holderOf(assignable: number, need: number, time: number): number {
    const { assignments } = this;
    const weeks = assignments.weeksOf[need];
    for (let index = 0; index < weeks.length; index++) {
      const other = assignments.holderOf(assignable, weeks[index], time);
      if (other === NONE || this.move.has(assignments.sessionOf[other])) continue;
      if (this.hasOneCandidate(other) || this.shouldKeepAssignment(other))
        return assignments.sessionOf[other];
    }
    return NONE;
  }

  private hasOneCandidate(need: number): boolean {
    return this.assignments.candidatesOf[need].length === 1 && !this.assignments.isOptional[need];
  }

  private shouldKeepAssignment(need: number): boolean {
    return this.assignments.picksTeacher[need] || this.assignments.partnersOf[need].length > 0;
  }
}
