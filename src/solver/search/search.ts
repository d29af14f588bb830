import { assess } from '../../problem/evaluate/assess';
import { GOALS } from '../../problem/rules/list';
import type { Placement, Problem } from '../../problem/problem';
import { RatedTimetable } from './timetable/rated-timetable';
import { withoutImplied } from './implied';
import { Improvement } from './improvement';
import { keepRoomsAndDuties, load } from './origin';
import { Proposals } from './proposals';
import { Random } from '../../common/random';
import { Repair } from './repair';
import { Temperature } from './temperature';
import { IMPROVING, REPAIRING, STYLES } from './tuning';
import { Weights } from './weights';

const QUENCH_PER_SESSION = 30;

/** One thread's local search: it places, repairs, and then improves for as long as it is asked to. */
export class Search {
  private readonly timetable: RatedTimetable;
  private readonly repair: Repair;
  private readonly startImprovement: () => Improvement;
  private improvement: Improvement | undefined;

  constructor(
    problem: Problem,
    private readonly seed: number,
    private readonly stream: number,
    start?: Placement,
    private readonly temperature = new Temperature(problem),
  ) {
    const timetable = (this.timetable = new RatedTimetable(withoutImplied(problem)));
    const random = new Random(seed, stream);
    const proposals = new Proposals(timetable, random);
    const weights = new Weights(timetable);
    if (start) load(timetable, start);
    const { movePrice } = this.temperature;
    const { repairing, improving } = STYLES[stream % STYLES.length];
    this.repair = new Repair(
      timetable,
      proposals,
      weights,
      random,
      repairing,
      movePrice && REPAIRING.moveRegard / movePrice,
    );
    this.startImprovement = (): Improvement =>
      new Improvement(timetable, proposals, weights, random, improving);
  }

  get work(): number {
    return this.timetable.work;
  }

  get movePrice(): number {
    return this.temperature.movePrice;
  }

  get isValid(): boolean {
    return this.improvement !== undefined;
  }

  get stage(): string {
    return this.isValid ? 'improve' : this.repair.isPlacing ? 'place' : 'repair';
  }

  /** The best timetable's cost or, before there is a valid one, the best attempt's breaches. */
  get score(): number {
    return this.improvement?.bestCost ?? this.repair.fewest;
  }

  /** Works for about a millisecond; `cooling` runs from 0 to 1 and matters once there is a valid timetable. */
  advance(cooling: number): void {
    if (this.improvement) {
      const { temperature, unit } = this.temperature.at(cooling);
      this.timetable.leanScale = IMPROVING.lean * Math.max(0, 1 - cooling / IMPROVING.leanUntil);
      this.improvement.advance(temperature, unit);
    } else {
      this.repair.advance();
      if (this.repair.fewest === 0) this.improvement = this.startImprovement();
    }
  }

  /** Fits the next cooling to the best timetable so far. */
  fitTemperature(): void {
    this.temperature.fitTo(assess(this.timetable.problem, this.best()).priced);
  }

  /** A brief descent that grants the wishes which are easy to grant; the search for a valid timetable ignores them all. */
  quench(): void {
    const { problem } = this.timetable;
    if (!problem.constraints.some(({ rule, price }) => price && !GOALS.includes(rule))) return;
    for (
      const end = this.work + QUENCH_PER_SESSION * problem.sessions.length;
      this.work < end && this.score > 0;
    )
      this.advance(1);
  }

  best(): Placement {
    return this.timetable.toPlacement(this.improvement?.best ?? this.repair.best);
  }

  /** The valid timetable that it was last at. */
  latest(): Placement {
    return this.improvement ? this.timetable.toPlacement(this.improvement.lastValid) : this.best();
  }

  /** A search that goes on from a valid timetable at other prices, with the same clock and temperatures. */
  repriced(problem: Problem, placement: Placement): Search {
    const next = new Search(problem, this.seed + 1, this.stream, undefined, this.temperature);
    next.timetable.work = this.work;
    next.resume(placement);
    return next;
  }

  /** The best, with the rooms and standby of `origin` wherever they do as well as its own. */
  bestNear(origin: Placement): Placement {
    const { timetable } = this;
    const current = timetable.snapshot();
    timetable.restore(this.improvement?.best ?? this.repair.best);
    timetable.breachScale = Number.MAX_SAFE_INTEGER;
    timetable.costScale = 1;
    keepRoomsAndDuties(timetable, origin, 0);
    const placement = timetable.toPlacement();
    timetable.restore(current);
    return placement;
  }

  /** Goes on from a valid timetable, or else from its own best. */
  resume(placement: Placement = this.best()): void {
    const snapshot = this.timetable.toSnapshot(placement);
    if (this.improvement) return this.improvement.adopt(snapshot);
    this.timetable.restore(snapshot);
    if (this.timetable.ledger.breaches === 0) this.improvement = this.startImprovement();
  }
}
