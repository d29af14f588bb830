import { unique } from '../../common/collections';

import { cheapBound } from '../cheap-bound';
import { Diagnosis } from '../diagnosis/diagnosis';
import type { SolverThread } from '../thread';
import { reportRelaxedBound } from './bound';
import { Cores } from './cores';
import type { Highs } from './highs';
import { Modeller } from './modeller';
import { Improver, type Priced, priced } from './neighbourhood/improver';
import { breachesOf, type Draft, Mender } from './neighbourhood/mender';
import type { Shape } from './neighbourhood/picker';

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
  readonly modeller: Modeller;
  readonly cores: Cores;
  readonly mender: Mender;
  readonly improver: Improver;
  /** The best that this thread knows of. */
  best: Priced | undefined;
  private readonly began = performance.now();
  private offeredAt = 0;
  /** In seconds since the start. */
  private nextLook = 5;
  private diagnosis: Diagnosis | undefined;
  private attempt: Draft | undefined;

  constructor(
    readonly thread: SolverThread,
    highs: Highs,
    shapes: Shape[],
  ) {
    this.modeller = new Modeller(thread, highs);
    this.cores = new Cores(this.modeller);
    this.mender = new Mender(this.modeller, shapes);
    this.improver = new Improver(this.modeller, shapes);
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
    if (this.best && thread.index === 0) this.offer('start', this.best, 0);
    if (this.best) return thread.lowerBestOffered(this.best.objective);
    const mended = priced(problem, this.mender.mend(start, { stage: 'mend' }).placement);
    if (mended) this.offerFirst('mend', mended);
  }

  /** Whether any thread has a valid timetable. */
  hasTimetable(): boolean {
    const shared = this.thread.takeShared();
    if (shared && shared.objective < (this.best?.objective ?? Infinity))
      this.best = priced(this.thread.problem, shared.placement);
    return this.best !== undefined;
  }

  offer(stage: string, timetable: Priced, iteration: number): void {
    this.thread.found({ iteration, stage }, timetable.placement);
    this.offeredAt = performance.now();
    if (timetable.objective <= (this.best?.objective ?? Infinity)) this.best = timetable;
  }

  /** Offers a timetable as an iteration of its own, unless the run has had all that it wants. */
  offerNext(stage: string, timetable: Priced): void {
    const { thread, modeller } = this;
    const iteration = thread.claimIteration();
    if (iteration === undefined) return;
    this.offer(stage, timetable, (modeller.iteration = iteration));
  }

  /** A first valid timetable is news that should not wait for its rooms and standby, unless iterations are counted out. */
  offerFirst(stage: string, timetable: Priced): void {
    const { thread } = this;
    if (thread.settings.iterations === undefined) this.offerNext(stage, timetable);
    const furnished = this.improver.furnish(timetable);
    if (furnished.objective < thread.bestOffered) this.offerNext(stage, furnished);
  }

  /** One thread works the bounds out, and only once there is a timetable. */
  bound(): void {
    const { thread, modeller } = this;
    const { problem, settings } = thread;
    if (settings.firstValid || !this.best || !thread.claimBound()) return;
    const bound = cheapBound(problem);
    modeller.step('bound', undefined, bound);
    if (bound < this.best.objective) reportRelaxedBound(thread, modeller.highs, modeller.iteration);
  }

  /** Improves the best together with the other threads, until `vain` models in a row have gained nothing. */
  improveBest(vain = Infinity): void {
    const { thread, improver } = this;
    for (let left = vain; left > 0 && this.best && !thread.shouldStop() && thread.wantsIterations(); left--) {
      const before = this.best;
      this.modeller.iteration = thread.iterationsTaken;
      const own = improver.improve(before);
      const shared = thread.takeShared();
      this.best = shared ? improver.merge(before, own, shared.placement) : own;
      const { placement, objective } = this.best;
      if (objective < before.objective) left = vain;

      if (objective < Math.min(before.objective, shared?.objective ?? Infinity))
        thread.report({ type: 'gain', placement, objective });
      const isDue =
        performance.now() - this.offeredAt > OFFER_INTERVAL_MS || thread.secondsLeft() < LAST_OFFER_SECONDS;
      if (isDue) this.offerGain();
    }
    this.offerGain();
  }

  /** Says where and for whom an attempt has failed. */
  reportDeadEnd(where: string, { faults }: Draft): void {
    const { sessions, resources } = this.thread.problem;
    const people = faults.flatMap(
      (fault) => fault.resource ?? fault.sessions.flatMap((session) => sessions[session].resources),
    );
    const names = unique(people.map((resource) => resources[resource].key)).slice(0, MOST_NAMES);
    this.modeller.step(`dead end in ${where}${names.length > 0 ? ` for ${names.join(', ')}` : ''}`);
  }

  /** Foresight can widen for a minute before a pass fails for good, so one thread goes on with the small models now and then. */
  findsConflictEarly(): boolean {
    const { index, settings } = this.thread;
    if (index !== settings.threads - 1 || this.hasTimetable() || this.seconds < this.nextLook) return false;
    this.nextLook = 2 * this.seconds;
    return this.diagnose().findsLocalConflict(undefined, Math.max(2, DIAGNOSIS_SHARE * this.nextLook));
  }

  /** Learns from an attempt that has failed, and looks for a proof that all will. Returns whether there is one. */
  isRefutedAfter(where: string, draft: Draft): boolean {
    const { thread, modeller, cores } = this;

    if (cores.isImpossible) {
      this.diagnose().explainProven();
      return true;
    }
    if (!thread.shouldStop()) this.reportDeadEnd(where, draft);
    cores.insistOn(this.mender.stubborn());
    if (this.hasTimetable()) return false;
    if (!this.attempt || breachesOf(draft) < breachesOf(this.attempt)) this.attempt = draft;
    if (thread.shouldStop() || !thread.wantsIterations())
      thread.found({ iteration: modeller.iteration, stage: 'best attempt' }, this.attempt.placement);
    modeller.timeFactor *= PATIENCE_GROWTH;
    this.mender.patience *= PATIENCE_GROWTH;
    if (thread.shouldStop()) return false;
    const seconds = Math.max(2, DIAGNOSIS_SHARE * this.seconds);
    return (
      this.diagnose().findsConflictAround(draft.faults, seconds) || this.diagnose().findsConflict(seconds)
    );
  }

  private diagnose(): Diagnosis {
    return (this.diagnosis ??= new Diagnosis(this.thread, this.modeller.highs));
  }

  private offerGain(): void {
    if (this.best && this.best.objective < this.thread.bestOffered) this.offerNext('improve', this.best);
  }
}
