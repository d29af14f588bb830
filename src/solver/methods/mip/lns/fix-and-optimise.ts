import { range } from '../../../../common/collections';
import { assess } from '../../../../problem/evaluate/assess';
import type { Finding } from '../../../../problem/evaluate/finding';
import type { Placement, Problem } from '../../../../problem/problem';
import type { SharedTimetable } from '../../../messages';
import type { ModelRunner } from '../model-runner';
import { settledAt } from '../../../model/scope';
import type { Stage } from '../../../stage';
import { AdaptiveLns, type StepOptions } from './adaptive-lns';

const MODEL_SECONDS = 0.15;
/** The share of neighbourhoods that lie around something that has a cost. */
const AIMED = 0.7;

/** A valid timetable, with what makes its cost. */
export interface ValidTimetable extends SharedTimetable {
  costly: Finding[];
}

/** Undefined for a timetable that is not valid. */
export function priced(problem: Problem, placement: Placement): ValidTimetable | undefined {
  const { broken, priced, cost } = assess(problem, placement);
  const costly = priced.filter(({ price, sessions }) => price !== 0 && sessions.length > 0);
  return broken.length > 0 ? undefined : { placement, objective: cost, costly };
}

/** Fix-and-optimise: plans neighbourhoods of a valid timetable afresh, under the real objective. */
export class FixAndOptimise {
  private readonly lns: AdaptiveLns;

  constructor(private readonly runner: ModelRunner) {
    this.lns = new AdaptiveLns(runner);
  }

  /** The best rooms and standby for a timetable whose times were chosen without regard to them. */
  optimiseRoomsAndStandby(timetable: ValidTimetable): ValidTimetable {
    const { runner } = this;
    const treatments = timetable.placement.starts.map((start) => settledAt(start));
    const { placement } = runner.solve(
      { kind: 'roomsAndStandby' },
      { treatments },
      { seconds: 10 * runner.timeFactor, style: 'brisk', gap: 0.001 },
    );
    return this.cheaper(timetable, placement);
  }

  /** One neighbourhood. The result costs no more. */
  improve(timetable: ValidTimetable, stage: Stage = { kind: 'improve' }): ValidTimetable {
    const { problem, random } = this.runner;
    const { placement, costly } = timetable;
    if (problem.sessions.length === 0) return timetable;
    const isAimed = costly.length > 0 && random.chance(AIMED);
    const seed = random.pick(isAimed ? random.pick(costly).sessions : range(problem.sessions.length));
    const step: StepOptions = { stage, seconds: MODEL_SECONDS };
    let next = timetable;
    this.lns.step(placement, seed, step, (result) => {
      next = this.cheaper(timetable, result);
      return next.objective < timetable.objective;
    });
    return next;
  }

  /** Another thread has improved the same timetable meanwhile. Far apart, both changes hold together. */
  merge(before: ValidTimetable, own: ValidTimetable, other: Placement): ValidTimetable {
    const { problem } = this.runner;
    const theirs = priced(problem, other) ?? own;
    const { starts, assigned } = own.placement;
    const isChanged = (session: number): boolean =>
      starts[session] !== before.placement.starts[session] ||
      assigned[session].join() !== before.placement.assigned[session].join();
    const both = {
      starts: other.starts.map((start, session) => (isChanged(session) ? starts[session] : start)),
      assigned: other.assigned.map((given, session) => (isChanged(session) ? assigned[session] : given)),
      duties: other.duties,
    };
    return this.cheaper(theirs.objective <= own.objective ? theirs : own, both);
  }

  private cheaper(timetable: ValidTimetable, other: Placement | undefined): ValidTimetable {
    const next = other && priced(this.runner.problem, other);
    return next && next.objective <= timetable.objective ? next : timetable;
  }
}
