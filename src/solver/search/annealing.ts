import type { Random } from '../../common/random';
import type { ConstraintWeighting } from './constraint-weighting';
import type { Proposals } from './proposals';
import type { RatedTimetable } from './timetable/rated-timetable';
import type { Snapshot } from './timetable/snapshot';
import type { Tuning } from './tuning';

const EPSILON = 1e-6;

/**
 * Simulated annealing of a valid timetable towards the goals. Hard rules may break on the way, under an
 * adaptive penalty that keeps the timetable valid for a good share of the time; only valid timetables count.
 */
export class Annealing {
  readonly best: Snapshot;
  bestCost: number;
  readonly lastValid: Snapshot;

  private invalidFor = 0;
  private penalty = 3;
  private costly: number[] = [];
  private costlyAge = Infinity;
  private readonly settings: Tuning['improving'];

  constructor(
    private readonly timetable: RatedTimetable,
    private readonly proposals: Proposals,
    private readonly weighting: ConstraintWeighting,
    private readonly random: Random,
  ) {
    this.settings = timetable.tuning.improving;
    this.best = timetable.snapshot();
    this.lastValid = timetable.snapshot();
    this.bestCost = timetable.ledger.cost;
  }

  /** Goes on from a valid timetable. */
  adopt(snapshot: Snapshot): void {
    this.timetable.restore(snapshot);
    this.timetable.ledger.recount();
    this.timetable.snapshot(this.lastValid);
    this.keepIfBest();
  }

  /** Works for about a millisecond. `unit` is the cost that the temperature is to be compared with. */
  advance(temperature: number, unit: number): void {
    const { timetable, random, proposals, weighting } = this;
    const { ledger } = timetable;
    const steps = weighting.interval();
    let wasValid = false;
    timetable.breachScale = this.penalty * unit;
    timetable.costScale = 1;
    proposals.useChainSettings(this.settings);
    this.costlyAge += steps;
    if (this.costlyAge > ledger.focus.length) this.listCostly();
    for (let step = 0; step < steps; step++) {
      const limit = random.tolerance(temperature);
      if (timetable.settle(this.propose(limit), limit)) this.keepIfBest();
      wasValid ||= ledger.breaches === 0;
    }
    timetable.work += steps;
    weighting.adjust(this.settings.raise, this.settings.fade);
    const change = this.settings.adapt * (wasValid ? this.settings.validShare - 1 : this.settings.validShare);
    this.penalty = Math.min(1e6, Math.max(this.settings.leastPenalty, this.penalty * (1 + change)));

    this.invalidFor += steps;
    if (ledger.breaches === 0) {
      timetable.snapshot(this.lastValid);
      this.invalidFor = 0;
    } else if (this.invalidFor > this.settings.mostInvalidSteps) {
      timetable.restore(this.lastValid);
      this.invalidFor = 0;
    }
  }

  private propose(limit: number): number {
    const { random, proposals, costly } = this;
    if (this.timetable.ledger.brokenCount > 0 && random.chance(this.settings.aimBroken))
      return proposals.aimedAt(this.weighting.pickBroken(random), limit);
    if (this.timetable.moves.homesOf !== undefined && random.chance(0.7))
      return proposals.backToOrigin(limit);
    if (costly.length > 0 && random.chance(this.settings.aimCostly))
      return proposals.aimedAt(costly[random.below(costly.length)], limit);
    return proposals.anywhere(limit);
  }

  private listCostly(): void {
    const { ledger } = this.timetable;
    this.costly = [];
    for (let term = 0; term < ledger.costOf.length; term++)
      if (ledger.costOf[term] > 0) this.costly.push(term);
    this.costlyAge = 0;
    ledger.recount();
  }

  private keepIfBest(): void {
    const { ledger } = this.timetable;
    if (ledger.breaches > 0 || ledger.cost > this.bestCost - EPSILON) return;
    this.bestCost = ledger.cost;
    this.timetable.snapshot(this.best);
  }
}
