import { type AssignmentConstraint, ofKind } from '../../../problem/constraints';
import type { Assignments } from './assignments';
import { HARD } from './ledger';
import { NONE, type State } from './state';

interface AssignmentTerm {
  term: number;
  constraint: AssignmentConstraint;
  /** The needs of its sessions that one of its assignables can serve. */
  needs: number[];
  counts: Uint8Array;
}

/** The constraints on which rooms, or teachers, some sessions have in common. */
export class AssignmentTerms {
  readonly isUsed: boolean;
  /** By need. */
  private readonly termsOf: AssignmentTerm[][];
  private readonly seenAt: Float64Array;
  private look = 0;

  constructor(
    private readonly state: State,
    private readonly assignments: Assignments,
  ) {
    const { problem, ledger } = state;
    const constraints = ofKind(problem.constraints, 'assignment');
    this.isUsed = constraints.length > 0;
    this.termsOf = assignments.sessionOf.map(() => []);
    this.seenAt = new Float64Array(problem.assignables.length);
    for (const constraint of constraints) {
      const { sessions } = constraint;
      const counts = new Uint8Array(problem.assignables.length);
      for (const assignable of constraint.assignables) counts[assignable] = 1;
      const needs = sessions
        .flatMap((session) => assignments.needsOf[session])
        .filter((need) => assignments.candidatesOf[need].some((assignable) => counts[assignable]));
      const term = ledger.open([{ about: 'assignment', sessions }], constraint);
      for (const need of needs) this.termsOf[need].push({ term, constraint, needs, counts });
      for (const need of needs) assignments.isAttached[need] = true;
      if (constraint.count === 'different')
        for (const need of needs) assignments.partnersOf[need].push(...needs);
    }
  }

  /** Assumes the best of a session's terms, until `update` knows better. */
  clear(session: number): void {
    for (const need of this.assignments.needsOf[session])
      for (const { term } of this.termsOf[need]) this.state.ledger.set(term, 0, 0);
  }

  /** To be called for a need that has changed its assignable or its time. */
  update(need: number): void {
    for (const entry of this.termsOf[need]) {
      const { count, bound, price = HARD } = entry.constraint;
      const value = count === 'different' ? this.different(entry) : this.neighbours(entry);
      this.state.ledger.charge(entry.term, Math.max(0, value - bound), price);
    }
  }

  private different({ needs, counts }: AssignmentTerm): number {
    let different = 0;
    this.look++;
    for (const need of needs) {
      const assignable = this.assignments.assignedTo.values[need];
      if (assignable === NONE || this.seenAt[assignable] === this.look) continue;
      this.seenAt[assignable] = this.look;
      different += counts[assignable];
    }
    return different;
  }

  private neighbours({ constraint: { sessions }, counts }: AssignmentTerm): number {
    const { start, lengthOf } = this.state;
    const assignedTo = (session: number): number[] =>
      this.assignments.needsOf[session]
        .map((need) => this.assignments.assignedTo.values[need])
        .filter((assignable) => assignable !== NONE && counts[assignable]);
    let moves = 0;
    for (const first of sessions)
      for (const next of sessions) {
        if (start.values[first] + lengthOf[first] !== start.values[next]) continue;
        const rooms = assignedTo(next);
        if (rooms.length > 0 && assignedTo(first).some((assignable) => !rooms.includes(assignable))) moves++;
      }
    return moves;
  }
}
