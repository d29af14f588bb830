import { sum } from '../../common/collections';
import type { Constraint } from '../../problem/constraints';
import type { Finding } from '../../problem/evaluate/finding';
import type { Problem } from '../../problem/problem';
import { CHANGE_RULES } from '../../problem/rules/change-prices';
import type { Tuning } from './tuning';

/** The temperatures of one cooling, fitted to the prices that a school has. */
export class Temperature {
  /** The price that the last part of a cooling resolves: that of the cheaper goal, or else the lowest. */
  private readonly unit: number;
  private readonly highest: number;
  /** The price of what a timetable's cost mostly consists of. */
  private typical = 0;
  /** What a move costs in a re-solve that moves as few as it can, or else 0. */
  readonly movePrice: number;

  constructor(
    { constraints }: Problem,
    private readonly settings: Tuning['cooling'],
  ) {
    // The planner's own prices: one for a rare kind of week would make the whole cooling too cold.
    const pricesOf = (some: Constraint[]): number[] =>
      some.flatMap(({ price, factor = 1 }) => (price ? price / factor : []));
    const prices = pricesOf(constraints.filter(({ rule }) => !CHANGE_RULES.includes(rule)));
    const goals = pricesOf(
      constraints.filter(
        ({ rule }) => rule === 'teacherGaps' || rule === 'earlyStart' || rule === 'pupilGaps',
      ),
    );
    const finest = goals.length > 0 ? goals : prices;
    this.unit = finest.reduce((least, price) => Math.min(least, price), finest.at(0) ?? 1);
    this.highest = prices.reduce((most, price) => Math.max(most, price), this.unit);
    const movePrice = constraints.findLast(({ rule }) => rule === 'moved')?.price ?? 0;
    this.movePrice = movePrice > this.highest ? movePrice : 0;
  }

  /** The dearer the breaches that a timetable still has, the more of the next cooling is spent on them. */
  fitTo(findings: Finding[]): void {
    const costly = findings.flatMap(({ amount, price, constraint }) =>
      price ? { cost: amount * price, price: price / (constraint?.factor ?? 1) } : [],
    );
    const total = sum(costly.map(({ cost }) => cost));
    this.typical = total && Math.exp(sum(costly.map(({ cost, price }) => cost * Math.log(price))) / total);
  }

  /** `progress` runs from 0 to 1. Returns the temperature, and the price that it is fitted to. */
  at(progress: number): { temperature: number; unit: number } {
    const { hot, cold, moveHot, topShare, aboveTypical, hotShare, mostHotShare } = this.settings;
    if (this.movePrice > 0) {
      // Moves come before all else; the goals only get the end of the cooling, to choose among equals.
      const unit = this.movePrice;
      return {
        temperature: progress < 0.9 ? unit * moveHot * 0.3 ** progress : this.unit * cold,
        unit,
      };
    }
    const top = Math.max(this.highest * topShare, this.typical * aboveTypical);
    const wanted = Math.min(mostHotShare, Math.max(hotShare, 1 - this.unit / this.typical));
    const share = top > this.unit ? wanted : 0;
    if (progress < share) {
      const unit = top * (this.unit / top) ** (progress / share);
      return { temperature: hot * unit, unit };
    }
    return {
      temperature: this.unit * hot * (cold / hot) ** ((progress - share) / (1 - share)),
      unit: this.unit,
    };
  }
}
