import type { Placement } from '../../../problem/problem';
import { cheapBound } from '../cheap-bound';
import { countingProvesImpossible } from '../../diagnosis/suggestion';
import type { SharedTimetable } from '../../messages';
import { Search } from '../../search/search';
import type { Stage } from '../../stage';
import type { SolverThread } from '../../thread';
import { Coolings } from './coolings';
import type { Prover } from './prover';

/** The proposals in one iteration: a few tenths of a second. */
const ROUND = 200_000;
const FIRST_COOLING_PER_SESSION = 600;
const COOLING_GROWTH = 5;
/**
 * With figures to beat, there are more coolings, and prices rise or fall as each one ends. They also do so a little
 * after each round of a cooling's cold part, when the figures are about what they will be.
 */
const CATCHING_UP = { growth: 2.5, step: 1.7, fineStep: 1.2, fineFrom: 0.65 };
/** Towards its end, a cooling goes on from the best timetable of any thread. */
const POLISH_FROM = 0.93;
/** A cooling gains only towards its end, so it takes at most this share of the time after which a run counts as stalled. */
const STALL_SHARE = 0.7;

/** Up to this many sessions, HiGHS usually has a proof within a second. */
const PROVABLE_SESSIONS = 40;
const PROOF_NODES = 2000;
/** A search that is stuck is looked into at this iteration, and at every third multiple from there. */
const FIRST_LOOK = 4;
/** From the second look on, a school up to this size is also given to HiGHS whole. */
const DIAGNOSABLE_SESSIONS = 350;

/** The end of a run goes to fix-and-optimise. One thread does it, as HiGHS takes memory and gains nothing on some schools. */
const REFIT = { share: 0.2, leastSeconds: 25, mostSessions: 1500 };

export function runAuto(thread: SolverThread): Promise<void> {
  return new Auto(thread).run();
}

/** The default method: rounds of local search, each reported as an iteration. */
class Auto {
  private search: Search;
  private readonly coolings: Coolings;
  private readonly started = performance.now();
  /** With a number of iterations, the search goes by its work alone, so that a run can be repeated. */
  private readonly iterations: number | undefined;
  /** A score below this cannot be improved on, or in a re-solve, only by changing a session. */
  private readonly unbeatable: number;
  private readonly bound: number;
  private readonly refitSeconds: number;
  private prover: Prover | undefined;
  /** The last thread works the better bound out, once there is a timetable. */
  private owesBound: boolean;
  private looks: number;
  private iteration = 1;
  private roundEnd = ROUND;
  private shared: SharedTimetable | undefined;
  private isCooling = false;
  private isPolishing = false;
  private isRefitting = false;
  private reported = { isValid: false, score: Infinity };

  constructor(private readonly thread: SolverThread) {
    const { problem, settings } = thread;
    this.search = new Search(problem, settings.seed, thread.index, thread.start);
    // With every session pinned, only rooms and standby are left to choose, which takes no time.
    this.iterations = thread.isAllPinned ? Math.min(3, settings.iterations ?? 3) : settings.iterations;
    // Loading HiGHS takes as long as the search up to the first look, and a lone thread cannot do both at once.
    this.looks = settings.threads === 1 ? 1 : 0;
    this.bound = cheapBound(problem);
    // With figures to beat, the cost is not what the run minimises, so its bound is not worth the time.
    this.owesBound =
      thread.index === settings.threads - 1 && !thread.origin && !thread.figuresToBeat && !thread.isAllPinned;
    this.unbeatable = this.search.movePrice > 0 ? this.unchangedScore() : this.bound + 1e-6;
    const isWorthRefitting =
      thread.index === 0 &&
      settings.refit !== false &&
      this.iterations === undefined &&
      !thread.origin &&
      !thread.figuresToBeat &&
      settings.timeLimit >= REFIT.leastSeconds &&
      problem.sessions.length <= REFIT.mostSessions;
    this.refitSeconds = isWorthRefitting ? REFIT.share * settings.timeLimit : 0;
    const budget = (): number => (this.iterations === undefined ? this.searchSecondsLeft() : this.workLeft());
    this.coolings = new Coolings(
      Math.max(50_000, FIRST_COOLING_PER_SESSION * problem.sessions.length),
      budget,
      thread.figuresToBeat ? CATCHING_UP.growth : COOLING_GROWTH,
    );
  }

  async run(): Promise<void> {
    const { thread } = this;
    this.offerStart();
    // A lone thread searches before it counts, since a timetable saves the count.
    const isAlone = thread.settings.threads === 1;
    if (!isAlone && countingProvesImpossible(thread)) return;
    for (; this.iteration <= (this.iterations ?? Infinity); this.iteration++) {
      const isRefitting = this.search.isValid && this.searchSecondsLeft() <= 0 && this.refitSeconds > 0;
      if (isRefitting) await this.refit();
      else this.round();
      const { search } = this;
      if (isAlone && this.iteration === 1 && !search.isValid && countingProvesImpossible(thread)) return;
      this.report({ kind: isRefitting ? 'refit' : search.stage });
      if (search.isValid && (search.score < this.unbeatable || thread.settings.firstValid))
        return thread.report({ type: 'settled' });
      if (thread.shouldStop()) return;
      this.shared = thread.takeShared() ?? this.shared;
      if (this.shared && !search.isValid) search.resume(this.shared.placement);
      if (thread.index === 0 && (await this.consultHighs())) return;
      if (search.isValid && this.owesBound) await this.findBound();
      const isCold = this.isCooling && this.coolings.progress(search.work) > CATCHING_UP.fineFrom;
      if (thread.figuresToBeat && isCold && !this.isPolishing)
        this.catchUp(search.latest(), CATCHING_UP.fineStep);
      this.roundEnd = search.work + ROUND;
    }
  }

