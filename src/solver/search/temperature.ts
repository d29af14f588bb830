import type { Problem } from '../../problem/problem';
import { COOLING } from './tuning';
import type { Constraint } from '../../problem/constraints';

/** The share of a cooling that is spent above the goals' own temperature, where prices are far higher. */
const HOT_SHARE = 0.25;

/** The temperatures of one cooling, fitted to the prices that a school has. */
export class Temperature {
  /** The price that the last part of a cooling resolves: that of the cheaper goal, or else the lowest. */
  private readonly unit: number;
  private readonly highest: number;
  /** What a move costs in a re-solve that moves as few as it can, or else 0. */
  readonly movePrice: number;

  constructor({ constraints }: Problem) {
    // The planner's own prices: one for a rare kind of week would make the whole cooling too cold.
    const pricesOf = (some: Constraint[]): number[] =>
      some.flatMap(({ price, factor = 1 }) => (price ? price / factor : []));
    const prices = pricesOf(constraints.filter(({ rule }) => rule !== 'moved'));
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

  /** `progress` runs from 0 to 1. Returns the temperature, and the price that it is fitted to. */
  at(progress: number): { temperature: number; unit: number } {
    const { hot, cold } = COOLING;
    if (this.movePrice > 0) {
      // Moves come before all else; the goals only get the end of the cooling, to choose among equals.
      const unit = this.movePrice;
      return {
        temperature: progress < 0.9 ? unit * COOLING.moveHot * 0.3 ** progress : this.unit * cold,
        unit,
      };
    }
    const top = this.highest * COOLING.topShare;
    const share = top > this.unit ? HOT_SHARE : 0;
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
