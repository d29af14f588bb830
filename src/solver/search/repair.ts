import { range } from '../../common/collections';
import type { Random } from '../../common/random';
import { UNPLACED } from '../../problem/time';
import type { ConstraintWeighting } from './constraint-weighting';
import { Placer } from './placer';
import type { Proposals } from './proposals';
import { Move } from './timetable/move';
import type { RatedTimetable } from './timetable/rated-timetable';
import type { Snapshot } from './timetable/snapshot';
import type { Tuning } from './tuning';

/** A school of fewer sessions gets as many proposals as one of this size. */
const LEAST_SIZE = 200;

/** Looks for a first valid timetable by min-conflicts search under constraint weighting. The goals are off until then, since they only get in the way. */
export class Repair {
  /** The attempt with the fewest breaches so far. */
  readonly best: Snapshot;
  fewest = Infinity;
  isPlacing = true;

  private readonly placer: Placer;
  private fewestSinceRestart = Infinity;
  private stalledFor = 0;
  private restarts = 0;
  private readonly settings: Tuning['repairing'];
  private readonly size: number;
  /** A cycle has quick restarts at first, and then persists until it stalls. */
  private cycleStart = 0;
  private stall: number;

  constructor(
    private readonly timetable: RatedTimetable,
    private readonly proposals: Proposals,
    private readonly weighting: ConstraintWeighting,
    private readonly random: Random,
    /** Above 0 in a re-solve, where each move should weigh a little against the breaches. */
    private readonly costScale = 0,
  ) {
    this.settings = timetable.tuning.repairing;
    this.stall = this.settings.stall;
    this.size = Math.max(LEAST_SIZE, timetable.problem.sessions.length);
    this.best = timetable.snapshot();
    this.placer = new Placer(timetable, random);
    this.placer.begin(() => 1);
    // The placer evicts without a thought for what was where.
    this.isPlacing =
      timetable.moves.homesOf === undefined ||
      timetable.moves.away.values[0] > timetable.problem.sessions.length / 4;
  }

  /** Works for about a millisecond. */
  advance(): void {
    const { timetable } = this;
    timetable.breachScale = 1;
    timetable.costScale = this.costScale / (1 + this.restarts) ** 2;
    for (let step = 0; this.isPlacing && step < 100; step++) this.isPlacing = this.placer.step();
    if (!this.isPlacing) this.minimiseBreaches();
    this.keepIfBest();
  }

  private minimiseBreaches(): void {
    const { timetable, random, proposals, weighting, settings } = this;
    const { ledger } = timetable;
    const steps = weighting.interval();
    proposals.useChainSettings(settings);
    for (let step = 0; step < steps && ledger.breaches > 0; step++) {
      const limit = random.tolerance(settings.temperature);
      const rating = this.propose(limit, step === 0);
      if (timetable.settle(rating, limit) && ledger.breaches < this.fewestSinceRestart) {
        this.fewestSinceRestart = ledger.breaches;
        this.stalledFor = 0;
        if (ledger.breaches < 20) this.keepIfBest();
      }
    }
    timetable.work += steps;
    const { raise, fade } = this.isPersisting ? timetable.tuning.persisting : settings;
    weighting.adjust(raise, fade);
    this.stalledFor += steps;
    const stall = this.isPersisting ? timetable.tuning.persisting.stall : this.stall;
    if (ledger.breaches > 0 && this.stalledFor > stall * this.size) this.restart();
  }

  private get isPersisting(): boolean {
    const { work, tuning } = this.timetable;
    return work - this.cycleStart > tuning.persisting.after * this.size;
  }

  private propose(limit: number, isFirst: boolean): number {
    const { timetable, random, proposals, settings } = this;
    const { broken, brokenCount } = timetable.ledger;
    if (isFirst && random.chance(settings.clear))
      return proposals.clear(broken[random.below(brokenCount)], limit);
    if (random.chance(settings.aim)) return proposals.aimedAt(this.weighting.pickBroken(random), limit);
    return timetable.moves.homesOf === undefined ? proposals.anywhere(limit) : proposals.backToOrigin(limit);
  }

  private keepIfBest(): void {
    if (this.timetable.ledger.breaches >= this.fewest) return;
    this.fewest = this.timetable.ledger.breaches;
    this.timetable.snapshot(this.best);
  }

  /** Some early choices cannot be undone by small steps. The sessions that gave trouble now go first. */
  private restart(): void {
    const { timetable } = this;
    this.fewestSinceRestart = Infinity;
    this.stalledFor = 0;
    this.stall *= this.settings.stallGrowth;
    if (this.isPersisting) {
      this.cycleStart = timetable.work;
      this.stall = this.settings.stall;
      this.weighting.forget();
    }
    // A re-solve first tries with less regard for moves.
    if (++this.restarts < 3 && timetable.moves.homesOf !== undefined) return;
    const trouble = this.weighting.troubleOfSessions();
    const move = new Move(trouble.length);
    for (const session of range(trouble.length)) move.add(session, UNPLACED);
    timetable.settle(timetable.tryMove(move), Infinity);
    this.placer.begin((session) => trouble[session]);
    this.isPlacing = true;
  }
}
