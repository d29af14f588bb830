import { unique } from '../../../common/collections';
import type { Highs } from '../../../mip/highs';
import { reportRelaxedBound } from '../bound';
import { cheapBound } from '../cheap-bound';
import { Diagnosis } from '../../diagnosis/diagnosis';
import type { Stage } from '../../stage';
import type { SolverThread } from '../../thread';
import { CoreSolver } from './core-solver';
import { FixAndOptimise, priced, type ValidTimetable } from './lns/fix-and-optimise';
import { breachesOf, type Draft, LnsRepair } from './lns/repair';
import { ModelRunner } from './model-runner';

/** Improvements come by the hundred. They are offered to the planner no more often than this. */
const OFFER_INTERVAL_MS = 3000;
const LAST_OFFER_SECONDS = 2;
/** After each dead end, models get this many times as long, and this many times as many are tried. */
const PATIENCE_GROWTH = 1.3;
/** A search for a conflict gets this share of the time that has passed. */
const DIAGNOSIS_SHARE = 0.05;
const MOST_NAMES = 6;

/** What a run of any of the three methods goes through on one thread, apart from how it gets its timetables. */
export class MipRun {
  readonly runner: ModelRunner;
  readonly coreSolver: CoreSolver;
  readonly repairer: LnsRepair;
  readonly optimiser: FixAndOptimise;
  /** The best that this thread knows of. */
  best: ValidTimetable | undefined;
  /** The rooms that the whole model has needed variables for. */
  exactRooms: number[] = [];
  private readonly began = performance.now();
  private offeredAt = 0;
  private diagnosis: Diagnosis | undefined;
  private attempt: Draft | undefined;

  constructor(
    readonly thread: SolverThread,
    highs: Highs,
  ) {
    this.runner = new ModelRunner(thread, highs);
    this.coreSolver = new CoreSolver(this.runner);
    this.repairer = new LnsRepair(this.runner);
    this.optimiser = new FixAndOptimise(this.runner);
  }

  get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  /** Returns whether the school has turned out impossible. One thread tries the small models, which mending would take long to get to. */
  begin(): boolean {
    const { index, settings } = this.thread;
    this.takeStart();
    return !this.best && index === settings.threads - 1 && this.diagnose().findsLocalConflict();
  }

  /** Takes up the planner's timetable, if there is one, and mends it if need be. */
  private takeStart(): void {
    const { thread } = this;
    const { start, problem } = thread;
    if (!start) return;
    this.best = priced(problem, start);
    if (this.best && thread.index === 0) this.offer({ kind: 'start' }, this.best, 0);
    if (this.best) return thread.lowerBestOffered(this.best.objective);
    const mended = priced(problem, this.repairer.repair(start, { stage: { kind: 'mend' } }).placement);
    if (mended) this.offerFirst({ kind: 'mend' }, mended);
  }

  /** Whether any thread has a valid timetable. */
  hasTimetable(): boolean {
    const shared = this.thread.takeShared();
    if (shared && shared.objective < (this.best?.objective ?? Infinity))
      this.best = priced(this.thread.problem, shared.placement);
    return this.best !== undefined;
  }

  offer(stage: Stage, timetable: ValidTimetable, iteration: number): void {
    this.thread.found({ iteration, stage }, timetable.placement);
    this.offeredAt = performance.now();
    if (timetable.objective <= (this.best?.objective ?? Infinity)) this.best = timetable;
  }

  /** Offers a timetable as an iteration of its own, unless the run has had all that it wants. */
  offerNext(stage: Stage, timetable: ValidTimetable): void {
    const { thread, runner } = this;
    const iteration = thread.claimIteration();
    if (iteration === undefined) return;
    runner.iteration = iteration;
    this.offer(stage, timetable, iteration);
  }

