import { recordOf, sum } from '../common/collections';
import { type Totals, TOTALS } from '../school/plain/totals';
import { RULES_BEHIND, totalsOf } from '../problem/advice/totals';
import { assess } from '../problem/evaluate/assess';
import type { Finding } from '../problem/evaluate/finding';
import type { Placement, Problem } from '../problem/problem';

/** Each unit by which a timetable is behind counts this many times its price when the run's best is chosen. */
const ARREARS = 10;
/**
 * A figure that cannot be beaten must not take all else with it. So a price rises at most twelvefold, and
 * not beyond that of a strong wish.
 */
const MOST = { raise: 12, price: 200 };
/** Being behind or ahead by this share of the figure, or by this many, earns a full step. Several times as far behind earns more. */
const FAR = { share: 0.2, least: 3, most: 3 };

/**
 * Adaptive weights for the school's `figuresToBeat`. While a run is behind in a figure, the prices that bear on it
 * rise, and they fall back once the run is ahead.
 */
export class FiguresToBeat {
  private raises = recordOf(TOTALS, () => 1);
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
  arrearsOf(placement: Placement, priced = assess(this.problem, placement).priced): number {
    const behind = this.behind(placement, priced);
    return ARREARS * sum(TOTALS.map((total) => Math.max(0, behind[total]) * this.prices[total]));
  }

  objectiveOf(placement: Placement): number {
    const { cost, priced } = assess(this.problem, placement);
    return cost + this.arrearsOf(placement, priced);
  }

  /** The problem with prices that are about `step` times higher or lower than so far, or undefined if none changes. */
  catchUp(placement: Placement, step: number): Problem | undefined {
    const { problem, raises: before } = this;
    const behind = this.behind(placement, assess(problem, placement).priced);
    const raises = recordOf(TOTALS, (total) => {
      const far = Math.max(FAR.least, FAR.share * (problem.school.figuresToBeat?.[total] ?? 0));
      const need = Math.max(-1, Math.min(FAR.most, behind[total] / far));
      const wanted = before[total] * step ** (need > 0 ? (1 + need) / 2 : need);
      return Math.max(1, Math.min(wanted, MOST.raise, MOST.price / this.prices[total]));
    });
    if (TOTALS.every((total) => raises[total] === before[total])) return undefined;
    this.raises = raises;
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

  /** Negative where it is ahead. It counts only as far as a priced rule is broken, since no price mends the rest. */
  private behind(placement: Placement, priced: Finding[]): Totals {
    const { problem } = this;
    const totals = totalsOf(problem, placement);
    return recordOf(TOTALS, (total) => {
      const findings = priced.filter(({ rule }) => RULES_BEHIND[total].includes(rule));
      const toBeat = problem.school.figuresToBeat?.[total] ?? Infinity;
      return Math.min(totals[total] - toBeat, sum(findings.map(({ amount }) => amount)));
    });
  }
}
