import { recordOf, sum } from '../common/collections';
import { RULES_BEHIND, totalsOf } from '../problem/advice/totals';
import { assess } from '../problem/evaluate/assess';
import type { Placement, Problem } from '../problem/problem';
import { type Total, TOTALS, type Totals } from '../school/plain/totals';

/** Each unit by which a timetable is behind counts this many times its price when the run's best is chosen. */
const ARREARS = 10;
/** A figure that cannot be beaten must not take all else with it. */
const MOST_RAISE = 12;
/** Being behind by this share of the figure, or by this many, earns a full raise. */
const FAR_BEHIND = { share: 0.2, least: 3 };

/** A run's race against the school's `figuresToBeat`: it raises the prices behind each figure in which it is behind. */
export class Rivalry {
  private readonly raises = recordOf(TOTALS, () => 1);
  /** The highest price behind each total. Where that is 0, the planner does not mind it. */
  private readonly prices: Totals;

  constructor(private readonly problem: Problem) {
    this.prices = recordOf(TOTALS, (total) =>
      problem.constraints
        .filter(({ rule }) => RULES_BEHIND[total].includes(rule))
        .reduce((most, { price = 0, factor = 1 }) => Math.max(most, price / factor), 0),
    );
  }

  /** What being behind adds to a timetable's cost. */
  arrearsOf(placement: Placement): number {
    return ARREARS * sum(this.behind(placement).map(({ total, by }) => by * this.prices[total]));
  }

  objectiveOf(placement: Placement): number {
    return assess(this.problem, placement).cost + this.arrearsOf(placement);
  }

  /** The problem with prices that are up to `step` times higher than so far, or undefined if none has to rise. */
  catchUp(placement: Placement, step: number): Problem | undefined {
    const { problem, raises } = this;
    const rising = this.behind(placement).filter(({ total }) => raises[total] < MOST_RAISE);
    if (rising.length === 0) return undefined;
    for (const { total, by, toBeat } of rising) {
      const need = Math.min(1, by / Math.max(FAR_BEHIND.least, FAR_BEHIND.share * toBeat));
      raises[total] = Math.min(MOST_RAISE, raises[total] * step ** ((1 + need) / 2));
    }
    const ofRule = new Map(
      TOTALS.flatMap((total) => RULES_BEHIND[total].map((rule) => [rule, raises[total]])),
    );
    const constraints = problem.constraints.map((constraint) =>
      constraint.price && ofRule.has(constraint.rule)
        ? { ...constraint, price: constraint.price * (ofRule.get(constraint.rule) ?? 1) }
        : constraint,
    );
    return { ...problem, constraints };
  }

  private behind(placement: Placement): { total: Total; by: number; toBeat: number }[] {
    const totals = totalsOf(this.problem, placement);
    return TOTALS.flatMap((total) => {
      const toBeat = this.problem.school.figuresToBeat?.[total] ?? Infinity;
      return totals[total] > toBeat && this.prices[total] > 0
        ? { total, by: totals[total] - toBeat, toBeat }
        : [];
    });
  }
}
