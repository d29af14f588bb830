import { ofKind, type WorkloadConstraint } from '../../../problem/constraints';
import { workloadBreach } from '../../../problem/measures';
import { HARD } from './ledger';
import type { State } from './state';
import { Undoable } from './undoable';

/** Loads are kept as whole numbers of this many parts. */
const PARTS = 100_000;

interface WorkloadTerm {
  term: number;
  index: number;
  constraint: WorkloadConstraint;
  /** By session, in parts. */
  loads: Int32Array;
}

/** What each teacher has been given, against their workload. */
export class WorkloadTerms {
  /** By constraint, in parts. */
  readonly totals: Undoable;
  /** By assignable. */
  private readonly termsOf: WorkloadTerm[][];

  constructor(private readonly state: State) {
    const { problem, ledger } = state;
    const constraints = ofKind(problem.constraints, 'workload');
    this.totals = new Undoable(constraints.length);
    this.termsOf = problem.assignables.map(() => []);
    constraints.forEach((constraint, index) => {
      const { sessions, resource, assignable } = constraint;
      const loads = new Int32Array(problem.sessions.length);
      sessions.forEach((session, at) => (loads[session] = Math.round(constraint.loads[at] * PARTS)));
      const term = ledger.open([{ about: 'workload', sessions, resource }], constraint);
      this.termsOf[assignable].push({ term, index, constraint, loads });
    });
  }

  /** A teacher has been given a session (1), or has lost it (-1). */
  update(assignable: number, session: number, sign: number): void {
    for (const { term, index, constraint, loads } of this.termsOf[assignable]) {
      const total = this.totals.values[index] + sign * loads[session];
      this.totals.set(index, total);
      this.state.ledger.charge(term, workloadBreach(constraint, total / PARTS), constraint.price ?? HARD);
    }
  }
}
