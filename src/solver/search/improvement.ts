import type { Board, Snapshot } from './board/board';
import type { Proposals } from './proposals';
import type { Random } from '../../common/random';
import { IMPROVING } from './tuning';
import type { Weights } from './weights';

const EPSILON = 1e-6;

/**
 * Anneals a valid timetable towards the goals. It may break hard rules on the way, at a price that
 * adapts so that it is valid for a good share of the time; only valid timetables count.
 */
export class Improvement {
  readonly best: Snapshot;
  bestCost: number;

  private readonly lastValid: Snapshot;
  private invalidFor = 0;
  private strictness = 3;
  private costly: number[] = [];
  private costlyAge = Infinity;

  constructor(
    private readonly board: Board,
    private readonly proposals: Proposals,
    private readonly weights: Weights,
    private readonly random: Random,
  ) {
    this.best = board.snapshot();
    this.lastValid = board.snapshot();
    this.bestCost = board.ledger.cost;
  }

  /** Goes on from a valid timetable. */
  adopt(snapshot: Snapshot): void {
    this.board.restore(snapshot);
    this.board.ledger.recount();
    this.board.snapshot(this.lastValid);
    this.keepIfBest();
  }

  /** Works for about a millisecond. `unit` is the cost that the temperature is to be compared with. */
  advance(temperature: number, unit: number): void {
    const { board, random, proposals, weights } = this;
    const { ledger } = board;
    const steps = weights.interval();
    let wasValid = false;
    board.breachScale = this.strictness * unit;
    board.costScale = 1;
    proposals.dare(IMPROVING.chainLength, IMPROVING.repeat, IMPROVING.evict);
    if ((this.costlyAge += steps) > ledger.focus.length) this.listCostly();
    for (let step = 0; step < steps; step++) {
      const limit = random.tolerance(temperature);
      if (board.settle(this.propose(limit), limit)) this.keepIfBest();
      wasValid ||= ledger.breaches === 0;
    }
    board.work += steps;
    weights.adjust(IMPROVING.raise, IMPROVING.fade);
    const change = IMPROVING.adapt * (wasValid ? IMPROVING.validShare - 1 : IMPROVING.validShare);
    this.strictness = Math.min(1e6, Math.max(IMPROVING.leastStrictness, this.strictness * (1 + change)));

    if (ledger.breaches === 0) {
      board.snapshot(this.lastValid);
      this.invalidFor = 0;
    } else if ((this.invalidFor += steps) > IMPROVING.leash) {
      board.restore(this.lastValid);
      this.invalidFor = 0;
    }
  }

  private propose(limit: number): number {
    const { random, proposals, costly } = this;
    const { broken, brokenCount } = this.board.ledger;
    if (brokenCount > 0 && random.chance(IMPROVING.aimBroken))
      return proposals.aimedAt(broken[random.below(brokenCount)], limit);
    if (this.board.moves.homesOf !== undefined && random.chance(0.7)) return proposals.homeward(limit);
    if (costly.length > 0 && random.chance(IMPROVING.aimCostly))
      return proposals.aimedAt(costly[random.below(costly.length)], limit);
    return proposals.anywhere(limit);
  }

  private listCostly(): void {
    const { ledger } = this.board;
    this.costly = [];
    for (let term = 0; term < ledger.costOf.length; term++)
      if (ledger.costOf[term] > 0) this.costly.push(term);
    this.costlyAge = 0;
    ledger.recount();
  }

  private keepIfBest(): void {
    const { ledger } = this.board;
    if (ledger.breaches > 0 || ledger.cost > this.bestCost - EPSILON) return;
    this.bestCost = ledger.cost;
    this.board.snapshot(this.best);
  }
}
