import type { Shared } from '../messages';
import type { SolverThread } from '../thread';
import { Coolings } from './coolings';
import { Search } from './search';

/** The proposals in one iteration: a few tenths of a second. */
const ROUND = 200_000;
const FIRST_COOLING_PER_SESSION = 600;
/** Towards its end, a cooling goes on from the best timetable of any thread. */
const POLISH_FROM = 0.93;

export function runAuto(thread: SolverThread): void {
  new Auto(thread).run();
}

/** The default method: rounds of local search, each reported as an iteration. */
class Auto {
  private readonly search: Search;
  private readonly coolings: Coolings;
  private readonly started = performance.now();
  /** With a number of iterations, the search goes by its work alone, so that a run can be repeated. */
  private readonly iterations: number | undefined;
  /** A score below this cannot be improved on, or in a re-solve, only by moving a session. */
  private readonly unbeatable: number;
  private iteration = 1;
  private roundEnd = ROUND;
  private shared: Shared | undefined;
  private isCooling = false;
  private isPolishing = false;
  private reported = { isValid: false, score: Infinity };

  constructor(private readonly thread: SolverThread) {
    const { problem, settings } = thread;
    this.search = new Search(problem, settings.seed, thread.index, thread.start);
    // With every session pinned, only rooms and standby are left to choose, which takes no time.
    this.iterations = this.search.isFixed ? Math.min(3, settings.iterations ?? 3) : settings.iterations;
    this.unbeatable = this.search.movePrice || 1e-9;
    const budget = (): number => (this.iterations === undefined ? thread.secondsLeft() : this.workLeft());
    this.coolings = new Coolings(
      Math.max(50_000, FIRST_COOLING_PER_SESSION * problem.sessions.length),
      budget,
    );
  }

  run(): void {
    const { thread, search } = this;
    for (; this.iteration <= (this.iterations ?? Infinity); this.iteration++) {
      this.round();
      this.report();
      if (search.isValid && (search.score < this.unbeatable || thread.settings.firstValid))
        return thread.report({ type: 'settled' });
      if (thread.shouldStop()) return;
      this.shared = thread.takeShared() ?? this.shared;
      if (this.shared && !search.isValid) search.resume(this.shared.placement);
      this.roundEnd = search.work + ROUND;
    }
  }

  private round(): void {
    const { search, thread } = this;
    do {
      const wasValid = search.isValid;
      search.advance(wasValid ? this.cool() : 0);
      if (search.isValid && search.score < this.unbeatable) return;
      // The first valid timetable is news that should not wait, unless rounds are counted out.
      if (search.isValid && !wasValid && (this.iterations === undefined || thread.settings.firstValid))
        return;
      // A stop before every session has been tried would leave next to nothing to show.
    } while (
      search.work < this.roundEnd &&
      (!thread.shouldStop() || (search.stage === 'place' && search.work < ROUND / 4))
    );
  }

  private cool(): number {
    const { search, coolings } = this;
    if (!this.isCooling || coolings.progress(search.work) > 1) {
      coolings.begin(search.work, this.workLeft());
      this.resumeFromBest();
      this.isCooling = true;
      this.isPolishing = false;
    }
    const progress = coolings.progress(search.work);
    if (progress > POLISH_FROM && !this.isPolishing) {
      this.resumeFromBest();
      this.isPolishing = true;
    }
    return progress;
  }

  private resumeFromBest(): void {
    const { search, shared } = this;
    search.resume(shared && shared.objective < search.score ? shared.placement : undefined);
  }

  private workLeft(): number {
    const { work } = this.search;
    if (this.iterations !== undefined)
      return (this.iterations - this.iteration) * ROUND + this.roundEnd - work;
    return (
      (this.thread.secondsLeft() * 1000 * Math.max(work, ROUND)) / (performance.now() - this.started + 200)
    );
  }

  private report(): void {
    const { search, thread, iteration, reported } = this;
    const { isValid, score, stage } = search;
    const isNews = isValid !== reported.isValid || score < reported.score;
    if (isNews && (!this.shared || (isValid && score < this.shared.objective)))
      thread.found({ iteration, stage }, thread.origin ? search.bestNear(thread.origin) : search.best());
    else thread.report({ type: 'step', iteration, stage });
    this.reported = { isValid, score };
  }
}
