import { ofKind, type WorkloadConstraint } from '../../../problem/constraints';
import { workloadBreach } from '../../../problem/measures';
import { HARD } from './ledger';
import { type State } from './state';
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
  /** By room. */
  private readonly termsOf: WorkloadTerm[][];

  constructor(private readonly state: State) {
    const { problem, ledger } = state;
    const constraints = ofKind(problem.constraints, 'workload');
    this.totals = new Undoable(constraints.length);
    this.termsOf = problem.rooms.map(() => []);
    constraints.forEach((constraint, index) => {
      const { sessions, resource, room } = constraint;
      const loads = new Int32Array(problem.sessions.length);
      sessions.forEach((session, at) => (loads[session] = Math.round(constraint.loads[at] * PARTS)));
      const term = ledger.open([{ about: 'workload', sessions, resource }], constraint);
      this.termsOf[room].push({ term, index, constraint, loads });
    });
  }

  /** A session has taken a room (1), or left it (-1). */
  update(room: number, session: number, sign: number): void {
    for (const { term, index, constraint, loads } of this.termsOf[room]) {
      const total = this.totals.values[index] + sign * loads[session];
      this.totals.set(index, total);
      this.state.ledger.charge(term, workloadBreach(constraint, total / PARTS), constraint.price ?? HARD);
    }
  }
}