  /** In a re-solve, a score between the origin's cost and that of the smallest change to it. */
  private unchangedScore(): number {
    const { problem, originCost } = this.thread;
    const roomPrice = problem.constraints.find(({ rule }) => rule === 'otherRoom')?.price;
    return originCost + (roomPrice ?? this.search.movePrice) / 2;
  }

  /** The search may not be able to hold the planner's timetable exactly, and the run must not end with a worse one. */
  private offerStart(): void {
    const { thread } = this;
    if (!thread.start || thread.origin || thread.index > 0) return;
    const candidate = thread.judge(thread.start, 0);
    if (candidate.evaluation.valid)
      thread.offer({ iteration: 0, stage: { kind: 'start' } }, candidate, thread.start);
  }

  /** Returns whether HiGHS has settled the run. */
  private async consultHighs(): Promise<boolean> {
    const { thread, search, iteration } = this;
    const { length } = thread.problem.sessions;
    const isProvable = length <= PROVABLE_SESSIONS || (thread.isAllPinned && !search.isValid);
    const wantsProof = isProvable && iteration === 1;
    const wantsLook = !search.isValid && iteration === FIRST_LOOK * 3 ** this.looks;
    if (!wantsProof && !wantsLook) return false;
    const prover = await this.loadProver();
    if (wantsLook) {
      const seconds = (performance.now() - this.started) / 1000 / 4;
      return prover.findsConflict(
        search.best(),
        seconds,
        ++this.looks >= 2 && length <= DIAGNOSABLE_SESSIONS,
      );
    }
    const { isSettled, placement } = prover.settles(
      iteration,
      PROOF_NODES,
      search.isValid ? search.best() : undefined,
    );
    if (placement && !isSettled) search.resume(placement);
    return isSettled;
  }

  private async findBound(): Promise<void> {
    this.owesBound = false;
    (await this.loadProver()).bound(this.iteration);
  }

  private async loadProver(): Promise<Prover> {
    return (this.prover ??= await (await import('./prover.js')).Prover.load(this.thread));
  }

  private async refit(): Promise<void> {
    const prover = await this.loadProver();
    // Going on from the latest keeps those of its steps that cost the same, which open the way to others.
    if (!this.isRefitting || (this.shared?.objective ?? Infinity) < this.objective()) this.resumeFromBest();
    this.isRefitting = true;
    this.search.resume(prover.refit(this.search.latest(), this.iteration));
  }

  private searchSecondsLeft(): number {
    return this.thread.secondsLeft() - this.refitSeconds;
  }

  private round(): void {
    const { thread } = this;
    do {
      const wasValid = this.search.isValid;
      const cooling = wasValid ? this.cool() : 0;
      const { search } = this;
      search.advance(cooling);
      if (thread.settings.checkCosts) search.checkCosts();
      if (search.isValid && search.score < this.unbeatable) return;
      // The first valid timetable is news that should not wait, unless rounds are counted out.
      if (search.isValid && !wasValid && (this.iterations === undefined || thread.settings.firstValid))
        return search.descend();
      // A stop before every session has been tried would leave next to nothing to show.
    } while (
      this.search.work < this.roundEnd &&
      (!thread.shouldStop() || (this.search.stage === 'place' && this.search.work < ROUND / 4))
    );
  }

  private cool(): number {
    const { coolings } = this;
    const { work } = this.search;
    if (!this.isCooling || coolings.progress(work) > 1) {
      coolings.begin(
        work,
        this.workLeft(),
        this.workIn(STALL_SHARE * (this.thread.settings.stallLimit ?? Infinity)),
      );
      this.resumeFromBest();
      this.search.fitTemperature();
      this.isCooling = true;
      this.isPolishing = false;
    }
    const progress = coolings.progress(work);
    if (progress > POLISH_FROM && !this.isPolishing) {
      if (this.thread.figuresToBeat) this.catchUp(this.search.latest(), CATCHING_UP.step);
      this.resumeFromBest();
      this.isPolishing = true;
    }
    return progress;
  }

  private catchUp(placement: Placement, step: number): void {
    const raised = this.thread.figuresToBeat?.catchUp(placement, step);
    if (raised) this.search = this.search.repriced(raised, placement);
  }

  /** The search's best as the run ranks it. The search's own prices may have been raised. */
  private objective(): number {
    const { search, thread } = this;
    return thread.figuresToBeat && search.isValid
      ? thread.figuresToBeat.objectiveOf(search.best())
      : search.score;
  }

  private resumeFromBest(): void {
    const { search, shared } = this;
    search.resume(shared && shared.objective < this.objective() ? shared.placement : undefined);
  }

  private workLeft(): number {
    const { work } = this.search;
    if (this.iterations !== undefined)
      return (this.iterations - this.iteration) * ROUND + this.roundEnd - work;
    return this.workIn(this.searchSecondsLeft());
  }

  /** An estimate, by the pace so far. */
  private workIn(seconds: number): number {
    return (seconds * 1000 * Math.max(this.search.work, ROUND)) / (performance.now() - this.started + 200);
  }

  private report(stage: Stage): void {
    const { search, thread, iteration, reported } = this;
    const isValid = search.isValid;
    const score = this.objective();
    const isNews = isValid !== reported.isValid || score < reported.score;
    const step = {
      iteration,
      stage,
      bound: iteration === 1 && thread.index === 0 && this.bound > 0 ? this.bound : undefined,
    };
    if (isNews && (!this.shared || (isValid && score < this.shared.objective))) {
      thread.found(step, thread.origin ? search.bestNear(thread.origin) : search.best());
    } else {
      thread.report({ type: 'step', ...step });
    }
    this.reported = { isValid, score };
  }
}
