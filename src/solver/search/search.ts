import { sum } from '../../common/collections';
import { Random } from '../../common/random';
import { assess } from '../../problem/evaluate/assess';
import type { Placement, Problem } from '../../problem/problem';
import { GOALS } from '../../problem/rules/list';
import type { StageKind } from '../stage';
import { Annealing } from './annealing';
import { ConstraintWeighting } from './constraint-weighting';
import { withoutImplied } from './implied';
import { keepAssignmentsAndDuties, load } from './origin';
import { Proposals } from './proposals';
import { Repair } from './repair';
import { Temperature } from './temperature';
import { RatedTimetable } from './timetable/rated-timetable';
import { tuningOfThread } from './tuning';

const DESCENT_PER_SESSION = 30;
/** Fractional prices leave rounding errors in the running cost. */
const COST_TOLERANCE = 1e-4;

/** One thread's local search: it places, repairs, and then improves for as long as it is asked to. */
export class Search {
  private readonly timetable: RatedTimetable;
  private readonly repair: Repair;
  private readonly startAnnealing: () => Annealing;
  private annealing: Annealing | undefined;

  constructor(
    problem: Problem,
    private readonly seed: number,
    private readonly stream: number,
    start?: Placement,
    private readonly tuning = tuningOfThread(stream),
    private readonly temperature = new Temperature(problem, tuning.cooling),
  ) {
    const timetable = (this.timetable = new RatedTimetable(withoutImplied(problem), tuning));
    const random = new Random(seed, stream);
    const proposals = new Proposals(timetable, random);
    const weighting = new ConstraintWeighting(timetable);
    if (start) load(timetable, start);
    const { movePrice } = this.temperature;
    this.repair = new Repair(
      timetable,
      proposals,
      weighting,
      random,
      movePrice && tuning.repairing.moveRegard / movePrice,
    );
    this.startAnnealing = (): Annealing => new Annealing(timetable, proposals, weighting, random);
  }

  get work(): number {
    return this.timetable.work;
  }

  get movePrice(): number {
    return this.temperature.movePrice;
  }

  get isValid(): boolean {
    return this.annealing !== undefined;
  }

  get stage(): StageKind {
    return this.isValid ? 'improve' : this.repair.isPlacing ? 'place' : 'repair';
  }

  /** The best timetable's cost or, before there is a valid one, the best attempt's breaches. */
  get score(): number {
    return this.annealing?.bestCost ?? this.repair.fewest;
  }

  /** Works for about a millisecond; `cooling` runs from 0 to 1 and matters once there is a valid timetable. */
  advance(cooling: number): void {
    if (this.annealing) {
      const { temperature, unit } = this.temperature.at(cooling);
      const { auxiliaryWeight, auxiliaryUntil } = this.tuning.improving;
      this.timetable.auxiliaryScale = auxiliaryWeight * Math.max(0, 1 - cooling / auxiliaryUntil);
      this.annealing.advance(temperature, unit);
    } else {
      this.repair.advance();
      if (this.repair.fewest === 0) this.annealing = this.startAnnealing();
    }
  }

  /** Throws if the running account of the timetable as it stands is not the evaluator's. */
  checkCosts(): void {
    const { problem, ledger } = this.timetable;
    const { broken, cost } = assess(problem, this.timetable.toPlacement());
    const breaches = sum(broken.map(({ amount }) => amount));
    if (breaches !== ledger.breaches || Math.abs(cost - ledger.cost) > COST_TOLERANCE * Math.max(1, cost))
      throw new Error(
        `after ${this.work} proposals, the search counts ${ledger.breaches} breaches and a cost of ${ledger.cost}, but the evaluator ${breaches} and ${cost}`,
      );
  }

  /** Fits the next cooling to the best timetable so far. */
  fitTemperature(): void {
    this.temperature.fitTo(assess(this.timetable.problem, this.best()).priced);
  }

  /** A brief descent that grants the wishes which are easy to grant; the search for a valid timetable ignores them all. */
  descend(): void {
    const { problem } = this.timetable;
    if (!problem.constraints.some(({ rule, price }) => price && !GOALS.includes(rule))) return;
    for (
      const end = this.work + DESCENT_PER_SESSION * problem.sessions.length;
      this.work < end && this.score > 0;
    )
      this.advance(1);
  }

  best(): Placement {
    return this.timetable.toPlacement(this.annealing?.best ?? this.repair.best);
  }

  /** The valid timetable that it was last at. */
  latest(): Placement {
    return this.annealing ? this.timetable.toPlacement(this.annealing.lastValid) : this.best();
  }

  /** A search that goes on from a valid timetable at other prices, with the same clock and temperatures. */
  repriced(problem: Problem, placement: Placement): Search {
    const next = new Search(problem, this.seed + 1, this.stream, undefined, this.tuning, this.temperature);
    next.timetable.work = this.work;
    next.resume(placement);
    return next;
  }

  /** The best, with the rooms and standby of `origin` wherever they do as well as its own. */
  bestNear(origin: Placement): Placement {
    const { timetable } = this;
    const current = timetable.snapshot();
    timetable.restore(this.annealing?.best ?? this.repair.best);
    timetable.breachScale = Number.MAX_SAFE_INTEGER;
    timetable.costScale = 1;
    keepAssignmentsAndDuties(timetable, origin, 0);
    const placement = timetable.toPlacement();
    timetable.restore(current);
    return placement;
  }

  /** Goes on from a valid timetable, or else from its own best. */
  resume(placement: Placement = this.best()): void {
    const snapshot = this.timetable.toSnapshot(placement);
    if (this.annealing) return this.annealing.adopt(snapshot);
    this.timetable.restore(snapshot);
    if (this.timetable.ledger.breaches === 0) this.annealing = this.startAnnealing();
  }
}
