import { range, sum } from '../../../common/collections';
import { withOtherOptions } from '../../../problem/choices';
import { emptyPlacement } from '../../../problem/placement';
import { periodsOf, type Placement, type Problem } from '../../../problem/problem';
import { countPeriods } from '../../../problem/time';
import { outlineOf, reachOf } from '../../model/outline';
import type { Treatment } from '../../model/scope';
import type { CoreSolver } from './core-solver';

/** At first, it takes in those who fill this share of the periods open to them, up to this share of the sessions. */
const TIGHT = 0.9;
const FIRST_SHARE = 0.2;
/** After a dead end, it takes in at least this share of the sessions more. */
const FURTHER_SHARE = 0.4;

/**
 * The sessions whose periods the early models of HiMIP and SeMIP look at: those of the teachers and classes
 * with the least to spare, and of those for whom an iteration has failed.
 */
export class LookAhead {
  readonly sessions = new Set<number>();
  /** The sessions of each teacher and class, the tightest first. */
  private readonly people: { sessions: number[]; fullness: number }[];

  constructor(private readonly problem: Problem) {
    this.people = problem.resources
      .filter(({ sessions, mayOverlap }) => sessions.length > 0 && !mayOverlap)
      .map(({ sessions }) => {
        const open = reachOf(problem, outlineOf(problem).reaches, sessions);
        return { sessions, fullness: periodsOf(problem, sessions) / sum(open.map(countPeriods)) };
      })
      .sort((a, b) => b.fullness - a.fullness);
    for (const { sessions, fullness } of this.people)
      if (fullness >= TIGHT && this.sessions.size + sessions.length <= FIRST_SHARE * problem.sessions.length)
        this.add(sessions);
  }

  get isComplete(): boolean {
    return this.sessions.size === this.problem.sessions.length;
  }

  /** Takes in everyone who has one of the sessions that have failed, and the next tightest. */
  widen(failed: number[]): void {
    const { problem } = this;
    const wanted = this.sessions.size + FURTHER_SHARE * problem.sessions.length;
    for (const { sessions } of this.people)
      if (sessions.some((session) => failed.includes(session))) this.add(sessions);
    for (const { sessions } of this.people) if (this.sessions.size < wanted) this.add(sessions);
    // What little is left would only cost another iteration.
    if (this.sessions.size < wanted || this.sessions.size > (1 - FIRST_SHARE) * problem.sessions.length)
      this.add(range(problem.sessions.length));
  }

  /** Periods at which its sessions fit together, with room kept for all others. */
  forecast(coreSolver: CoreSolver): Placement {
    const { problem, sessions } = this;
    const treatments = problem.sessions.map((_, session): Treatment => ({
      is: sessions.has(session) ? 'free' : 'pending',
    }));
    return (
      (sessions.size > 0 ? coreSolver.find({ kind: 'lookAhead' }, treatments) : undefined) ??
      emptyPlacement(problem)
    );
  }

  private add(sessions: number[]): void {
    for (const session of sessions)
      for (const tied of withOtherOptions(this.problem, session)) this.sessions.add(tied);
  }
}
