import { groupBy, range, unique } from '../../common/collections';
import type { Highs } from '../../mip/highs';
import type { ModelStatus } from '../../mip/progress';
import type { Finding } from '../../problem/evaluate/finding';
import type { Problem } from '../../problem/problem';
import { solveInThread } from '../model/solve-in-thread';
import type { SolverThread } from '../thread';
import { reportImpossible } from './suggestion';
import { allSuspects, describeSuspects, reduceTo, type Suspect, suspectsAround } from './suspects';
import { mostSessionsInModel } from '../options';

/** Seconds for one small model, for all the small models, and for shrinking a conflict. */
const LOCAL_SECONDS = 1;
const SURVEY_SECONDS = 2;
const SHRINK_SECONDS = 20;
/** The share of the time left that a search for a conflict may take from the search for a timetable. */
const SHARE = 0.2;

interface Neighbourhood {
  sessions: number[];
  resources: number[];
}

/** Looks for conflicts with HiGHS, and shrinks one to what it needs. It reports only what is proven. */
export class Diagnosis {
  private readonly problem: Problem;
  private readonly suspects: Suspect[];
  private readonly cleared = new Set<string>();

  constructor(
    private readonly thread: SolverThread,
    private readonly highs: Highs,
  ) {
    this.problem = thread.problem;
    this.suspects = allSuspects(thread.problem);
  }

  /**
   * Most conflicts lie within one class, teacher or set of rooms, whose model is tiny. This tries those of
   * the given sessions and resources, or else all, and reports the first conflict that it finds.
   */
  findsLocalConflict(
    near?: Neighbourhood,
    seconds = Math.min(SURVEY_SECONDS, SHARE * this.thread.secondsLeft()),
  ): boolean {
    const deadline = performance.now() + 1000 * seconds;
    const mostSessions = mostSessionsInModel(this.thread.settings, this.problem.sessions.length);
    for (const { sessions, resources } of this.neighbourhoods(near)) {
      const key = [...sessions, 'of', ...resources].join();
      if (this.cleared.has(key) || sessions.length > mostSessions) continue;
      if (performance.now() > deadline || this.thread.shouldStop()) return false;
      const suspects = suspectsAround(this.suspects, sessions, resources);
      if (this.test(suspects, LOCAL_SECONDS) === 'INFEASIBLE') return this.explain(suspects);
      this.cleared.add(key);
    }
    return false;
  }

  /** Tries the small models around what an attempt breaks. */
  findsConflictAround(broken: Finding[], seconds: number): boolean {
    const near = {
      sessions: broken.flatMap(({ sessions }) => sessions.slice(0, 4)),
      resources: broken.flatMap(({ resource }) => resource ?? []),
    };
    return this.findsLocalConflict(near, seconds);
  }

  /** Tries the small models, and then the whole school's, by default for a share of the time left. */
  findsConflict(seconds = SHARE * Math.min(this.thread.secondsLeft(), 300)): boolean {
    return (
      this.findsLocalConflict(undefined, seconds / 2) ||
      (this.test(this.suspects, seconds) === 'INFEASIBLE' && this.explain(this.suspects))
    );
  }

  /** For a school whose whole model has been proven infeasible. */
  explainProven(): void {
    this.announce(this.suspects);
    if (!this.findsLocalConflict()) this.explain(this.suspects);
  }

  private neighbourhoods(near?: Neighbourhood): Neighbourhood[] {
    const { problem } = this;
    const sessions = near?.sessions ?? range(problem.sessions.length);
    const resources = unique([
      ...(near?.resources ?? []),
      ...sessions.flatMap((session) => problem.sessions[session].resources),
    ]);
    const sameName = groupBy(
      range(problem.resources.length),
      (resource) => `${problem.resources[resource].kind} ${problem.resources[resource].key}`,
    );
    const people = [...sameName.values()]
      .filter((cohorts) => cohorts.some((resource) => resources.includes(resource)))
      .reverse();
    const pools = groupBy(
      sessions.flatMap((session) => problem.sessions[session].needs),
      ({ candidates }) => candidates.join(),
    );
    // A large set of rooms would bring most of the school along.
    const small = [...pools.values()]
      .map(([{ candidates }]) => candidates)
      .filter(({ length }) => length <= 4);
    return [
      ...people.map((cohorts) => ({
        resources: cohorts,
        sessions: unique(cohorts.flatMap((resource) => problem.resources[resource].sessions)),
      })),
      ...small.map((rooms) => ({
        resources: [],
        sessions: range(problem.sessions.length).filter((session) =>
          problem.sessions[session].needs.some((need) =>
            need.candidates.every((room) => rooms.includes(room)),
          ),
        ),
      })),
    ];
  }

  private test(suspects: Suspect[], seconds: number): ModelStatus {
    const task = { ...reduceTo(this.problem, suspects), effort: { seconds, anySolution: true } };
    return solveInThread(this.thread, this.highs, { ...task, label: { kind: 'diagnosis' } }).progress.status;
  }

  /** The verdict is safe even if the run ends before the conflict has been shrunk. */
  private announce(suspects: Suspect[]): void {
    this.thread.report({
      type: 'impossible',
      explanation: { conflicts: [describeSuspects(this.problem, suspects, false)] },
    });
  }

  /** A deletion filter: drops ever smaller runs of suspects, until an irreducible infeasible subset is left. */
  private explain(infeasible: Suspect[]): true {
    const { thread } = this;
    const deadline = performance.now() + 1000 * Math.min(SHRINK_SECONDS, 0.7 * thread.secondsLeft());
    let kept = infeasible;
    let isMinimal = true;
    this.announce(kept);
    for (
      let size = Math.ceil(kept.length / 2);
      size >= 1;
      size = size === 1 ? 0 : Math.ceil(Math.min(size, kept.length) / 2)
    ) {
      for (let end = kept.length; end > 0; end -= size) {
        const seconds = (deadline - performance.now()) / 1000;
        const rest = [...kept.slice(0, Math.max(0, end - size)), ...kept.slice(end)];
        const status =
          seconds > 0 && !thread.shouldStop()
            ? this.test(rest, Math.min(seconds, Math.max(LOCAL_SECONDS, seconds / 10)))
            : 'UNDECIDED';
        if (status === 'INFEASIBLE') kept = rest;
        if (status === 'UNDECIDED' && size === 1) isMinimal = false;
      }
    }
    reportImpossible(thread, [describeSuspects(this.problem, kept, isMinimal)]);
    return true;
  }
}
