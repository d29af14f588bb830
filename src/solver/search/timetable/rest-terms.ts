import { ofKind, type RestConstraint } from '../../../problem/constraints';
import { restBetween } from '../../../problem/measures';
import { HARD } from './ledger';
import { type State } from './state';

/** The rest between one day's lessons and the next day's. */
export class RestTerms {
  readonly isUsed: boolean;
  private readonly termsOf: { term: number; constraint: RestConstraint }[][];

  constructor(private readonly state: State) {
    const { problem, ledger } = state;
    const constraints = ofKind(problem.constraints, 'rest');
    this.isUsed = constraints.length > 0;
    this.termsOf = problem.resources.map(() => []);
    for (const constraint of constraints) {
      const { resource } = constraint;
      const { sessions } = problem.resources[resource];
      const term = ledger.open([{ about: 'pattern', sessions, resource }], constraint);
      this.termsOf[resource].push({ term, constraint });
    }
  }

  update(cell: number): void {
    const { days, taught, ledger, problem } = this.state;
    const row = cell - (cell % days);
    for (const { term, constraint } of this.termsOf[row / days]) {
      let missing = 0;
      for (const day of constraint.days) {
        const rest = restBetween(
          problem.periods,
          taught.values[row + day],
          taught.values[row + ((day + 1) % days)],
        );
        missing += Math.max(0, constraint.bound - rest);
      }
      ledger.charge(term, missing, constraint.price ?? HARD);
    }
  }
}
