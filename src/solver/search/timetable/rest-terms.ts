import { restBetween } from '../../../problem/measures';
import { HARD } from './ledger';
import { type State } from './state';
import { openWeeklyTerms, type WeeklyTerms } from './weekly-terms';

/** The rest between one day's lessons and the next day's. */
export class RestTerms {
  readonly isUsed: boolean;
  private readonly termsOf: WeeklyTerms<'rest'>;

  constructor(private readonly state: State) {
    this.termsOf = openWeeklyTerms(state, 'rest');
    this.isUsed = this.termsOf.some(({ length }) => length > 0);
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