  /** A first valid timetable is news that should not wait for its rooms and standby, unless iterations are counted out. */
  offerFirst(stage: Stage, timetable: ValidTimetable): void {
    const { thread } = this;
    if (thread.settings.iterations === undefined) this.offerNext(stage, timetable);
    const withStandby = this.optimiser.optimiseRoomsAndStandby(timetable);
    if (withStandby.objective < thread.bestOffered) this.offerNext(stage, withStandby);
  }

  /** One thread works the bounds out, and only once there is a timetable. */
  bound(): void {
    const { thread, runner } = this;
    const { problem, settings } = thread;
    if (settings.firstValid || !this.best || !thread.claimBound()) return;
    const bound = cheapBound(problem);
    runner.step({ kind: 'bound' }, undefined, bound);
    if (bound < this.best.objective) reportRelaxedBound(thread, runner.highs, runner.iteration);
  }

  /** Improves the best together with the other threads, until `mostWithoutGain` models in a row have gained nothing. */
  improveBest(mostWithoutGain = Infinity): void {
    const { thread, optimiser } = this;
    for (
      let left = mostWithoutGain;
      left > 0 && this.best && !thread.shouldStop() && thread.wantsIterations();
      left--
    ) {
      const before = this.best;
      this.runner.iteration = thread.iterationsTaken;
      const own = optimiser.improve(before);
      const shared = thread.takeShared();
      this.best = shared ? optimiser.merge(before, own, shared.placement) : own;
      const { placement, objective } = this.best;
      if (objective < before.objective) left = mostWithoutGain;

      if (objective < Math.min(before.objective, shared?.objective ?? Infinity))
        thread.report({ type: 'gain', placement, objective });
      const isDue =
        performance.now() - this.offeredAt > OFFER_INTERVAL_MS || thread.secondsLeft() < LAST_OFFER_SECONDS;
      if (isDue) this.offerGain();
    }
    this.offerGain();
  }

  /** Says where and for whom an attempt has failed. */
  private reportDeadEnd(where: Stage, { faults }: Draft): void {
    const { sessions, resources } = this.thread.problem;
    const people = faults.flatMap(
      (fault) => fault.resource ?? fault.sessions.flatMap((session) => sessions[session].resources),
    );
    const names = unique(people.map((resource) => resources[resource].key)).slice(0, MOST_NAMES);
    this.runner.step({ ...where, deadEndFor: names });
  }

  /** Learns from an attempt that has failed, and looks around its faults for a proof that all will. Returns whether there is one. */
  provesImpossibleAfter(where: Stage, draft: Draft): boolean {
    const { thread, runner } = this;
    if (this.coreSolver.isImpossible) {
      this.diagnose().explainProven();
      return true;
    }
    if (!thread.shouldStop()) this.reportDeadEnd(where, draft);
    if (this.hasTimetable()) return false;
    if (!this.attempt || breachesOf(draft) < breachesOf(this.attempt)) this.attempt = draft;
    if (thread.shouldStop() || !thread.wantsIterations())
      thread.found({ iteration: runner.iteration, stage: { kind: 'bestAttempt' } }, this.attempt.placement);
    runner.timeFactor *= PATIENCE_GROWTH;
    this.repairer.patience *= PATIENCE_GROWTH;
    return this.diagnose().findsConflictAround(draft.faults, this.diagnosisSeconds());
  }

  provesWholeImpossible(): boolean {
    return (
      !this.thread.shouldStop() &&
      !this.hasTimetable() &&
      this.diagnose().findsConflict(this.diagnosisSeconds())
    );
  }

  diagnose(): Diagnosis {
    return (this.diagnosis ??= new Diagnosis(this.thread, this.runner.highs));
  }

  private diagnosisSeconds(): number {
    return Math.max(2, DIAGNOSIS_SHARE * this.seconds);
  }

  private offerGain(): void {
    if (this.best && this.best.objective < this.thread.bestOffered)
      this.offerNext({ kind: 'improve' }, this.best);
  }
}
