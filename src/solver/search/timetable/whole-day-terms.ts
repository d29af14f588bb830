import { measureWholeDay, wholeDayBreach } from '../../../problem/whole-days';
import { HARD } from './ledger';
import { type State } from './state';
import { openWeeklyTerms, type WeeklyTerms } from './weekly-terms';

/** The bounds on a morning and its afternoon together. */
export class WholeDayTerms {
  readonly isUsed: boolean;
  private readonly termsOf: WeeklyTerms<'wholeDays'>;

  constructor(private readonly state: State) {
    this.termsOf = openWeeklyTerms(state, 'wholeDays');
    this.isUsed = this.termsOf.some(({ length }) => length > 0);
  }

  update(cell: number): void {
    const { days, taught, blocked, ledger, problem } = this.state;
    const row = cell - (cell % days);
    for (const { term, constraint } of this.termsOf[row / days]) {
      const isDaily = constraint.per === 'day';
      let total = 0;
      for (let morning = row; morning < row + days; morning += 2) {
        const hasAfternoon = morning + 1 < row + days;
        const value = measureWholeDay(
          constraint.measure,
          problem.periods,
          taught.values[morning],
          hasAfternoon ? taught.values[morning + 1] : 0,
          blocked[morning],
          hasAfternoon ? blocked[morning + 1] : 0,
        );
        total += isDaily ? wholeDayBreach(constraint, value) : value;
      }
      ledger.charge(term, isDaily ? total : wholeDayBreach(constraint, total), constraint.price ?? HARD);
    }
  }
}
